//! What is left after a deletion.

use rustix::process::Signal;
use serde_json::{Value, json};

use crate::files::IMAGE;
use crate::support::*;

fn files(server: &Server) -> Vec<u8> {
    ["", "-wal"]
        .iter()
        .flat_map(|end| std::fs::read(server.path(&format!("pairpick.db{end}"))).unwrap_or_default())
        .collect()
}

fn holds(server: &Server, word: &str) -> bool {
    files(server).windows(word.len()).any(|part| part == word.as_bytes())
}

/// A job whose ids, title, judge, notes and upload all have this word.
async fn job_about(owner: &Api, word: &str) -> Value {
    let upload = [IMAGE, word.repeat(100_000).as_bytes()].concat();
    let url = owner.post_bytes("/v1/media", upload).await.ok()["media_url"].clone();
    let items: Vec<_> = (0..500).map(|id| json!({"id": format!("{word}{id}"), "media_url": url})).collect();
    owner.create(0, json!({"items": items, "title": word})).await
}

#[tokio::test]
async fn a_deleted_job_leaves_sqlites_files_which_shrink_and_the_others_stay_whole() {
    let mut server = Server::new("").await;
    let owner = server.owner();
    let jobs = [("private", job_about(&owner, "private").await), ("public", job_about(&owner, "public").await)];
    for (word, job) in jobs.iter().cycle().take(200) {
        let comparison = owner.lease(job, word, 1).await.remove(0);
        let answer = json!({"comparison": comparison["id"], "winner": "left", "note": word});
        owner.post(&at(job, "/answers"), json!({"judge": word, "answers": [answer]})).await.ok();
    }
    server.stop(Signal::TERM).await;
    let before = files(&server).len();
    server.start().await;

    Reply::to(owner.request("DELETE", &at(&jobs[0].1, ""))).await.ok();
    until("the job is erased", async || !holds(&server, "private") && files(&server).len() < before * 2 / 3).await;
    assert_eq!(server.stop(Signal::TERM).await, Some(0));
    assert!(!holds(&server, "private") && holds(&server, "public"));
    server.start().await;
    assert_eq!(owner.answered(&jobs[1].1).await, 100);
}

#[tokio::test]
async fn a_file_of_format_1_is_cleared_of_what_was_deleted_from_it() {
    use sqlx::Connection;

    let mut server = Server::with("");
    std::fs::write(server.path("pairpick.db"), std::fs::read(format!("{ROOT}/tests/fixtures/v1/sqlite.db")).unwrap())
        .unwrap();
    let mut file =
        sqlx::SqliteConnection::connect(&format!("sqlite://{}", server.path("pairpick.db").display())).await.unwrap();
    let litter = "INSERT INTO settings VALUES ('x', replace(hex(zeroblob(50000)), '00', 'private')); DELETE FROM settings WHERE name = 'x'";
    sqlx::raw_sql(litter).execute(&mut file).await.unwrap();
    file.close().await.unwrap();
    assert!(holds(&server, "private"));
    server.start().await;
    until("it is cleared", async || !holds(&server, "private")).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn a_deletion_ends_a_long_poll_and_a_stream_at_another_replica() {
    let url = new_database().await;
    let one = Server::on(&url).await;
    let two = Server::on(&url).await;
    let job = one.owner().create(2, json!({"error_rate": 0})).await;
    one.owner().lease(&job, "a", 1).await;
    let stream = two.owner().request("GET", &at(&job, "/events")).send().await.unwrap();
    let delete = async {
        until("the poll waits", async || two.metric("long_polls").await == 1.0).await;
        Reply::to(one.owner().request("DELETE", &at(&job, ""))).await.ok();
    };
    // A poll that slept on would outlast this client's patience.
    let poll = two.owner().request("POST", &at(&job, "/leases")).json(&json!({"judge": "b", "wait_seconds": 60}));
    tokio::join!(Reply::to(poll.timeout(std::time::Duration::from_secs(50))), delete).0.refused(404, "not_found");
    stream.text().await.unwrap();
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn unused_uploads_are_found_among_200_000() {
    use sqlx::Connection;

    let url = new_database().await;
    let mut server = Server::on(&url).await;
    server.owner().create(2, json!({})).await;
    server.kill().await;
    let fill = "INSERT INTO media SELECT md5(number::text), number, '' FROM generate_series(1, 200000) AS number;
        INSERT INTO job_media SELECT id, name FROM jobs, media WHERE created_at % 100 > 0";
    execute(&url, fill).await;
    server.start().await;
    let mut database = sqlx::PgConnection::connect(&url).await.unwrap();
    let mut count =
        async || sqlx::query_scalar::<_, i64>("SELECT count(*) FROM media").fetch_one(&mut database).await.unwrap();
    until("they are purged", async || count().await == 198_000).await;
}
