use serde_json::{Value, json};

use crate::support::*;

#[tokio::test]
async fn a_judge_token_opens_its_own_leases_and_answers_and_nothing_else() {
    let server = Server::new("").await;
    let (job, other) = (server.owner().create(9, json!({})).await, server.owner().create(9, json!({})).await);
    let token = text(&job["judge_token"]);
    let (judge, nobody) = (server.client(Some(token)), server.client(None));

    // Every route of the spec, so that a new one cannot be forgotten here.
    let spec = nobody.get("/openapi.yaml").await.text();
    let (mut path, mut checked) = (String::new(), 0);
    for line in spec.lines() {
        if let Some(found) = line.strip_prefix("  /") {
            path = format!("/{found}").trim_end_matches(':').replace("{id}", text(&job["id"])).replace("{number}", "0");
        }
        let is_guarded = path.starts_with("/v1") || path == "/metrics";
        if let (true, Some(method @ ("get:" | "post:" | "delete:"))) = (is_guarded, line.strip_prefix("    ")) {
            let method = method.trim_end_matches(':').to_uppercase();
            Reply::to(nobody.request(&method, &path)).await.refused(401, "unauthorized");
            let status = Reply::to(judge.request(&method, &path)).await.status;
            assert_eq!(
                status,
                if path.contains("/leases") || path.contains("/answers") { 400 } else { 403 },
                "{method} {path}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 23);
    judge.post(&at(&other, "/leases"), json!({"judge": "a"})).await.refused(403, "another job");
    let forged = format!("{}{}", &token[..40], &text(&other["judge_token"])[40..]);
    server.client(Some(&forged)).post(&at(&job, "/leases"), json!({"judge": "a"})).await.refused(401, "unknown");
}

#[tokio::test]
async fn a_personal_link_speaks_for_one_name_until_it_is_revoked() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(9, json!({})).await);
    let invite = owner.post(&at(&job, "/invites"), json!({"judge": "Ana"})).await.ok();
    let (ana, shared) =
        (server.client(Some(text(&invite["judge_token"]))), server.client(Some(text(&job["judge_token"]))));
    assert_eq!(list(&ana.post(&at(&job, "/leases"), json!({})).await.ok()["comparisons"]).len(), 1);
    shared.post(&at(&job, "/leases"), json!({"judge": "Ana"})).await.refused(403, "wrong_judge");

    Reply::to(owner.request("DELETE", &at(&job, "/invites/0"))).await.ok();
    ana.post(&at(&job, "/leases"), json!({})).await.refused(401, "link_revoked");
    assert_eq!(owner.get(&at(&job, "/invites")).await.ok()["invites"][0]["revoked"], true);
}

#[tokio::test]
async fn wrong_keys_are_throttled_without_locking_out_the_right_one() {
    let server = Server::new("").await;
    let stranger = server.client(Some("guess"));
    for _ in 0..20 {
        stranger.get("/v1/jobs").await.refused(401, "unauthorized");
    }
    stranger.get("/v1/jobs").await.refused(429, "too_many_failures");
    assert_eq!(stranger.post_bytes("/login", "key=guess").await.status, 429);
    server.owner().get("/v1/jobs").await.ok();
}

#[tokio::test]
async fn the_first_start_makes_a_key_that_only_a_reset_replaces() {
    let mut server = Server::with("");
    server.command.env_remove("PAIRPICK_API_KEY");
    server.start().await;
    let said = server.read("out");
    let word = |start: &str| said.split_whitespace().find(|word| word.contains(start)).unwrap();
    let (key, link) = (word("ppk_"), &word("/login?")[server.url.len()..]);
    assert!(server.client(None).get(link).await.header("set-cookie").starts_with("pairpick_session="));

    server.kill().await;
    server.start().await;
    server.client(Some(key)).get("/v1/jobs").await.ok();
    let stored =
        ["pairpick.db", "pairpick.db-wal"].map(|name| std::fs::read(server.path(name)).unwrap_or_default()).concat();
    assert!(!server.read("out").contains("ppk_") && !String::from_utf8_lossy(&stored).contains(key));

    let new_key = run(pairpick("reset-key").current_dir(&server.folder)).await.ok();
    until("the new key works", async || server.client(Some(new_key.trim())).get("/v1/jobs").await.status == 200).await;
    assert_ne!(server.client(Some(key)).get("/v1/jobs").await.status, 200);
    assert_eq!(server.client(None).get(link).await.header("set-cookie"), "");
    run(pairpick("serve --listen 127.0.0.1:0").env("PAIRPICK_API_KEY", "").current_dir(&server.folder))
        .await
        .fails_with(1, "16 or more");
}

#[tokio::test]
async fn logs_have_request_ids_and_never_a_token() {
    let mut server = Server::with("--log-format json");
    server.command.env("RUST_LOG", "trace");
    server.start().await;
    let job = Reply::to(
        server.owner().request("POST", "/v1/jobs").header("x-request-id", "mine-1").json(&request(9, json!({}))),
    )
    .await;
    assert_eq!(job.header("x-request-id"), "mine-1");
    let (job, judge) = (job.ok(), server.client(Some(text(&job.ok()["judge_token"]))));
    judge.vote(&job, "a", 1, truth).await;
    let made = judge.get(&text(&job["judge_url"])[server.url.len()..]).await.header("x-request-id").to_owned();

    let log = server.read("log");
    let lines: Vec<Value> = log.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(lines.iter().any(|line| line["span"]["id"] == "mine-1" && line["status"] == 201));
    assert!(lines.iter().any(|line| line["span"]["id"] == made && line["route"] == "/j/{token}"));
    assert!(!log.contains(KEY) && !log.contains("ppj_"));
    assert_eq!(server.metric("answers_total").await, 1.0);
}

#[tokio::test]
async fn other_origins_reach_only_the_judges_routes_and_only_if_named() {
    let origin = "https://forms.example.org";
    let preflight = async |server: &Server, job: &serde_json::Value, route: &str, origin: &str| {
        let request = server.client(None).request("OPTIONS", &at(job, route)).header("origin", origin);
        Reply::to(request.header("access-control-request-method", "POST")).await
    };
    let closed = Server::new("").await;
    preflight(&closed, &closed.owner().create(2, json!({})).await, "/leases", origin)
        .await
        .refused(405, "method_not_allowed");

    let server =
        Server::new("--allow-origin https://other.example --allow-origin HTTPS://Forms.Example.org:443/").await;
    let job = server.owner().create(2, json!({})).await;
    for route in ["/leases", "/leases/release", "/answers", "/answers/undo"] {
        let reply = preflight(&server, &job, route, origin).await;
        assert_eq!(
            (reply.header("access-control-allow-origin"), reply.header("access-control-allow-credentials")),
            (origin, "")
        );
        assert_eq!(
            preflight(&server, &job, route, "https://example.org").await.header("access-control-allow-origin"),
            ""
        );
    }
    for route in ["", "/standings", "/void", "/finish"] {
        assert_eq!(preflight(&server, &job, route, origin).await.header("access-control-allow-origin"), "");
    }
    // A page must be able to read a refusal too.
    let refused = Reply::to(server.client(None).request("POST", &at(&job, "/leases")).header("origin", origin)).await;
    assert_eq!((refused.status, refused.header("access-control-allow-origin")), (401, origin));
    for wrong in ["*", "https://*.example.org", "https://example.org/form", "null"] {
        run(&mut pairpick(&format!("serve --allow-origin {wrong}"))).await.fails_with(2, "give one origin");
    }
}
