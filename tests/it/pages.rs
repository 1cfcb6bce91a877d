//! What the pages send, below what a browser shows.

mod entries;
mod hosting;
mod outcomes;
mod values;

use serde_json::json;

use crate::files::IMAGE;
use crate::support::*;

/// A browser's worth of state: one cookie.
pub struct Tab(Api, String);

impl Tab {
    fn keep(&mut self, reply: Reply) -> Reply {
        if let Some((cookie, attributes)) = reply.header("set-cookie").split_once(';') {
            assert!(attributes.contains("HttpOnly") && attributes.contains("SameSite=Lax"));
            self.1 = cookie.to_owned();
        }
        reply
    }

    pub async fn get(&mut self, path: &str) -> Reply {
        self.keep(Reply::to(self.0.request("GET", path).header("cookie", &self.1)).await)
    }

    async fn post(&mut self, path: &str, form: &str) -> Reply {
        self.keep(Reply::to(self.0.request("POST", path).header("cookie", &self.1).body(form.to_owned())).await)
    }

    async fn field(&mut self, path: &str, name: &str) -> String {
        let page = self.get(path).await.text();
        page.split_once(&format!("name=\"{name}\" value=\""))
            .unwrap_or_else(|| panic!("no {name} in {page}"))
            .1
            .split('"')
            .next()
            .unwrap()
            .to_owned()
    }

    /// Publishes the result of the job whose page is at `path`, and returns the path of the public page.
    pub async fn publish(&mut self, path: &str) -> String {
        let page = self.act(path, "publish").await;
        let link = &page[page.find("/jobs/published/").unwrap()..];
        link[..link.find(['"', '<']).unwrap()].to_owned()
    }

    pub async fn organiser(server: &Server) -> Self {
        let mut tab = Self(server.client(None), String::new());
        tab.post("/login", &format!("key={KEY}")).await;
        tab
    }

    /// Signs in as the owner. Returns the path of a job's page.
    pub async fn host(server: &Server, job: &serde_json::Value) -> (Self, String) {
        (Self::organiser(server).await, format!("/jobs/{}", text(&job["id"])))
    }

    /// Sends the new-job form with nothing but files.
    pub async fn send_files(&mut self, files: &[(&str, &[u8])]) -> Reply {
        self.send("/jobs/new", &[], files).await
    }

    /// Sends a form that can hold files.
    async fn send(&mut self, path: &str, fields: &[(&str, &str)], files: &[(&str, &[u8])]) -> Reply {
        let start = "--cut\r\nContent-Disposition: form-data; name=";
        let csrf = self.field("/jobs/new", "csrf").await;
        let mut body = Vec::new();
        for (name, value) in [("csrf", csrf.as_str())].iter().chain(fields) {
            body.extend(format!("{start}\"{name}\"\r\n\r\n{value}\r\n").bytes());
        }
        for (name, bytes) in files {
            body.extend([format!("{start}\"files\"; filename=\"{name}\"\r\n\r\n").as_bytes(), bytes, b"\r\n"].concat());
        }
        body.extend(b"--cut--\r\n");
        let request = self.0.request("POST", path).header("content-type", "multipart/form-data; boundary=cut");
        Reply::to(request.header("cookie", &self.1).body(body)).await
    }

    /// Sends an action, and returns the page that asks for a confirmation or refuses it.
    async fn attempt(&mut self, page: &str, action: &str) -> Reply {
        let csrf = self.field(page, "csrf").await;
        self.post(page, &format!("csrf={csrf}&action={action}")).await
    }

    /// Presses a button on a job's page, and returns the page as it is then.
    pub async fn act(&mut self, page: &str, action: &str) -> String {
        assert_eq!(self.attempt(page, action).await.status, 303);
        self.get(page).await.text()
    }

    /// Opens a judge's link and gives a name. Returns the page's path and its form token.
    pub async fn join(server: &Server, link: &serde_json::Value, name: &str) -> (Self, String, String, Reply) {
        let mut tab = Self(server.client(None), String::new());
        let page = tab.get(&text(link)[server.url.len()..]).await.header("location").to_owned();
        let csrf = tab.field(&page, "csrf").await;
        let reply = tab.post(&page, &format!("csrf={csrf}&name={name}")).await;
        (tab, page, csrf, reply)
    }
}

/// Fails unless a page has all of the first words and none of the second.
#[track_caller]
fn assert_says(page: &str, present: &[&str], absent: &[&str]) {
    let wrong =
        present.iter().find(|words| !page.contains(**words)).or(absent.iter().find(|words| page.contains(**words)));
    assert!(wrong.is_none(), "{wrong:?} in {page}");
}

