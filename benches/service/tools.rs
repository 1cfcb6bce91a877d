//! Quotes, the simulator, and what `run` adds to a command.

use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Server, pairpick, program, run};
use crate::{median, timed};

pub async fn quotes() {
    let server = Server::new("").await;
    let owner = server.owner();
    let quote = async |n: u32, k: u32, p: f64, q: f64, panel: Option<u32>| -> Duration {
        let body = json!({"n": n, "top_k": k, "error_rate": p, "confidence": 1.0 - q, "panel_size": panel});
        let (reply, time) = timed(owner.post("/v1/plans", body)).await;
        assert!(matches!(reply.status, 200 | 422));
        time
    };
    let mut slowest = Duration::ZERO;
    for (n, k, p, q, panel) in [
        (20, 3, 0.1, 0.05, None),
        (100, 10, 0.1, 0.05, None),
        (1000, 100, 0.1, 0.05, None),
        (1000, 10, 0.1, 0.05, None),
        (100, 1, 0.1, 0.05, None),
        (100, 10, 0.25, 0.05, None),
        (100, 10, 0.3, 0.05, None),
        (1000, 100, 0.1, 1e-6, None),
        (1_000_000, 10_000, 0.05, 0.01, None),
        (100, 10, 0.2, 0.05, Some(5)),
    ] {
        let mut times = Vec::new();
        for _ in 0..5 {
            times.push(quote(n, k, p, q, panel).await);
        }
        slowest = slowest.max(median(times));
    }
    println!("  the slowest of 10 usual quotes: {slowest:.1?}");

    let (mut extremes, mut probes) = (Vec::new(), Vec::new());
    let ask = async {
        for (n, k) in [(2, 1), (1000, 200), (1_000_000, 1), (1_000_000, 130), (1_000_000, 1000), (1_000_000, 500_000)] {
            for (p, q) in [(1e-9, 1e-12), (0.4, 1e-12), (0.47, 1e-3), (0.49, 0.5), (0.49, 1e-12)] {
                for panel in [None, Some(1), Some(700), Some(10_000)] {
                    extremes.push(quote(n, k, p, q, panel).await);
                }
            }
        }
    };
    let probe = async {
        loop {
            probes.push(timed(owner.get("/healthz")).await.1);
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    tokio::select! { () = ask => {}, () = probe => {} }
    let [extreme, probe] = [&extremes, &probes].map(|times| times.iter().max().unwrap());
    println!(
        "  the slowest of {} extreme quotes: {extreme:.0?}; the slowest /healthz meanwhile: {probe:.1?}",
        extremes.len()
    );
}

pub async fn simulate() {
    for (strategy, runs) in [
        ("bracket", 400_000),
        ("find_min", 10_000),
        ("reduction_tester", 5000),
        ("reduction_tournament", 5000),
        ("reduction_race", 5000),
    ] {
        let mut command =
            pairpick(&format!("simulate -n 1000 -k 100 -p 0.1 --threads 1 --json --strategy {strategy} --runs {runs}"));
        let (ran, time) = timed(run(&mut command)).await;
        let mean = serde_json::from_str::<Value>(&ran.ok()).unwrap()["comparisons"]["mean"].as_f64().unwrap();
        println!(
            "  {strategy}: {:.1} million votes a second on one core",
            mean * f64::from(runs) / time.as_secs_f64() / 1e6
        );
    }
}

pub async fn rig() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("items"), (0..=3000).map(|id| format!("{id}\n")).collect::<String>()).unwrap();
    let bare = timed(async {
        for _ in 0..3000 {
            run(program("echo").arg("left")).await.ok();
        }
    });
    let bare = bare.await.1 / 3000;
    for flags in ["", "--state run.db"] {
        // With no errors to allow for, 3,001 items take 3,000 comparisons.
        let mut command = pairpick(&format!("run items -k 1 -p 0 -c 0.9999 {flags} -- echo left"));
        let (ran, time) = timed(run(command.current_dir(&folder))).await;
        ran.ok();
        println!(
            "  run {flags}: {:.2?} a comparison beyond the {bare:.2?} of starting the command",
            (time / 3000).saturating_sub(bare)
        );
    }
}

/// Quotes for several picks with a proof, out to the limits of every field.
pub async fn picks() {
    let server = Server::new("").await;
    let owner = server.owner();
    for picks in [3, 20, 100] {
        let mut times = Vec::new();
        for (n, top_k) in [(1000, 100), (999_999, 100), (999_999, 50_001)] {
            for (error_rate, confidence) in [(0.1, 0.95), (0.3, 1.0 - 1e-12), (0.49, 0.999)] {
                for panel_size in [None, Some(5)] {
                    let ask = json!({
                        "n": n, "top_k": top_k, "picks": picks, "error_rate": error_rate, "confidence": confidence, "panel_size": panel_size
                    });
                    let (reply, time) = timed(owner.post("/v1/plans", ask)).await;
                    assert!(matches!(reply.status, 200 | 422), "{}", reply.text());
                    times.push(time);
                }
            }
        }
        let slowest = times.iter().max().copied().unwrap();
        println!(
            "  {picks} picks, {} quotes or refusals: median {:.2?}, slowest {slowest:.2?}",
            times.len(),
            crate::median(times.clone())
        );
    }
}
