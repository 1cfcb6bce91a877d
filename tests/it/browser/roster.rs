//! A class that judges its own essays, from the form to the notes.

use super::occasions::host_at_the_form;
use super::*;

const PUPILS: std::ops::Range<u32> = 10..40;

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_class_of_thirty_judges_five_pairs_each_and_reads_the_notes_on_its_own_work() {
    let mut server = Server::new("").await;
    let host = host_at_the_form(&server).await;
    let rows = PUPILS.map(|number| format!("Pupil {number},This is what essay {number} has to say about the sea.\n"));
    host.attach(&server, &[("class.csv", format!("Student,Essay\n{}", rows.collect::<String>()))]).await;
    host.click("#who[open] [value=roster]").await;
    host.sees("#roster", "Own work was found for 30 of 30").await;
    host.sees("[name=blind]:checked", "yes").await;
    host.click("[value=order]").await;
    host.fill("[name=each]", "5").await;
    host.start_job("up to 5 comparisons each").await;
    let owner = server.owner();
    let job = owner.get(&format!("/v1{}", host.client.current_url().await.unwrap().path())).await.ok();
    let links = owner.get(&at(&job, "/invites")).await.ok()["invites"].clone();
    let link_of = |number: u32| text(&links[(number - PUPILS.start) as usize]["judge_url"]);

    // The notes are written while the server is away.
    let pupil = Browser::new(&[]).await;
    pupil.go(link_of(10)).await;
    let essay = pupil.sees(".contender:first-child .text", "essay").await;
    let maker = PUPILS.into_iter().find(|number| essay.contains(&number.to_string())).unwrap();
    pupil.click(".remark summary").await;
    for (field, note) in [("note_left", "A fine ending"), ("note_right", "Rather short"), ("note", "For the teacher")] {
        pupil.fill(&format!("[name={field}]"), note).await;
    }
    pupil.assert_accessible().await;
    server.kill().await;
    pupil.click("[value=left]").await;
    pupil.sees("#status", "Your answer is kept").await;
    server.start().await;
    for done in 1..5 {
        pupil.sees("#count", &format!("{done} of 5")).await;
        let cards = pupil.texts(".contender").await.concat();
        assert!(!cards.contains("essay 10") && !cards.contains("Pupil"), "{cards}");
        pupil.judge_once().await;
    }
    pupil.sees("h1", "You have done your part").await;
    pupil.assert_accessible().await;

    pupil.go(link_of(maker)).await;
    pupil.sees("#count", "0 of 5").await;
    for number in PUPILS.skip(1) {
        let name = format!("Pupil {number}");
        let pairs = owner.lease(&job, &name, 9).await;
        assert_eq!(pairs.len(), 5);
        assert!(pairs.iter().all(|pair| pair["left"]["id"] != name && pair["right"]["id"] != name));
        // Half of them are careless, or the job would be sure, and end, before the last have had their turn.
        let choice = |pair: &Value| {
            let is_left = number % 2 == 0 || text(&pair["left"]["id"]) < text(&pair["right"]["id"]);
            if is_left { "left" } else { "right" }
        };
        owner.post(&at(&job, "/answers"), answers(&name, &pairs, choice, 0)).await.ok();
    }
    assert_eq!(owner.job(&job).await["result"]["comparisons"], 150);
    pupil.sees(".done", "notes on your work if the host releases them").await;

    host.client.refresh().await.unwrap();
    host.click("#read-notes").await;
    host.click("#release").await;
    pupil.sees("#feedback", "A fine ending").await;
    let page = pupil.client.source().await.unwrap();
    assert!(["Rather short", "For the teacher", "Pupil 10"].iter().all(|words| !page.contains(words)), "{page}");
    pupil.assert_accessible().await;
}
