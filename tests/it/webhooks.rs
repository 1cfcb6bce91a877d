//! Deliveries go only to receivers that these tests start on loopback.

use std::sync::Arc;

use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use parking_lot::Mutex;
use serde_json::{Value, json};

use crate::support::*;

pub struct Receiver {
    pub url: String,
    /// Each request's path, headers and body.
    pub got: Arc<Mutex<Vec<(String, HeaderMap, String)>>>,
}

impl Receiver {
    /// Answers with these statuses in turn, then with 200. Status 0 hangs, 1 is a slow 200, and 429 asks for an hour.
    pub async fn new(script: &'static [u16]) -> Self {
        let got: Arc<Mutex<Vec<_>>> = Arc::default();
        let seen = got.clone();
        let router =
            axum::Router::new().fallback(async move |uri: axum::http::Uri, headers: HeaderMap, body: String| {
                let status = script.get(got.lock().len()).copied().unwrap_or(200);
                got.lock().push((uri.path().to_owned(), headers, body));
                if status == 1 {
                    tokio::time::sleep(std::time::Duration::from_secs(12)).await;
                    return StatusCode::OK.into_response();
                }
                let wait = [("retry-after", if status == 429 { "3600" } else { "soon" })];
                let Ok(status) = StatusCode::from_u16(status) else { return std::future::pending().await };
                (status, wait, [("location", "/elsewhere")]).into_response()
            });
        Self { url: format!("{}/hook", serve_on_loopback(router).await), got: seen }
    }
}

pub async fn delivered(owner: &Api, job: &Value) -> Value {
    until("the webhook is delivered", async || owner.job(job).await["webhook"]["state"] == "delivered").await;
    owner.job(job).await
}

#[tokio::test]
async fn a_webhook_is_retried_with_one_id_through_a_hang_a_redirect_and_a_restart() {
    let (mut server, receiver) = (Server::new("--webhook-targets any").await, Receiver::new(&[0, 307]).await);
    let owner = server.owner();
    let job = owner.create(9, json!({"webhook_url": receiver.url})).await;
    assert_eq!(job["webhook"]["state"], "waiting");
    owner.finish(&job, "a", truth).await;

    // Judging goes on while the receiver hangs.
    until("the receiver is called", async || receiver.got.lock().len() == 1).await;
    owner.finish(&owner.create(9, json!({})).await, "a", truth).await;
    until("the redirect is noted", async || owner.job(&job).await["webhook"]["last_error"].to_string().contains("307"))
        .await;
    server.kill().await;
    server.start().await;
    let job = delivered(&owner, &job).await;
    assert_eq!(job["webhook"]["attempts"], 3);

    let got = receiver.got.lock();
    let verifier = standardwebhooks::Webhook::new(text(&job["webhook"]["secret"])).unwrap();
    for (path, headers, body) in got.iter() {
        verifier.verify(body.as_bytes(), headers).unwrap();
        assert!(verifier.verify(body.replace("job.", "Job.").as_bytes(), headers).is_err());
        assert_eq!((path.as_str(), &headers["webhook-id"]), ("/hook", &got[0].1["webhook-id"]));
        let event: Value = serde_json::from_str(body).unwrap();
        assert_eq!((text(&event["type"]), &event["data"]["result"]), ("job.completed", &job["result"]));
        assert!(!body.contains("ppj_") && !body.contains("whsec_"));
    }
}

#[tokio::test]
async fn a_cancelled_job_and_one_complete_at_once_send_theirs_with_the_callers_secret() {
    let (server, receiver) = (Server::new("--webhook-targets any").await, Receiver::new(&[]).await);
    let (owner, secret) = (server.owner(), format!("whsec_{}", "abcd".repeat(8)));
    let fields = json!({"webhook_url": receiver.url, "webhook_secret": secret});
    let job = owner.create(9, fields.clone()).await;
    delivered(&owner, &owner.post_bytes(&at(&job, "/cancel"), "").await.ok()).await;
    delivered(&owner, &owner.create(1, fields).await).await;
    owner
        .post("/v1/jobs", request(9, json!({"webhook_url": receiver.url, "webhook_secret": "short"})))
        .await
        .refused(422, "webhook_secret");

    let got = receiver.got.lock();
    assert!(got.len() == 2 && got[0].2.contains("job.cancelled") && got[1].2.contains("job.completed"));
    standardwebhooks::Webhook::new(&secret).unwrap().verify(got[0].2.as_bytes(), &got[0].1).unwrap();
}

#[tokio::test]
async fn loopback_is_refused_unless_the_operator_allows_it() {
    let (server, receiver) = (Server::new("").await, Receiver::new(&[]).await);
    server
        .owner()
        .post("/v1/jobs", request(1, json!({"webhook_url": receiver.url})))
        .await
        .refused(422, "--webhook-targets any");
    assert!(receiver.got.lock().is_empty());
}

#[tokio::test]
async fn a_receiver_may_be_slow_ask_for_a_wait_or_say_that_it_is_gone() {
    let server = Server::new("--webhook-targets any --public-url https://example.org/judge").await;
    let owner = server.owner();
    let media_url = owner.post_bytes("/v1/media", crate::files::IMAGE).await.ok()["media_url"].clone();
    let first_attempt = async |script| {
        let receiver = Receiver::new(script).await;
        let job =
            owner.create(0, json!({"items": [{"id": "a", "media_url": media_url}], "webhook_url": receiver.url})).await;
        until("it is tried", async || owner.job(&job).await["webhook"]["attempts"] == 1).await;
        let bodies: Vec<Value> =
            receiver.got.lock().iter().map(|(.., body)| serde_json::from_str(body).unwrap()).collect();
        (owner.job(&job).await["webhook"].clone(), bodies)
    };
    let ((slow, bodies), (busy, _), (gone, _)) =
        tokio::join!(first_attempt(&[1]), first_attempt(&[429]), first_attempt(&[410]));
    assert_eq!((text(&slow["state"]), bodies.len()), ("delivered", 1));
    assert_eq!(
        bodies[0]["data"]["result"]["item"]["media_url"],
        format!("https://example.org/judge{}", text(&media_url))
    );
    let wait =
        text(&busy["next_attempt_at"]).parse::<jiff::Timestamp>().unwrap().duration_since(jiff::Timestamp::now());
    assert!((55..=60).contains(&wait.as_mins()), "{busy}");
    assert_eq!((text(&gone["state"]), &gone["next_attempt_at"]), ("failed", &Value::Null));
}
