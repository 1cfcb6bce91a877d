//! What hyperfine and Google Benchmark write.

use super::*;

#[test]
fn hyperfines_failed_runs_are_no_readings_and_a_repeated_command_is_another_item() {
    let file = r#"{"results": [
        {"command": "zip -1", "mean": 2, "times": [1, 0.001, 3], "exit_codes": [0, 1, 0], "parameters": {"n": "1"}},
        {"command": "cat", "mean": 4, "times": [4], "exit_codes": [0], "parameters": {"n": "1"}},
        {"command": "cat", "mean": 5, "times": [5], "exit_codes": [0], "parameters": {"n": "2"}},
        {"command": "crash", "mean": 0.1, "times": [0.1], "exit_codes": [null]},
        {"command": "ls", "mean": 6, "times": [6]},
        {"command": "ls", "mean": 7, "times": [7]}]}"#;
    let read = gives(file, &Options::default(), "zip -1 1, zip -1 3, cat (n = 1) 4, cat (n = 2) 5, ls 6, ls #2 7");
    assert_eq!((read.measure.better, read.unit.as_deref(), read.source), (Better::Lower, Some("s"), Source::Tool));
    notes(&read, &["2 failed or skipped runs (rows 1 and 4)", "reading: \"crash\""]);
    assert_eq!(likeness(file.as_bytes(), &Options::default()), Likeness::Sure);

    is_refused(file, &higher(), "lower is better");
    is_refused(&file.replace("[0, 1, 0]", "[0, 1]"), &Options::default(), "row 1: \"exit_codes\"");
}

#[test]
fn hyperfines_summaries_are_refused() {
    let table = "command,mean,stddev,median,user,system,min,max\na,1.1,0.1,1,0.5,0.4,1,2\nb,2.1,0.1,2,0.5,0.4,1,3\n";
    let json = r#"{"results": [{"command": "a", "mean": 1.5, "user": 1}, {"command": "b", "mean": 2.5, "user": 1}]}"#;
    for file in [table, json] {
        is_refused(file, &Options::default(), "only means");
    }
}

fn google(rows: &[(&str, &str, &str)]) -> String {
    let row = |(name, time, rest): &(&str, &str, &str)| {
        format!(r#"{{"name": "{name}", "iterations": 9, "real_time": {time}, "cpu_time": 1.0e+00, {rest}}}"#)
    };
    let rows: Vec<String> = rows.iter().map(row).collect();
    format!(r#"{{"context": {{"caches": [{{"level": 1}}]}}, "benchmarks": [{}]}}"#, rows.join(",\n"))
}

#[test]
fn googles_repetitions_are_readings_and_its_aggregates_errors_and_skips_are_not() {
    let in_micros = r#""run_type": "iteration", "time_unit": "us", "rate": 5"#;
    let aggregate = r#""run_type": "aggregate", "time_unit": "us""#;
    let rows = [
        ("BM_a/8", "1.5e+00", in_micros),
        ("BM_a/8", "2.5e+00", in_micros),
        ("BM_a/8_mean", "2.0e+00", aggregate),
        ("BM_a/8_cv", "NaN", aggregate),
        ("BM_mean", "3.0e+03", r#""run_type": "iteration", "time_unit": "ns", "rate": 6"#),
        ("BM_c", "0.0e+00", r#""run_type": "iteration", "error_occurred": true, "time_unit": "ns""#),
        ("BM_d", "0.0e+00", r#""run_type": "iteration", "skipped": true, "time_unit": "ns""#),
    ];
    let read = gives(&google(&rows), &Options::default(), "BM_a/8 1.5, BM_a/8 2.5, BM_mean 3");
    assert_eq!((read.measure.better, read.unit.as_deref()), (Better::Lower, Some("us")));
    notes(&read, &["2 aggregates", "2 failed or skipped runs (rows 6 and 7)", "\"BM_c\" and \"BM_d\""]);

    let counter = || Options { value_columns: vec!["rate".into()], ..Options::default() };
    is_refused(&google(&rows), &counter(), "say which way");
    gives(&google(&rows), &Options { better: Some(Better::Higher), ..counter() }, "BM_a/8 5, BM_a/8 5, BM_mean 6");
    is_refused(&google(&rows[2..4]), &Options::default(), "--benchmark_report_aggregates_only");
    is_refused(&google(&[rows[0], rows[4]]), &Options::default(), "--benchmark_repetitions");
}

#[test]
fn googles_csv_is_read_below_its_preamble() {
    let file = "Running ./bench\nLoad Average: 0.10, 0.20, 0.30\n\
        name,iterations,real_time,cpu_time,time_unit,label,error_occurred,error_message\n\
        \"BM_a\",9,1.5,1,ns,,,\n\"BM_a\",9,2.5,1,ns,,,\n\"BM_a_mean\",2,2,1,ns,,,\n\"BM_b\",9,3,1,ns,,,\n";
    gives(file, &Options::default(), "BM_a 1.5, BM_a 2.5, BM_b 3");
}
