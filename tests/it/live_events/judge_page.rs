//! What a judge's page says in a live event, as a browser without scripts gets it.

use serde_json::json;

use crate::pages::Tab;
use crate::support::*;

#[tokio::test]
async fn a_preview_of_a_polls_link_makes_no_judge_and_a_visitor_cannot_choose_a_name() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(5, json!({"open_poll": true, "per_judge": 3}))).await.ok();
    let judges = async || owner.get(&at(&job, "/judges")).await.ok()["judges"].clone();
    let (mut crawler, _) = Tab::host(&server, &job).await;
    let page = crawler.get(&text(&job["judge_url"])[server.url.len()..]).await.header("location").to_owned();
    let welcome = crawler.get(&page).await.text();
    assert!(welcome.contains("up to 3 pairs") && !welcome.contains("Your name"), "{welcome}");
    assert_eq!(judges().await, json!([]));

    for _ in 0..2 {
        let (mut visitor, ..) = Tab::join(&server, &job["judge_url"], "Mallory").await;
        let pair = visitor.get(&page).await.text();
        assert!(pair.contains("0 of 3 done") && !pair.contains("Visitor"), "{pair}");
    }
    let judges = judges().await;
    assert!(list(&judges).len() == 2 && list(&judges).iter().all(|judge| text(&judge["name"]).starts_with("Visitor ")));
}

#[tokio::test]
async fn a_pupil_whose_votes_were_left_out_reads_their_notes_also_once_the_result_is_published() {
    let server = Server::new("").await;
    let owner = server.owner();
    let judges = json!([{"name": "Maker", "own": ["1"]}, {"name": "Other"}]);
    let job = owner.post("/v1/jobs", adaptive(2, json!({"judges": judges}))).await.ok();
    let pair = owner.lease(&job, "Critic", 1).await.remove(0);
    let on = |side: &str| format!("<i>on {}", text(&pair[side]["id"]));
    let item_notes = json!({"left": on("left"), "right": on("right")});
    let answer = json!({"comparison": pair["id"], "winner": "left", "note": "private", "item_notes": item_notes});
    owner.post(&at(&job, "/answers"), json!({"judge": "Critic", "answers": [answer]})).await.ok();
    owner.post(&at(&job, "/void"), json!({"judge": "Maker"})).await.ok();
    owner.post_bytes(&at(&job, "/finish"), "").await.ok();

    let links = owner.get(&at(&job, "/invites")).await.ok()["invites"].clone();
    let (mut host, hosts_page) = Tab::host(&server, &job).await;
    let page_of = async |link: usize, query: &str| {
        let mut tab = Tab::organiser(&server).await;
        let page = tab.get(&text(&links[link]["judge_url"])[server.url.len()..]).await.header("location").to_owned();
        tab.get(&format!("{page}{query}")).await.text()
    };
    assert!(!page_of(0, "").await.contains("on 1"));
    owner.post(&at(&job, "/notes/release"), json!({})).await.ok();
    host.publish(&hosts_page).await;
    let notes = page_of(0, "").await;
    assert!(notes.contains("&lt;i&gt;on 1") && notes.contains("?from=1"), "{notes}");
    assert!(["on 0", "Critic", "private"].iter().all(|words| !notes.contains(words)), "{notes}");
    for result in [page_of(0, "?from=1").await, page_of(1, "").await] {
        assert!(result.contains("Standings") && !result.contains("&lt;i&gt;"), "{result}");
    }
}
