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
