use super::*;
use crate::files::IMAGE;

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn from_a_file_to_a_proof_with_three_judges_under_a_path_prefix() {
    let mut server = Server::new("").await;
    let base = format!("{}/judge", server.url);
    server.kill().await;
    server.command.env("PAIRPICK_PUBLIC_URL", format!("{base}/"));
    server.start().await;

    let organiser = Browser::new(&[]).await;
    organiser.sign_in(&base).await;
    organiser.click(".empty a").await;
    organiser.fill("[name=title]", "Cider").await;
    organiser
        .attach(
            &server,
            &[(
                "ciders.csv",
                b"Autumn show\r\nID;Name\r\n1;Alb\xe9\r\n2;Brut\r\n3;Cuv\xe9e\r\n4;Doux\r\n5;Extra\r\n6;Fin\r\n",
            )],
        )
        .await;
    organiser.sees("#preview", "6 entries from ciders.csv").await;
    organiser.click("[name=proof]").await;
    organiser.fill("[name=panel_size]", "3").await;
    organiser.sees("#quote", "5 judges").await;
    organiser.assert_accessible().await;
    organiser.click("[data-set=confidence]").await;
    organiser.sees("#quote", "the best of 6").await;
    organiser.click("[value=create]").await;
    let link = organiser.sees("#judge-link", "/judge/j/").await;
    organiser.eval("window.isSameLoad = true").await;

    let mut judges = Vec::new();
    for name in ["Ana", "Ben", "Cas"] {
        judges.push(Browser::new(&[]).await);
        judges[judges.len() - 1].join(&link, name).await;
    }
    organiser.sees("#summary", "Judging now: Ana").await;
    organiser.assert_accessible().await;
    until("the result shows", async || {
        for judge in &judges {
            judge.judge_once().await;
        }
        !organiser.texts("#result").await.is_empty()
    })
    .await;
    assert!(organiser.sees("#promise", "Albé is the best of 6").await.contains("wrong at most 10% of the time"));
    organiser.sees("#audit", "Too few pairs were repeated").await;
    organiser.sees(".winner", "Albé").await;
    organiser.assert_accessible().await;
    assert_eq!(organiser.eval("return window.isSameLoad").await, true);

    let strays =
        "return [...performance.getEntries().map((it) => it.name), ...[...document.links].map((it) => it.href)]
        .filter((url) => url.startsWith('http') && !url.startsWith(location.origin + '/judge/'))";
    for browser in &judges {
        assert!(!browser.sees("main", "All done").await.contains("Albé"));
        assert_eq!(browser.eval(strays).await, json!([]));
    }
    assert_eq!(organiser.eval(strays).await, json!([]));
    organiser.go(&format!("{base}/docs")).await;
    organiser.sees(".opblock", "/v1/plans").await;
    assert_eq!(organiser.eval(strays).await, json!([]));
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn hostile_text_stays_text_on_every_page() {
    let (server, browser) = (Server::new("").await, Browser::new(&[]).await);
    let hostile = format!(
        "\"'></textarea></title><img class=planted src=x><script>document.title='x'</script> =1+1 مرحبا {}",
        "W".repeat(70)
    );
    let items: Vec<_> =
        (0..3).map(|id| json!({"id": format!("{id}{hostile}"), "label": hostile, "text": hostile})).collect();
    let job =
        server.owner().create(0, json!({"items": items, "title": hostile, "question": hostile, "error_rate": 0})).await;
    let shows_it = async |selector: &str| {
        browser.sees(selector, &hostile).await;
        assert!(browser.texts(".planted, main script").await.is_empty());
        browser.assert_accessible().await;
    };
    browser.join(text(&job["judge_url"]), &hostile).await;
    browser.judge_once().await;
    shows_it(".contender h2").await;

    browser.sign_in(&server.url).await;
    shows_it(".jobs").await;
    browser.click(".jobs a").await;
    shows_it("#judges tbody th").await;
    browser.click("#void-0").await;
    browser.sees("#confirm", "Yes").await;
    shows_it("h1").await;
    browser.click("#confirm").await;
    browser.sees("tbody", "Left out").await;
    server.owner().finish(&job, "rig", |_| "left").await;
    shows_it("#promise").await;
    browser.click("#publish").await;
    browser.go(&browser.sees("#public-link", "/published/").await).await;
    shows_it("#standings").await;
    browser.go(&format!("{}/jobs/new", server.url)).await;
    browser.fill("[name=list]", &hostile).await;
    shows_it("#preview").await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn photos_become_a_blind_job_with_and_without_scripts() {
    let server = Server::new("").await;
    for flags in [&[][..], &["--no-scripts"]] {
        let browser = Browser::new(flags).await;
        browser.sign_in(&server.url).await;
        browser.go(&format!("{}/jobs/new", server.url)).await;
        let files = [
            ("by-ana.gif", IMAGE),
            ("by-ben.gif", IMAGE),
            ("logo.svg", b"<svg/>"),
            ("list.csv", b"id,label\nby-ana,Harbour"),
        ];
        browser.attach(&server, &files).await;
        browser.fill("[name=panel_size]", &format!("1{ENTER}")).await;
        browser.sees(".left-out", "\"logo.svg\" was left out").await;
        browser.sees("#preview", "2 entries from list.csv").await;
        assert_eq!(browser.texts("#preview li:has(img) bdi:first-of-type").await, ["Harbour", "by-ben.gif"]);
        browser.click("[name=blind]").await;
        browser.click("[value=create]").await;
        browser.click("#show").await;
        browser.sees("#hide", "Hide").await;

        browser.join(&browser.sees("#judge-link", "/j/").await, "Cas").await;
        let source = browser.client.source().await.unwrap();
        assert!(
            !source.contains("by-") && !source.contains("Harbour") && browser.texts(".contender img").await.len() == 2
        );
    }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn the_organiser_steers_the_sample_job_and_reads_a_large_bracket() {
    let (server, browser) = (Server::new("").await, Browser::new(&["--force-dark-mode"]).await);
    browser.go(&server.url).await;
    browser.assert_accessible().await;
    browser.sign_in(&server.url).await;
    browser.assert_accessible().await;
    browser.click(".empty button").await;
    browser.fill("#invitees", "Ana").await;
    browser.click("#make-links").await;
    let link = browser.sees("#link-0", "/j/").await;
    for (button, selector, words) in
        [("#pause", "h1", "paused"), ("#resume", "h1", "running"), ("#revoke-0", "#personal", "Anaswitched off")]
    {
        browser.click(button).await;
        browser.sees(selector, words).await;
    }
    browser.assert_accessible().await;
    for button in ["#change-entries", "#withdraw-2", "#confirm"] {
        browser.click(button).await;
    }
    browser.sees("#withdrawn", "Lemon").await;
    for button in ["#cancel", "#confirm"] {
        browser.click(button).await;
    }
    browser.sees("h1", "cancelled").await;
    browser.go(&link).await;
    browser.sees("main", "revoked").await;

    let job = server.owner().create(1000, json!({})).await;
    browser.go(&format!("{}/jobs/{}", server.url, text(&job["id"]))).await;
    for heading in ["After round 6", "After round 2"] {
        browser.sees(".bracket h3:is(.bracket > :first-child *)", heading).await;
        assert_eq!(browser.texts(".node").await.len(), 31);
        browser.click(".node a").await;
    }
    browser.sees(".bracket h3", "Entries").await;
    browser.assert_accessible().await;
    for button in ["#delete", "#confirm"] {
        browser.click(button).await;
    }
    browser.sees("h1", "Jobs").await;
    server.owner().get(&at(&job, "")).await.refused(404, "not_found");
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_proof_that_the_panel_cannot_reach_is_one_click_from_an_estimate() {
    let server = Server::new("").await;
    for flags in [&[][..], &["--no-scripts"]] {
        let browser = Browser::new(flags).await;
        browser.sign_in(&server.url).await;
        browser.go(&format!("{}/jobs/new", server.url)).await;
        browser.fill("[name=list]", "a\nb\nc\nd\ne\nf").await;
        browser.click("[name=proof]").await;
        browser.fill("[name=panel_size]", &format!("2{ENTER}")).await;
        browser.sees("#quote", "cannot prove").await;
        browser.click("#use-estimate").await;
        browser.sees("#quote", "sure of the winner").await;
        browser.click("[value=create]").await;
        browser.sees("#summary", "It ends by itself").await;
    }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_stalled_bracket_names_who_it_waits_for_and_can_end_with_an_estimate() {
    let server = Server::new("").await;
    let browser = Browser::new(&[]).await;
    let owner = server.owner();
    let job = owner.create(8, json!({"panel_size": 5, "error_rate": 0.15, "confidence": 0.9, "seed": 1})).await;
    owner.vote(&job, "Eve", 1, truth).await;
    let mut is_moving = true;
    while std::mem::take(&mut is_moving) {
        // They split two against two, so only the fifth can decide.
        for (judge, choice) in [("Ana", truth as fn(&Value) -> _), ("Ben", lie), ("Cas", truth), ("Dee", lie)] {
            for comparison in owner.lease(&job, judge, 1).await {
                owner.answer(&job, judge, &comparison, choice(&comparison)).await;
                is_moving = true;
            }
        }
    }
    browser.sign_in(&server.url).await;
    browser.click(".jobs a").await;
    assert!(browser.sees("#stalled", "Waiting for Eve").await.contains("Invite someone"));
    browser.assert_accessible().await;
    browser.click("#finish-stalled").await;
    browser.click("#confirm").await;
    browser.sees("#result", "This is an estimate").await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn an_estimate_names_who_holds_its_last_comparison_and_can_end_without_it() {
    let server = Server::new("").await;
    let browser = Browser::new(&[]).await;
    let owner = server.owner();
    let job = owner.create(8, json!({"error_rate": null, "budget": 6, "seed": 1})).await;
    owner.lease(&job, "Eve", 1).await;
    owner.vote(&job, "Ana", 4, truth).await;
    browser.sign_in(&server.url).await;
    browser.click(".jobs a").await;
    browser.sees("#summary", "Judging now: Eve").await;

    owner.vote(&job, "Ana", 1, truth).await;
    browser.sees("#last-pairs", "Waiting only for Eve.").await;
    browser.assert_accessible().await;
    browser.click("#finish-early").await;
    browser.click("#confirm").await;
    browser.sees("#result", "This is an estimate").await;
}

fn lie(comparison: &Value) -> &'static str {
    if truth(comparison) == "left" { "right" } else { "left" }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn an_event_source_on_an_ended_job_hears_the_end_once_and_closes() {
    let server = Server::new("").await;
    let job = server.owner().create(1, json!({})).await;
    let browser = Browser::new(&[]).await;
    browser.sign_in(&server.url).await;
    let listen =
        "window.ends = 0; window.source = new EventSource(URL); source.addEventListener('completed', () => ends++)";
    browser.eval(&listen.replace("URL", &format!("'/jobs/{}/events'", text(&job["id"])))).await;
    until("it has closed", async || browser.eval("return source.readyState === source.CLOSED").await == true).await;
    assert_eq!(browser.eval("return ends").await, 1);
}
