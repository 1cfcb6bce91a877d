use reqwest::header::HeaderMap;
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

/// A client with one token. It follows no redirect.
#[derive(Clone)]
pub struct Api {
    http: reqwest::Client,
    url: String,
    token: Option<String>,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Reply {
    pub async fn try_to(request: RequestBuilder) -> reqwest::Result<Self> {
        let reply = request.send().await?;
        Ok(Self {
            status: reply.status().as_u16(),
            headers: reply.headers().clone(),
            body: reply.bytes().await?.into(),
        })
    }

    pub async fn to(request: RequestBuilder) -> Self {
        Self::try_to(request).await.unwrap()
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    /// The JSON of a reply that must be a success.
    #[track_caller]
    pub fn ok(&self) -> Value {
        assert!((200..300).contains(&self.status), "{}: {}", self.status, self.text());
        serde_json::from_slice(&self.body).unwrap_or_default()
    }

    /// The problem document of a reply that must have this status and these words in its code or detail.
    #[track_caller]
    pub fn refused(&self, status: u16, words: &str) -> Value {
        assert_eq!((self.status, self.header("content-type")), (status, "application/problem+json"), "{}", self.text());
        let problem: Value = serde_json::from_slice(&self.body).unwrap();
        assert!(problem["code"] == words || text(&problem["detail"]).contains(words), "{words:?} is not in {problem}");
        assert_eq!(matches!(status, 429 | 503), self.headers.contains_key("retry-after"));
        problem
    }
}

#[track_caller]
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not an array"))
}

/// A route of a job.
pub fn at(job: &Value, route: &str) -> String {
    format!("/v1/jobs/{}{route}", text(&job["id"]))
}

/// A request with n items and these fields, which is adaptive unless they say otherwise.
pub fn adaptive(n: u32, fields: Value) -> Value {
    laid_over(json!({"items": (0..n).map(|rank| rank.to_string()).collect::<Vec<_>>()}), fields)
}

/// A request for the best of n items at an error rate of 0.1, with other fields laid over it.
pub fn request(n: u32, fields: Value) -> Value {
    adaptive(n, laid_over(json!({"top_k": 1, "error_rate": 0.1}), fields))
}

pub fn laid_over(mut object: Value, fields: Value) -> Value {
    object.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    object
}

/// The answer of a judge who never errs.
pub fn truth(comparison: &Value) -> &'static str {
    let [left, right] = ["left", "right"].map(|side| text(&comparison[side]["id"]).parse::<u32>().unwrap());
    if left < right { "left" } else { "right" }
}

pub fn answers(judge: &str, comparisons: &[Value], winner: impl Fn(&Value) -> &'static str, next: u32) -> Value {
    let answers: Vec<_> =
        comparisons.iter().map(|one| json!({"comparison": one["id"], "winner": winner(one)})).collect();
    json!({"judge": judge, "answers": answers, "next": next})
}

impl Api {
    pub fn new(url: &str, token: Option<&str>) -> Self {
        #[allow(deprecated, reason = "it is the provider that the crate is built with")]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let http = reqwest::Client::builder().no_proxy().tls_certs_only([]).redirect(reqwest::redirect::Policy::none());
        Self {
            http: http.timeout(std::time::Duration::from_secs(120)).build().unwrap(),
            url: url.into(),
            token: token.map(Into::into),
        }
    }

    pub fn request(&self, method: &str, path: &str) -> RequestBuilder {
        let request = self.http.request(Method::from_bytes(method.as_bytes()).unwrap(), format!("{}{path}", self.url));
        self.token.iter().fold(request, RequestBuilder::bearer_auth)
    }

    pub async fn get(&self, path: &str) -> Reply {
        Reply::to(self.request("GET", path)).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Reply {
        Reply::to(self.request("POST", path).json(&body)).await
    }

    pub async fn post_bytes(&self, path: &str, body: impl Into<Vec<u8>>) -> Reply {
        Reply::to(self.request("POST", path).body(body.into())).await
    }

    pub async fn create(&self, n: u32, fields: Value) -> Value {
        self.post("/v1/jobs", request(n, fields)).await.ok()
    }

    pub async fn job(&self, job: &Value) -> Value {
        self.get(&at(job, "")).await.ok()
    }

    pub async fn answered(&self, job: &Value) -> u64 {
        self.job(job).await["progress"]["answered"].as_u64().unwrap()
    }

    pub async fn lease(&self, job: &Value, judge: &str, limit: u32) -> Vec<Value> {
        list(&self.post(&at(job, "/leases"), json!({"judge": judge, "limit": limit})).await.ok()["comparisons"])
            .to_vec()
    }

    /// Sends one answer, and returns its outcome.
    pub async fn answer(&self, job: &Value, judge: &str, comparison: &Value, winner: &'static str) -> String {
        let reply =
            self.post(&at(job, "/answers"), answers(judge, std::slice::from_ref(comparison), |_| winner, 0)).await.ok();
        text(&reply["outcomes"][0]["outcome"]).to_owned()
    }

    /// Leases and answers so many comparisons, one at a time.
    pub async fn vote(&self, job: &Value, judge: &str, count: usize, winner: impl Fn(&Value) -> &'static str) {
        for _ in 0..count {
            let comparison = self.lease(job, judge, 1).await.remove(0);
            assert_eq!(self.answer(job, judge, &comparison, winner(&comparison)).await, "accepted");
        }
    }

    pub async fn standings(&self, job: &Value) -> Value {
        self.get(&at(job, "/standings")).await.ok()
    }

    /// Each person on a job's roster, and their own work.
    pub async fn roster(&self, job: &Value) -> Value {
        let invites = self.get(&at(job, "/invites")).await.ok();
        list(&invites["invites"]).iter().map(|invite| json!([invite["judge"], invite["own"]])).collect()
    }

    /// Answers all that is offered, and returns the completed job.
    pub async fn finish(&self, job: &Value, judge: &str, winner: impl Fn(&Value) -> &'static str) -> Value {
        self.finish_in(1000, job, judge, winner).await
    }

    /// The same, one comparison at a time, so that an adaptive job can learn from each.
    pub async fn finish_singly(&self, job: &Value, judge: &str, winner: impl Fn(&Value) -> &'static str) -> Value {
        self.finish_in(1, job, judge, winner).await
    }

    async fn finish_in(&self, size: u32, job: &Value, judge: &str, winner: impl Fn(&Value) -> &'static str) -> Value {
        let mut batch = self.lease(job, judge, size).await;
        while !batch.is_empty() {
            let reply = self.post(&at(job, "/answers"), answers(judge, &batch, &winner, size)).await.ok();
            assert!(list(&reply["outcomes"]).iter().all(|outcome| outcome["outcome"] == "accepted"));
            batch = list(&reply["comparisons"]).to_vec();
        }
        let job = self.job(job).await;
        assert_eq!(job["status"], "completed");
        job
    }

    /// The job's transcript, an entry a line.
    pub async fn transcript(&self, job: &Value) -> Vec<Value> {
        self.get(&at(job, "/transcript")).await.text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Reads a stream until it has brought these words, and returns all that it brought.
pub async fn read_until(stream: &mut reqwest::Response, words: &str) -> String {
    let mut read = String::new();
    while !read.contains(words) {
        read += &String::from_utf8_lossy(
            &stream.chunk().await.unwrap().unwrap_or_else(|| panic!("no {words:?} in {read}")),
        );
    }
    read
}
