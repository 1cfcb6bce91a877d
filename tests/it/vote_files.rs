//! Files of votes, as `pairpick rank` reads them.

use serde_json::{Value, json};

use crate::support::*;

/// Runs a command in a folder that has this file as `votes`, and the items oak and elm as `items`.
async fn on(file: &str, words: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("votes"), file).unwrap();
    std::fs::write(folder.path().join("items"), "oak\nelm").unwrap();
    run(pairpick(words).current_dir(&folder)).await
}

/// Each item's id, label, wins and ties, in the order of the ids.
fn records(ran: Ran) -> Vec<String> {
    let standings: Value = serde_json::from_str(&ran.ok()).unwrap();
    let record = |row: &Value| {
        let label = row["item"]["label"].as_str().unwrap_or("-");
        format!("{} {label} {} {}", text(&row["item"]["id"]), row["wins"], row["ties"])
    };
    let mut records: Vec<String> = list(&standings["standings"]).iter().map(record).collect();
    records.sort();
    records
}

#[tokio::test]
async fn rank_says_how_it_read_each_column_and_what_it_left_out() {
    let file = "Title\nday,winner_id,winner_name,loser_id,loser_name,count,Valid\n\
        1,7,Oak,9,Elm,3,TRUE\n1,9,Elm,7,Oak,1,TRUE\n2,9,Elm,7,Oak,50,FALSE\n2,9,Elm,9,Elm,1,TRUE";
    let ran = on(file, "rank votes --json").await;
    for said in [
        "4 votes on 2 items",
        "left out 1 row above the header",
        r#"each row's number of votes from "count""#,
        r#"the column "day" was not used"#,
        "left out 1 row marked as not valid (row 5)",
        "left out 1 comparison of an item with itself (row 6)",
    ] {
        assert!(ran.err.contains(said), "{said}: {}", ran.err);
    }
    assert_eq!(records(ran), ["7 Oak 3 0", "9 Elm 1 0"]);
}

#[tokio::test]
async fn a_refusal_lists_the_columns_and_the_flags_that_then_read_the_file() {
    let file = "old,new,mark\noak,elm,0\nelm,oak,1\noak,elm,-1";
    let refused = on(file, "rank votes").await;
    assert!(refused.err.contains(r#""old", "new" and "mark""#), "{refused:?}");
    refused.fails_with(1, "--left-column, --right-column");

    let flags = "rank votes --json --left-column old --right-column 2 --winner-column mark";
    on(file, flags).await.fails_with(1, "--winner-values");
    assert_eq!(records(on(file, &format!("{flags} --winner-values -1,1,0")).await), ["elm - 0 1", "oak - 2 1"]);
    on(file, &format!("{flags} --winner-values 1,1")).await.fails_with(1, "different values");
    on(file, "rank votes --score-columns mark").await.fails_with(1, "takes two columns");
}

#[tokio::test]
async fn rank_takes_ten_million_votes_and_the_other_commands_one_million() {
    let votes = |count: u32| format!("winner,loser,count\noak,elm,{count}");
    on(&votes(10_000_001), "rank votes").await.fails_with(1, "row 2: the limit is 10,000,000 votes");
    for words in ["run items --picks 1 --votes votes -- true", "simulate -k 1 -p 0.1 --votes votes"] {
        on(&votes(1_000_001), words).await.fails_with(1, "row 2: the limit is 1,000,000 votes");
    }
}

#[tokio::test]
async fn rank_does_not_take_many_votes_on_a_few_cases_for_many_cases() {
    let file = "scene,winner,loser,count\nsea,oak,elm,90\nsea,elm,oak,10\ntown,oak,elm,90\ntown,elm,oak,10\n\
        wood,oak,elm,10\nwood,elm,oak,90";
    let ran = on(file, "rank votes --json").await;
    assert!(
        ran.err.contains("300 votes on 2 items and 3 cases") && ran.err.contains(r#"cases from "scene""#),
        "{ran:?}"
    );
    let by_case: Value = serde_json::from_str(&ran.ok()).unwrap();
    assert!(by_case["standings"][0]["chance_top_k"].as_f64().unwrap() < 0.85, "{by_case}");
    assert!(list(&by_case["warnings"]).iter().any(|warning| warning["code"] == "few_cases"), "{by_case}");

    let alone: Value = serde_json::from_str(&on(file, "rank votes --json --case-column none").await.ok()).unwrap();
    assert!(alone["standings"][0]["chance_top_k"].as_f64().unwrap() > 0.99, "{alone}");
}

#[tokio::test]
async fn rank_follows_a_transcripts_added_edited_and_restored_items() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner
        .post("/v1/jobs", json!({"items": ["oak", "elm", "ash"], "votes": [{"winner": "oak", "loser": "elm"}]}))
        .await
        .ok();
    for (path, body) in [
        ("/items", json!({"items": [{"id": "yew", "label": "Yew"}]})),
        ("/items/edit", json!({"item": "oak", "label": "Old oak"})),
        ("/withdraw", json!({"item": "elm"})),
        ("/restore", json!({"item": "elm"})),
        ("/withdraw", json!({"item": "ash"})),
    ] {
        owner.post(&at(&job, path), body).await.ok();
    }
    for path in ["/transcript", "/transcript?format=csv"] {
        let transcript = owner.get(&at(&job, path)).await.text();
        assert_eq!(
            records(on(&transcript, "rank votes --json").await),
            ["elm - 0 0", "oak Old oak 1 0", "yew Yew 0 0"]
        );
    }
}
