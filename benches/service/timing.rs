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

    let mut theirs = Vec::new();
    let mut own = Vec::new();
    for _ in 0..ROUNDS {
        theirs.push(hyperfine(folder).await);
        own.push(ours(folder).await);
    }

    // One round of hyperfine's may be wrong too, so all of them together are the yardstick.
    let typical = |level: &String| middle(theirs.iter().map(|round| round.seconds[level]).collect());
    let fastest = theirs[0].seconds.keys().min_by(|one, other| typical(one).total_cmp(&typical(other))).unwrap();
    println!(
        "  by the middle of hyperfine's medians, level {fastest} is the fastest, at {:.1} ms",
        1e3 * typical(fastest)
    );
    let mean_runs = |rounds: &[Timings]| rounds.iter().map(|round| round.runs).sum::<u64>() as f64 / ROUNDS as f64;
    for (tool, rounds) in [("hyperfine", &theirs), ("pairpick", &own)] {
        let named: Vec<&str> = rounds.iter().map(|round| round.fastest.as_str()).collect();
        let excess = rounds.iter().map(|round| 100.0 * (typical(&round.fastest) / typical(fastest) - 1.0));
        println!(
            "  {tool}: {:.0} runs on average; it named the levels {}, which are at most {:.1}% slower",
            mean_runs(rounds),
            named.join(", "),
            excess.fold(0.0, f64::max)
        );
    }
    println!("  pairpick's runs, with its 9 warm-ups, are {:.3} of hyperfine's", mean_runs(&own) / mean_runs(&theirs));
    let gap = |(level, seconds): (&String, &f64)| 100.0 * (seconds / typical(level) - 1.0).abs();
    let gaps: Vec<f64> = own.iter().flat_map(|round| round.seconds.iter().map(gap)).collect();
    let widest = gaps.iter().copied().fold(0.0, f64::max);
    println!("  its time for a level differs from the yardstick by {:.1}%, and by {widest:.1}% at most", middle(gaps));
}
