//! Adaptive jobs, and the standings of any job, through the API.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::*;

fn ids(items: &Value) -> Vec<&str> {
    list(items).iter().map(|item| text(item.get("item").map_or(&item["id"], |item| &item["id"]))).collect()
}

#[track_caller]
fn assert_never_called_a_proof(reply: &str) {
    assert!(!["proof", "prove", "guarantee", "promise"].iter().any(|word| reply.contains(word)), "{reply}");
}

#[tokio::test]
async fn items_and_picks_alone_give_winners_standings_and_a_confidence() {
    let mut server = Server::new("").await;
    let owner = server.owner();
    let created = owner.post("/v1/jobs", adaptive(12, json!({"picks": 3, "seed": 1}))).await.ok();
    assert_eq!(
        [
            &created["plan"]["strategy"],
            &created["plan"]["basis"],
            &created["top_k"],
            &created["budget"],
            &created["error_rate"]
        ],
        [&json!("adaptive"), &json!("estimate"), &json!(3), &json!(360), &Value::Null]
    );
    let job = owner.finish_singly(&created, "Ana", truth).await;
    let result = &job["result"];
    assert_eq!(ids(&result["items"]).into_iter().collect::<BTreeSet<_>>(), ["0", "1", "2"].into());
    assert_eq!(
        (&result["item"], text(&result["basis"]), text(&result["stopped_by"])),
        (&result["items"][0], "estimate", "confidence")
    );

    let standings = owner.standings(&job).await;
    assert!(
        result["confidence"].as_f64().unwrap() >= 0.95 && standings["estimated_confidence"] == result["confidence"]
    );
    assert_eq!(ids(&standings["standings"])[..3], ids(&result["items"]));
    assert!(owner.get(&at(&job, "/judges")).await.ok()["judges"][0]["reliability"].as_f64().unwrap() > 0.9);
    let transcript = owner.get(&at(&job, "/transcript")).await.text();
    assert_never_called_a_proof(&format!("{created}{job}{standings}{transcript}"));

    server.kill().await;
    server.start().await;
    assert_eq!((owner.standings(&job).await, &owner.job(&job).await["result"]), (standings, result));
}

#[tokio::test]
async fn bins_get_their_sizes_and_the_csv_keeps_text_as_text() {
    let server = Server::new("").await;
    let owner = server.owner();
    let bins =
        json!([{"name": "=top", "share": 0.02}, {"name": "mid", "share": 0.333}, {"name": "low", "share": 0.647}]);
    let job = owner.post("/v1/jobs", adaptive(10, json!({"bins": bins, "budget": 40}))).await.ok();
    assert_eq!(list(&job["bins"]).iter().map(|bin| bin["count"].as_u64().unwrap()).collect::<Vec<_>>(), [1, 3, 6]);
    let job = owner.finish_singly(&job, "rig", truth).await;
    assert_eq!((list(&job["result"]["items"]).len(), text(&job["result"]["item"]["id"])), (1, "0"));
    let standings = owner.standings(&job).await;
    let names: Vec<&str> = list(&standings["standings"]).iter().map(|row| text(&row["bin"])).collect();
    assert_eq!(names, [&["=top"][..], &["mid"; 3], &["low"; 6]].concat());

    let csv = owner.get(&at(&job, "/standings?format=csv")).await.text();
    let lines: Vec<&str> = csv.lines().collect();
    assert!(
        lines[0].starts_with("\u{feff}rank,id,label,score,")
            && lines[1].starts_with("1,\"0\",")
            && lines[1].contains("\"'=top\"")
    );
    assert!(lines.len() == 11 && lines[10].contains(",\"\",-"), "a negative score must stay a number: {csv}");
}

