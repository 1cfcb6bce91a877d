use serde_json::{Value, json};

use crate::faults::Careful;
use crate::support::*;

#[tokio::test]
async fn plan_prints_the_servers_quote_or_a_table() {
    let server = Server::new("").await;
    let quote =
        server.owner().post("/v1/plans", json!({"n": 100, "top_k": 10, "error_rate": 0.2, "panel_size": 5})).await.ok();
    let words = "plan --n 100 --top-k 10 --error-rate 0.2";
    assert_eq!(
        serde_json::from_str::<Value>(&run(&mut pairpick(&format!("{words} --panel-size 5 --json"))).await.ok())
            .unwrap(),
        quote
    );
    let table = run(&mut pairpick(words)).await.ok();
    assert!(
        ["among the best 10 of 100", "lead to win", "reduction_race"].iter().all(|words| table.contains(words)),
        "{table}"
    );
    run(&mut pairpick(&format!("{words} --confidence 95"))).await.fails_with(2, "write 0.95");
}

#[tokio::test]
async fn the_demo_ends_with_a_pick_its_rank_and_its_cost() {
    let out = run(&mut pairpick("demo")).await.ok();
    assert!(["Pick:      cask-", "True rank: ", " comparisons"].iter().all(|words| out.contains(words)), "{out}");
}

#[tokio::test]
async fn simulate_reports_each_kind_of_judge() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("votes"), "judge,winner,loser\nj,a,b\nj,a,c\nj,b,c\n").unwrap();
    std::fs::write(folder.path().join("truth"), "id,truth\na,1\nb,2\nc,3\n").unwrap();
    let simulate = async |flags: &str| {
        run(pairpick(&format!("simulate -k 1 -p 0.1 -c 0.99 --runs 50 {flags}")).current_dir(&folder)).await
    };
    for (flags, rank) in [
        ("-n 9 --actual-error-rate 0", 1),
        ("-n 9 --actual-error-rate 1", 9),
        ("-n 9 --noise 0.0001", 1),
        ("--votes votes", 1),
        ("--votes votes --truth truth", 3),
    ] {
        let report: Value = serde_json::from_str(&simulate(&format!("{flags} --json")).await.ok()).unwrap();
        assert_eq!(
            (&report["rank"]["median"], &report["successes"]),
            (&json!(rank), &json!(if rank == 1 { 50 } else { 0 })),
            "{flags}"
        );
    }
    assert!(simulate("-n 9").await.ok().contains("95% interval"));
    simulate("--votes truth").await.fails_with(1, "winner and loser");
}

#[tokio::test]
async fn a_backup_of_a_busy_server_opens_with_all_that_was_acknowledged_before() {
    let server = Server::new("").await;
    let (owner, mut judge, mut copy) = (server.owner(), Careful::new("rig"), Server::with(""));
    let job = owner.create(3000, json!({})).await;
    judge.work(&owner, &job, 20).await.unwrap();
    let before = judge.acknowledged.len() as u64;

    let back_up = async || run(pairpick("backup").arg(copy.path("pairpick.db")).current_dir(&server.folder)).await;
    tokio::join!(back_up(), judge.work(&owner, &job, 100)).0.ok();
    back_up().await.fails_with(1, "exists");
    copy.start().await;
    assert!(copy.owner().answered(&job).await >= before);
    copy.client(Some(text(&job["judge_token"]))).vote(&job, "other", 1, truth).await;
}

#[tokio::test]
async fn healthcheck_follows_the_server() {
    let mut server = Server::new("").await;
    let mut check = pairpick("healthcheck");
    check.env("PAIRPICK_LISTEN", server.url.replace("http://127.0.0.1", "0.0.0.0"));
    run(&mut check).await.ok();
    server.kill().await;
    run(&mut check).await.fails_with(1, "not ready");
}

#[tokio::test]
async fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&mut pairpick(&format!("completions {shell}"))).await.ok().contains("lower-is-better"));
    }
}
