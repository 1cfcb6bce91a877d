use serde_json::{Value, json};

use crate::files::IMAGE;
use crate::support::*;

async fn item(owner: &Api, job: &Value, id: &str) -> Value {
    list(&owner.standings(job).await["standings"]).iter().find(|row| row["item"]["id"] == id).unwrap()["item"].clone()
}

#[tokio::test]
async fn an_edit_changes_what_is_shown_under_any_strategy_and_after_the_end() {
    let mut server = Server::new("").await;
    let items = json!([{"id": "0", "label": "Tdie Lens", "text": "old", "data": {"table": 4}}, "1"]);
    let mut jobs = Vec::new();
    for fields in [json!({}), json!({"top_k": 1, "error_rate": 0.1}), json!({"baseline": "1"})] {
        let owner = server.owner();
        let job = owner.post("/v1/jobs", laid_over(json!({"items": items}), fields)).await.ok();
        owner.post(&at(&job, "/items/edit"), json!({"item": "0", "text": null, "label": "Tide"})).await.ok();
        let pair = owner.lease(&job, "Ana", 1).await.remove(0);
        assert!([&pair["left"], &pair["right"]].contains(&&json!({"id": "0", "label": "Tide", "data": {"table": 4}})));
        owner.finish_singly(&job, "Ana", truth).await;
        let edited = owner.post(&at(&job, "/items/edit"), json!({"item": "0", "label": "Tide Lens"})).await.ok();
        assert_eq!(edited["result"]["item"]["label"], "Tide Lens");
        jobs.push(job);
    }
    server.kill().await;
    server.start().await;
    let owner = server.owner();
    assert_eq!(owner.get("/v1/jobs").await.ok()["jobs"][0]["pick"]["label"], "Tide Lens");
    for job in &jobs {
        assert_eq!(item(&owner, job, "1").await, json!({"id": "1"}));
        let entries = owner.transcript(job).await;
        let labels: Vec<&str> = entries.iter().filter_map(|entry| entry["label"].as_str()).collect();
        assert_eq!(labels, ["Tdie Lens", "Tide", "Tide Lens"]);
        server.verified(job).await;
    }
}

#[tokio::test]
async fn an_edit_that_would_not_do_is_refused_and_an_upload_lives_as_long_as_its_job() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(3, json!({"blind": true}))).await.ok();
    for (edit, words) in [
        (json!({"item": "9", "label": "x"}), "not the id of any item"),
        (json!({"item": "1"}), "give what is to change"),
        (json!({"item": "1", "id": "2"}), "unknown field"),
        (json!({"item": "1", "media_url": "javascript:1"}), "media_url"),
        (json!({"item": "1", "media_url": "https://example.com/a.png"}), "blind cannot hide"),
        (json!({"item": "1", "media_url": "/media/gone.png"}), "is not an upload"),
    ] {
        owner.post(&at(&job, "/items/edit"), edit).await.refused(422, words);
    }
    let url = owner.post_bytes("/v1/media", IMAGE).await.ok()["media_url"].clone();
    for id in ["1", "2"] {
        owner.post(&at(&job, "/items/edit"), json!({"item": id, "media_url": url})).await.ok();
    }
    assert_eq!(owner.get(text(&url)).await.body, IMAGE);
    Reply::to(owner.request("DELETE", &at(&job, ""))).await.ok();
    assert_eq!(owner.get(text(&url)).await.status, 404);
}

#[tokio::test]
async fn items_come_and_go_under_the_same_link_and_the_transcript_follows() {
    let mut server = Server::new("").await;
    let owner = server.owner();
    let bins = json!([{"name": "top", "share": 0.25}, {"name": "rest", "share": 0.75}]);
    let fields = json!({"items": ["2", "3", "4", "5"], "bins": bins, "confidence": 0.99, "near_tie": 0.5, "seed": 1});
    let job = owner.post("/v1/jobs", fields).await.ok();
    owner.vote(&job, "Ana", 3, truth).await;
    owner.standings(&job).await;
    owner.post(&at(&job, "/withdraw"), json!({"item": "3"})).await.ok();
    for (items, words) in [(json!(["0", "2"]), "\"2\" is already"), (json!(["3"]), "restore it"), (json!([]), "items")]
    {
        owner.post(&at(&job, "/items"), json!({"items": items})).await.refused(422, words);
    }
    let grown =
        owner.post(&at(&job, "/items"), json!({"items": ["0", {"id": "1", "label": "Late"}, "6", "7"]})).await.ok();
    assert_eq!(
        (&grown["n"], &grown["bins"][0]["count"], &grown["judge_url"]),
        (&json!(8), &json!(2), &job["judge_url"])
    );
    assert_eq!(list(&owner.standings(&job).await["standings"]).len(), 7);
    owner.post(&at(&job, "/restore"), json!({"item": "3"})).await.ok();

    server.kill().await;
    server.start().await;
    let owner = server.owner();
    assert_eq!(owner.get("/v1/jobs").await.ok()["jobs"][0]["n"], 8);
    owner.finish_singly(&job, "Ana", truth).await;
    let rows = owner.standings(&job).await["standings"].clone();
    let mut top: Vec<&str> =
        list(&rows).iter().filter(|row| row["bin"] == "top").map(|row| text(&row["item"]["id"])).collect();
    top.sort_unstable();
    assert_eq!((list(&rows).len(), top), (8, vec!["0", "1"]));
    server.verified(&job).await;
    assert_eq!(owner.get(&at(&job, "/transcript?format=csv")).await.text().matches("\"added\"").count(), 4);
    owner.post(&at(&job, "/items"), json!({"items": ["8"]})).await.refused(409, "wrong_state");
}

#[tokio::test]
async fn an_item_joins_cases_only_if_they_have_no_outputs() {
    let server = Server::new("").await;
    let owner = server.owner();
    let plain = owner.post("/v1/jobs", json!({"items": ["1", "2"], "cases": ["a", "b", "c"], "budget": 20})).await.ok();
    owner.vote(&plain, "Ana", 2, truth).await;
    owner.post(&at(&plain, "/items"), json!({"items": ["0"]})).await.ok();
    assert_eq!(owner.finish_singly(&plain, "Ana", truth).await["result"]["item"]["id"], "0");
    server.verified(&plain).await;

    let cases = json!([{"id": "a", "outputs": {"0": "x", "1": "y"}}]);
    let job = owner.post("/v1/jobs", adaptive(2, json!({"cases": cases}))).await.ok();
    owner.post(&at(&job, "/items"), json!({"items": ["2"]})).await.refused(422, "would have none");
}

#[tokio::test]
async fn the_owner_is_told_who_keeps_skipping_an_item() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(8, json!({"min_per_item": 3, "full_order": true, "seed": 1}))).await.ok();
    let without_3 = |pair: &Value| if pair["left"]["id"] == "3" || pair["right"]["id"] == "3" { "skip" } else { "tie" };
    owner.vote(&job, "Ana", 16, without_3).await;
    assert_eq!(owner.job(&job).await["resting"], json!([{"item": "3", "skipped_by": ["Ana"]}]));
    assert_eq!(owner.post(&at(&job, "/restore"), json!({"item": "3"})).await.ok().get("resting"), None);
    owner.post_bytes(&at(&job, "/finish"), "").await.ok();
    server.verified(&job).await;
}
