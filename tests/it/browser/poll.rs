//! An open poll, from the form to the reveal.

use super::occasions::host_at_the_form;
use super::*;

#[tokio::test]
#[ignore = "needs Chromium: use tests/run"]
async fn a_poll_asks_no_name_gives_each_visitor_their_share_and_runs_until_it_is_closed() {
    let server = Server::new("").await;
    let host = host_at_the_form(&server).await;
    host.fill("[name=list]", "0\n1\n2\n3\n4\n5").await;
    host.click("#who summary").await;
    host.click("[value=poll]").await;
    host.fill("[name=each]", "2").await;
    assert!(!host.sees("#quote", "two browsers").await.contains('%'));
    let link = host.start_job("up to 2 comparisons a visitor").await;
    let owner = server.owner();
    let job = owner.get(&format!("/v1{}", host.client.current_url().await.unwrap().path())).await.ok();

    let visitor = Browser::new(&[]).await;
    visitor.go(&link).await;
    visitor.assert_accessible().await;
    visitor.click("#start").await;
    visitor.sees("#count", "0 of 2").await;
    visitor.judge_once().await;
    visitor.go(&link).await;
    assert_eq!(visitor.sees("#count", "of").await, "1 of 2 done");
    visitor.judge_once().await;
    visitor.sees("h1", "You have done your part").await;
    visitor.press("u").await;
    visitor.sees("#count", "1 of 2").await;
    visitor.judge_once().await;
    visitor.sees(".thanked", "Thank you").await;
    owner.post(&at(&job, "/raise"), json!({"per_judge": 3})).await.ok();
    visitor.sees("#count", "2 of 3").await;
    visitor.judge_once().await;
    visitor.sees(".thanked", "Thank you").await;

    for other in 0..50 {
        owner.vote(&job, &format!("Visitor {other}"), 3, truth).await;
    }
    assert_eq!(list(&owner.get(&at(&job, "/judges")).await.ok()["judges"]).len(), 51);
    host.client.refresh().await.unwrap();
    for button in ["#finish", "#confirm", "#publish"] {
        host.click(button).await;
    }
    assert_eq!(visitor.sees(".winner .name", "").await, "0");
}
