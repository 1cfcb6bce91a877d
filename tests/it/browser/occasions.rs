//! What hosts come for, played from the form to the result with every default.

use std::collections::HashSet;

use super::*;

/// A host who has the form open.
pub(super) async fn host_at_the_form(server: &Server) -> Browser {
    let host = Browser::new(&[]).await;
    host.sign_in(&server.url).await;
    host.go(&format!("{}/jobs/new", server.url)).await;
    host
}

impl Browser {
    /// Starts the job, and returns the judges' link.
    pub(super) async fn start_job(&self, quoted: &str) -> String {
        self.sees("#quote", quoted).await;
        self.assert_accessible().await;
        self.click("[value=create]").await;
        self.sees("#judge-link", "/j/").await
    }

    /// The first winner's name, which must sort before `line`. The form gives no seed, so the very best may be missed.
    async fn winner_before(&self, line: &str) -> String {
        let name = self.sees(".winner .name", "").await;
        assert!(name.as_str() < line, "{name} won");
        name
    }

    /// Judges until the job ends or `most` are answered, and fails if a pair comes twice.
    async fn judge_up_to(&self, most: usize) -> HashSet<[String; 2]> {
        let mut pairs = HashSet::new();
        while pairs.len() < most && self.texts(".done").await.is_empty() {
            until("a pair is judged, or the job ends", async || match self.judge_once().await {
                Some(pair) => {
                    assert!(pairs.insert(pair), "a pair came twice");
                    true
                }
                None => !self.texts(".done").await.is_empty(),
            })
            .await;
        }
        pairs
    }
}

