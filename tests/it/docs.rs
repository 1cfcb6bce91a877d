//! The commands in the docs, run as they are printed.

use serde_json::json;

use crate::support::*;

/// Runs the first shell block of a page that holds `marker`, in a folder with the examples and `pairpick` on the path.
async fn run_block(server: &Server, page: &str, marker: &str, variables: &[(&str, &str)]) -> Ran {
    let page = std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap();
    let mut blocks = page.split("```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let script = blocks.find(|block| block.contains(marker)).unwrap().replace("http://127.0.0.1:8080", &server.url);
    let _ = std::os::unix::fs::symlink(format!("{ROOT}/examples"), server.path("examples"));
    let path = format!("{}:{}", BINARY.trim_end_matches("/pairpick"), std::env::var("PATH").unwrap());
    let mut bash = program("bash");
    bash.args(["-eu", "-o", "pipefail", "-c", &script]).current_dir(&server.folder).env("PATH", path).env("KEY", KEY);
    run(bash.envs(variables.iter().copied())).await
}

#[tokio::test]
#[ignore = "needs curl and jq: use tests/run"]
async fn the_readmes_curl_session_picks_the_best_cask() {
    let out = run_block(&Server::new("").await, "README.md", "curl", &[]).await.ok();
    let result: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!(result["item"]["id"], "cask-1");
}

#[tokio::test]
async fn the_first_check_against_a_baseline_prints_what_the_page_shows() {
    let table = run_block(&Server::new("").await, "docs/baseline.md", "words.txt", &[]).await.ok();
    let page = std::fs::read_to_string(format!("{ROOT}/docs/baseline.md")).unwrap();
    assert!(table.lines().count() == 2 && table.lines().all(|line| page.contains(line)), "{table}");
}

#[tokio::test]
#[ignore = "needs gzip: use tests/run"]
async fn the_timing_of_gzip_picks_a_level_that_its_transcript_confirms() {
    let server = Server::new("").await;
    let level = run_block(&server, "docs/rigs.md", "gzip", &[]).await.ok();
    // Which level is fastest depends on the machine's mood.
    assert!((1..=9).contains(&level.trim().parse::<u8>().unwrap()), "{level}");
    let verified = run_block(&server, "docs/rigs.md", "pairpick verify", &[]).await.ok();
    assert!(verified.contains(&format!("lead to {}.", level.trim())), "{verified}");
}

#[tokio::test]
async fn the_saved_speeds_are_ranked() {
    let table = run_block(&Server::new("").await, "docs/readings.md", "speeds.csv", &[]).await.ok();
    let order: String = table.lines().skip(1).filter_map(|row| row.chars().last()).collect();
    assert!(order == "acb" && table.contains("value (GHz)"), "{table}");
}

#[tokio::test]
#[ignore = "needs Python: use tests/run"]
async fn the_batch_of_chips_is_binned_and_three_are_picked_with_a_proof() {
    let server = Server::new("").await;
    let binned = run_block(&server, "docs/rigs.md", "--bins", &[]).await;
    assert!(binned.code == Some(0) && binned.err.contains("left out of the result: chip-13."), "{binned:?}");
    let bins = server.read("bins.txt");
    assert!(bins.lines().count() == 60 && bins.contains("value (MHz)"), "{bins}");
    for row in bins.lines().skip(1) {
        let cells: Vec<&str> = row.split_whitespace().collect();
        // The table's rounding may take a value to a limit.
        let values = match cells[cells.len() - 2] {
            "fast" => 3100.0..=3400.0,
            "standard" => 2950.0..=3100.0,
            _ => 2600.0..=2950.0,
        };
        assert!(values.contains(&cells[2].parse::<f64>().unwrap()), "{row}");
    }

    let picked = run_block(&server, "docs/rigs.md", "--picks 3", &[]).await;
    // The pretend tester's noise is not seeded, so which chips are picked varies.
    assert!(
        picked.code == Some(0) && picked.out.lines().count() == 3 && !picked.out.contains("chip-13\n"),
        "{picked:?}"
    );
    assert!(picked.err.contains("All 3 picks are among the best 6 of"), "{picked:?}");
    let verified = run(pairpick("verify chips.jsonl").current_dir(&server.folder)).await.ok();
    assert!(verified.contains(&picked.out.trim().replace('\n', ", ")));
}

#[tokio::test]
#[ignore = "needs Python: use tests/run"]
async fn the_judge_on_the_bare_api_finishes_a_job() {
    let server = Server::new("").await;
    let job = server.owner().create(0, json!({"items": ["three", "a", "four", "to"], "confidence": 0.99})).await;
    let variables = [("JOB_ID", text(&job["id"])), ("JUDGE_TOKEN", text(&job["judge_token"]))];
    assert_eq!(run_block(&server, "docs/rigs.md", "judge.py", &variables).await.ok(), "completed\n");
    assert_eq!(server.owner().job(&job).await["result"]["item"]["id"], "a");
}

#[tokio::test]
#[ignore = "needs Python: use tests/run"]
async fn the_careful_bot_leads_on_the_helpdesks_cases() {
    let ran = run_block(&Server::new("").await, "docs/cases.md", "helpdesk.csv", &[]).await;
    assert!(ran.err.contains("3 systems on 12 cases"), "{ran:?}");
    let table = ran.ok();
    let first = table.lines().find(|row| ["careful", "chatty", "terse"].iter().any(|bot| row.contains(bot)));
    assert!(first.unwrap().contains("careful"), "{table}");
}
