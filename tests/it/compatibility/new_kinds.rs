//! The kinds of job that format 3 added, each running and ended. Its fixtures list what the API said of each job.

use serde_json::{Value, json};

use super::fixture;
use crate::files::IMAGE;
use crate::support::*;

/// A later release may add fields, and must keep these.
#[track_caller]
fn assert_holds(found: &Value, stored: &Value, path: &str) {
    match (found, stored) {
        (Value::Object(_), Value::Object(fields)) => {
            fields.iter().for_each(|(name, fact)| assert_holds(&found[name], fact, &format!("{path}.{name}")));
        }
        (Value::Array(found), Value::Array(stored)) if found.len() == stored.len() => {
            found.iter().zip(stored).for_each(|(found, fact)| assert_holds(found, fact, path));
        }
        _ => assert_eq!(found, stored, "{path}"),
    }
}

/// Prefers lower ids, and reads an item's id as its value. It stops after so many answers, or when none is wanted.
async fn judge(owner: &Api, job: &Value, most: usize) {
    for _ in 0..most {
        let Some(pair) = owner.lease(job, "rig", 1).await.pop() else { return };
        let [left, right] = ["left", "right"].map(|side| text(&pair[side]["id"]).parse::<f64>().unwrap());
        let answer = match job.get("measure") {
            Some(_) => json!({"comparison": pair["id"], "values": {"left": left, "right": right}}),
            None => json!({"comparison": pair["id"], "winner": truth(&pair)}),
        };
        let reply = owner.post(&at(job, "/answers"), json!({"judge": "rig", "answers": [answer]})).await.ok();
        assert_eq!(reply["outcomes"][0]["outcome"], "accepted");
    }
}

async fn assert_as_stored(server: &Server, database: &str) {
    let stored = std::fs::read_to_string(fixture("v3", &format!("{database}.jsonl"))).unwrap();
    let owner = server.owner();
    assert_eq!(list(&owner.get("/v1/jobs").await.ok()["jobs"]).len(), stored.lines().count());
    for line in stored.replace("{server}", &server.url).lines() {
        let stored: Value = serde_json::from_str(line).unwrap();
        let job = owner.job(&stored["job"]).await;
        let mut rows = list(&owner.standings(&job).await["standings"]).to_vec();
        rows.sort_by_key(|row| text(&row["item"]["id"]).to_owned());
        for url in rows.iter().filter_map(|row| row["item"]["media_url"].as_str()) {
            assert_eq!(owner.get(&url[server.url.len()..]).await.body, IMAGE);
        }
        let mut found = json!({"job": job, "rows": rows, "transcript_lines": owner.transcript(&job).await.len()});
        for route in ["cases", "invites", "judges", "notes"] {
            found[route] = owner.get(&at(&job, &format!("/{route}"))).await.ok()[route].clone();
        }

        // A later model may ask and pick otherwise, so only a proof is played to its end.
        let is_open_to_the_model = job["plan"]["strategy"] == "adaptive";
        judge(&owner, &job, if is_open_to_the_model { 1 } else { 1000 }).await;
        found["ends_with"] = owner.post_bytes(&at(&job, "/finish"), "").await.ok()["result"].clone();
        assert_holds(&found, &stored, text(&job["title"]));
    }
}

#[tokio::test]
async fn stored_sqlite_jobs_open_whole_and_go_on() {
    let mut server = Server::with("");
    std::fs::copy(fixture("v3", "sqlite.db"), server.path("pairpick.db")).unwrap();
    server.start().await;
    assert_as_stored(&server, "sqlite").await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn stored_postgres_jobs_open_whole_and_go_on() {
    let url = new_database().await;
    execute(&url, &std::fs::read_to_string(fixture("v3", "postgres.sql")).unwrap()).await;
    assert_as_stored(&Server::on(&url).await, "postgres").await;
}

#[tokio::test]
async fn stored_transcripts_verify() {
    let files: Vec<_> =
        std::fs::read_dir(fixture("v3", "transcripts")).unwrap().map(|file| file.unwrap().path()).collect();
    assert_eq!(files.len(), 9);
    for file in files {
        let ran = run(pairpick("verify").arg(&file)).await;
        // A candidate that fails has an exit code of its own.
        assert!(matches!(ran.code, Some(0 | 5)) && ran.out.starts_with("Confirmed"), "{file:?}: {ran:?}");
    }
}
