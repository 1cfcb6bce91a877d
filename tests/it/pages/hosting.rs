//! Quotas, rosters, notes and polls on the host's page.

use super::*;

#[tokio::test]
async fn the_host_sees_who_has_given_their_quota_and_raises_it_with_the_budget() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(9, json!({"per_judge": 3, "panel_size": 3, "budget": 9}))).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    owner.vote(&job, "Ana", 3, truth).await;
    assert_says(&host.get(&page).await.text(), &["Every judge so far has given their 3 comparisons"], &["seen"]);
    owner.vote(&job, "Ben", 1, truth).await;
    let waiting = ["1 of 2 done", "1 of 3", "3 of 3", "The others have given their 3 comparisons."];
    assert_says(&host.get(&page).await.text(), &waiting, &["seen every pair"]);

    for _ in 0..2 {
        assert_says(&host.act(&page, "raise_quota&subject=5").await, &["3 of 5", "0 of 2 done", "of at most 15"], &[]);
    }
    assert_says(&host.attempt(&page, "raise_quota&subject=4").await.text(), &["from 5 to"], &["per_judge"]);
    assert_says(
        &host.act(&page, "invite&subject=Cas%0ADee").await,
        &["could give 20 comparisons", "Raise it to 20"],
        &[],
    );
}

#[tokio::test]
async fn pasted_names_get_cards_and_a_csv_that_outlast_the_job() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(4, json!({"title": "Essays"}))).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    assert_says(&host.attempt(&page, "invite&subject=Ana%0Aana").await.text(), &["twice", ">Ana\nana</textarea>"], &[]);
    assert_says(&host.act(&page, "invite&subject=Ana%0A%3D1%2B1%0ACas").await, &["Anyone with this link"], &[]);
    host.act(&page, "revoke&subject=2").await;

    let edit = format!("{page}/entries/edit?entry=1");
    for makers in ["=1+1\r\nDee", "ana\r\nDee"] {
        assert_eq!(host.send(&edit, &[("name", "1"), ("makers", makers)], &[]).await.status, 303);
    }
    let invites = owner.get(&at(&job, "/invites")).await.ok()["invites"].clone();
    assert_eq!(owner.roster(&job).await, json!([["Ana", ["1"]], ["=1+1", null], ["Cas", null], ["Dee", ["1"]]]));
    assert_says(&host.get(&page).await.text(), &["let someone judge their own work"], &["class=\"qr\""]);

    assert_says(&host.act(&page, "finish&confirmed=true").await, &["Print QR cards"], &["Make links"]);
    let cards = host.get(&format!("{page}/cards")).await.text();
    assert_says(&cards, &["Ana", "Essays"], &["Cas"]);
    assert_eq!(cards.matches("class=\"qr\"").count(), 3);
    let csv = host.get(&format!("{page}/links")).await.text();
    assert_says(&csv, &[&format!("\"'=1+1\",{}\r\n", invites[1]["judge_url"])], &["Cas"]);
}

#[tokio::test]
async fn a_pupil_who_is_added_late_owns_the_entry_that_is_called_after_them() {
    let server = Server::new("").await;
    let owner = server.owner();
    let items = json!([{"id": "ana_silva.pdf"}, {"id": "b", "label": "Ben - essay.txt"}, {"id": "Cas"}, {"id": "Dee"}]);

    let job = owner.post("/v1/jobs", json!({"items": items, "judges": [{"name": "Dee"}]})).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    let shown = host.act(&page, "invite&subject=Ana+Silva%0Aben%0ACas%09Dee%0ADee").await;
    assert_says(&shown, &["made 1 entry", "no own work"], &[]);
    host.act(&page, "invite&subject=Silva,+Ana").await;
    let expected = json!([["Dee", null], ["Ana Silva", ["ana_silva.pdf"]], ["ben", ["b"]], ["Cas", ["Dee"]]]);
    assert_eq!(owner.roster(&job).await, expected);

    let proof = owner.post("/v1/jobs", json!({"items": items, "top_k": 1, "error_rate": 0.1})).await.ok();
    let (mut host, page) = Tab::host(&server, &proof).await;
    assert_says(&host.act(&page, "invite&subject=Cas").await, &[], &["no own work"]);
    assert_eq!(owner.roster(&proof).await, json!([["Cas", null]]));
}

#[tokio::test]
async fn a_teacher_holds_a_note_back_releases_the_rest_and_can_take_that_back() {
    let server = Server::new("").await;
    let owner = server.owner();
    let request = adaptive(2, json!({"judges": [{"name": "Ana", "own": ["0", "1"]}], "full_order": true}));
    let job = owner.post("/v1/jobs", request).await.ok();
    let pair = owner.lease(&job, "Ben", 1).await.remove(0);
    let answer = json!({"comparison": pair["id"], "winner": "left", "item_notes": {"left": "kind", "right": "rude"}});
    owner.post(&at(&job, "/answers"), json!({"judge": "Ben", "answers": [answer]})).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    let notes = format!("{page}/notes");
    assert_says(&host.get(&notes).await.text(), &["kind", "rude", "Ben"], &["Hold back", "Release the notes"]);
    let ended = ["Read and release them", "reliability is about 0.", "inflates it"];
    assert_says(&host.act(&page, "finish&confirmed=true").await, &ended, &[]);

    let rude = owner.get(&at(&job, "/notes")).await.ok()["notes"][1]["id"].clone();
    let released = host.act(&notes, &format!("release&withhold={}", text(&rude))).await;
    assert_says(&released, &["You hold back 1 note", &format!("value={rude} checked")], &[]);
    let link = owner.get(&at(&job, "/invites")).await.ok()["invites"][0].clone();
    let pupil = server.client(Some(text(&link["judge_token"])));
    assert_says(&pupil.get(&at(&job, "/notes")).await.text(), &["kind"], &["rude"]);
    assert_says(&host.act(&notes, "unrelease").await, &["Only you", &format!("value={rude} checked")], &[]);
    pupil.get(&at(&job, "/notes")).await.refused(409, "has not released");
}

#[tokio::test]
async fn a_poll_counts_visitors_says_what_it_cannot_stop_and_is_closed_by_its_host() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(4, json!({"open_poll": true, "per_judge": 3}))).await.ok();
    for visitor in ["one", "two", "three"] {
        owner.vote(&job, visitor, 3, truth).await;
    }
    owner.lease(&job, "onlooker", 1).await;
    let (mut host, page) = Tab::host(&server, &job).await;
    let present =
        ["9</strong> votes from <strong>3</strong> visitors", "Close the poll", "two browsers", "10,000 visitors"];
    let absent = ["1,000,000", "by itself", "Finish now", "onlooker", "give a name", "Personal links"];
    assert_says(&host.get(&page).await.text(), &present, &absent);
    assert_says(&host.act(&page, "void&subject=two&confirmed=true").await, &["6</strong> votes from <strong>2"], &[]);
    assert_says(&host.attempt(&page, "finish").await.text(), &["Close the poll?"], &[]);
    host.act(&page, "finish&confirmed=true").await;
    let published = host.publish(&page).await;
    assert_says(&host.get(&published).await.text(), &["The host closed the poll", "two browsers"], &["finished early"]);
}
