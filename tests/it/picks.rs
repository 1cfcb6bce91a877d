//! Several picks with a proof, through the API and the command line.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::*;

#[tokio::test]
async fn several_picks_survive_corrections_and_a_restart_and_their_transcript_verifies() {
    let mut server = Server::new("").await;
    let owner = server.owner();
    let job = owner.create(20, json!({"top_k": null, "picks": 4})).await;
    assert_eq!((&job["top_k"], &job["picks"], &job["plan"]["basis"]), (&json!(4), &json!(4), &json!("proof")));
    // A judge who never errs needs the margin in every match, so this is past the first pick.
    let first_pass =
        19 * list(&job["plan"]["rounds"]).iter().map(|rule| rule["margin"].as_u64().unwrap()).max().unwrap();
    owner.vote(&job, "Ana", first_pass as usize, truth).await;
    owner.vote(&job, "Bo", 2, |_| "left").await;
    owner.post(&at(&job, "/withdraw"), json!({"item": "0"})).await.ok();
    owner.post(&at(&job, "/void"), json!({"judge": "Bo"})).await.ok();
    server.kill().await;
    server.start().await;

    let result = owner.finish(&job, "Ana", truth).await["result"].clone();
    let picks: BTreeSet<&str> = list(&result["items"]).iter().map(|item| text(&item["id"])).collect();
    assert_eq!(
        (picks, &result["item"], &result["audit"]["consistent"]),
        (["1", "2", "3", "4"].into(), &result["items"][0], &json!(true))
    );
    let said = server.verified(&job).await;
    assert!(said.contains("lead to 1, 2, 3, 4.") && said.contains("They are all among the best 4 of 19"), "{said}");
    assert_eq!(owner.get(&at(&job, "/transcript?format=csv")).await.text().matches("\"completed\"").count(), 4);
}

#[tokio::test]
async fn picks_that_cannot_be_proved_are_refused() {
    let server = Server::new("").await;
    for (fields, words) in [
        (json!({"picks": 3, "top_k": 2}), "picks is more than top_k"),
        (json!({"picks": 101, "top_k": 150}), "at most 100"),
        (json!({"picks": 2, "top_k": 9, "strategy": "find_min"}), "needs the bracket"),
        (json!({"picks": 2, "top_k": 2, "panel_size": 1}), "unreachable_confidence"),
    ] {
        server.owner().post("/v1/jobs", request(200, fields)).await.refused(422, words);
    }
}

#[tokio::test]
async fn plan_and_simulate_take_picks_with_an_error_rate() {
    assert!(
        run(&mut pairpick("plan -n 100 -k 10 --picks 3 -p 0.1"))
            .await
            .ok()
            .starts_with("All 3 picks will be among the best 10 of 100")
    );
    let report = run(&mut pairpick("simulate -n 100 -k 10 --picks 3 -p 0.1 --actual-error-rate 0.5 --runs 200 --json"))
        .await
        .ok();
    // Coins get all three right less than once in a thousand runs.
    assert!(serde_json::from_str::<serde_json::Value>(&report).unwrap()["successes"].as_u64().unwrap() < 5);
}
