use super::*;
use crate::files::{IMAGE, photo};
use crate::proxies::{FOREIGN, Nginx, fickle_proxy};

async fn judging(server: &Server, n: u32, fields: Value, flags: &[&str]) -> (Browser, Value) {
    let (browser, job) = (Browser::new(flags).await, server.owner().create(n, fields).await);
    browser.join(text(&job["judge_url"]), "Ana").await;
    (browser, job)
}

impl Browser {
    /// The comparison's id, then its left and right names.
    async fn pair(&self) -> Vec<String> {
        self.sees(".contender h2", "").await;
        self.texts("[name=comparison], .contender h2").await
    }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn reload_double_click_held_key_and_undo() {
    let server = Server::new("").await;
    let (browser, job) = judging(&server, 30, json!({}), &[]).await;
    let first = browser.pair().await;
    browser.client.refresh().await.unwrap();
    assert_eq!(browser.pair().await, first);
    browser.go(text(&job["judge_url"])).await;
    assert_eq!(browser.pair().await, first);
    assert!(!browser.client.current_url().await.unwrap().as_str().contains("ppj_"));
    browser.assert_accessible().await;

    // Both clicks are made at one moment, and the second lands once the next pair is there.
    browser
        .eval(
            "window.clicks = [1, 2].map((detail) =>
        new MouseEvent('click', {detail, bubbles: true, cancelable: true}))",
        )
        .await;
    let click = "document.querySelector('[value=left]').dispatchEvent(clicks.shift())";
    browser.eval(click).await;
    browser.sees("#count", "1 answer").await;
    browser.eval(click).await;
    browser
        .eval(
            "document.body.dispatchEvent(
        new KeyboardEvent('keydown', {key: 'ArrowLeft', repeat: true, bubbles: true}))",
        )
        .await;
    assert_eq!(
        browser.eval("return [document.querySelector('main').ariaBusy, clicks.length]").await,
        json!([null, 0]),
        "sent, or reloaded"
    );
    assert_eq!(server.owner().answered(&job).await, 1);

    browser.press("u").await;
    browser.sees("#note", "taken back").await;
    assert_eq!((&browser.pair().await[1..], server.owner().answered(&job).await), (&first[1..], 0));

    // By keyboard alone: from the heading, Tab reaches the left item's button.
    browser.press(&format!("{TAB}{ENTER}")).await;
    browser.sees("#count", "1 answer").await;
    browser.press("t").await;
    browser.sees("#count", "2 answers").await;
    let skipped = browser.pair().await;
    browser.press("s").await;
    until("another pair is shown", async || browser.pair().await != skipped).await;
    let judge = server.owner().get(&at(&job, "/judges")).await.ok()["judges"][0].clone();
    assert_eq!([&judge["left_share"], &judge["ties"], &judge["skips"]], [&json!(1.0), &json!(1), &json!(1)]);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_waiting_page_wakes_when_an_abandoned_lease_ends() {
    let (server, browser) = (Server::new("").await, Browser::new(&["--force-dark-mode"]).await);
    let (owner, job) = (server.owner(), server.owner().create(2, json!({"error_rate": 0, "lease_seconds": 2})).await);
    // The other judge keeps asking until the wait has been seen, then leaves.
    owner.lease(&job, "gone", 1).await;
    owner.post_bytes(&at(&job, "/pause"), "").await.ok();
    browser.join(text(&job["judge_url"]), "Ana").await;
    browser.sees("h1", "paused").await;
    browser.assert_accessible().await;
    browser.go("about:blank").await;
    owner.post_bytes(&at(&job, "/resume"), "").await.ok();
    owner.post(&at(&job, "/leases/release"), json!({"judge": "gone"})).await.ok();
    owner.lease(&job, "gone", 1).await;

    browser.go(text(&job["judge_url"])).await;
    assert!(browser.texts(".done").await.is_empty());
    browser.pair().await;
    browser.assert_accessible().await;
    browser.press(RIGHT).await;
    browser.sees("h1", "All done").await;
    assert_eq!(
        browser
            .eval(
                "return [document.querySelector('progress').value, matchMedia('(prefers-color-scheme: dark)').matches]"
            )
            .await,
        json!([1, true])
    );
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_judge_with_nothing_to_do_reads_waiting_and_is_woken_by_a_skip() {
    let (server, browser) = (Server::new("").await, Browser::new(&[]).await);
    let job = server.owner().create(2, json!({"error_rate": 0})).await;
    let held = server.owner().lease(&job, "Ben", 1).await.remove(0);
    browser.join(text(&job["judge_url"]), "Ana").await;
    browser.sees("h1", "Waiting for other judges").await;
    server.owner().answer(&job, "Ben", &held, "skip").await;
    assert_eq!(browser.pair().await.len(), 3);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn an_answer_survives_a_dropped_connection_and_a_closed_page() {
    let mut server = Server::new("").await;
    let (browser, job) = judging(&server, 30, json!({}), &[]).await;
    for (leaves, count) in [(false, "1 answer"), (true, "2 answers")] {
        server.kill().await;
        browser.press(LEFT).await;
        browser.sees("#status", "Your answer is kept").await;
        if leaves {
            browser.go("about:blank").await;
        }
        server.start().await;
        if leaves {
            browser.go(text(&job["judge_url"])).await;
        }
        browser.sees("#count", count).await;
    }
    assert_eq!(server.owner().answered(&job).await, 2);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn without_scripts_it_is_a_plain_form_and_back_doubles_nothing() {
    let server = Server::new("").await;
    let (browser, job) = judging(&server, 30, json!({}), &["--no-scripts"]).await;
    assert!(browser.texts(".js").await.is_empty());
    let first = browser.pair().await;
    browser.click("[value=left]").await;
    browser.sees("#count", "1 answer").await;

    // Whether Back shows the old pair or the new one, answering the old one again changes nothing.
    browser.client.back().await.unwrap();
    browser.pair().await;
    browser.eval(&format!("document.querySelector('[name=comparison]').value = {:?}", first[0])).await;
    browser.click("[value=right]").await;
    browser.sees("#note", "your first answer stands").await;
    assert_eq!(server.owner().answered(&job).await, 1);

    browser.click("[name=undo]").await;
    browser.sees("#count", "0 answers").await;
    assert_eq!(browser.pair().await[1..], first[1..]);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn images_zoom_and_audio_plays_without_casting_a_vote() {
    let server = Server::new("").await;
    let sound = [
        &b"RIFF\x64\x1f\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\x40\x1f\0\0"[..],
        &[128; 8000],
    ]
    .concat();
    let mut items = Vec::new();
    for (id, file) in [("image", IMAGE), ("sound", &sound)] {
        items
            .push(json!({"id": id, "media_url": server.owner().post_bytes("/v1/media", file).await.ok()["media_url"]}));
    }
    let (browser, job) = judging(&server, 0, json!({"items": items}), &[]).await;
    let loaded =
        "return document.querySelector('img').naturalWidth === 1 && document.querySelector('audio').duration === 1";
    until("both have loaded", async || browser.eval(loaded).await == true).await;
    browser.assert_accessible().await;
    browser.click("audio").await;
    browser.click(".zoom").await;
    browser.sees("dialog[open]", "Close").await;
    browser.press(LEFT).await;
    browser.click("dialog button").await;
    assert_eq!(server.owner().answered(&job).await, 0);
    browser.click(".contender img").await;
    browser.sees("#count", "1 answer").await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_page_in_use_keeps_its_pair_past_the_lease() {
    let server = Server::new("").await;
    let (browser, job) = judging(&server, 2, json!({"error_rate": 0, "lease_seconds": 6}), &[]).await;
    // This waits for the one pair that there is, for longer than its lease.
    let rival = server.owner().post(&at(&job, "/leases"), json!({"judge": "Ben", "wait_seconds": 9})).await.ok();
    assert_eq!(rival["comparisons"], json!([]));
    browser.click(".remark summary").await;
    browser.fill("[name=note]", "Took some thought").await;
    browser.click("[value=left]").await;
    browser.sees("h1", "All done").await;
    assert!(server.owner().transcript(&job).await.iter().any(|entry| entry["note"] == "Took some thought"));
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn no_vote_is_taken_on_a_picture_that_does_not_show() {
    let server = Server::new("").await;
    let url = server.owner().post_bytes("/v1/media", IMAGE).await.ok()["media_url"].clone();
    let items =
        json!([{"id": "here", "media_url": url}, {"id": "gone", "media_url": format!("{}/gone.png", server.url)}]);
    let (browser, job) = judging(&server, 0, json!({"items": items}), &[]).await;
    browser.sees("#unloaded:not([hidden])", "did not load").await;
    browser.press(LEFT).await;
    assert_eq!(browser.texts("[name=winner]:enabled").await, ["SkipS"]);
    assert_eq!(server.owner().answered(&job).await, 0);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_judges_page_loads_nothing_that_has_a_photos_position() {
    let server = Server::new("").await;
    let mut items = Vec::new();
    for id in ["a", "b"] {
        items.push(
            json!({"id": id, "media_url": server.owner().post_bytes("/v1/media", photo()).await.ok()["media_url"]}),
        );
    }
    let (browser, _) = judging(&server, 0, json!({"items": items, "blind": true}), &[]).await;
    let urls = browser
        .eval("return [...document.querySelectorAll('main img, main .zoom')].map((it) => it.src ?? it.href)")
        .await;
    assert_eq!(list(&urls).len(), 4);
    for url in list(&urls) {
        let loaded = server.client(None).get(&text(url)[server.url.len()..]).await;
        assert!(loaded.status == 200 && !loaded.text().contains("51N"));
    }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_pdf_and_a_web_page_are_links_and_can_be_voted_on() {
    let server = Server::new("").await;
    let pdf = server.owner().post_bytes("/v1/media", "%PDF-1.4").await.ok()["media_url"].clone();
    let items =
        json!([{"id": "paper", "media_url": pdf}, {"id": "site", "media_url": format!("{}/login", server.url)}]);
    let (browser, _) = judging(&server, 0, json!({"items": items}), &[]).await;
    until("what is no picture has gone", async || browser.texts("main img").await.is_empty()).await;
    let mut links = browser.texts("a.open").await;
    links.sort();
    assert_eq!(links, ["Open the PDF", "Open the link"]);
    browser.assert_accessible().await;
    browser.press(LEFT).await;
    browser.sees("#count", "1 answer").await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_page_keeps_its_answer_and_its_pair_until_the_reply_is_pairpicks() {
    let server = Server::new("").await;
    let queue = std::sync::Arc::default();
    let proxy = fickle_proxy(&server, std::sync::Arc::clone(&queue)).await;
    let job = server.owner().create(30, json!({})).await;
    let browser = Browser::new(&[]).await;
    browser.join(&text(&job["judge_url"]).replace(&server.url, &proxy), "Ana").await;
    let pair = browser.pair().await;
    queue.lock().unwrap().extend(FOREIGN);
    browser.press(LEFT).await;
    browser.sees("#status", "Waiting for the server").await;
    assert_eq!(browser.pair().await, pair);
    browser.sees("#count", "1 answer").await;
    assert_eq!((server.owner().answered(&job).await, queue.lock().unwrap().len()), (1, 0));
}

#[tokio::test]
#[ignore = "needs Chromium and nginx: use tests/run"]
async fn a_browser_opens_a_hundred_jobs_behind_nginx() {
    let mut server = Server::new("").await;
    let _nginx = Nginx::before(&mut server).await;
    let browser = Browser::new(&[]).await;
    for _ in 0..100 {
        browser.go(text(&server.owner().create(2, json!({})).await["judge_url"])).await;
        assert_eq!(browser.texts("[name=name]").await.len(), 1);
    }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn an_answer_that_ends_the_job_can_be_thought_over_and_is_sent_by_itself() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(2, json!({"panel_size": 1}))).await.ok();
    let browser = Browser::new(&[]).await;
    browser.join(text(&job["judge_url"]), "Ana").await;
    browser.sees("#last", "may end the job").await;
    browser.press(LEFT).await;
    browser.sees("#held", "sent in a few seconds").await;
    browser.assert_accessible().await;
    browser.press("u").await;
    assert_eq!((browser.texts(".chosen").await.len(), owner.answered(&job).await), (0, 0));

    browser.press("t").await;
    browser.sees("h1", "All done").await;
    assert_eq!(owner.job(&job).await["result"]["no_difference"], true);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_walking_judge_sees_and_hears_which_entry_is_new() {
    let server = Server::new("").await;
    let (browser, _) = judging(&server, 9, json!({"error_rate": null, "keep_one": true}), &[]).await;
    assert!(browser.texts(".step").await.is_empty());
    let last = browser.judge_once().await.unwrap();
    let new = browser.sees(".contender:has(.new) .name", "").await;
    let kept = browser.sees(".contender:not(:has(.new)) .name", "").await;
    assert!(last.contains(&kept) && !last.contains(&new), "{last:?} was followed by {kept} and {new}");
    browser.sees("#status", &format!("New: {new}")).await;
    browser.assert_accessible().await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_wide_markdown_table_scrolls_sideways_and_breaks_no_number() {
    let server = Server::new("").await;
    let table = ["|heading", "|-", "|1000"].map(|cell| cell.repeat(12)).join("\n");
    let items = ["a", "b"].map(|id| json!({"id": id, "text": table}));
    let (browser, job) = judging(&server, 0, json!({"items": items, "text_format": "markdown"}), &[]).await;
    let measures = "const [box, range] = [document.querySelector('.sideways'), new Range()];
        box.focus();
        range.selectNodeContents(box.querySelector('td'));
        return [range.getClientRects().length, box.scrollWidth > box.clientWidth]";
    assert_eq!(browser.eval(measures).await, json!([1, true]));
    browser.press(RIGHT).await;
    until("it has scrolled", async || browser.eval("return document.activeElement.scrollLeft > 0").await == true).await;
    browser.assert_accessible().await;
    assert_eq!(server.owner().answered(&job).await, 0);
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_job_with_a_measure_takes_two_numbers_and_hands_back_what_is_none() {
    let server = Server::new("").await;
    for flags in [&[][..], &["--no-scripts"]] {
        let fields = json!({"error_rate": null, "measure": {"better": "lower", "unit": "ms"}});
        let (browser, job) = judging(&server, 9, fields, flags).await;
        browser.sees(".value", "Value in ms").await;
        browser.click(".remark summary").await;
        browser.fill("[name=note]", "Warm").await;
        browser.fill("[name=value_left]", "3,5").await;
        browser.fill("[name=value_right]", &format!("slow{ENTER}")).await;
        browser.sees("#note", "“slow” cannot be read as a number").await;
        assert_eq!(server.owner().answered(&job).await, 0);
        if flags.is_empty() {
            browser.assert_accessible().await;
        }
        browser.fill("[aria-invalid]", &format!("12 ms{ENTER}")).await;
        browser.sees("#count", "1 answer").await;
        let transcript = server.owner().transcript(&job).await;
        let answer = transcript.iter().find(|entry| entry["note"] == "Warm").unwrap();
        assert_eq!(answer["values"], json!({"left": 3.5, "right": 12.0}));

        let skipped = browser.pair().await;
        browser.click("[value=skip]").await;
        until("another pair is shown", async || browser.pair().await != skipped).await;
    }
}
