//! Large jobs, many jobs and many waiters.

use std::time::Duration;

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::load::Connection;
use crate::support::{Server, answers, at, list, request, truth, until};
use crate::{cpu_time, median, peak_mib, timed};

/// Answers in batches of 1,000 as one rig.
async fn answer(server: &Server, job: &Value, count: usize) {
    let (owner, mut given) = (server.owner(), 0);
    let mut batch = owner.lease(job, "rig", 1000).await;
    while given < count {
        assert!(!batch.is_empty());
        given += batch.len();
        batch = list(&owner.post(&at(job, "/answers"), answers("rig", &batch, truth, 1000)).await.ok()["comparisons"])
            .to_vec();
    }
}

pub async fn restart(server: &mut Server, job: &Value) {
    let before = peak_mib(server);
    server.kill().await;
    let (_, time) = timed(async {
        server.start().await;
        server.owner().lease(job, "rig", 1).await
    })
    .await;
    println!("    serving it again {time:.2?} after kill -9; peak {before} MiB before, {} MiB after", peak_mib(server));
}

pub async fn batches() {
    let published = json!({"top_k": 50, "strategy": "reduction_tester", "constants": "published"});
    for (name, n, fields) in [("a published reduction", 1000, published), ("a bracket of 600,000", 600_000, json!({}))]
    {
        let mut server = Server::new("").await;
        let job = server.owner().create(n, fields).await;
        let (_, time) = timed(answer(&server, &job, 1_000_000)).await;
        println!("  {name}: a million durable answers at {:.0} a second", 1e6 / time.as_secs_f64());
        restart(&mut server, &job).await;
    }

    // The longest log for its answers: a commit for each.
    let mut server = Server::new("").await;
    let job = server.owner().create(600_000, json!({})).await;
    let mut connection = Connection::to(&server).await;
    let (_, time) = timed(async {
        for _ in 0..=200_000 {
            connection.judge(&at(&job, "/answers"), "rig").await;
        }
    })
    .await;
    println!("  a bracket of 600,000, one answer a commit: 200,000 at {:.0} a second", 2e5 / time.as_secs_f64());
    restart(&mut server, &job).await;
}

pub async fn items() {
    let mut figures = Vec::new();
    for n in [100_000, 1_000_000] {
        let label = |id: u32| format!("Wafer {id} from the autumn run, at the second site");
        let items: Vec<Value> = (0..n).map(|id: u32| json!({"id": id.to_string(), "label": label(id)})).collect();
        let (body, mut times) = (request(0, json!({"items": items})).to_string(), Vec::new());
        for round in 0..3 {
            let server = Server::new("").await;
            let (reply, time) = timed(server.owner().post_bytes("/v1/jobs", body.clone())).await;
            times.push(time);
            if round == 2 {
                let (peak, before) = (peak_mib(&server), cpu_time(&server));
                answer(&server, &reply.ok(), 150_000).await;
                figures.push((median(times.clone()), (cpu_time(&server) - before) / 150_000));
                let (created, cost) = figures[figures.len() - 1];
                println!(
                    "  {n} items in {} MiB of JSON: created in {created:.2?} with a peak of {peak} MiB; \
                     an answer costs {cost:.1?}",
                    body.len() >> 20
                );
            }
        }
    }
    println!(
        "  ratios: creation {:.1}, an answer {:.2}",
        figures[1].0.div_duration_f64(figures[0].0),
        figures[1].1.div_duration_f64(figures[0].1)
    );
}

pub async fn jobs() {
    let server = Server::new("").await;
    let owner = server.owner();
    let organisers = (0..8).map(async |_| {
        for _ in 0..1250 {
            let job = owner.create(100, json!({"top_k": 10})).await;
            let batch = owner.lease(&job, "rig", 10).await;
            owner.post(&at(&job, "/answers"), answers("rig", &batch, truth, 2)).await.ok();
        }
    });
    join_all(organisers).await;
    println!(
        "  10,000 running jobs of 100 items: peak {} MiB, with {} of them in memory",
        peak_mib(&server),
        server.metric("cached_jobs").await
    );
}

pub async fn polls() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(2, json!({})).await);
    owner.lease(&job, "holder", 1000).await;
    let leases = at(&job, "/leases");
    let polls = join_all(
        (0..2000).map(|judge: u32| owner.post(&leases, json!({"judge": judge.to_string(), "wait_seconds": 60}))),
    );
    let watch = async {
        until("all wait", async || server.metric("long_polls").await == 2000.0).await;
        let before = cpu_time(&server);
        tokio::time::sleep(Duration::from_secs(20)).await;
        println!(
            "  2,000 idle long polls: {:.0?} of processor time in 20 s; peak {} MiB",
            cpu_time(&server) - before,
            peak_mib(&server)
        );
    };
    tokio::select! { _ = polls => panic!("the polls ended early"), () = watch => {} }
}