#[tokio::test]
async fn later_pages_show_the_moment_of_the_first_also_after_a_restart() {
    let mut server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(1500, json!({"full_order": true}))).await.ok();
    let vote = async || {
        owner.post(&at(&job, "/answers"), answers("rig", &owner.lease(&job, "rig", 300).await, truth, 0)).await.ok()
    };
    vote().await;
    let first = owner.standings(&job).await;
    vote().await;
    server.kill().await;
    server.start().await;
    let next = at(&job, &format!("/standings?cursor={}", text(&first["next_cursor"])));
    let second = owner.get(&next).await.ok();
    let all: BTreeSet<&str> = ids(&first["standings"]).into_iter().chain(ids(&second["standings"])).collect();
    assert_eq!(
        (all.len(), &second["standings"][0]["rank"], &second["next_cursor"]),
        (1500, &json!(1001), &Value::Null)
    );

    owner.post(&at(&job, "/withdraw"), json!({"item": "3"})).await.ok();
    owner.get(&next).await.refused(422, "start again");
    owner.get(&at(&job, "/standings?cursor=x")).await.refused(422, "cursor");
}

#[tokio::test]
async fn a_planned_job_has_standings_and_can_be_finished_but_a_proof_stays() {
    let server = Server::new("").await;
    let owner = server.owner();
    for strategy in ["bracket", "reduction_tester"] {
        let job = owner.create(16, json!({"top_k": 2, "strategy": strategy})).await;
        owner.vote(&job, "rig", 12, truth).await;
        let late = owner.lease(&job, "rig", 1).await.remove(0);
        let before = owner.standings(&job).await;
        let result = owner.post_bytes(&at(&job, "/finish"), "").await.ok()["result"].clone();
        assert_eq!(
            (text(&result["basis"]), text(&result["stopped_by"]), &result["comparisons"]),
            ("estimate", "owner", &json!(12))
        );
        assert_eq!((&result["item"], list(&before["standings"]).len()), (&before["standings"][0]["item"], 16));
        assert_eq!(owner.answer(&job, "rig", &late, "left").await, "late");
        assert_never_called_a_proof(&server.verified(&job).await);
    }

    let proved = owner.finish(&owner.create(9, json!({})).await, "rig", truth).await;
    assert_eq!(
        (text(&proved["result"]["basis"]), text(&owner.standings(&proved).await["basis"])),
        ("proof", "estimate")
    );
    assert_eq!(owner.post_bytes(&at(&proved, "/finish"), "").await.ok()["result"], proved["result"]);
    let cancelled = owner.post_bytes(&at(&owner.create(9, json!({})).await, "/cancel"), "").await.ok();
    owner.post_bytes(&at(&cancelled, "/finish"), "").await.refused(409, "cancelled");
}

#[tokio::test]
async fn a_job_continues_from_the_items_and_votes_that_stand_in_another() {
    let server = Server::new("").await;
    let owner = server.owner();
    let votes = json!([{"winner": "0", "loser": "1", "judge": "Cy"}, {"winner": "1", "loser": "2", "tie": true}, {"winner": "5", "loser": "0"}]);
    let first = owner.post("/v1/jobs", adaptive(6, json!({"full_order": true, "votes": votes}))).await.ok();
    owner.post(&at(&first, "/withdraw"), json!({"item": "5"})).await.ok();
    owner.vote(&first, "Ana", 4, truth).await;
    owner.vote(&first, "Bo", 3, truth).await;
    owner.post(&at(&first, "/void"), json!({"judge": "Bo"})).await.ok();

    let second = owner.post("/v1/jobs", json!({"continue_from": first["id"], "picks": 2})).await.ok();
    let standings = owner.standings(&second).await;
    let total = |field: &str| list(&standings["standings"]).iter().map(|row| row[field].as_u64().unwrap()).sum::<u64>();
    assert_eq!(
        (&second["n"], &second["progress"]["answered"], total("wins"), total("ties")),
        (&json!(5), &json!(0), 5, 2)
    );
}

