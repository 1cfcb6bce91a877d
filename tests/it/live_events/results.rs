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
