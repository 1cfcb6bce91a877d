//! Measures the release binary from outside, on Linux: `cargo bench -- [NAME...]`. `docs/performance.md` has the figures.

mod cases;
mod estimates;
mod load;
mod media;
mod rank;
mod scale;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/it/support/mod.rs"]
mod support;
mod timing;
mod tools;

use std::time::{Duration, Instant};

use futures_util::future::LocalBoxFuture;
use support::Server;

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|name| !name.starts_with('-')).collect();
    rlimit::increase_nofile_limit(16_384).unwrap();
    let all: [(&str, LocalBoxFuture<()>); 19] = [
        ("quotes", Box::pin(tools::quotes())),
        ("picks", Box::pin(tools::picks())),
        ("simulate", Box::pin(tools::simulate())),
        ("rig", Box::pin(tools::rig())),
        ("hyperfine", Box::pin(timing::beside_hyperfine())),
        ("batches", Box::pin(scale::batches())),
        ("items", Box::pin(scale::items())),
        ("jobs", Box::pin(scale::jobs())),
        ("polls", Box::pin(scale::polls())),
        ("small_estimates", Box::pin(estimates::small())),
        ("large_estimates", Box::pin(estimates::large())),
        ("cases", Box::pin(cases::from_the_command_line())),
        ("rank", Box::pin(rank::beside_evalica())),
        ("largest_rank", Box::pin(rank::at_the_limit())),
        ("photos", Box::pin(media::photos())),
        ("video", Box::pin(media::video())),
        ("deletion", Box::pin(media::deletion())),
        ("sqlite", Box::pin(load::sqlite())),
        ("postgres", Box::pin(load::postgres())),
    ];
    assert!(
        names.iter().all(|name| all.iter().any(|(known, _)| known == name)),
        "names: {:?}",
        all.map(|(name, _)| name)
    );
    for (name, bench) in
        all.into_iter().filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name))
    {
        println!("{name}:");
        bench.await;
    }
}

async fn timed<T>(work: impl Future<Output = T>) -> (T, Duration) {
    let started = Instant::now();
    (work.await, started.elapsed())
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

fn process_file(server: &Server, name: &str) -> String {
    std::fs::read_to_string(format!("/proc/{}/{name}", server.pid().unwrap())).unwrap()
}

/// The most memory that the server has held.
fn peak_mib(server: &Server) -> u64 {
    server.peak_memory() >> 20
}

/// The processor time that the server has used, in the kernel's ticks of 10 ms.
fn cpu_time(server: &Server) -> Duration {
    let stat = process_file(server, "stat");
    Duration::from_millis(10 * stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum::<u64>())
}