#[tokio::test]
async fn a_transcript_verifies_unless_doctored_and_ranks_as_the_job_did() {
    let server = Server::new("").await;
    let owner = server.owner();
    let fields = json!({"picks": 2, "budget": 30, "confidence": 0.999, "blind": true, "votes": [{"winner": "1", "loser": "2", "judge": "=Cy"}]});
    let job = owner.post("/v1/jobs", adaptive(9, fields)).await.ok();
    owner.vote(&job, "Bo", 3, |_| "left").await;
    owner.vote(&job, "Ana", 2, |_| "tie").await;
    owner.post(&at(&job, "/answers/undo"), json!({"judge": "Ana"})).await.ok();
    owner.post(&at(&job, "/void"), json!({"judge": "Bo"})).await.ok();
    owner.post(&at(&job, "/withdraw"), json!({"item": "8"})).await.ok();
    let job = owner.finish_singly(&job, "Ana", truth).await;

    let entries = owner.transcript(&job).await;
    let verify = async |doctor: &dyn Fn(&mut Value)| {
        let mut entries = entries.clone();
        doctor(entries.last_mut().unwrap());
        std::fs::write(server.path("t"), entries.iter().map(|entry| format!("{entry}\n")).collect::<String>()).unwrap();
        run(pairpick("verify").arg(server.path("t"))).await
    };
    assert!(verify(&|_| {}).await.ok().contains("A fresh fit agrees"));
    verify(&|end| end["confidence"] = json!(0.01)).await.fails_with(1, "a fresh fit gives");
    verify(&|end| end["items"][0] = json!("7")).await.fails_with(1, "items is");
    verify(&|end| end["stopped_by"] = json!("exhausted")).await.fails_with(1, "no such reason");
    verify(&|end| end["standings"][0]["item"] = json!(99)).await.fails_with(1, "each item");

    let record = |standings: &Value| -> BTreeSet<String> {
        let row = |row: &Value| format!("{} {} {} {}", row["item"]["id"], row["wins"], row["losses"], row["ties"]);
        list(&standings["standings"]).iter().map(row).collect()
    };
    for format in ["csv", "jsonl"] {
        std::fs::write(server.path("t"), owner.get(&at(&job, &format!("/transcript?format={format}"))).await.body)
            .unwrap();
        let ranked = serde_json::from_str(&run(pairpick("rank --json").arg(server.path("t"))).await.ok()).unwrap();
        assert_eq!(record(&ranked), record(&owner.standings(&job).await), "{format}");
    }
}

