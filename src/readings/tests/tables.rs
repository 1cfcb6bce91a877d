//! Tables in each shape and notation.

use super::*;

const FOUR: &str = "a 1.5, b 2, a 3, b 4.25";

#[test]
fn a_row_for_each_reading_is_read_however_it_is_laid_out() {
    for file in [
        "item,value\na,1.5\nb,2\na,3\nb,4.25\n",
        "Top speed\tWidget\n1.5\ta\n2\tb\n3\ta\n4.25\tb\n",
        "a,1.5\nb,2\na,3\nb,4.25\n",
        "a;1,5\nb;2\na;3\nb;4,25\n",
        "a 1.5\nb 2\na 3\nb 4.25\n",
        "Bench 7\nBatch,7\n\nfoo,bar\na,1.5\nb,2\na,3\nb,4.25\n",
        ",run,chip_id,temperature,time_ms\n0,1,a,20.5,1.5\n1,1,b,21.5,2\n2,2,a,22.5,3\n3,2,b,23.5,4.25\n",
        "benchmark,time\na,1.5\nb,2\nbenchmark,time\na,3\nb,4.25\nMean,2.7\n",
        "| item | value |\n|---|---|\n| a | 1.5 |\n| b | 2 |\n| a | 3 |\n| b | 4.25 |\n",
        r#"[{"name":"a","ms":1.5},{"name":"b","ms":2},{"name":"a","ms":"3"},{"ms":4.25,"name":"b"}]"#,
        "a,b,host\n1.5,2,x\n3,4.25,y\n",
        "a,b\n1.5,2\n3,4.25\n",
        "run,a (ms),b (ms)\n1,1.5,2\n2,3,4.25\n",
    ] {
        gives(file, &higher(), FOUR);
    }
    gives("level,seconds\n1,0.5\n9,2\n1,0.7\n", &higher(), "1 0.5, 9 2, 1 0.7");
    gives("1,2\n0.5,0.25\n0.75,1\n", &higher(), "1 0.5, 2 0.25, 1 0.75, 2 1");
    gives("model,score\n7b,1\n13b,2\n7b,3\n", &higher(), "7b 1, 13b 2, 7b 3");
}

#[test]
fn an_item_may_have_all_its_readings_in_one_row() {
    for file in [
        "chip,run 1,run 2,mean\na,1.5,3,2.25\nb,2,4.25,3.1\n",
        r#"{"a": [1.5, 3], "b": [2, 4.25]}"#,
        r#"[{"name": "a", "times": [1.5, 3]}, {"name": "b", "times": [2, 4.25]}]"#,
    ] {
        assert_eq!(gives(file, &higher(), "a 1.5, a 3, b 2, b 4.25").source, Source::Table);
    }
}

#[test]
fn cases_are_read_from_a_long_and_a_wide_table() {
    let readings = "old 1 on x, new 2 on x, old 3 on y, new 4 on y";
    gives("benchmark,version,time\nx,old,1\nx,new,2\ny,old,3\ny,new,4\n", &higher(), readings);
    assert_eq!(gives("input,old,new\nx,1,2\ny,3,4\n", &higher(), readings).source, Source::SideBySide);

    let unclear = "name,old,new\nx,1,2\ny,3,4\n";
    is_refused(unclear, &higher(), "--item-column none");
    gives(unclear, &Options { item_column: Some("none".into()), case_column: Some("1".into()), ..higher() }, readings);
}

#[test]
fn a_comma_means_what_the_other_values_show() {
    gives("item;value\na;1,234\nb;2,5\na;1.000,5\n", &higher(), "a 1.234, b 2.5, a 1000.5");
    gives("item;value\na;1,234\nb;2.5\na;−1 000.5\n", &higher(), "a 1234, b 2.5, a -1000.5");
    gives("item;value\na;1.234\nb;2,5\na;1e3\n", &higher(), "a 1234, b 2.5, a 1000");
    is_refused("item;value\na;1,234\nb;2,500\na;7\n", &higher(), "row 2: \"value\" holds \"1,234\", where the comma");
    is_refused("item,value\na,1,5\nb,2,5\na,7\n", &higher(), "row 2: it has 3 cells");
}

