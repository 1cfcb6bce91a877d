use serde_json::json;

use crate::support::*;

#[tokio::test]
async fn a_judge_is_told_what_is_left_of_their_quota_and_gets_more_once_it_is_raised() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(9, json!({"per_judge": 2, "budget": 3}))).await.ok();
    let batch = owner.lease(&job, "Ana", 9).await;
    let reply = owner.post(&at(&job, "/answers"), answers("Ana", &batch, truth, 9)).await.ok();
    assert_eq!((batch.len(), &reply["answers_left"], &reply["comparisons"]), (2, &json!(0), &json!([])));

    owner.post(&at(&job, "/raise"), json!({"per_judge": 1})).await.refused(422, "can only be raised");
    owner.post(&at(&job, "/raise"), json!({"per_judge": 6, "budget": 5})).await.ok();
    assert_eq!(owner.get(&at(&job, "/judges")).await.ok()["judges"][0]["answers_left"], 4);
    assert_eq!(owner.finish(&job, "Ana", truth).await["result"]["comparisons"], 5);
    server.verified(&job).await;
    owner.post("/v1/jobs", adaptive(9, json!({"per_judge": 0}))).await.refused(422, "per_judge must be from 1");
}

#[tokio::test]
async fn a_roster_gives_each_a_link_that_never_shows_their_own_work() {
    let server = Server::new("").await;
    let owner = server.owner();
    let judges = json!([{"name": "Ana", "own": ["0", "1"]}, {"name": "Ben"}]);
    let job = owner.post("/v1/jobs", adaptive(4, json!({"judges": judges, "panel_size": 2}))).await.ok();
    let ben = owner.post(&at(&job, "/invites"), json!({"judge": "Ben", "own": ["3"]})).await.ok();
    let links = owner.get(&at(&job, "/invites")).await.ok()["invites"].clone();
    assert_eq!((list(&links).len(), &links[0]["own"], &links[1]), (2, &json!(["0", "1"]), &ben));

    let pairs = server.client(Some(text(&links[0]["judge_token"]))).lease(&job, "Ana", 9).await;
    let shown: Vec<&str> =
        pairs.iter().flat_map(|pair| [text(&pair["left"]["id"]), text(&pair["right"]["id"])]).collect();
    assert!(shown == ["2", "3"] || shown == ["3", "2"], "{shown:?}");
    owner.post_bytes(&at(&job, "/finish"), "").await.ok();
    server.verified(&job).await;
}

#[tokio::test]
async fn a_roster_with_a_mistake_is_refused_with_its_place() {
    let server = Server::new("").await;
    for (judges, words) in [
        (json!([{"name": "Ana"}, {"name": "ana"}]), "\"ana\" twice"),
        (json!([{"name": "Ana"}, {"name": " "}]), "judges[1].name"),
        (json!([{"name": "Ana", "own": ["9"]}]), "\"9\", which is not the id"),
    ] {
        server.owner().post("/v1/jobs", adaptive(4, json!({"judges": judges}))).await.refused(422, words);
    }
}

#[tokio::test]
async fn a_poll_stays_open_however_sure_it_is_and_gives_nobody_a_pair_twice() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(3, json!({"open_poll": true, "per_judge": 5}))).await.ok();
    for visitor in 0..35 {
        let name = format!("visitor-{visitor}");
        let pairs = owner.lease(&job, &name, 9).await;
        let reply = owner.post(&at(&job, "/answers"), answers(&name, &pairs, truth, 9)).await.ok();
        assert_eq!((pairs.len(), &reply["comparisons"], text(&reply["status"])), (3, &json!([]), "running"));
    }
    assert_eq!(owner.get(&at(&job, "/judges")).await.ok()["judges"][0]["done"], true);
    assert!(owner.standings(&job).await["estimated_confidence"].as_f64() > Some(0.99));
    assert_eq!(owner.post_bytes(&at(&job, "/finish"), "").await.ok()["result"]["item"]["id"], "0");
    server.verified(&job).await;

    owner.post("/v1/jobs", request(3, json!({"open_poll": true}))).await.refused(422, "open_poll needs the adaptive");
    owner.post("/v1/jobs", request(3, json!({"open_poll": false}))).await.ok();
    owner.post("/v1/jobs", adaptive(3, json!({"open_poll": true, "baseline": "0"}))).await.refused(422, "open_poll");
}

#[tokio::test]
async fn a_walking_judge_is_told_which_item_is_new() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(9, json!({"keep_one": true}))).await.ok();
    let pairs = owner.lease(&job, "Ana", 2).await;
    let kept = if pairs[1]["new"] == "left" { "right" } else { "left" };
    assert_eq!((pairs[0].get("new"), &pairs[1][kept]), (None, &pairs[0]["right"]));
    owner.post("/v1/jobs", request(9, json!({"keep_one": true}))).await.refused(422, "keep_one needs the adaptive");
}
