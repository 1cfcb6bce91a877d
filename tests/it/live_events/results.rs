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

fn entry(id: &str, track: serde_json::Value) -> serde_json::Value {
    json!({"id": id, "data": {"track": track}})
}

#[tokio::test]
async fn each_category_gets_a_winner_and_follows_changes_to_the_items() {
    let server = Server::new("").await;
    let owner = server.owner();
    let items = [
        entry("0", json!("Health")),
        entry("1", json!(null)),
        entry("3", json!(" health ; Gmaes")),
        entry("4", json!(["Food, Drink", 2030])),
        entry("5", json!("Games")),
        entry("6", json!("Gone")),
    ];
    let job = owner.post("/v1/jobs", json!({"items": items, "category_field": "track", "seed": 1})).await.ok();
    owner.vote(&job, "Ana", 4, truth).await;
    owner.post(&at(&job, "/items/edit"), json!({"item": "3", "data": {"track": "Health, Games"}})).await.ok();
    owner.post(&at(&job, "/items"), json!({"items": [entry("2", json!(2030))]})).await.ok();
    owner.post(&at(&job, "/withdraw"), json!({"item": "6"})).await.ok();
    assert_eq!(list(&owner.standings(&job).await["categories"]).len(), 4);

    let result = owner.finish_singly(&job, "Ana", truth).await["result"].clone();
    let winners = list(&result["categories"]);
    let named: Vec<_> = winners.iter().map(|row| (text(&row["name"]), text(&row["item"]["id"]))).collect();
    assert_eq!(named, [("Health", "0"), ("Food, Drink", "4"), ("2030", "2"), ("Games", "3")]);
    assert!(winners.iter().all(|row| row["confidence"].as_f64() >= Some(0.95)), "{result}");

    let edited = owner.post(&at(&job, "/items/edit"), json!({"item": "0", "data": {"track": "Games"}})).await.ok();
    assert_eq!(edited["result"]["categories"][3]["item"]["id"], "3");
    server.verified(&job).await;
}

#[tokio::test]
async fn a_field_that_makes_no_categories_is_refused_with_its_cause() {
    let server = Server::new("").await;
    let many: Vec<_> = (0..101).map(|id| entry(&id.to_string(), json!(id))).collect();
    for (items, words) in [
        (json!(["0", "1"]), "no item has a category"),
        (json!([entry("0", json!({"a": 1})), "1"]), "the categories of \"0\""),
        (json!(many), "over 100 categories"),
    ] {
        server.owner().post("/v1/jobs", json!({"items": items, "category_field": "track"})).await.refused(422, words);
    }
}
