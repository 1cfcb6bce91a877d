//! `pairpick run --time` beside hyperfine, on gzip's nine levels. Both have their default settings, and no shell.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use crate::support::{ROOT, list, pairpick, program, run, text};

const ROUNDS: usize = 5;

/// One tool's work in one round.
struct Timings {
    /// With the warm-ups.
    runs: u64,
    fastest: String,
    /// Each level's typical time.
    seconds: BTreeMap<String, f64>,
}

fn middle(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}

async fn hyperfine(folder: &Path) -> Timings {
    let mut command = program("hyperfine");
    command.args(["--shell=none", "--parameter-scan", "level", "1", "9", "--export-json", "times.json"]);
    run(command.arg("gzip -{level} -c input").current_dir(folder)).await.ok();
    let export: Value = serde_json::from_slice(&std::fs::read(folder.join("times.json")).unwrap()).unwrap();
    let results = list(&export["results"]);
    let level = |result: &Value| text(&result["parameters"]["level"]).to_owned();
    let figure = |result: &Value, name: &str| result[name].as_f64().unwrap();
    // Its summary goes by the means.
    let fastest = results.iter().min_by(|one, other| figure(one, "mean").total_cmp(&figure(other, "mean")));
    Timings {
        runs: results.iter().map(|result| list(&result["times"]).len() as u64).sum(),
        fastest: level(fastest.unwrap()),
        seconds: results.iter().map(|result| (level(result), figure(result, "median"))).collect(),
    }
}

async fn ours(folder: &Path) -> Timings {
    let mut command = pairpick("run levels --time --json -- gzip -{item} -c input");
    let job: Value = serde_json::from_str(&run(command.current_dir(folder)).await.ok()).unwrap();
    let rows = list(&job["standings"]);
    let timed = |row: &Value| (text(&row["item"]["id"]).to_owned(), row["value"].as_f64().unwrap());
    let readings: u64 = rows.iter().map(|row| row["readings"].as_u64().unwrap()).sum();
    let warm_ups = rows.len() as u64;
    Timings {
        runs: readings + warm_ups,
        fastest: text(&job["result"]["item"]["id"]).to_owned(),
        seconds: rows.iter().map(timed).collect(),
    }
}

pub async fn beside_hyperfine() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("levels"), "1\n2\n3\n4\n5\n6\n7\n8\n9\n").unwrap();
    let input = ["Cargo.lock", "openapi.yaml"].map(|name| std::fs::read(format!("{ROOT}/{name}")).unwrap());
    std::fs::write(folder.join("input"), input.concat().repeat(2)).unwrap();

    let mut totals = [0, 0];
    let mut agreed = 0;
    let mut gaps = Vec::new();
    for _ in 0..ROUNDS {
        let theirs = hyperfine(folder).await;
        let ours = ours(folder).await;
        let gap = |(level, seconds): (&String, &f64)| 100.0 * (seconds / theirs.seconds[level] - 1.0).abs();
        gaps.extend(ours.seconds.iter().map(gap));
        println!(
            "  hyperfine: level {} after {} runs; pairpick: level {} after {}, of which 9 warm up",
            theirs.fastest, theirs.runs, ours.fastest, ours.runs
        );
        totals = [totals[0] + theirs.runs, totals[1] + ours.runs];
        agreed += usize::from(ours.fastest == theirs.fastest);
    }
    let [theirs, ours] = totals.map(|runs| runs as f64 / ROUNDS as f64);
    println!("  mean runs: {ours:.0}, {:.3} of hyperfine's {theirs:.0}", ours / theirs);
    println!("  the same level in {agreed} of {ROUNDS} rounds");
    let widest = gaps.iter().copied().fold(0.0, f64::max);
    println!("  a level's time differs from hyperfine's median by {:.1}%, and by {widest:.1}% at most", middle(gaps));
}
