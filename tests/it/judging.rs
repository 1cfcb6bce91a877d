use std::collections::HashSet;

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::support::*;

#[tokio::test]
async fn eighty_judges_at_once_get_distinct_comparisons_and_every_answer_is_stored() {
    let server = Server::new("").await;
    let job = server.owner().create(600, json!({})).await;
    let judge = async |number| {
        let (api, name, mut accepted) =
            (server.client(Some(text(&job["judge_token"]))), format!("judge-{number}"), Vec::new());
        loop {
            let reply = api.post(&at(&job, "/leases"), json!({"judge": name, "wait_seconds": 30})).await.ok();
            let Some(comparison) = list(&reply["comparisons"]).first() else {
                assert_eq!(reply["status"], "completed");
                return accepted;
            };
            assert_eq!(api.answer(&job, &name, comparison, truth(comparison)).await, "accepted");
            accepted.push(comparison["id"].to_string());
        }
    };
    let accepted = join_all((0..80).map(judge)).await.concat();
    assert_eq!(accepted.iter().collect::<HashSet<_>>().len(), accepted.len());
    assert_eq!(server.owner().job(&job).await["result"]["comparisons"], accepted.len());
}

#[tokio::test]
async fn a_long_poll_wakes_on_expiry_on_a_skip_on_resume_and_on_deletion() {
    let server = Server::new("").await;
    let owner = server.owner();
    let wait = async |job: &Value| owner.post(&at(job, "/leases"), json!({"judge": "b", "wait_seconds": 60})).await;
    let parked = async || until("the poll waits", async || server.metric("long_polls").await == 1.0).await;

    let job = owner.create(2, json!({"error_rate": 0, "lease_seconds": 1})).await;
    let abandoned = owner.lease(&job, "a", 1).await.remove(0);
    assert_eq!(list(&wait(&job).await.ok()["comparisons"]).len(), 1);
    assert_eq!(owner.answer(&job, "a", &abandoned, "left").await, "late");

    let job = owner.create(2, json!({"error_rate": 0})).await;
    let held = owner.lease(&job, "a", 1).await.remove(0);
    let (woken, _) = tokio::join!(wait(&job), async { (parked().await, owner.answer(&job, "a", &held, "skip").await) });
    assert_eq!(list(&woken.ok()["comparisons"]).len(), 1);

    owner.post_bytes(&at(&job, "/pause"), "").await.ok();
    let (woken, _) =
        tokio::join!(wait(&job), async { (parked().await, owner.post_bytes(&at(&job, "/resume"), "").await) });
    assert_eq!(list(&woken.ok()["comparisons"]).len(), 1);

    owner.post_bytes(&at(&job, "/pause"), "").await.ok();
    let (woken, _) =
        tokio::join!(wait(&job), async { (parked().await, Reply::to(owner.request("DELETE", &at(&job, ""))).await) });
    woken.refused(404, "not_found");
}

#[tokio::test]
async fn each_answer_of_a_batch_gets_its_outcome_and_a_bad_batch_changes_nothing() {
    let server = Server::new("").await;
    let (owner, job, other) =
        (server.owner(), server.owner().create(9, json!({})).await, server.owner().create(9, json!({})).await);
    let (own, foreign) = (
        owner.lease(&job, "a", 1).await.remove(0)["id"].clone(),
        owner.lease(&other, "a", 1).await.remove(0)["id"].clone(),
    );
    let send = async |said: &[(&Value, &str)]| {
        let answers: Vec<_> = said.iter().map(|(id, winner)| json!({"comparison": id, "winner": winner})).collect();
        owner.post(&at(&job, "/answers"), json!({"judge": "a", "answers": answers})).await
    };
    send(&[(&own, "left"), (&own, "left or right")]).await.refused(422, "answers[1].winner");

    let reply =
        send(&[(&foreign, "left"), (&json!("é\u{0}ééééé"), "tie"), (&own, "right"), (&own, "right"), (&own, "left")])
            .await
            .ok();
    let outcomes: Vec<_> = list(&reply["outcomes"]).iter().map(|one| text(&one["outcome"])).collect();
    assert_eq!(
        (outcomes, owner.answered(&job).await),
        (vec!["unknown", "unknown", "accepted", "duplicate", "conflict"], 1)
    );
}

#[tokio::test]
async fn corrections_replay_the_bracket_and_are_listed_with_the_result() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(16, json!({"confidence": 0.99})).await);
    let judge = server.client(Some(text(&job["judge_token"])));
    judge.vote(&job, "clicker", 30, |_| "left").await;
    judge.vote(&job, "ana", 4, truth).await;
    let undone = judge.post(&at(&job, "/answers/undo"), json!({"judge": "ana"})).await.ok();
    assert_eq!(undone["comparisons"][0]["id"], judge.lease(&job, "ana", 1).await[0]["id"]);
    judge.post(&at(&job, "/answers/undo"), json!({"judge": "ana"})).await.refused(409, "nothing_to_undo");

    let judges = owner.get(&at(&job, "/judges")).await.ok();
    assert_eq!((&judges["judges"][0]["left_share"], &judges["judges"][1]["holding"]), (&json!(1.0), &json!(1)));
    assert_eq!(owner.post(&at(&job, "/void"), json!({"judge": "clicker"})).await.ok()["progress"]["answered"], 3);
    judge.post(&at(&job, "/leases"), json!({"judge": "clicker"})).await.refused(403, "judge_voided");
    owner.post(&at(&job, "/withdraw"), json!({"item": "16"})).await.refused(422, "item");
    let withdrawn = owner.post(&at(&job, "/withdraw"), json!({"item": "0"})).await.ok();
    assert_ne!(withdrawn["plan"]["failure_bound"], job["plan"]["failure_bound"]);

    let result = owner.finish(&job, "ana", truth).await["result"].clone();
    let kinds: Vec<_> = list(&result["corrections"]).iter().map(|correction| text(&correction["kind"])).collect();
    assert_eq!((text(&result["item"]["id"]), kinds), ("1", vec!["taken_back", "voided", "withdrawn"]));

    let tester = owner.create(16, json!({"strategy": "reduction_tester"})).await;
    owner.post(&at(&tester, "/withdraw"), json!({"item": "0"})).await.refused(409, "corrections_unsupported");
}

#[tokio::test]
async fn a_reply_stays_small_when_items_are_large() {
    let server = Server::new("").await;
    let items: Vec<_> = (0..16).map(|id| json!({"id": id.to_string(), "text": "x".repeat(900_000)})).collect();
    let job = server.owner().create(0, json!({"items": items})).await;
    let (owner, leases) = (server.owner(), at(&job, "/leases"));
    assert_eq!(owner.lease(&job, "a", 1000).await.len(), 4);

    // Replies that nobody reads are limited too, and their memory comes back when their clients leave.
    let (ask, mut unread) = (json!({"judge": "a", "limit": 1000}), Vec::new());
    while unread.last().is_none_or(|reply: &reqwest::Response| reply.status() != 503) {
        assert!(unread.len() < 60, "unread replies pile up without limit");
        unread.push(owner.request("POST", &leases).json(&ask).send().await.unwrap());
    }
    drop(unread);
    until("there is room again", async || owner.post(&leases, ask.clone()).await.status == 200).await;
}
