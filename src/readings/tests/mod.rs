//! Files of readings, each with what it must give.

mod tables;
mod tools;

use super::*;

fn higher() -> Options {
    Options { better: Some(Better::Higher), ..Options::default() }
}

/// "a 1.5, b 2 on q1"
fn spelled(read: &Readings) -> String {
    let one = |reading: &Reading| {
        let case = reading.case.map(|case| format!(" on {}", read.cases[case as usize])).unwrap_or_default();
        format!("{} {}{case}", read.ids.names[reading.item as usize], reading.value)
    };
    read.all.iter().map(one).collect::<Vec<String>>().join(", ")
}

#[track_caller]
fn gives(file: &str, options: &Options, readings: &str) -> Readings {
    let read = read(file.as_bytes(), options).unwrap_or_else(|refusal| panic!("{file}\n{refusal}"));
    assert_eq!(spelled(&read), readings, "{file}");
    read
}

#[track_caller]
fn is_refused(file: &str, options: &Options, words: &str) {
    match read(file.as_bytes(), options) {
        Ok(read) => panic!("{file}\ngave {}", spelled(&read)),
        Err(refusal) => assert!(refusal.to_string().contains(words), "{file}\n{refusal}"),
    }
}

#[track_caller]
fn notes(read: &Readings, words: &[&str]) {
    let said = read.notes.to_string();
    assert!(words.iter().all(|words| said.contains(words)), "{said}");
}
