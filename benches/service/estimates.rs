//! Adaptive jobs: a small one answer by answer, and a large one in batches.

use std::cell::Cell;
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::scale::restart;
use crate::support::{Server, adaptive, answers, at, laid_over, list, text, truth};
use crate::{peak_mib, timed};

/// A judge who errs more often on items whose ranks are close.
fn blurred(n: u32, seed: u64) -> impl Fn(&Value) -> &'static str {
    let dice = std::cell::RefCell::new(rand::rngs::Xoshiro256PlusPlus::seed_from_u64(seed));
    move |comparison| {
        let [left, right] = ["left", "right"].map(|side| text(&comparison[side]["id"]).parse::<f64>().unwrap());
        let chance = 1.0 / (1.0 + (7.0 * (left - right) / f64::from(n)).exp());
        if dice.borrow_mut().random_bool(chance) { "left" } else { "right" }
    }
}

fn spread(mut times: Vec<Duration>) -> String {
    times.sort();
    let [median, high, most] = [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100]);
    format!("median {median:.1?}, 99th percentile {high:.1?}, slowest {most:.1?}")
}

pub async fn small() {
    let server = Server::new("").await;
    let owner = server.owner();
    for (fields, jobs) in [(json!({"top_k": 10}), 40), (json!({"picks": 3}), 10), (json!({"full_order": true}), 4)] {
        let mut times = Vec::new();
        for seed in 0..jobs {
            let job = owner.post("/v1/jobs", adaptive(100, fields.clone())).await.ok();
            let judge = blurred(100, seed);
            let mut held = owner.lease(&job, "rig", 1).await;
            while !held.is_empty() {
                let (reply, time) = timed(owner.post(&at(&job, "/answers"), answers("rig", &held, &judge, 1))).await;
                held = list(&reply.ok()["comparisons"]).to_vec();
                times.push(time);
            }
        }
        println!("  100 items, {fields}: {} answers with `next`: {}", times.len(), spread(times));
    }
    let mut times = Vec::new();
    for fields in [json!({"picks": 3}), json!({"full_order": true, "confidence": 0.999}), json!({"picks": 5000})] {
        let request = laid_over(json!({"n": 10_000}), fields);
        times.push(timed(async { owner.post("/v1/plans", request).await.ok() }).await.1);
    }
    println!("  quotes for 10,000 items: {}", spread(times));
}

/// The times of `/healthz` and of another job's answers, until `is_done`.
pub async fn bystanders(server: &Server, is_done: impl Fn() -> bool) -> String {
    let owner = server.owner();
    let other = owner.create(50_000, json!({})).await;
    let mut health = Vec::new();
    let mut answering = Vec::new();
    let mut held = Vec::new();
    while !is_done() {
        health.push(timed(owner.get("/healthz")).await.1);
        let (reply, time) = timed(owner.post(&at(&other, "/answers"), answers("rig", &held, truth, 1))).await;
        held = list(&reply.ok()["comparisons"]).to_vec();
        answering.push(time);
        tokio::time::sleep(Duration::from_millis(5)).await;
    }
    format!("/healthz: {}; another job: {}", spread(health), spread(answering))
}

pub async fn large() {
    let idle = std::time::Instant::now();
    println!("  at rest, {}", bystanders(&Server::new("").await, || idle.elapsed().as_secs() >= 4).await);
    let bins = json!([{"name": "A", "share": 0.2}, {"name": "B", "share": 0.8}]);
    for aim in [json!({"bins": bins}), json!({"full_order": true}), json!({"picks": 10, "min_per_item": 2})] {
        let mut server = Server::new("").await;
        let owner = server.owner();
        let mut request = adaptive(10_000, aim.clone());
        request["confidence"] = json!(0.999);
        request["near_tie"] = json!(0.5);
        let job = owner.post("/v1/jobs", request).await.ok();
        let is_done = Cell::new(false);
        let answer = async {
            let judge = blurred(10_000, 1);
            let mut held = owner.lease(&job, "rig", 500).await;
            let mut times = Vec::new();
            for _ in 0..200 {
                assert_eq!(held.len(), 500);
                let (reply, time) = timed(owner.post(&at(&job, "/answers"), answers("rig", &held, &judge, 500))).await;
                held = list(&reply.ok()["comparisons"]).to_vec();
                times.push(time);
            }
            is_done.set(true);
            times
        };
        let ((times, time), meanwhile) = tokio::join!(timed(answer), bystanders(&server, || is_done.get()));
        println!(
            "  10,000 items, {aim}: 100,000 answers at {:.0} a second; batches of 500: {}",
            1e5 / time.as_secs_f64(),
            spread(times)
        );
        println!("    meanwhile, {meanwhile}");
        println!("    standings in {:.2?}", timed(owner.standings(&job)).await.1);
        restart(&mut server, &job).await;
        let (_, time) = timed(async { owner.post_bytes(&at(&job, "/finish"), "").await.ok() }).await;
        println!("    finished in {time:.2?}; peak {} MiB", peak_mib(&server));
    }
}