#[tokio::test]
async fn bad_goals_are_refused_with_the_field_and_the_remedy() {
    let server = Server::new("").await;
    let owner = server.owner();
    let halves = json!([{"name": "A", "share": 0.5}, {"name": "B", "share": 0.5}]);
    let many: Vec<Value> = (0..101).map(|bin| json!({"name": bin.to_string(), "count": 1})).collect();
    let nobody = "00000000-0000-4000-8000-000000000000";
    for (fields, words) in [
        (json!({"picks": 3, "top_k": 2}), "picks is more than top_k: raise top_k to 3"),
        (json!({"picks": 11}), "picks must be from 1 to the number of items, which is 10"),
        (json!({"picks": 0}), "picks must be"),
        (json!({"top_k": 0}), "top_k must be"),
        (json!({"bins": [{"name": "A", "share": 0.5}, {"name": "B", "share": 0.4}]}), "add up to 0.9"),
        (json!({"bins": [{"name": "A", "count": 5}, {"name": "B", "count": 4}]}), "counts of bins must add up"),
        (json!({"bins": [{"name": "A", "count": 5}, {"name": "B", "share": 0.5}]}), "every bin a share"),
        (json!({"bins": [{"name": "A", "count": 5}, {"name": "A", "count": 5}]}), "bins[1].name"),
        (json!({"bins": many}), "from 2 to 100 bins"),
        (json!({"bins": halves, "top_k": 2}), "bins and top_k ask for different things"),
        (json!({"bins": halves, "full_order": true}), "bins and full_order"),
        (json!({"full_order": true, "picks": 1}), "full_order and picks"),
        (json!({"min_per_item": 3, "budget": 14}), "raise budget to 15"),
        (json!({"budget": 1_000_001}), "budget must be"),
        (json!({"near_tie": 0.8}), "near_tie must be"),
        (json!({"confidence": 0.9999}), "to 0.999 for an estimate"),
        (json!({"panel_size": 0}), "panel_size must be"),
        (json!({"votes": [{"winner": "0", "loser": "x"}]}), "votes[0].loser: \"x\" is not the id of any item"),
        (json!({"votes": [{"winner": "0", "loser": "0"}]}), "two different items"),
        (json!({"strategy": "adaptive", "error_rate": 0.1}), "leave out error_rate"),
        (json!({"constants": "exact"}), "constants is for"),
        (json!({"max_comparisons": 10}), "give budget"),
        (json!({"error_rate": 0.1, "top_k": 1, "budget": 9}), "budget needs the adaptive strategy"),
        (json!({"error_rate": 0.1, "top_k": 1, "votes": []}), "votes needs the adaptive strategy"),
        (json!({"error_rate": 0.1, "full_order": true}), "full_order needs the adaptive strategy"),
        (json!({"continue_from": nobody}), "brings its own items"),
    ] {
        owner.post("/v1/jobs", adaptive(10, fields)).await.refused(422, words);
    }
    owner.post("/v1/jobs", json!({"continue_from": nobody})).await.refused(422, "continue_from names no job");
    owner.post("/v1/jobs", adaptive(10_001, json!({}))).await.refused(422, "10000 items");
    let vote = r#"{"winner":"0","loser":"1"}"#;
    let body = format!(r#"{{"items": ["0", "1"], "votes": [{}{vote}]}}"#, format!("{vote},").repeat(1_000_000));
    owner.post_bytes("/v1/jobs", body).await.refused(422, "at most 1000000 votes");
    assert_eq!(owner.get("/v1/jobs").await.ok()["jobs"], json!([]));
}

#[tokio::test]
async fn the_command_line_takes_every_aim_without_an_error_rate() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("items"), "1\n2\n3\n4\n5\n6\n").unwrap();
    std::fs::write(folder.path().join("votes"), "winner,loser\n6,5\n6,4\n5,4\n4,3\n3,2\n2,1\n6,1\n").unwrap();
    let said = async |words: &str| {
        let ran = run(pairpick(words).current_dir(&folder)).await;
        assert_never_called_a_proof(&format!("{}{}", ran.out, ran.err));
        ran.ok()
    };
    let measure = "--seed 1 --higher-is-better -- echo {item}";
    assert_eq!(
        said(&format!("run items --picks 2 --votes votes {measure}")).await.lines().collect::<BTreeSet<_>>(),
        ["5", "6"].into()
    );
    let table = said(&format!("run items --bins good=1,bad=5 {measure}")).await;
    assert!(table.lines().count() == 7 && table.lines().nth(1).unwrap().ends_with("good  6"), "{table}");
    let ordered: Value =
        serde_json::from_str(&said(&format!("run items --full-order --panel-size 1 --json {measure}")).await).unwrap();
    assert_eq!(ids(&ordered["standings"]), ["6", "5", "4", "3", "2", "1"]);

    assert!(
        said("plan -n 40 --picks 3 --budget 150")
            .await
            .contains("an estimate of the best 3 of 40, with a confidence of about")
    );
    assert!(said("rank votes --top-k 2").await.lines().nth(1).unwrap().ends_with("3-0-0  6"));
    assert!(said("rank votes --csv").await.contains("\r\n1,\"6\","));
    let report = said("simulate --votes votes --each-vote-once --picks 2 --budget 20 --panel-size 2 --runs 10").await;
    assert!(
        report.contains("each at most once") && report.contains("Said:") && report.contains("of 10 runs"),
        "{report}"
    );
    assert!(said("simulate -n 8 --full-order --budget 20 --runs 4").await.contains("pairs in the right order"));
    run(&mut pairpick("plan -n 9 --full-order --top-k 2")).await.fails_with(2, "cannot be used with");
}
