use serde_json::json;

use crate::support::*;

#[tokio::test]
async fn the_committed_spec_is_the_served_one() {
    let server = Server::new("").await;
    let (served, path) = (server.client(None).get("/openapi.yaml").await.text(), format!("{ROOT}/openapi.yaml"));
    if std::env::var_os("UPDATE_OPENAPI").is_some() {
        std::fs::write(&path, &served).unwrap();
    }
    assert!(served.starts_with("openapi: 3.1"));
    assert!(
        served == std::fs::read_to_string(path).unwrap(),
        "openapi.yaml is stale: run `UPDATE_OPENAPI=1 cargo test committed_spec`"
    );
}

#[tokio::test]
#[ignore = "needs schemathesis: use tests/run"]
async fn schemathesis_finds_no_server_error_and_no_reply_outside_the_spec() {
    // With webhooks off, no generated URL is ever called.
    let server = Server::new("--webhook-targets none").await;
    let (owner, mut ids) = (server.owner(), Vec::new());
    for fields in [json!({}), json!({"blind": true}), json!({"strategy": "reduction_race"})] {
        ids.push(owner.create(30, fields.clone()).await["id"].clone());
        ids.push(owner.finish(&owner.create(5, fields).await, "Ana", truth).await["id"].clone());
    }
    // Real ids take it past the 404s. A long poll would only make it wait, and an event stream never ends.
    let config = format!(
        r#"
        [dictionaries.jobs]
        values = {}
        [parameters]
        "path.id" = {{ dictionary = "jobs", probability = 0.8 }}
        "body.wait_seconds" = 0
        [[operations]]
        include-operation-id = "stream_events"
        parameters = {{ id = {} }}
        [[operations]]
        include-operation-id = "delete_job"
        parameters = {{ id = {} }}
        "#,
        json!(ids),
        ids[1],
        owner.create(5, json!({})).await["id"],
    );
    std::fs::write(server.path("schemathesis.toml"), config).unwrap();
    let checks = "not_a_server_error,status_code_conformance,content_type_conformance,\
        response_headers_conformance,response_schema_conformance";
    let mut fuzz = program("schemathesis");
    fuzz.current_dir(&server.folder).args([
        "run",
        &format!("{ROOT}/openapi.yaml"),
        "--url",
        &server.url,
        "--checks",
        checks,
    ]);
    fuzz.args([
        "--header",
        &format!("Authorization: Bearer {KEY}"),
        "--seed",
        "1",
        "--max-examples",
        "40",
        "--max-redirects",
        "0",
    ]);
    fuzz.args([
        "--phases",
        "examples,coverage,fuzzing",
        "--request-timeout",
        "90",
        "--suppress-health-check",
        "all",
        "--no-color",
    ]);
    println!("{}", run(fuzz.env("NO_PROXY", "*")).await.ok());
    assert!(!server.read("log").contains("panicked"));
}
