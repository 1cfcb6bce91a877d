//! Behind nginx as the docs set it up, and behind proxies that answer in the server's place.

use std::os::unix::fs::PermissionsExt;
use std::sync::{Arc, Mutex};

use axum::body::{Body, to_bytes};
use axum::extract::Request;
use axum::http::{Response, StatusCode};
use rustix::process::Signal;
use serde_json::json;

use crate::faults::play_across_a_restart;
use crate::support::*;

/// Debian's nginx with the snippet of the docs, in front of a server that knows its public URL.
pub struct Nginx {
    /// With the prefix.
    pub url: String,
    process: tokio::process::Child,
    folder: tempfile::TempDir,
}

impl Nginx {
    pub async fn before(server: &mut Server) -> Self {
        let docs = std::fs::read_to_string(format!("{ROOT}/docs/operations.md")).unwrap();
        let snippet = docs.split_once("```nginx\n").unwrap().1.split_once("```").unwrap().0;
        let snippet = snippet.replace("http://127.0.0.1:8080", &server.url);
        let port = free_port();
        let folder = tempfile::tempdir().unwrap();
        std::fs::set_permissions(&folder, std::fs::Permissions::from_mode(0o755)).unwrap();
        let scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
            .map(|kind| format!("{kind}_temp_path {kind};"))
            .concat();
        let settings = format!(
            "daemon off; master_process off; pid pid; error_log error.log info; events {{}}
             http {{ access_log access.log; {scratch} server {{ listen 127.0.0.1:{port}; {snippet} }} }}"
        );
        std::fs::write(folder.path().join("nginx.conf"), settings).unwrap();
        let process =
            program("nginx").args(["-c", "nginx.conf", "-e", "error.log", "-p"]).arg(folder.path()).spawn().unwrap();
        until_it_listens(port).await;

        let url = format!("http://127.0.0.1:{port}/judge");
        server.kill().await;
        server.command.env("PAIRPICK_PUBLIC_URL", &url);
        server.start().await;
        Self { url, process, folder }
    }

    async fn logs(mut self) -> String {
        signal(self.process.id(), Signal::TERM);
        self.process.wait().await.unwrap();
        ["access.log", "error.log"].map(|name| std::fs::read_to_string(self.folder.path().join(name)).unwrap()).concat()
    }
}

#[tokio::test]
#[ignore = "needs nginx: use tests/run"]
async fn a_whole_job_runs_behind_nginx_across_a_restart_and_its_logs_have_no_token() {
    let mut server = Server::new("").await;
    let nginx = Nginx::before(&mut server).await;
    let token = play_across_a_restart(&mut server, &nginx.url).await;

    let visitor = Api::new(&nginx.url, None);
    assert_eq!(visitor.get(&format!("/j/{token}")).await.status, 303);
    server.kill().await;
    for start in ["/j/", "/login?ticket=", "/jobs/published/", "/media/"] {
        assert_eq!(visitor.get(&format!("{start}{token}")).await.status, 502);
    }
    let logs = nginx.logs().await;
    assert!(logs.contains("/answers") && logs.contains("Connection refused") && !logs.contains(&token), "{logs}");
}

/// A status, a header and a body.
pub type Foreign = (u16, (&'static str, &'static str), &'static str);

const HTML: (&str, &str) = ("content-type", "text/html");
pub const FOREIGN: [Foreign; 7] = [
    (404, ("content-type", "text/plain"), "404 page not found"),
    (521, HTML, "<main><h1>Web server is down</h1></main>"),
    (200, HTML, "<main><h1>Sign in</h1></main>"),
    (200, ("content-type", "application/json"), "{}"),
    (204, HTML, ""),
    (
        403,
        ("content-type", "application/problem+json"),
        r#"{"title": "Denied", "status": 403, "code": "E17", "detail": "no"}"#,
    ),
    // It leads back to the same address, as a sign-in does that needs no click.
    (303, ("location", "?"), ""),
];

/// A proxy that gives the replies that are put in `queue` to the next answers, and passes all else on.
pub async fn fickle_proxy(server: &Server, queue: Arc<Mutex<Vec<Foreign>>>) -> String {
    let api = server.client(None);
    let pass_on = async move |request: Request| {
        let (head, body) = request.into_parts();
        let body = to_bytes(body, usize::MAX).await.unwrap();
        let is_answer = String::from_utf8_lossy(&body).contains("winner");
        if let Some((status, (name, value), body)) = is_answer.then(|| queue.lock().unwrap().pop()).flatten() {
            return Response::builder().status(status).header(name, value).body(Body::from(body)).unwrap();
        }
        let reply =
            Reply::to(api.request(head.method.as_str(), &head.uri.to_string()).headers(head.headers).body(body)).await;
        let mut response = Response::new(Body::from(reply.body));
        *response.status_mut() = StatusCode::from_u16(reply.status).unwrap();
        *response.headers_mut() = reply.headers;
        response
    };
    serve_on_loopback(axum::Router::new().fallback(pass_on)).await
}

#[tokio::test]
async fn a_rig_keeps_its_answer_until_the_reply_is_pairpicks() {
    let server = Server::new("").await;
    let queue = Arc::new(Mutex::new(FOREIGN.to_vec()));
    let proxy = fickle_proxy(&server, queue.clone()).await;
    let job = server.owner().create(3, json!({"error_rate": 0})).await;
    let link = text(&job["judge_url"]).replace(&server.url, &proxy);
    let mut rig = pairpick(&format!("judge {link} -- sh -c"));
    run(rig.arg("echo >>count; echo left").current_dir(&server.folder)).await.ok();
    assert_eq!(
        (server.owner().answered(&job).await, server.read("count").len(), queue.lock().unwrap().len()),
        (2, 2, 0)
    );
}
