//! Adding, editing, withdrawing and bringing back entries.

use serde_json::Value;

use super::*;

async fn item(server: &Server, job: &Value, id: &str) -> Value {
    let rows = server.owner().standings(job).await["standings"].clone();
    list(&rows).iter().find(|row| row["item"]["id"] == id).unwrap()["item"].clone()
}

#[tokio::test]
async fn an_edit_changes_only_what_was_changed_and_works_after_the_end() {
    let server = Server::new("").await;
    let data = json!({"table": 4, "track": ["Food, Drink"], "secret": {"big": u64::MAX}});
    let items = json!([{"id": "0", "label": "Tdie Lens", "text": "one\ntwo", "data": data}, "1", "2"]);
    let request = json!({"items": items, "show": ["table"], "category_field": "track"});
    let job = server.owner().post("/v1/jobs", request).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    let edit = format!("{page}/entries/edit?entry=0");
    let mut fields = [("name", "Tdie Lens"), ("text", "one\r\ntwo"), ("cell-0", "4"), ("cell-1", "Food, Drink; Sea")];
    assert_eq!(host.send(&edit, &fields, &[("photo.gif", IMAGE)]).await.status, 303);
    let edited = item(&server, &job, "0").await;
    assert_eq!(edited["data"], laid_over(data, json!({"track": ["Food, Drink", "Sea"]})));
    assert!(edited["text"] == "one\ntwo" && text(&edited["media_url"]).ends_with(".gif"), "{edited}");

    server.owner().finish_singly(&job, "Ana", truth).await;
    let published = host.publish(&page).await;
    fields[0].1 = "Tide Lens";
    let refused = host.send(&edit, &fields, &[("logo.svg", b"<svg/>")]).await;
    assert!(refused.status == 422 && refused.text().contains("value=\"Tide Lens\""), "{}", refused.text());
    host.send(&edit, &[&fields[..], &[("remove_file", "yes")]].concat(), &[]).await;
    assert_says(
        &host.get(&published).await.text(),
        &["Tide Lens", "A prize for each category", "Sea"],
        &["Tdie", ".gif"],
    );
    assert_says(&host.get(&format!("{page}/entries")).await.text(), &["Edit"], &["Withdraw", "Add entries"]);
}

#[tokio::test]
async fn a_list_is_shown_before_it_is_added_and_a_spent_budget_can_be_raised() {
    let server = Server::new("").await;
    let owner = server.owner();
    let items: Vec<_> = ["Ant", "Bee", "Cat"].map(|id| json!({"id": id, "data": {"Track": "Pets"}})).into();
    let request = json!({"items": items, "category_field": "Track", "budget": 6, "confidence": 0.999});
    let job = owner.post("/v1/jobs", request).await.ok();
    owner.vote(&job, "Ana", 4, |_| "tie").await;
    let (mut host, page) = Tab::host(&server, &job).await;
    let add = format!("{page}/entries/new");
    assert_says(&host.send(&add, &[("list", "Dog")], &[]).await.text(), &["1 new entry", "nothing for"], &[]);

    let sheet = ("list", "Name,track\nBee,Pets\nDog,Farm");
    let unseen = host.send(&add, &[sheet, ("action", "add"), ("seen", "another")], &[]).await.text();
    assert_says(&unseen, &["1 new entry", "Already in the job", "Farm"], &["nothing for"]);
    assert_eq!(owner.job(&job).await["n"], 3);
    let seen = unseen.split("name=\"seen\" value=\"").nth(1).unwrap().split('"').next().unwrap();
    let added = host.send(&add, &[sheet, ("action", "add"), ("seen", seen)], &[]).await;
    assert_says(&host.get(added.header("location")).await.text(), &["after 2 more comparisons", "Raise it to 9"], &[]);
    assert_eq!(owner.standings(&job).await["categories"][1]["item"]["id"], "Dog");

    assert_says(&host.act(&page, "raise_budget&subject=9").await, &["of at most 9"], &[]);
    assert_eq!(host.attempt(&page, "raise_budget&subject=2").await.status, 422);
    let twice = host.send(&add, &[("action", "one"), ("name", "Dog"), ("text", "kept")], &[]).await;
    assert_says(&twice.text(), &["is already in this job", "kept</textarea>"], &[]);
}

#[tokio::test]
async fn a_blind_jobs_entries_change_by_their_numbers_alone_and_the_pouring_list_follows() {
    let server = Server::new("").await;
    let owner = server.owner();
    let wines = ["Barolo", "Chablis", "Douro", "Etna", "Fleurie"];
    let request = json!({"items": wines, "blind": true, "full_order": true, "min_per_item": 4, "seed": 1});
    let job = owner.post("/v1/jobs", request).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    let judge = server.client(Some(text(&job["judge_token"])));
    let without_3 =
        |pair: &Value| if pair["left"]["id"] == "No. 3" || pair["right"]["id"] == "No. 3" { "skip" } else { "tie" };
    judge.vote(&job, "Ana", 9, without_3).await;
    assert_says(&host.get(&page).await.text(), &["No. 3</bdi></strong> keeps being skipped, by <bdi>Ana"], &wines);
    assert_says(&host.attempt(&page, "withdraw&subject=3").await.text(), &["Withdraw No. 3?", "bring it back"], &wines);
    assert_says(&host.act(&page, "withdraw&subject=3&confirmed=true").await, &["Bring back"], &wines);
    host.send(&format!("{page}/entries/new"), &[("action", "one"), ("name", "Gavi")], &[]).await;
    assert_says(&host.get(&format!("{page}/entries?find=a")).await.text(), &["No entry has"], &wines);
    assert_says(&host.get(&format!("{page}/entries")).await.text(), &["No. 6"], &["Barolo", "Gavi", "Edit"]);
    assert_eq!(host.get(&format!("{page}/entries/edit?entry=1")).await.status, 303);

    let pouring = format!("{page}/pouring");
    assert_says(&host.get(&pouring).await.text(), &["No. 6</th><td><bdi>Gavi"], &["No. 3"]);
    assert_says(&host.act(&page, "restore&subject=3").await, &[], &["keeps being skipped", "Bring back"]);
    assert_says(&host.get(&pouring).await.text(), &["No. 3"], &[]);
}

#[tokio::test]
async fn a_proof_offers_neither_to_add_nor_to_bring_back() {
    let server = Server::new("").await;
    let job = server.owner().create(150, json!({})).await;
    let (mut host, page) = Tab::host(&server, &job).await;
    assert_says(&host.attempt(&page, "withdraw&subject=3").await.text(), &["cannot take it back"], &[]);
    assert_says(&host.act(&page, "withdraw&subject=3&confirmed=true").await, &[], &["Bring back"]);
    let listed = host.get(&format!("{page}/entries")).await.text();
    assert_says(&listed, &["withdrawn", "1 to 100 of 150"], &["Bring back", "Add entries"]);
    assert_eq!(host.get(&format!("{page}/entries?skip={}", u64::MAX)).await.status, 200);
    assert_eq!(host.get(&format!("{page}/entries/edit?entry=150")).await.status, 404);
    assert_eq!(
        host.send(&format!("{page}/entries/new"), &[("action", "one"), ("name", "late")], &[]).await.status,
        422
    );
}
