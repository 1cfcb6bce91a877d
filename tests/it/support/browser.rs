use std::process::Stdio;

use fantoccini::{ClientBuilder, Locator};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::{Value, json};

use super::{Api, KEY, ROOT, Server, program, until};

pub const LEFT: &str = "\u{e012}";
pub const RIGHT: &str = "\u{e014}";
pub const ENTER: &str = "\u{e007}";
pub const TAB: &str = "\u{e004}";

/// A browser with a profile of its own, at the width of a small phone.
pub struct Browser {
    pub client: fantoccini::Client,
    driver: tokio::process::Child,
    driver_url: String,
    _folder: tempfile::TempDir,
}

impl Drop for Browser {
    fn drop(&mut self) {
        let group = rustix::process::Pid::from_raw(self.driver.id().unwrap() as i32).unwrap();
        let _ = rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
    }
}

impl Browser {
    pub async fn new(flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let said = folder.path().join("said");
        let mut driver = program("chromedriver");
        driver
            .arg("--port=0")
            .env("TMPDIR", folder.path())
            .stdout(std::fs::File::create(&said).unwrap())
            .stderr(Stdio::null());
        let mut start = || driver.process_group(0).spawn().unwrap();
        let mut driver = start();
        let port = || {
            Some(
                std::fs::read_to_string(&said)
                    .ok()?
                    .split_once("successfully on port ")?
                    .1
                    .split_once('.')?
                    .0
                    .to_owned(),
            )
        };
        until("chromedriver listens", async || {
            // It takes a free IPv6 port, and gives up if the IPv4 one of that number is in use.
            if driver.try_wait().unwrap().is_some() {
                driver = start();
            }
            port().is_some()
        })
        .await;

        let quiet = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
            --disable-component-update --disable-sync --disable-dev-shm-usage --no-proxy-server";
        let mut args: Vec<&str> = quiet.split_whitespace().chain(flags.iter().copied()).collect();
        args.push("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        // Chromium's sandbox does not start as root.
        args.extend(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
        let scripts = if flags.contains(&"--no-scripts") { 2 } else { 1 };
        let prefs = json!({"profile.managed_default_content_settings.javascript": scripts});
        let screen = json!({"deviceMetrics": {"width": 360, "height": 740, "touch": false, "mobile": false}});
        let options = json!({"args": args, "prefs": prefs, "mobileEmulation": screen});
        let mut builder = ClientBuilder::new(HttpConnector::new());
        builder.capabilities([("goog:chromeOptions".to_owned(), options)].into_iter().collect());
        let driver_url = format!("http://127.0.0.1:{}", port().unwrap());
        Self { client: builder.connect(&driver_url).await.unwrap(), driver, driver_url, _folder: folder }
    }

    /// The "Fast 4G" of Chromium's developer tools.
    #[allow(dead_code, reason = "only the benchmarks slow the network")]
    pub async fn use_fast_4g(&self) {
        let session = self.client.session_id().await.unwrap().unwrap();
        let conditions = json!({"latency": 165, "download_throughput": 1_012_500, "upload_throughput": 168_750});
        let path = format!("/session/{session}/chromium/network_conditions");
        Api::new(&self.driver_url, None).post(&path, json!({"network_conditions": conditions})).await.ok();
    }

    pub async fn go(&self, url: &str) {
        self.client.goto(url).await.unwrap();
    }

    pub async fn eval(&self, script: &str) -> Value {
        self.client.execute(script, Vec::new()).await.unwrap()
    }

    /// The text or value of each element that matches.
    pub async fn texts(&self, selector: &str) -> Vec<String> {
        let script = "return [...document.querySelectorAll(arguments[0])]
            .map((it) => it.matches('input') ? it.value : it.textContent)";
        serde_json::from_value(self.client.execute(script, vec![json!(selector)]).await.unwrap_or(json!([]))).unwrap()
    }

    /// Waits until an element has these words, and returns its text.
    pub async fn sees(&self, selector: &str, words: &str) -> String {
        let mut found = None;
        until(&format!("{selector} shows {words:?}"), async || {
            found = self.texts(selector).await.into_iter().find(|text| text.contains(words));
            found.is_some()
        })
        .await;
        found.unwrap()
    }

    pub async fn click(&self, selector: &str) {
        until(&format!("{selector} is clicked"), async || match self.client.find(Locator::Css(selector)).await {
            Ok(element) => element.click().await.is_ok(),
            Err(_) => false,
        })
        .await;
    }

    /// Types into a field in place of what it holds.
    pub async fn fill(&self, selector: &str, keys: &str) {
        self.sees(selector, "").await;
        let field = self.client.find(Locator::Css(selector)).await.unwrap();
        field.clear().await.unwrap();
        field.send_keys(keys).await.unwrap();
    }

    /// Presses keys wherever the focus is.
    pub async fn press(&self, keys: &str) {
        use fantoccini::actions::{InputSource, KeyAction, KeyActions};
        let strokes = keys.chars().flat_map(|value| [KeyAction::Down { value }, KeyAction::Up { value }]);
        self.client.perform_actions(strokes.fold(KeyActions::new("keys".into()), KeyActions::then)).await.unwrap();
    }

    pub async fn sign_in(&self, base: &str) {
        self.go(&format!("{base}/")).await;
        self.fill("[name=key]", &format!("{KEY}{ENTER}")).await;
        self.sees("nav", "Sign out").await;
    }

    pub async fn join(&self, link: &str, name: &str) {
        self.go(link).await;
        self.fill("[name=name]", &format!("{name}{ENTER}")).await;
        self.sees("#count", name).await;
    }

    pub async fn attach(&self, server: &Server, files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) {
        let write = |(name, bytes): &(_, _)| {
            let path = server.path(AsRef::as_ref(name));
            std::fs::write(&path, bytes).unwrap();
            path.display().to_string()
        };
        let paths: Vec<_> = files.iter().map(write).collect();
        self.client.find(Locator::Css("[name=files]")).await.unwrap().send_keys(&paths.join("\n")).await.unwrap();
    }

    /// Chooses the name with the lesser key, if a pair is shown and ready. Returns the pair, the chosen one first.
    pub async fn judge_by(&self, key: impl Fn(&str) -> String) -> Option<[String; 2]> {
        let ready = "#vote:has([value=left]:enabled) :is([name=comparison], .contender .name)";
        let [id, left, right] = self.texts(ready).await.try_into().ok()?;
        let prefers_left = key(&left) < key(&right);
        self.press(if prefers_left { LEFT } else { RIGHT }).await;
        until("the answer is taken", async || !self.texts("[name=comparison]").await.contains(&id)).await;
        Some(if prefers_left { [left, right] } else { [right, left] })
    }

    /// Chooses the name that sorts first.
    pub async fn judge_once(&self) -> Option<[String; 2]> {
        self.judge_by(str::to_owned).await
    }

    /// Fails on anything that axe-core finds against WCAG, and on a page wider than the screen.
    pub async fn assert_accessible(&self) {
        let axe = std::fs::read_to_string(format!("{ROOT}/tests/tools/node_modules/axe-core/axe.min.js")).unwrap();
        let check = "axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21aa', 'wcag22aa'], preload: false})
            .then(({violations}) => arguments[0](violations.map(({id, nodes}) => [id, nodes[0].html])))";
        assert_eq!(self.client.execute_async(&format!("{axe};{check}"), Vec::new()).await.unwrap(), json!([]));
        assert_eq!(
            self.eval("return [innerWidth, document.documentElement.scrollWidth <= innerWidth]").await,
            json!([360, true])
        );
    }
}