#[tokio::test]
async fn an_organisers_form_needs_the_session_and_its_token() {
    let server = Server::new("").await;
    let job = server.owner().create(9, json!({})).await;
    let (mut tab, page) = (Tab(server.client(None), String::new()), format!("/jobs/{}", text(&job["id"])));
    for path in [
        "/",
        "/jobs/new",
        &page,
        &format!("{page}/transcript"),
        &format!("{page}/events"),
        &format!("{page}/standings"),
        &format!("{page}/pouring"),
        &format!("{page}/entries"),
        &format!("{page}/entries/new"),
        &format!("{page}/entries/edit?entry=0"),
        &format!("{page}/cards"),
        &format!("{page}/links"),
        &format!("{page}/notes"),
        &format!("{page}/files"),
    ] {
        assert_eq!(tab.get(path).await.header("location"), "/login");
    }
    assert_eq!(tab.post("/login", &format!("key={}", text(&job["judge_token"]))).await.status, 403);
    tab.post("/login", &format!("key={KEY}")).await;

    let reply = tab.get(&page).await;
    let policy = reply.header("content-security-policy");
    assert!(
        policy.starts_with("default-src 'none'")
            && !policy.contains("unsafe")
            && reply.header("referrer-policy") == "no-referrer"
    );
    let (_, _, judges_token, _) = Tab::join(&server, &job["judge_url"], "Ana").await;
    for path in [&page, &format!("{page}/notes"), "/jobs/sample", "/logout"] {
        for token in [String::new(), format!("&csrf={judges_token}")] {
            assert_eq!(tab.post(path, &format!("action=pause{token}")).await.status, 403);
        }
    }
    let forged = "--b\r\nContent-Disposition: form-data; name=\"action\"\r\n\r\ncreate\r\n--b--\r\n";
    for path in ["/jobs/new", &format!("{page}/entries/new"), &format!("{page}/entries/edit?entry=0")] {
        let upload = tab.0.request("POST", path).header("cookie", &tab.1);
        let upload = upload.header("content-type", "multipart/form-data; boundary=b");
        assert_eq!(Reply::to(upload.body(forged)).await.status, 403);
    }
    Reply::to(tab.0.request("GET", "/v1/jobs").header("cookie", &tab.1)).await.refused(401, "unauthorized");
    assert_eq!(server.owner().job(&job).await["status"], "running");

    let csrf = tab.field(&page, "csrf").await;
    tab.post(&page, &format!("action=pause&csrf={csrf}")).await;
    assert_eq!(server.owner().job(&job).await["status"], "paused");
    assert!(tab.get(&format!("{page}/transcript?format=csv")).await.text().contains("left_label"));
    for node in ["0", "999", "18446744073709551615", "x"] {
        assert_eq!(tab.get(&format!("{page}?node={node}&from={node}")).await.status, 200);
    }
}

#[tokio::test]
async fn a_form_sent_twice_is_one_answer_and_a_name_is_not_taken_by_accident() {
    let server = Server::new("").await;
    let job = server.owner().create(20, json!({})).await;
    let (mut tab, page, csrf, _) = Tab::join(&server, &job["judge_url"], "Sam").await;
    let comparison = tab.field(&page, "comparison").await;
    assert_eq!(tab.post(&page, &format!("comparison={comparison}&winner=left")).await.status, 403);
    for (winner, note) in [("left", ""), ("left", ""), ("right", "?note=conflict")] {
        let reply = tab.post(&page, &format!("csrf={csrf}&comparison={comparison}&winner={winner}")).await;
        assert_eq!(reply.header("location"), format!("{page}{note}"));
    }
    assert_eq!(server.owner().answered(&job).await, 1);

    let (mut other, _, csrf, reply) = Tab::join(&server, &job["judge_url"], "+sam+").await;
    assert!(reply.text().contains("already judging under this name"));
    other.post(&page, &format!("csrf={csrf}&name=sam&returning=true")).await;
    assert!(other.get(&page).await.text().contains("1 answer "));
}

#[tokio::test]
async fn a_blind_job_sends_a_judge_no_id_label_or_unshown_data() {
    let server = Server::new("").await;
    let (owner, mut items) = (server.owner(), Vec::new());
    for number in 0..2 {
        let url = owner.post_bytes("/v1/media", IMAGE).await.ok()["media_url"].clone();
        items.push(json!({"id": format!("secret-{number}.gif"), "label": "secret label",
            "data": {"maker": "secret", "year": 2019}, "text": "shown", "media_url": url}));
    }
    let job = owner.create(0, json!({"items": items, "blind": true, "show": ["year"]})).await;
    let (mut tab, page, ..) = Tab::join(&server, &job["judge_url"], "Ana").await;
    let by_api =
        server.client(Some(text(&job["judge_token"]))).post(&at(&job, "/leases"), json!({"judge": "Ben"})).await;
    for sent in [tab.get(&page).await.text(), by_api.text()] {
        assert!(
            !sent.contains("secret")
                && ["shown", "2019", "No. 1", "No. 2", "/media/"].iter().all(|words| sent.contains(words)),
            "{sent}"
        );
    }
}

