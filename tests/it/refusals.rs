use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::*;

#[tokio::test]
async fn a_bad_job_is_refused_with_its_field_and_remedy_and_leaves_nothing() {
    let server = Server::new("").await;
    let owner = server.owner();
    for (fields, words) in [
        (json!({"confidence": 95}), "for 95%, write 0.95"),
        (json!({"confidence": "high"}), "confidence: invalid type: string \"high\", expected a number"),
        (json!({"confidance": 0.9}), "unknown_field"),
        (json!({"error_rate": 0.5}), "error_rate must be from 0 to 0.49"),
        (json!({"error_rate": null, "strategy": "bracket"}), "error_rate is required"),
        (json!({"top_k": 0}), "top_k must be at least 1"),
        (json!({"top_k": -1}), "top_k: invalid value: integer `-1`, expected a whole number"),
        (json!({"top_k": null}), "top_k or top_fraction is required"),
        (json!({"top_fraction": 0.1}), "give only one"),
        (json!({"top_k": null, "top_fraction": 10}), "top_fraction must be"),
        (json!({"strategy": "swiss"}), "strategy: unknown variant `swiss`, expected one of `bracket`"),
        (json!({"panel_size": 0}), "panel_size must be"),
        (json!({"panel_size": 9, "strategy": "reduction_race"}), "draws with replacement"),
        (json!({"lease_seconds": 0}), "lease_seconds must be"),
        (json!({"title": "x".repeat(1001)}), "title has at most"),
        (json!({"items": []}), "items: there are no items"),
        (json!({"items": ["a", "b", "a"]}), "items[2]: the id \"a\" repeats that of items[0]"),
        (json!({"items": ["a", " "]}), "items[1]: the id is empty"),
        (json!({"items": ["a", 7]}), "items[1]: invalid type"),
        (json!({"items": [{"id": "a", "lable": "A"}]}), "items[0].lable: unknown field"),
        (json!({"items": [{"id": "a", "media_url": "javascript:alert(1)"}]}), "media_url must be an http"),
        (json!({"items": [{"id": "a", "media_url": "/media/0.png"}]}), "is not an upload"),
        (
            json!({"items": [{"id": "a", "media_url": "https://example.org/ana.png"}], "blind": true}),
            "blind cannot hide",
        ),
    ] {
        owner.post("/v1/jobs", request(10, fields)).await.refused(422, words);
    }
    for (body, status) in
        [("", 400), ("{", 400), ("{\"top_k\": 1} x", 400), ("[1, 2]", 422), ("{}", 422), (&"[".repeat(100_000), 400)]
    {
        owner.post_bytes("/v1/jobs", body).await.refused(status, "");
    }

    let problem = owner.post("/v1/jobs", request(10, json!({"max_comparisons": 9}))).await.refused(422, "over_budget");
    assert!(problem["plan"]["max_comparisons"].as_u64().unwrap() > 9);
    let problem =
        owner.post("/v1/jobs", request(10, json!({"panel_size": 1}))).await.refused(422, "unreachable_confidence");
    assert!(problem["best_confidence"].as_f64().unwrap() < 0.95 && problem["panel_size_needed"] == 5);
    assert_eq!(owner.get("/v1/jobs").await.ok()["jobs"], json!([]));
}

#[tokio::test]
async fn the_frameworks_own_errors_are_problem_documents_too() {
    let server = Server::new("").await;
    let owner = server.owner();
    for path in ["/nope", "/v1/jobs/not-an-id", "/v1/jobs/%ff", "/media/%00.png", "/docs/nope.js"] {
        owner.get(path).await.refused(404, "not_found");
    }
    for query in ["status=nope", "limit=0", "limit=x", "cursor=x", "colour=red"] {
        owner.get(&format!("/v1/jobs?{query}")).await.refused(422, query.split('=').next().unwrap());
    }
    let reply = owner.get("/v1/plans").await;
    reply.refused(405, "method_not_allowed");
    assert_eq!(reply.header("allow"), "POST");
}

#[tokio::test]
async fn the_stated_limits_are_refused() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(9, json!({})).await);
    owner.post("/v1/jobs", request(1_000_001, json!({}))).await.refused(422, "at most 1000000 items");
    owner.post("/v1/plans", json!({"n": 1_000_001, "top_k": 1, "error_rate": 0.1})).await.refused(422, "n must be");
    owner
        .post("/v1/plans", json!({"n": 1_000_000, "top_k": 1, "error_rate": 0.45}))
        .await
        .refused(422, "plan_too_large");
    owner.post_bytes("/v1/plans", vec![b' '; 3 << 20]).await.refused(413, "64 KiB");
    owner
        .post(&at(&job, "/answers"), answers("a", &vec![json!({"id": "x"}); 1001], |_| "left", 0))
        .await
        .refused(422, "at most 1000");
    for (body, words) in [
        (json!({"judge": "a", "limit": 1001}), "limit"),
        (json!({"judge": "a", "wait_seconds": 1e300}), "wait_seconds"),
        (json!({"judge": "two\nlines"}), "judge"),
        (json!({}), "judge is required"),
    ] {
        owner.post(&at(&job, "/leases"), body).await.refused(422, words);
    }
}

#[tokio::test]
async fn a_reply_that_leaves_the_body_unread_says_that_the_connection_closes() {
    let server = Server::new("").await;
    let pause = at(&server.owner().create(9, json!({})).await, "/pause");
    let whole = 2;
    let too_long = 3 << 20;
    for (path, token, length, status, closes) in [
        ("/v1/plans", KEY, too_long, "413", true),
        ("/v1/plans", "wrong", 100, "401", true),
        ("/v1/nothing", KEY, 100, "404", true),
        ("/healthz", KEY, 100, "405", true),
        ("/login", KEY, too_long, "413", true),
        (&pause, KEY, 100, "200", true),
        ("/v1/plans", KEY, whole, "422", false),
        (&pause, KEY, 0, "200", false),
    ] {
        let mut stream = TcpStream::connect(&server.url["http://".len()..]).await.unwrap();
        let body = if length == 0 { "" } else { "{}" };
        let request = format!(
            "POST {path} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {token}\r\nContent-Length: {length}\r\n\r\n{body}"
        );
        stream.write_all(request.as_bytes()).await.unwrap();
        let mut head = String::new();
        while !head.ends_with("\r\n\r\n") {
            head.push(stream.read_u8().await.unwrap().into());
        }
        assert!(head.starts_with(&format!("HTTP/1.1 {status}")), "{path}: {head}");
        assert_eq!(head.contains("connection: close"), closes, "{path}: {head}");
    }
}

#[tokio::test]
async fn a_body_is_not_awaited_from_a_stranger_or_past_its_limit_and_a_slow_one_is_cut_off() {
    let server = Server::new("").await;
    for (token, length, status) in [("wrong", 100 << 20, "401"), (KEY, (128 << 20) + 1, "413"), (KEY, 100, "408")] {
        let mut stream = TcpStream::connect(&server.url["http://".len()..]).await.unwrap();
        let head = format!(
            "POST /v1/jobs HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {token}\r\nContent-Length: {length}\r\n\r\n{{"
        );
        stream.write_all(head.as_bytes()).await.unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).await.unwrap();
        assert!(reply.starts_with(&format!("HTTP/1.1 {status}")) && reply.contains("problem+json"), "{reply}");
    }
}
