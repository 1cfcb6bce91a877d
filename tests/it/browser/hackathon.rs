//! A hackathon at which things go wrong, played on phones.

use super::*;

const ABSENT: &str = "Gust";
const TEAMS: &str = "Name,Table,Track\nBeacon,T1,Health\nCdear,T2,Games\nDrift,T3,Health\nEmber,T4,Games\n\
    Fern,T5,Games\nGust,T6,Health\nHeron,T7,Games\nIris,T8,Health";

impl Browser {
    /// Answers the pair that is shown, if one is. It prefers the name that sorts first, and skips a team that is away.
    async fn visit(&self, away: Option<&str>) {
        let ready = self.texts("#vote:has([value=left]:enabled) :is([name=comparison], .contender .name)").await;
        if ready.iter().any(|name| Some(name.as_str()) == away) {
            self.press("s").await;
            until("the skip is taken", async || !self.texts("[name=comparison]").await.contains(&ready[0])).await;
        } else if !ready.is_empty() {
            self.judge_once().await;
        }
    }

    async fn click_all(&self, selectors: &[&str]) {
        for selector in selectors {
            self.click(selector).await;
        }
    }
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_hackathon_with_an_absent_team_a_late_one_a_typo_and_tracks_plays_to_the_end() {
    let server = Server::new("").await;
    let host = Browser::new(&[]).await;
    host.sign_in(&server.url).await;
    host.go(&format!("{}/jobs/new", server.url)).await;
    host.attach(&server, &[("teams.csv", TEAMS)]).await;
    host.sees("#card", "T1").await;
    host.click_all(&["[value=few]", "#category_field option[value=Track]", "[name=keep_one]"]).await;
    host.fill("[name=panel_size]", "2").await;
    host.fill("[name=each]", "12").await;
    host.sees("#quote", "up to 12 comparisons").await;
    host.click("[value=create]").await;
    let link = host.sees("#judge-link", "/j/").await;
    let judges = [Browser::new(&[]).await, Browser::new(&[]).await];
    for (judge, name) in judges.iter().zip(["Ana", "Ben"]) {
        judge.join(&link, name).await;
    }
    let id = json!({"id": host.client.current_url().await.unwrap().path().rsplit('/').next()});
    let judge_until = async |field: &str, away: Option<&str>| {
        until(&format!("the job has {field}"), async || {
            for judge in &judges {
                judge.visit(away).await;
            }
            !server.owner().job(&id).await[field].is_null()
        })
        .await;
    };

    host.fill("#invitees", "Half a na").await;
    host.eval("document.activeElement.blur()").await;
    judge_until("resting", Some(ABSENT)).await;
    host.sees("#resting", "Gust keeps being skipped, by ").await;
    host.sees("#judges", " of 12").await;
    assert_eq!(host.eval("return invitees.value").await, "Half a na");
    host.assert_accessible().await;
    host.click_all(&["#resting .danger", "#confirm"]).await;
    host.sees("#withdrawn", ABSENT).await;

    host.click("#change-entries").await;
    host.sees("#entries", "withdrawn").await;
    host.assert_accessible().await;
    host.click("#add").await;
    for (field, value) in [("#name", "Acorn"), ("#cell-0", "T9"), ("#cell-1", "Climate")] {
        host.fill(field, value).await;
    }
    host.assert_accessible().await;
    host.click("#add-one").await;
    host.sees("#added", "The entry was added").await;
    host.click("#withdrawn button").await;
    until("Gust is back", async || host.texts("#standings tbody tr").await.len() == 9).await;
    host.fill("#per-judge", &format!("20{ENTER}")).await;
    host.sees("#summary", "of at most 40").await;

    judge_until("result", None).await;
    host.click_all(&["#publish", "#manage #change-entries", "#edit-1"]).await;
    host.fill("#name", &format!("Cedar{ENTER}")).await;
    host.sees("#saved", "saved").await;
    host.assert_accessible().await;
    host.click("#back").await;
    let public = host.sees("#public-link", "/published/").await;
    host.assert_accessible().await;

    judges[0].client.refresh().await.unwrap();
    judges[1].go(&public).await;
    for browser in [&host, &judges[0], &judges[1]] {
        browser.sees("#standings", "Cedar").await;
        assert_eq!(browser.texts("#categories dt").await, ["Health", "Games", "Climate"]);
        assert_eq!(browser.texts("#categories .entry").await[2], "Acorn");
    }
    judges[1].assert_accessible().await;
}
