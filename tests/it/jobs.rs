use serde_json::{Value, json};

use crate::support::*;

#[tokio::test]
async fn every_strategy_runs_through_its_phases_to_a_pick_within_its_quote() {
    let server = Server::new("").await;
    let owner = server.owner();
    for (strategy, phases) in [
        ("bracket", &["bracket"][..]),
        ("find_min", &["find_min"]),
        ("reduction_tester", &["reduction", "tester"]),
        ("reduction_tournament", &["reduction", "tournament"]),
        ("reduction_race", &["reduction", "race"]),
    ] {
        let mut job = owner.create(200, json!({"top_k": 20, "strategy": strategy, "seed": 1})).await;
        let (mut seen, mut given) = (Vec::new(), 0);
        while job["status"] == "running" {
            let detail = match text(&job["phase"]) {
                "reduction" => "sets_done",
                "tester" => "tester_phase",
                _ => "round",
            };
            assert!(job["progress"][detail].is_u64() && job["result"].is_null(), "{job}");
            seen.push(text(&job["phase"]).to_owned());
            let batch = owner.lease(&job, "rig", 1000).await;
            given += batch.len() as u64;
            owner.post(&at(&job, "/answers"), answers("rig", &batch, truth, 0)).await.ok();
            job = owner.job(&job).await;
        }
        seen.dedup();
        assert_eq!(seen, phases);
        let (result, plan) = (&job["result"], &job["plan"]);
        assert!(
            text(&result["item"]["id"]).parse::<u32>().unwrap() < 20 && result["confidence"].as_f64().unwrap() >= 0.95
        );
        assert!(result["comparisons"] == given && given <= plan["max_comparisons"].as_u64().unwrap());
        assert_eq!(
            (&job["progress"]["estimated_fraction"], &result["audit"]["consistent"]),
            (&json!(1.0), &json!(true))
        );
    }
}

#[tokio::test]
async fn a_quote_lists_the_other_strategies_and_stores_nothing() {
    let server = Server::new("").await;
    let owner = server.owner();
    let mut quote = owner.post("/v1/plans", json!({"n": 100, "top_fraction": 0.29, "error_rate": 0.1})).await.ok();
    let others = quote.as_object_mut().unwrap().remove("alternatives").unwrap();
    assert_eq!(list(&others).len(), 4);
    assert!(
        list(&others)
            .iter()
            .all(|other| other["expected_comparisons"].as_f64() > quote["expected_comparisons"].as_f64())
    );
    assert_eq!(owner.get("/v1/jobs").await.ok()["jobs"], json!([]));
    assert_eq!(owner.create(100, json!({"top_k": 29})).await["plan"], quote);
}

#[tokio::test]
async fn a_job_that_needs_no_comparison_is_complete_at_once() {
    let server = Server::new("").await;
    for (n, k, confidence) in [(1, 1, 1.0), (5, 5, 1.0), (5, 99_999_999_999_u64, 1.0), (100, 96, 0.96)] {
        let job = server.owner().create(n, json!({"top_k": k})).await;
        assert_eq!((text(&job["status"]), &job["result"]["comparisons"]), ("completed", &json!(0)));
        assert!((job["result"]["confidence"].as_f64().unwrap() - confidence).abs() < 1e-12);
    }
}

#[tokio::test]
async fn an_idempotency_key_gives_one_job_across_races_and_restarts() {
    let mut server = Server::new("").await;
    let send = async |owner: Api, key: &str, body: String| {
        Reply::to(owner.request("POST", "/v1/jobs").header("Idempotency-Key", key).body(body)).await
    };
    let body = request(50, json!({}));
    let racers = futures_util::future::join_all((0..8).map(|_| send(server.owner(), "\"k\"", body.to_string()))).await;
    server.kill().await;
    server.start().await;
    let id = send(server.owner(), "k", format!("{body:#}")).await.ok()["id"].clone();
    assert!(racers.iter().all(|reply| reply.status == 201 && reply.ok()["id"] == id));
    send(server.owner(), "k", request(51, json!({})).to_string()).await.refused(422, "idempotency_key_reused");
}

#[tokio::test]
async fn jobs_are_paused_resumed_cancelled_listed_and_deleted() {
    let server = Server::new("").await;
    let (owner, mut jobs) = (server.owner(), Vec::new());
    for _ in 0..5 {
        jobs.insert(0, owner.create(10, json!({"title": "nul \u{0} and 'quote'"})).await);
    }
    let act = async |job: &Value, action: &str| owner.post_bytes(&at(job, action), "").await;
    owner.vote(&jobs[1], "a", 2, truth).await;
    assert_eq!(act(&jobs[1], "/pause").await.ok()["status"], "paused");
    assert!(owner.lease(&jobs[1], "a", 1).await.is_empty());
    let paused = owner.get("/v1/jobs?status=paused").await.ok();
    assert_eq!(
        (list(&paused["jobs"]).len(), &paused["jobs"][0]["answered"], &paused["jobs"][0]["title"]),
        (1, &json!(2), &jobs[1]["title"])
    );
    assert_eq!(act(&jobs[1], "/resume").await.ok()["status"], "running");
    assert_eq!(act(&jobs[1], "/cancel").await.ok()["status"], "cancelled");
    act(&jobs[1], "/resume").await.refused(409, "wrong_state");

    let gone = jobs.remove(2);
    assert_eq!(Reply::to(owner.request("DELETE", &at(&gone, ""))).await.status, 204);
    owner.post(&at(&gone, "/leases"), json!({"judge": "a"})).await.refused(404, "not_found");
    let first = owner.get("/v1/jobs?limit=3").await.ok();
    let second = owner.get(&format!("/v1/jobs?limit=3&cursor={}", text(&first["next_cursor"]))).await.ok();
    assert!(
        [&first, &second]
            .iter()
            .flat_map(|page| list(&page["jobs"]))
            .map(|job| &job["id"])
            .eq(jobs.iter().map(|job| &job["id"]))
    );
    assert!(second["next_cursor"].is_null());
}