#[test]
fn units_are_brought_to_one_or_refused() {
    let mixed = gives("item,time\na,1.5 ms\nb,2000µs\na,1 s\n", &higher(), "a 1.5, b 2, a 1000");
    assert_eq!(mixed.unit.as_deref(), Some("ms"));
    let in_column = "item,value,unit\na,3.2,GHz\nb,3100,MHz\na,3,GHz\n";
    gives(in_column, &Options { unit: Some("MHz".into()), ..higher() }, "a 3200, b 3100, a 3000");
    assert_eq!(gives("ITEM,SPEED (GHZ)\na,1\nb,2\na,3\n", &higher(), "a 1, b 2, a 3").unit.as_deref(), Some("GHZ"));
    is_refused(in_column, &Options { unit: Some("s".into()), ..higher() }, "cannot be turned into \"s\"");
    is_refused("item,value,unit\na,1,s\nb,2,MB\n", &higher(), "row 3: this reading has \"MB\"");
    is_refused("item,value\na,1 ms\nb,2\n", &higher(), "row 3: this reading has no unit");
}

#[test]
fn what_gives_no_reading_is_named() {
    let file = "item,value,exit_code,host\na,1,0,x\nb,,0,x\nb,2,0,x\nc,9,1,x\na,NaN,0,x\na,3,0,x\n";
    let read = gives(file, &higher(), "a 1, b 2, a 3");
    notes(&read, &["2 cells with no value (rows 3 and 6)", "not valid (row 5)", "reading: \"c\"", "\"host\" was not"]);
    let bare = gives(r#"{"a": [1, NaN, 3], "NaN b": [2, null]}"#, &higher(), "a 1, a 3, NaN b 2");
    notes(&bare, &["2 cells with no value"]);
}

#[test]
fn what_could_be_misread_is_refused() {
    for (file, words) in [
        ("item,value\na,1\nb,inf\na,2\n", "row 3: \"value\" holds \"inf\", which is not a finite number"),
        ("item,value\na,1e999\nb,1\na,2\n", "row 2"),
        ("foo,bar\na,oops\nb,1\na,2\nb,3\n", "row 2"),
        ("item,value\na,1\n,2\nb,3\n", "row 3: \"item\" is empty"),
        ("item,time,score\na,1,2\nb,1,2\na,3,4\n", "choose one with --value-column"),
        ("threads,foo\n1,0.5\n2,0.4\n1,0.6\n2,0.3\n", "If each row is about one item"),
        ("1.5,2.5\n3.5,4.5\n1.1,2.2\n", "needs a name"),
        ("name,mean,stddev\na,1,0.1\nb,2,0.1\n", "only means"),
        ("item,value\na,1\nb,2\n", "only one value"),
        ("item,value\na,1\na,2\n", "only one item"),
        ("winner,loser\na,b\n", "no column of numbers"),
        ("", "no readings"),
    ] {
        is_refused(file, &higher(), words);
    }
    is_refused("item,value\na,1\nb,2\na,3\n", &Options::default(), "--higher-is-better or --lower-is-better");
}

#[test]
fn readings_are_told_from_votes() {
    for (file, expected) in [
        ("item,value\na,1\nb,2\na,3\n", Likeness::Named(Cause::NoDirection.into())),
        ("a,1\nb,2\na,3\n", Likeness::Sure),
        ("1,0.5\n2,0.7\n1,0.6\n", Likeness::Sure),
        ("1,2\n2,3\n1,3\n", Likeness::None),
        ("a,1\n1,2\na,2\n1,a\n", Likeness::None),
        ("winner,loser\n1,2\n2,3\n", Likeness::None),
    ] {
        assert_eq!(likeness(file.as_bytes(), &Options::default()), expected, "{file}");
    }
}
