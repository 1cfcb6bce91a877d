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