#[tokio::test]
async fn a_prefix_is_kept_whether_or_not_the_proxy_strips_it() {
    let server = Server::new("--public-url https://example.org/judge/").await;
    let (owner, job) = (server.owner(), server.owner().create(9, json!({})).await);
    let link = text(&job["judge_url"]).strip_prefix("https://example.org/judge").unwrap();
    for prefix in ["", "/judge"] {
        owner.get(&format!("{prefix}{}", at(&job, ""))).await.ok();
        assert_eq!(owner.get(&format!("{prefix}/")).await.header("location"), "/judge/login");
        let opened = owner.get(&format!("{prefix}{link}")).await;
        assert!(
            opened.header("location").starts_with("/judge/vote/")
                && opened.header("set-cookie").contains("Secure; Path=/judge/vote/")
        );
    }
    assert_eq!(owner.get("/judge").await.header("location"), "/judge/login");
    run(&mut pairpick("serve --public-url https://example.org/jobs")).await.fails_with(2, "another prefix");
}

#[tokio::test]
async fn a_published_result_names_no_judge_opens_nothing_else_and_can_be_taken_down() {
    let mut server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(5, json!({}))).await.ok();
    let (mut judge, voting, csrf, _) = Tab::join(&server, &job["judge_url"], "Zelda").await;
    let comparison = judge.field(&voting, "comparison").await;
    judge.post(&voting, &format!("csrf={csrf}&comparison={comparison}&winner=left&note=corked")).await;
    let (mut host, page) = Tab::host(&server, &job).await;
    let early = host.field(&page, "csrf").await;
    assert_eq!(host.post(&page, &format!("csrf={early}&action=publish")).await.status, 409);
    owner.finish_singly(&job, "Yuri", truth).await;
    assert!(!judge.get(&voting).await.text().contains("Standings"));

    let link_on = |page: &str| {
        format!("/jobs/published/{}", page.split("/jobs/published/").nth(1).unwrap().split('"').next().unwrap())
    };
    let hosts_view = host.act(&page, "publish").await;
    assert!(hosts_view.contains("Zelda") && hosts_view.contains("corked"));
    let link = link_on(&hosts_view);
    server.kill().await;
    server.start().await;
    let stranger = server.client(None);
    for shown in [stranger.get(&link).await.text(), judge.get(&voting).await.text()] {
        assert!(
            shown.contains("Standings")
                && ["Zelda", "Yuri", "corked", "ppj_"].iter().all(|words| !shown.contains(words)),
            "{shown}"
        );
    }
    let token = link.rsplit('/').next().unwrap();
    server.client(Some(token)).get(&at(&job, "")).await.refused(401, "unauthorized");
    assert!(stranger.get(&format!("/j/{token}")).await.status >= 400);
    assert_eq!(stranger.get(&format!("/jobs/published/{}", text(&job["judge_token"]))).await.status, 404);

    host.act(&page, "unpublish").await;
    assert!(!judge.get(&voting).await.text().contains("Standings"));
    let second = link_on(&host.act(&page, "publish").await);
    assert_eq!([stranger.get(&link).await.status, stranger.get(&second).await.status], [404, 200]);
    server.verified(&job).await;
}

#[tokio::test]
async fn a_result_lists_the_entries_that_a_sample_left_out_and_uses_a_hosts_words() {
    let server = Server::new("").await;
    let job = server.owner().create(40, json!({"top_k": 4})).await;
    let unseen = 40 - job["plan"]["sample_size"].as_u64().unwrap();
    let (mut host, page) = Tab::host(&server, &job).await;
    let before = host.get(&page).await.text();
    server.owner().finish(&job, "Ana", truth).await;
    let after = host.get(&page).await.text();
    assert!(before.contains("Nobody has joined yet") && after.contains(&format!("Never compared: {unseen}<")));
    for jargon in ["Seats", "Void", "as declared", "being judged"] {
        assert!(!before.contains(jargon) && !after.contains(jargon), "{jargon}");
    }
}

#[tokio::test]
async fn a_host_who_judges_can_hide_the_names_until_the_end() {
    let server = Server::new("").await;
    let job = server.owner().post("/v1/jobs", json!({"items": ["Barolo", "Chablis", "Douro"]})).await.ok();
    server.owner().vote(&job, "Ana", 2, |_| "left").await;
    let (mut host, page) = Tab::host(&server, &job).await;
    assert!(host.get(&page).await.text().contains("Barolo"));
    host.1 += "; pairpick_sight=hide";
    assert!(!host.get(&page).await.text().contains("Barolo"));
    assert!(host.act(&page, "finish&confirmed=true").await.contains("Barolo"));
}

#[tokio::test]
async fn a_second_round_of_a_blind_job_keeps_its_numbers() {
    let server = Server::new("").await;
    let job = server.owner().post("/v1/jobs", adaptive(9, json!({"blind": true}))).await.ok();
    server.owner().finish(&job, "Ana", |_| "left").await;
    let second = server.owner().post("/v1/jobs", json!({"continue_from": job["id"], "blind": true})).await.ok();
    let mut lists = Vec::new();
    for job in [job, second] {
        let (mut host, page) = Tab::host(&server, &job).await;
        lists.push(host.get(&format!("{page}/pouring")).await.text().split("tbody").nth(1).unwrap().to_owned());
    }
    assert!(lists[0] == lists[1] && lists[0].contains("No. 9"));
}
