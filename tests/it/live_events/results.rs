use serde_json::json;

use crate::support::*;

#[tokio::test]
async fn the_standings_csv_keeps_the_sheets_columns_as_text() {
    let server = Server::new("").await;
    let owner = server.owner();
    let items = json!([{"id": "0", "data": {"Table no": 4, "rank": "=1+1"}}, {"id": "1", "data": {"=cmd": "a,b"}}]);
    let job = owner.post("/v1/jobs", json!({"items": items})).await.ok();
    owner.finish_singly(&job, "Ana", truth).await;
    let csv = owner.get(&at(&job, "/standings?format=csv")).await.text();
    let ends = [r#"warnings,"'=cmd","Table no","data.rank""#, r#","","4","'=1+1""#, r#","a,b","","""#];
    assert!(csv.lines().count() == 3 && csv.lines().zip(ends).all(|(line, end)| line.ends_with(end)), "{csv}");
}

#[tokio::test]
async fn only_a_full_order_has_a_scale_reliability() {
    let server = Server::new("").await;
    let owner = server.owner();
    for is_order in [true, false] {
        let job = owner.post("/v1/jobs", adaptive(6, json!({"full_order": is_order}))).await.ok();
        owner.finish_singly(&job, "Ana", truth).await;
        let reliability = owner.standings(&job).await.get("scale_reliability").and_then(|share| share.as_f64());
        assert_eq!(reliability.map(|share| (0.5..1.0).contains(&share)), is_order.then_some(true), "{reliability:?}");
    }
}

#[tokio::test]
async fn a_job_that_continues_another_says_its_round_and_what_it_rests_on() {
    let server = Server::new("").await;
    let owner = server.owner();
    let first = owner.post("/v1/jobs", adaptive(6, json!({"budget": 4}))).await.ok();
    owner.finish_singly(&first, "Ana", truth).await;
    let second = owner.post("/v1/jobs", json!({"continue_from": first["id"], "confidence": 0.99})).await.ok();
    assert_eq!(owner.finish_singly(&second, "Ana", truth).await["result"]["earlier_votes"], 4);
    let listed = owner.get("/v1/jobs").await.ok()["jobs"].clone();
    let told: Vec<_> = list(&listed).iter().map(|job| json!([job["round"], job["too_close"]])).collect();
    assert_eq!(told, [json!([2, false]), json!([null, true])]);
}
