use serde_json::{Value, json};

use crate::support::*;

/// Answers a judge's next pair with a note on each item, which names both, and one for the owner.
async fn comment(owner: &Api, job: &Value, judge: &str) {
    let pair = owner.lease(job, judge, 1).await.remove(0);
    let on = |side: &str| format!("{judge} on {}", text(&pair[side]["id"]));
    let item_notes = json!({"left": on("left"), "right": on("right")});
    let answer = json!({"comparison": pair["id"], "winner": "tie", "note": "private", "item_notes": item_notes});
    owner.post(&at(job, "/answers"), json!({"judge": judge, "answers": [answer]})).await.ok();
}

#[tokio::test]
async fn a_pupil_reads_only_the_released_notes_on_their_own_work_and_no_name() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(2, json!({"judges": [{"name": "maker", "own": ["1"]}]}))).await.ok();
    for judge in ["kind", "unkind", "voided", "undone"] {
        comment(&owner, &job, judge).await;
    }
    owner.post(&at(&job, "/void"), json!({"judge": "voided"})).await.ok();
    owner.post(&at(&job, "/answers/undo"), json!({"judge": "undone"})).await.ok();
    owner.post(&at(&job, "/notes/release"), json!({})).await.refused(409, "once the job has ended");
    owner.post_bytes(&at(&job, "/finish"), "").await.ok();

    let link = owner.get(&at(&job, "/invites")).await.ok()["invites"][0].clone();
    let maker = server.client(Some(text(&link["judge_token"])));
    maker.get(&at(&job, "/notes")).await.refused(409, "has not released");
    let all = owner.get(&at(&job, "/notes")).await.ok()["notes"].clone();
    let unkind = list(&all).iter().find(|note| note["text"] == "unkind on 1").unwrap();
    assert_eq!((list(&all).len(), &unkind["judge"], &unkind["item"]), (4, &json!("unkind"), &json!("1")));

    owner.post(&at(&job, "/notes/release"), json!({"withhold": ["99l"]})).await.refused(422, "no note's");
    maker.post(&at(&job, "/notes/release"), json!({})).await.refused(403, "forbidden");
    owner.post(&at(&job, "/notes/release"), json!({"withhold": [unkind["id"]]})).await.ok();
    assert_eq!(maker.get(&at(&job, "/notes")).await.ok()["notes"], json!([{"item": "1", "text": "kind on 1"}]));
    server.client(Some(text(&job["judge_token"]))).get(&at(&job, "/notes")).await.refused(403, "personal link");

    Reply::to(owner.request("DELETE", &at(&job, "/notes/release"))).await.ok();
    maker.get(&at(&job, "/notes")).await.refused(409, "has not released");
    server.verified(&job).await;
    assert_eq!(owner.get(&at(&job, "/transcript?format=csv")).await.text().matches("\"item_note\"").count(), 8);
}