#[tokio::test]
async fn the_event_stream_follows_a_job_and_ends_with_it() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(10, json!({})).await);
    let mut stream = owner.request("GET", &at(&job, "/events")).send().await.unwrap();
    assert!(read_until(&mut stream, "\"answered\":0").await.starts_with("event: progress\ndata: {"));
    owner.vote(&job, "a", 1, truth).await;
    read_until(&mut stream, "\"answered\":1").await;
    owner.finish(&job, "a", truth).await;
    assert!(stream.text().await.unwrap().contains("event: completed\n"));
}

#[tokio::test]
async fn items_come_back_untouched_and_times_are_utc_in_any_zone() {
    let mut server = Server::with("");
    server.command.env("TZ", "IST-5:30");
    server.start().await;
    let item =
        r#"{"id":"007","label":"🐈 مرحبا <script>","data":{"z":1.10,"a":[123456789012345678901234567890,null]}}"#;
    let body = format!(r#"{{"items": [{item}, {{"id": "b", "data": null}}], "top_k": 1, "error_rate": 0.1}}"#);
    let job = server.owner().post_bytes("/v1/jobs", body).await.ok();
    server.kill().await;
    server.start().await;
    let leases = server.owner().post(&at(&job, "/leases"), json!({"judge": "a"})).await;
    assert!(leases.text().contains(item) && leases.text().contains(r#"{"id":"b","data":null}"#), "{}", leases.text());

    let expiry = text(&leases.ok()["comparisons"][0]["expires_at"]).to_owned();
    let seconds = expiry.parse::<jiff::Timestamp>().unwrap().as_second() - jiff::Timestamp::now().as_second();
    assert!(expiry.ends_with('Z') && (0..=300).contains(&seconds));
}

async fn create_with_data(owner: &Api, data: &str) -> Reply {
    let body = format!(r#"{{"items": [{{"id": "a", "data": {data}}}, "b"], "top_k": 1, "error_rate": 0.1}}"#);
    Reply::to(owner.request("POST", "/v1/jobs").header("idempotency-key", "k").body(body)).await
}

const DATA: &str = r#"{"z": [{"y": 1, "x": "\u00e9"}], "big": 10000000000000000000001}"#;

async fn assert_only_the_same_data_finds(owner: &Api, id: &serde_json::Value) {
    for same in [DATA, r#"{"big":10000000000000000000001,"z":[{"x":"é","y":1}]}"#] {
        assert_eq!(&create_with_data(owner, same).await.ok()["id"], id);
    }
    create_with_data(owner, &DATA.replace("001", "002")).await.refused(422, "idempotency_key_reused");
}

#[tokio::test]
async fn a_retry_may_lay_its_data_out_differently_also_if_format_1_stored_the_key() {
    use sqlx::Connection;

    let mut server = Server::new("").await;
    let owner = server.owner();
    let id = create_with_data(&owner, DATA).await.ok()["id"].clone();
    assert_only_the_same_data_finds(&owner, &id).await;

    // What the release of format 1 stored for this very request.
    server.kill().await;
    let url = format!("sqlite://{}", server.path("pairpick.db").display());
    let mut database = sqlx::SqliteConnection::connect(&url).await.unwrap();
    sqlx::query("UPDATE jobs SET fingerprint = 'mqOjp/jEs+XOxJNwsC9t2uUz718UxyQduoR2eM8qX78='")
        .execute(&mut database)
        .await
        .unwrap();
    server.start().await;
    assert_only_the_same_data_finds(&owner, &id).await;
}

#[tokio::test]
async fn data_is_refused_past_its_depth_wherever_it_comes_in() {
    let server = Server::new("").await;
    let owner = server.owner();
    let nested = |depth: usize| format!(r#"{}"[\"[["{}"#, "[".repeat(depth), "]".repeat(depth));
    for depth in [101, 100_000] {
        create_with_data(&owner, &nested(depth)).await.refused(422, "nested more than 100 deep");
        let list = format!(r#"[{{"id": "a", "data": {}}}]"#, nested(depth));
        owner.post_bytes("/v1/items/parse", list).await.refused(422, "nested more than 100 deep");
    }
    create_with_data(&owner, &nested(100)).await.ok();
}
