//! What earlier releases stored. Never edit or remake a fixture: a new storage format adds new ones.

mod new_kinds;

use serde_json::{Value, json};

use crate::files::IMAGE;
use crate::support::*;

const FORMATS: [&str; 2] = ["v1", "v2"];

fn fixture(format: &str, name: &str) -> String {
    format!("{ROOT}/tests/fixtures/{format}/{name}")
}

/// Wrong on a fixed seventh of the pairs, so that the picks depend on the draws but not on sides or order.
fn stubborn(comparison: &Value) -> &'static str {
    let [left, right] = ["left", "right"].map(|side| text(&comparison[side]["id"]).parse::<u32>().unwrap());
    if (left < right) != (left + right).is_multiple_of(7) { "left" } else { "right" }
}

/// Each job as it is found, and its result once it is finished.
async fn finish_all(server: &Server) -> Value {
    let (owner, mut found) = (server.owner(), Vec::new());
    for listed in list(&owner.get("/v1/jobs").await.ok()["jobs"]) {
        let job = owner.job(listed).await;
        owner.post_bytes(&at(&job, "/resume"), "").await;
        // A later model may ask and pick otherwise, so only its count of the stored votes is compared.
        let is_open_to_the_model = job["plan"]["strategy"] == "adaptive" && job["result"].is_null();
        let mut records = list(&owner.standings(&job).await["standings"]).to_vec();
        records.sort_by_key(|row| text(&row["item"]["id"]).to_owned());
        if is_open_to_the_model {
            owner.vote(&job, "rig", 1, stubborn).await;
            owner.post_bytes(&at(&job, "/finish"), "").await.ok();
        }
        let result = owner.finish(&job, "rig", stubborn).await["result"].clone();
        if let Some(url) = result["item"]["media_url"].as_str() {
            assert_eq!(owner.get(&url[server.url.len()..]).await.body, IMAGE);
            let thumbnail = owner.get(&url[server.url.len()..].replace("/media", "/media/thumbnail")).await;
            assert_eq!(thumbnail.header("content-type"), "image/png");
        }
        let mut facts = json!({
            "id": job["id"], "token": job["judge_token"], "status": job["status"], "phase": job["phase"],
            "answered": listed["answered"], "leased": job["progress"]["leased"], "bound": job["plan"]["failure_bound"],
            "comparisons": result["comparisons"], "corrections": list(&result["corrections"]).len(),
            "records": records.iter().map(|row| json!([row["wins"], row["losses"], row["ties"]])).collect::<Value>(),
            "notes": owner.transcript(&job).await.iter().filter_map(|entry| entry.get("note").cloned()).collect::<Value>(),
            "bins": job["bins"], "show": job["show"], "text_format": job["text_format"],
        });
        if !is_open_to_the_model {
            facts["pick"] = result["item"]["id"].clone();
            facts["picks"] = list(&result["items"]).iter().map(|item| item["id"].clone()).collect();
        }
        found.push(facts);
    }
    found.into()
}

/// A fixture lists the facts that its format had.
async fn assert_as_stored(server: &Server, format: &str, database: &str) {
    let stored: Value =
        serde_json::from_slice(&std::fs::read(fixture(format, &format!("{database}.json"))).unwrap()).unwrap();
    let found = finish_all(server).await;
    assert_eq!(list(&found).len(), list(&stored).len());
    for (found, stored) in list(&found).iter().zip(list(&stored)) {
        for (name, fact) in stored.as_object().unwrap() {
            assert_eq!(&found[name], fact, "{name} of {format}'s job {}", stored["id"]);
        }
    }
}

#[tokio::test]
async fn stored_sqlite_jobs_finish_with_the_same_picks() {
    for format in FORMATS {
        let mut server = Server::with("");
        std::fs::write(server.path("pairpick.db"), std::fs::read(fixture(format, "sqlite.db")).unwrap()).unwrap();
        server.start().await;
        assert_as_stored(&server, format, "sqlite").await;
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn stored_postgres_jobs_finish_with_the_same_picks() {
    for format in FORMATS {
        let url = new_database().await;
        execute(&url, &std::fs::read_to_string(fixture(format, "postgres.sql")).unwrap()).await;
        assert_as_stored(&Server::on(&url).await, format, "postgres").await;
    }
}

#[tokio::test]
async fn ids_that_were_given_out_before_the_upgrade_still_work() {
    let mut server = Server::with("");
    std::fs::write(server.path("pairpick.db"), std::fs::read(fixture("v1", "sqlite.db")).unwrap()).unwrap();
    server.start().await;
    let owner = server.owner();
    let mut answered = 0;
    for job in list(&owner.get("/v1/jobs?status=running").await.ok()["jobs"]) {
        let entries = owner.transcript(job).await;
        let leases = entries.iter().filter(|entry| entry["type"] == "leased");
        let is_out = |lease: &&Value| {
            entries.iter().all(|entry| entry["type"] == "leased" || entry["comparison"] != lease["comparison"])
        };
        // A new lease comes first, so that the job has ids of both kinds.
        owner.lease(job, "newcomer", 1).await;
        for lease in leases.filter(is_out) {
            let (start, number) = text(&lease["comparison"]).split_once('-').unwrap();
            assert!(text(&job["id"]).starts_with(start) && number.parse::<u32>().is_ok(), "{lease}");
            let outcome = owner.answer(job, text(&lease["judge"]), &json!({"id": lease["comparison"]}), "left").await;
            assert_ne!(outcome, "unknown");
            answered += usize::from(outcome == "accepted");
        }
        owner.post_bytes(&at(job, "/finish"), "").await.ok();
        server.verified(job).await;
    }
    assert!(answered > 0);
}

#[tokio::test]
async fn stored_transcripts_verify() {
    for format in FORMATS {
        assert!(run(pairpick("verify").arg(fixture(format, "transcript.jsonl"))).await.ok().contains("3 corrections"));
    }
    assert!(run(pairpick("verify").arg(fixture("v2", "adaptive.jsonl"))).await.ok().contains("A fresh fit agrees"));
}

#[tokio::test]
async fn what_a_newer_release_stored_is_refused_and_not_misread() {
    use sqlx::Connection;

    let mut server = Server::new("").await;
    let job = server.owner().create(9, json!({})).await;
    server.kill().await;
    let mut database =
        sqlx::SqliteConnection::connect(&format!("sqlite://{}", server.path("pairpick.db").display())).await.unwrap();
    sqlx::query("UPDATE events SET version = 99").execute(&mut database).await.unwrap();
    server.start().await;
    server.owner().get(&at(&job, "")).await.refused(500, "internal");
    assert!(server.read("log").contains("a newer pairpick wrote it"));

    server.kill().await;
    let migrate = "INSERT INTO _sqlx_migrations VALUES (9999, 'later', CURRENT_TIMESTAMP, TRUE, x'00', 0)";
    sqlx::query(migrate).execute(&mut database).await.unwrap();
    run(pairpick("serve --listen 127.0.0.1:0").current_dir(&server.folder)).await.fails_with(1, "a newer pairpick");
}
