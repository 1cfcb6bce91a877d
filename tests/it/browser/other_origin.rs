use axum::http::Uri;

use super::*;

/// Serves the examples folder from a port of its own, and returns that origin.
async fn serve_examples() -> String {
    serve_on_loopback(axum::Router::new().fallback(async |uri: Uri| {
        let kind = if uri.path().ends_with(".js") { "text/javascript" } else { "text/html" };
        ([("content-type", kind)], std::fs::read(format!("{ROOT}/examples{}", uri.path())).unwrap_or_default())
    }))
    .await
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn the_example_page_judges_a_job_from_an_origin_that_is_allowed_and_from_no_other() {
    let allowed = serve_examples().await;
    let other = serve_examples().await;
    let server = Server::new(&format!("--allow-origin {allowed}")).await;
    let job = server.owner().create(4, json!({"error_rate": 0})).await;
    let browser = Browser::new(&[]).await;
    let start = async |origin: &str| {
        browser.go(&format!("{origin}/judge.html")).await;
        browser.fill("[name=job]", &format!("{}{}", server.url, at(&job, ""))).await;
        browser.fill("[name=token]", text(&job["judge_token"])).await;
        browser.fill("[name=judge]", &format!("Ana{ENTER}")).await;
    };
    start(&other).await;
    browser.sees("#status", "no reply").await;

    start(&allowed).await;
    for _ in 0..3 {
        browser.sees("#pair:not([hidden])", "").await;
        let sides = browser.texts("#pair button").await;
        browser.click(if sides[0] < sides[1] { "#left" } else { "#right" }).await;
    }
    browser.sees("#status", "The job is completed").await;
    assert_eq!(server.owner().job(&job).await["result"]["item"]["id"], "0");
}