fn assert_each_seen_twice<'a>(pairs: impl IntoIterator<Item = &'a [String; 2]>, n: usize) {
    let mut sightings = std::collections::HashMap::new();
    pairs.into_iter().flatten().for_each(|name| *sightings.entry(name).or_insert(0) += 1);
    assert!(sightings.len() == n && sightings.values().all(|&count| count >= 2), "{sightings:?}");
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn four_friends_taste_eight_wines_blind() {
    let server = Server::new("").await;
    let host = host_at_the_form(&server).await;
    host.fill("[name=list]", "Albariño\nBarolo\nChablis\nDouro\nEtna\nFleurie\nGavi\nHermitage").await;
    host.fill("[name=panel_size]", "4").await;
    host.click("[name=blind]").await;
    let link = host.start_job("comparisons each").await;
    assert!(!host.client.source().await.unwrap().contains("Barolo"));

    host.click("#pouring").await;
    host.sees("h1", "Pouring list").await;
    host.assert_accessible().await;
    let list = host.texts(".pouring tbody :is(th, td)").await;
    let wine_in = |glass: &str| list.chunks(2).find(|row| row[0] == glass).unwrap()[1].clone();
    host.client.back().await.unwrap();

    let mut friends = Vec::new();
    for name in ["Ana", "Ben", "Cas", "Dee"] {
        friends.push(Browser::new(&[]).await);
        friends[friends.len() - 1].join(&link, name).await;
    }
    friends[0].sees("#count", "0 of ").await;
    while host.texts("#result").await.is_empty() {
        until("someone answers, or the result shows", async || {
            let mut has_moved = !host.texts("#result").await.is_empty();
            for friend in &friends {
                has_moved |= friend.judge_by(wine_in).await.is_some();
            }
            has_moved
        })
        .await;
    }
    let winner = host.winner_before("Etna").await;
    host.sees("#promise", &format!("The chance that {winner} really is the best of 8 is about")).await;
    assert_eq!(host.texts("#standings tbody tr").await.len(), 8);
    host.assert_accessible().await;

    assert!(!friends[0].sees("main", "All done").await.contains(&winner));
    host.click("#publish").await;
    for friend in &friends {
        friend.sees(".winner", &winner).await;
    }
    friends[0].assert_accessible().await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn six_judges_of_whom_one_leaves_give_three_prizes_to_forty_projects() {
    let server = Server::new("").await;
    let host = host_at_the_form(&server).await;
    let link_of = |number: u32| {
        if number.is_multiple_of(2) { format!("https://example.org/{number}") } else { "javascript:alert(1)".into() }
    };
    let rows = (10..50).map(|number| format!("Project {number},T{number},{},secret\n", link_of(number)));
    host.attach(&server, &[("projects.csv", format!("Name,Table,Link,Contact\n{}", rows.collect::<String>()))]).await;
    host.sees("#preview", "40 entries").await;
    assert_eq!(host.texts("[name=show]").await, ["Table", "Link", "Contact"]);
    assert_eq!(host.texts("[name=show]:checked").await, ["Table", "Link"]);
    host.sees("#card", "example.org/10").await;
    host.click("[value=few]").await;
    host.fill("[name=panel_size]", "6").await;
    let link = host.start_job("comparisons each").await;

    let leaver = Browser::new(&[]).await;
    leaver.join(&link, "Leaver").await;
    assert_eq!(leaver.texts(".contender dt").await.len(), 4);
    let strange_links = leaver.texts(".contender a:not([href^='https://example.org/'])").await;
    assert!(strange_links.is_empty() && !leaver.client.source().await.unwrap().contains("secret"));
    let leavers_pairs = leaver.judge_up_to(5).await;
    drop(leaver);

    let mut judges = Vec::new();
    for name in ["Ana", "Ben", "Cas", "Dee", "Eve"] {
        let judge = Browser::new(&[]).await;
        judge.join(&link, name).await;
        judges.push((judge, HashSet::new()));
    }
    // The form gives no seed. The job may become sure, or be left with the leaver's share.
    let is_at_its_end = async |judges: &[(Browser, _)]| {
        let mut are_all_done = true;
        for (judge, _) in judges {
            are_all_done &= !judge.texts(".thanked, .done").await.is_empty();
        }
        are_all_done
    };
    while !is_at_its_end(&judges).await {
        until("someone answers, or the job is at its end", async || {
            let mut has_moved = is_at_its_end(&judges).await;
            for (judge, pairs) in &mut judges {
                if let Some(pair) = judge.judge_once().await {
                    assert!(pairs.insert(pair), "a pair came twice");
                    has_moved = true;
                }
            }
            has_moved
        })
        .await;
    }
    host.client.refresh().await.unwrap();
    if host.texts("#result").await.is_empty() {
        host.click("#finish").await;
        host.click("#confirm").await;
    }
    assert_each_seen_twice(judges.iter().flat_map(|(_, pairs)| pairs).chain(&leavers_pairs), 40);
    host.sees("#promise", "the best 3 of 40").await;
    assert_eq!(host.texts(".winner .place").await, ["1st", "2nd", "3rd"]);
    assert!(host.texts("#unseen").await.is_empty());

    host.click("#publish").await;
    let public = host.sees("#public-link", "/published/").await;
    let guest = Browser::new(&[]).await;
    guest.go(&public).await;
    assert_eq!(guest.texts(".winner .name").await, host.texts(".winner .name").await);
    guest.winner_before("Project 20").await;
    guest.assert_accessible().await;
    guest.click(".pages a").await;
    guest.sees(".pages", "26 to 40 of 40").await;

    host.click("#continue").await;
    host.click("#confirm").await;
    assert_ne!(host.sees("#judge-link", "/j/").await, link);
}

/// A grey picture of 40 by 30 pixels.
fn bitmap(shade: u8) -> Vec<u8> {
    let header = [54 + 3600, 0, 54, 40, 40, 30, 1 | (24 << 16), 0, 3600, 0, 0, 0, 0].map(u32::to_le_bytes);
    [b"BM", header.as_flattened(), &[shade; 3600]].concat()
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn one_person_finds_the_best_five_of_sixty_photos() {
    let server = Server::new("").await;
    let host = host_at_the_form(&server).await;
    let photos: Vec<_> = (10..70).map(|number| (format!("photo-{number}.bmp"), bitmap(number))).collect();
    host.attach(&server, &photos).await;
    host.sees("#preview", "60 entries").await;
    host.click("[value=few]").await;
    host.fill("[name=picks]", "5").await;
    host.fill("[name=panel_size]", "").await;
    let link = host.start_job("all 5 winners").await;
    let page = host.client.current_url().await.unwrap();

    host.join(&link, "Ana").await;
    host.sees(".stacked", "").await;
    let fills_the_screen = "const [a, b] = [...document.images].map((it) => it.getBoundingClientRect());
        return a.width > 280 && a.height > 170 && b.top >= a.bottom && b.bottom <= innerHeight";
    assert_eq!(host.eval(fills_the_screen).await, true);
    host.assert_accessible().await;
    assert_each_seen_twice(&host.judge_up_to(usize::MAX).await, 60);

    host.go(page.as_str()).await;
    host.winner_before("photo-25").await;
    host.sees("#judges", "Nobody to compare with").await;
    assert_eq!([host.texts(".winner img").await.len(), host.texts("#standings img").await.len()], [5, 25]);
    host.assert_accessible().await;
}

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn twenty_long_markdown_texts_are_read_with_the_buttons_in_reach() {
    let server = Server::new("").await;
    let host = host_at_the_form(&server).await;
    let essay = format!(
        "# Findings\n\n<b class=planted>raw</b> ![chart](https://example.org/chart.png)\n\n```\nlet x = 1;\n```\n\n{}",
        format!("{}**matters**.\n\n", "a word that ".repeat(20)).repeat(50)
    );
    let items: Vec<_> = (10..30).map(|number| json!({"id": format!("essay {number}"), "text": essay})).collect();
    host.attach(&server, &[("essays.json", json!(items).to_string())]).await;
    host.sees("#card h3", "Findings").await;
    let link = host.start_job("sure of the winner").await;
    let page = host.client.current_url().await.unwrap();

    host.join(&link, "Ana").await;
    host.sees(".contender pre code", "let x = 1;").await;
    assert!(host.texts(".planted, main img").await.is_empty());
    for scrolled in [0, 3000] {
        let in_reach = "return [...document.querySelectorAll('.choices button')]
            .map((it) => it.getBoundingClientRect()).map((box) => box.top >= 0 && box.bottom <= innerHeight)";
        assert_eq!(host.eval(&format!("scrollTo(0, {scrolled}); {in_reach}")).await, json!([true, true]));
    }
    host.eval("scrollTo(0, 0)").await;
    host.assert_accessible().await;
    assert_each_seen_twice(&host.judge_up_to(usize::MAX).await, 20);

    host.go(page.as_str()).await;
    host.winner_before("essay 18").await;
    host.sees(".winner h3", "Findings").await;
    host.assert_accessible().await;
}
