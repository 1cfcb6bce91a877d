//! The service over a log that can be made to fail.

mod faulty;
mod simulation;

use std::sync::Arc;
use std::time::Duration;

use uuid::Uuid;

use super::*;
use crate::job::Access;
use crate::store::tests::{postgres_location, sqlite_location};
use crate::store::{self, Use};
use crate::wire::{self, Answer, AnswerRequest, LeaseRequest, Outcome, Winner};
use faulty::{Fault, Faulty};

async fn start(log: Arc<dyn Log>, cache_bytes: usize, clock: &Clock) -> Arc<Service> {
    let settings = Settings {
        api_key: Some("key".into()),
        public_url: String::new(),
        cache_bytes,
        webhook_targets: WebhookTargets::None,
        stores_media: true,
    };
    Service::start(log, settings, clock.clone()).await.unwrap().0
}

async fn faulty_sqlite() -> (Arc<Faulty>, tempfile::TempDir) {
    let (location, folder) = sqlite_location();
    (Faulty::new(store::open(&location, Use::Scratch).await.unwrap(), false), folder)
}

async fn create(service: &Service, n: u32, fields: &str) -> Uuid {
    create_with(service, n, &format!(r#""top_k": 1, "error_rate": 0.1{fields}"#)).await
}

async fn create_with(service: &Service, n: u32, fields: &str) -> Uuid {
    let items: Vec<String> = (0..n).map(|item| item.to_string()).collect();
    let request = serde_json::from_str(&format!(r#"{{"items": {items:?}, {fields}}}"#)).unwrap();
    service.create(request, None, "").await.unwrap().id
}

async fn lease(service: &Service, id: Uuid, judge: &str, limit: u32) -> Result<Vec<wire::Comparison>> {
    let request = LeaseRequest { judge: Some(judge.into()), limit: Some(limit), wait_seconds: None };
    Ok(service.lease(id, Access::Shared, request, "").await?.comparisons)
}

async fn answer(service: &Service, id: Uuid, judge: &str, comparison: &str, winner: Winner) -> Result<Outcome> {
    let request =
        AnswerRequest { judge: Some(judge.into()), answers: vec![Answer::new(comparison.into(), winner)], next: None };
    Ok(service.answer(id, Access::Shared, request, "").await?.outcomes[0].outcome)
}

#[tokio::test]
async fn a_commit_that_fails_or_goes_unconfirmed_is_an_error_and_a_retry_counts_once() {
    for (fault, stored, retried) in [(Fault::Lost, 0, Outcome::Accepted), (Fault::Unconfirmed, 1, Outcome::Duplicate)] {
        let (log, _folder) = faulty_sqlite().await;
        let service = start(log.clone(), 1 << 20, &Clock::default()).await;
        let id = create(&service, 10, "").await;
        let comparison = lease(&service, id, "a", 1).await.unwrap().remove(0).id;

        log.fail_next(Some(fault));
        assert!(matches!(answer(&service, id, "a", &comparison, Winner::Left).await, Err(Error::Store(_))));
        assert_eq!(service.job(id, "").await.unwrap().progress.answered, stored);
        assert_eq!(answer(&service, id, "a", &comparison, Winner::Left).await.unwrap(), retried);
        assert_eq!(service.job(id, "").await.unwrap().progress.answered, 1);
    }
}

#[tokio::test]
async fn concurrent_answers_share_commits() {
    let (log, _folder) = faulty_sqlite().await;
    let service = start(log.clone(), 1 << 20, &Clock::default()).await;
    let id = create(&service, 200, "").await;
    let comparisons = lease(&service, id, "a", 100).await.unwrap();
    let before = log.commits();
    let outcomes =
        futures_util::future::join_all(comparisons.iter().map(|one| answer(&service, id, "a", &one.id, Winner::Left)))
            .await;
    assert!(outcomes.into_iter().all(|outcome| outcome.unwrap() == Outcome::Accepted));
    assert!(log.commits() - before < 10);
}

#[tokio::test]
async fn the_cache_keeps_to_its_budget_and_evicted_jobs_come_back_whole() {
    let (log, _folder) = faulty_sqlite().await;
    let service = start(log, 200_000, &Clock::default()).await;
    let mut held = Vec::new();
    for _ in 0..150 {
        let id = create(&service, 20, "").await;
        held.push((id, lease(&service, id, "a", 1).await.unwrap().remove(0).id));
        assert!(service.job(Uuid::new_v4(), "").await.is_err());
        assert!(service.desks.cache.size().1 <= 220_000);
    }
    for (id, comparison) in held {
        assert_eq!(answer(&service, id, "a", &comparison, Winner::Left).await.unwrap(), Outcome::Accepted);
    }
}

#[tokio::test]
async fn waiters_and_streams_past_their_limits_are_turned_away() {
    let (log, _folder) = faulty_sqlite().await;
    let service = start(log, 1 << 20, &Clock::default()).await;
    let id = create(&service, 2, "").await;
    lease(&service, id, "holder", 1000).await.unwrap();

    let mut polls = tokio::task::JoinSet::new();
    for _ in 0..2501 {
        let (service, request) =
            (service.clone(), LeaseRequest { judge: Some("w".into()), limit: None, wait_seconds: Some(60.0) });
        polls.spawn(async move { service.lease(id, Access::Shared, request, "").await.map(drop) });
    }
    assert!(matches!(polls.join_next().await.unwrap().unwrap(), Err(Error::TooMany(_))));
    let streams: Vec<_> = std::iter::from_fn(|| service.watch(id).ok()).take(MAX_STREAMS + 1).collect();
    assert_eq!(streams.len(), MAX_STREAMS);

    service.stopping.cancel();
    tokio::time::timeout(Duration::from_secs(50), polls.join_all()).await.expect("stopping ends every long poll");
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn a_replica_whose_clock_is_off_neither_steals_nor_stretches_a_lease() {
    let location = postgres_location().await;
    let replica = async |off_by| {
        let clock = Clock::default();
        clock.advance(off_by);
        start(store::open(&location, Use::Serve).await.unwrap(), 1 << 20, &clock).await
    };
    let (slow, fast) = (replica(-900_000).await, replica(900_000).await);
    let id = create(&slow, 2, "").await;
    let held = lease(&slow, id, "a", 1000).await.unwrap();
    assert!(lease(&fast, id, "b", 1).await.unwrap().is_empty());
    assert!((held[0].expires_at.as_millisecond() - jiff::Timestamp::now().as_millisecond() - 300_000).abs() < 60_000);
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn a_fit_that_outlasts_the_limit_on_idle_transactions_keeps_its_lock_and_finishes() {
    let location = postgres_location().await;
    let replica = async || start(store::open(&location, Use::Serve).await.unwrap(), 1 << 20, &Clock::default()).await;
    let slow = replica().await;
    let busy = replica().await;
    let id = create(&slow, 20, "").await;

    let mut tries = 0;
    let finish = slow.desks.submit(id, request::Intent::Fit, move |turn| {
        tries += 1;
        let rival = format!("rival-{tries}");
        let runtime = tokio::runtime::Handle::current();
        // After two lost races the desk locks the job, and the rival has to wait.
        let raced = runtime.block_on(tokio::time::timeout(Duration::from_secs(12), lease(&busy, id, &rival, 1)));
        assert_eq!(raced.is_ok(), tries <= 2);
        turn.decide(&crate::job::Command::Finish).map(|_| tries)
    });
    assert_eq!(finish.await.unwrap(), 3);
    assert_eq!(slow.job(id, "").await.unwrap().status, wire::Status::Completed);
}
