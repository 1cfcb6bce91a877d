//! What follows a result: another round, the list of jobs, and the winners' files.

use std::io::{Cursor, Read};

use super::*;

#[tokio::test]
async fn keep_judging_promises_only_what_holds_and_the_next_result_counts_both_rounds() {
    let server = Server::new("").await;
    let owner = server.owner();
    let with_roster = json!({"budget": 4, "panel_size": 2, "judges": [{"name": "Ben"}]});
    for (fields, present, absent) in [
        (with_roster, ["gets no pair that they have voted on", "the personal ones too"], "a pair again"),
        (json!({"budget": 4}), ["may get a pair again", "a new link"], "no pair"),
    ] {
        let job = owner.post("/v1/jobs", adaptive(6, fields)).await.ok();
        owner.finish_singly(&job, "Ana", truth).await;
        let (mut host, page) = Tab::host(&server, &job).await;
        let again = format!("/jobs/new?again={}", text(&job["id"]));
        assert_says(&host.get(&page).await.text(), &["Keep judging", &again], &[]);
        assert_says(&host.attempt(&page, "continue").await.text(), &present, &[absent]);

        let next = host.attempt(&page, "continue&confirmed=true").await.header("location").to_owned();
        owner.vote(&json!({"id": next.rsplit('/').next()}), "Cas", 3, truth).await;
        let result = host.act(&next, "finish&confirmed=true").await;
        assert_says(&result, &[", round 2", "from 7 comparisons (4 of them from before)"], &[]);
    }

    let job = owner.post("/v1/jobs", adaptive(3, json!({"panel_size": 1}))).await.ok();
    owner.finish_singly(&job, "Ana", truth).await;
    let (mut host, page) = Tab::host(&server, &job).await;
    assert_says(&host.get(&page).await.text(), &["Run again"], &["Keep judging"]);
}

#[tokio::test]
async fn the_list_of_jobs_names_a_winner_only_where_the_result_does() {
    let server = Server::new("").await;
    let owner = server.owner();
    let mut host = Tab::organiser(&server).await;
    let mut last = json!(null);
    for (request, listed, shown) in [
        (request(4, json!({})), "Picked: ", "Picked"),
        (adaptive(6, json!({"budget": 4, "seed": 1})), "In the lead, but too close to call: ", "Too close to call"),
    ] {
        last = owner.finish_singly(&owner.post("/v1/jobs", request).await.ok(), "Ana", truth).await;
        assert_says(&host.get("/").await.text(), &[listed], &["Winner", "round"]);
        assert_says(&host.get(&format!("/jobs/{}", text(&last["id"]))).await.text(), &[shown], &["The winner"]);
    }
    let second = owner.post("/v1/jobs", json!({"continue_from": last["id"], "confidence": 0.99})).await.ok();
    owner.finish_singly(&second, "Ana", truth).await;
    assert_says(&host.get("/?limit=1").await.text(), &["Winner: ", ", round 2"], &["too close"]);
    assert_says(&host.get(&format!("/jobs/{}", text(&second["id"]))).await.text(), &["The winner"], &["Too close"]);
}

#[tokio::test]
async fn a_blind_jobs_number_cannot_be_read_as_a_place() {
    let server = Server::new("").await;
    let job = server.owner().post("/v1/jobs", adaptive(6, json!({"blind": true, "budget": 4, "seed": 1}))).await.ok();
    server.owner().finish_singly(&job, "Ana", truth).await;
    let (mut host, page) = Tab::host(&server, &job).await;
    let result = host.get(&page).await.text();
    assert_says(&result, &[">In the lead</p>", "The judges knew it as No. "], &[]);
    assert_eq!(result.matches("No. ").count(), result.replace("<span>", "").matches("as No. ").count());
}

fn unzipped(reply: Reply) -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(reply.body)).unwrap();
    let file = |place: usize| {
        let mut file = archive.by_index(place).ok()?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        Some((file.name().unwrap().into_owned(), bytes))
    };
    (0..).map_while(file).collect()
}

#[tokio::test]
async fn the_host_alone_downloads_the_files_of_the_winners_and_of_a_group() {
    let server = Server::new("").await;
    let owner = server.owner();
    // It takes several pieces.
    let long: Vec<u8> = b"%PDF-1.4\n".iter().copied().chain((0..200_000u32).map(|at| (at % 251) as u8)).collect();
    let mut items = Vec::new();
    for (id, bytes) in [("0", IMAGE), ("1", &long), ("3", IMAGE)] {
        let url = owner.post_bytes("/v1/media", bytes).await.ok()["media_url"].clone();
        items.push(json!({"id": id, "label": "../same.gif", "media_url": url}));
    }
    items.push(json!("2"));
    let bins = json!([{"name": "Keep", "count": 2}, {"name": "Drop", "count": 2}]);
    let mut hosts = Vec::new();
    for aim in [json!({"picks": 2}), json!({"bins": bins})] {
        let job = owner.post("/v1/jobs", laid_over(json!({"items": items, "seed": 1}), aim)).await.ok();
        let (mut host, page) = Tab::host(&server, &job).await;
        assert_eq!(host.get(&format!("{page}/files?group=1")).await.status, 404);
        owner.finish_singly(&job, "Ana", truth).await;
        let published = host.publish(&page).await;
        assert_says(&host.get(&page).await.text(), &["/files"], &[]);
        assert_says(&host.get(&published).await.text(), &[], &["/files"]);
        hosts.push((host, page));
    }

    let (host, page) = &mut hosts[0];
    let mut winners = unzipped(host.get(&format!("{page}/files")).await);
    winners.sort_by_key(|(_, bytes)| bytes.len());
    let winners: Vec<(&str, &[u8])> = winners.iter().map(|(name, bytes)| (&name[1..], &bytes[..])).collect();
    assert!(winners == [(" _same.gif", IMAGE), (" _same.pdf", &long)]);
    let (host, page) = &mut hosts[1];
    let dropped = unzipped(host.get(&format!("{page}/files?group=2")).await);
    assert!(dropped.len() == 2 && dropped[1].0 == "left-out.txt", "{dropped:?}");
    assert_eq!(host.get(&format!("{page}/files?group=0")).await.status, 404);
}
