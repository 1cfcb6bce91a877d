//! `run` and `judge` with a command that measures, or that is timed.

use axum::http::{HeaderMap, StatusCode, Uri};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::*;

/// Prints the item's id, with a noise that goes by the number of runs so far.
const NOISY: &str = r#"echo "$1" >>asked; echo "$1.0$(( $(wc -l <asked) * 7 % 5 ))""#;

fn folder_with(items: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("items"), items).unwrap();
    folder
}

/// `pairpick WORDS -- sh -c SCRIPT`, with the item's id as `$1`.
async fn rig(folder: impl AsRef<std::path::Path>, words: &str, script: &str) -> Ran {
    run(pairpick(words).current_dir(folder).args(["--", "sh", "-c", script, "sh", "{item}"])).await
}

fn read(folder: &TempDir, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

fn parsed(ran: Ran) -> Value {
    serde_json::from_str(&ran.ok()).unwrap()
}

#[tokio::test]
async fn a_run_speaks_in_the_unit_and_its_transcript_is_verified_and_ranked_by_readings() {
    let folder = folder_with("10\n20\n30\n40");
    let words = "run items --bins fast:25,slow --higher-is-better --unit GHz --transcript t --markdown m --seed 1";
    let table = rig(&folder, words, NOISY).await.ok();
    let last = table.lines().last().unwrap();
    assert!(
        table.contains("value (GHz)") && table.matches(" fast ").count() == 2 && last.ends_with("slow  10"),
        "{table}"
    );
    assert!(read(&folder, "m").contains("| value (`GHz`) |"), "{}", read(&folder, "m"));

    let readings = format!("{} readings", read(&folder, "asked").lines().count());
    let verified = run(pairpick("verify t").current_dir(&folder)).await.ok();
    assert!(verified.contains(&readings), "{verified}");
    let ranked = run(pairpick("rank t").current_dir(&folder)).await;
    assert!(ranked.err.contains(&readings) && ranked.ok().contains("value (GHz)"));
    run(pairpick("rank t --lower-is-better").current_dir(&folder)).await.fails_with(1, "higher is better");
}

#[tokio::test]
async fn a_proof_counts_who_won_and_keeps_the_readings() {
    let folder = folder_with("10\n20\n30\n40");
    let job = parsed(rig(&folder, "run items -k 1 -p 0.1 --lower-is-better --json --transcript t", NOISY).await);
    assert!(job["result"]["basis"] == "proof" && job["result"]["item"]["id"] == "10" && job["measure"].is_null());
    assert_eq!(job["result"]["comparisons"], read(&folder, "t").matches("\"values\"").count());
    let ranked = parsed(run(pairpick("rank t --lower-is-better --json").current_dir(&folder)).await);
    assert!((ranked["standings"][0]["value"].as_f64().unwrap() - 10.0).abs() < 0.5, "{ranked}");
    rig(&folder, "run items -k 1 -p 0.1 --lower-is-better --tolerance 1", NOISY).await.fails_with(1, "--error-rate");
}

#[tokio::test]
async fn a_state_file_whose_job_took_winners_goes_on_with_them() {
    let folder = folder_with("10\n20\n30\n40");
    // A command that compares makes the same job as one that measures did in the last release.
    let stops = r#"echo >>compared; [ $(wc -l <compared) -le 3 ] && { [ "$1" -lt "$2" ] && echo left || echo right; }"#;
    let words = "run items --picks 1 --state run.db --retries 0 --json";
    let mut first = pairpick(words);
    first.current_dir(&folder).args(["--", "sh", "-c", stops, "sh", "{left}", "{right}"]);
    run(&mut first).await.fails_with(1, "run this again");

    let ran = rig(&folder, &format!("{words} --lower-is-better"), NOISY).await;
    assert!(ran.err.contains("Going on after 3 answers") && ran.err.contains("only who won"), "{ran:?}");
    let job = parsed(ran);
    assert!(job["measure"].is_null() && job["result"]["item"]["id"] == "10", "{job}");
}

#[tokio::test]
async fn a_check_gives_the_median_difference_in_every_report() {
    let folder = folder_with("100\n102\n150");
    let words = "run items --baseline 100 --claim not-worse --lower-is-better --tolerance 5% --markdown m --junit j \
        --transcript t";
    let ran = rig(&folder, words, "echo $1").await;
    let verified = run(pairpick("verify t").current_dir(&folder)).await;
    assert_eq!([ran.code, verified.code], [Some(5); 2], "{ran:?}");
    for said in [ran.out + &ran.err, verified.out, read(&folder, "m"), read(&folder, "j")] {
        assert!(["+2.00%", "+50.0%", "under +5%"].iter().all(|words| said.contains(words)), "{said}");
        assert!(!said.contains("win rate"), "{said}");
    }
}

#[tokio::test]
async fn a_timed_command_warms_up_and_neither_its_output_nor_a_failed_run_is_a_reading() {
    let folder = folder_with("0.05\n0.6");
    // The fifth run is the first that is timed.
    let script = r#"echo "$1" >>asked; echo 7777; [ $(wc -l <asked) != 5 ] && sleep "$1""#;
    let job =
        parsed(rig(&folder, "run items --time --warmup 2 --unit ms --budget 2 --json --transcript t", script).await);
    assert_eq!((&job["measure"]["better"], &job["result"]["item"]["id"]), (&json!("lower"), &json!("0.05")));

    let transcript = read(&folder, "t");
    let entries = transcript.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let answers: Vec<Value> = entries.filter(|entry| entry["type"] == "answered").collect();
    assert_eq!(read(&folder, "asked").lines().count(), 4 + 1 + 2 * answers.len());
    for (answer, side) in answers.iter().flat_map(|answer| [(answer, "left"), (answer, "right")]) {
        let slept = 1000.0 * text(&answer[side]).parse::<f64>().unwrap();
        let time = answer["values"][side].as_f64().unwrap();
        assert!(time >= slept && time != 7777.0, "{answer}");
    }
    rig(&folder, "run items --time", "echo broken >&2; exit 1").await.fails_with(1, "broken");
    rig(&folder, "run items --time --unit GHz", "true").await.fails_with(1, "not a unit of time");
    rig(&folder, "run items --time --higher-is-better", "true").await.fails_with(2, "cannot be used with");
}

#[tokio::test]
async fn judge_follows_a_jobs_measure_and_sends_values_to_any_job() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", json!({"items": ["10", "20", "30"], "measure": {"better": "higher"}})).await.ok();
    let words = format!("judge {}", text(&job["judge_url"]));
    rig(&server.folder, &format!("{words} --lower-is-better"), NOISY).await.fails_with(1, "higher is better");
    run(&mut pairpick(&format!("{words} -- echo {{left}} {{right}}"))).await.fails_with(1, "takes readings");
    assert_eq!(owner.job(&job).await["progress"]["leased"], 0);
    rig(&server.folder, &words, NOISY).await.ok();
    assert_eq!(owner.job(&job).await["result"]["item"]["id"], "30");

    let proof = owner.create(4, json!({})).await;
    let words = format!("judge {}", text(&proof["judge_url"]));
    rig(&server.folder, &words, NOISY).await.fails_with(2, "--lower-is-better");
    rig(&server.folder, &format!("{words} --lower-is-better"), NOISY).await.ok();
    assert!(owner.get(&at(&proof, "/transcript")).await.text().contains("\"values\""));
}

#[tokio::test]
async fn judge_gives_a_server_that_knows_no_readings_the_winners_alone() {
    let server = Server::new("").await;
    let job = server.owner().create(4, json!({})).await;
    let origin = server.url.clone();
    let older = async move |uri: Uri, headers: HeaderMap, body: String| {
        if body.contains("values") {
            let status = StatusCode::UNPROCESSABLE_ENTITY;
            let problem = json!({"title": status.canonical_reason(), "status": 422, "code": "invalid", "detail": "?"});
            return (status, problem.to_string());
        }
        let mut pass_on = Api::new(&origin, None).request("POST", uri.path()).body(body);
        for name in ["authorization", "content-type"] {
            pass_on = pass_on.header(name, &headers[name]);
        }
        let reply = pass_on.send().await.unwrap();
        (reply.status(), reply.text().await.unwrap())
    };
    let older = serve_on_loopback(axum::Router::new().fallback(older)).await;
    let words = format!("judge {older}/j/{} --lower-is-better", text(&job["judge_token"]));
    rig(&server.folder, &words, NOISY).await.fails_with(0, "keeps no readings");
    assert_eq!(server.owner().job(&job).await["result"]["item"]["id"], "0");
}

#[tokio::test]
async fn a_quote_for_readings_promises_nothing_of_votes_and_flags_that_do_not_fit_are_refused() {
    let estimate = run(&mut pairpick("plan -n 60 --bins A:3.2,B:-1,C --higher-is-better")).await.ok();
    assert!(estimate.contains("60 items in 3 bins") && estimate.contains("rig's noise"), "{estimate}");
    let check = run(&mut pairpick("plan -n 2 --baseline a --lower-is-better --tolerance 2 --unit ms")).await.ok();
    assert!(check.contains("over -2 ms") && !check.contains("win rate"), "{check}");
    for (words, code, why) in [
        ("plan -n 9 --bins A,B", 2, "A:3.2,B:2.9,C"),
        ("plan -n 9 --bins A>=3,B", 2, "A:3.2,B:2.9,C"),
        ("plan -n 9 --bins A:3,B", 1, "--higher-is-better"),
        ("plan -n 9 --tolerance 5%", 1, "--higher-is-better"),
        ("plan -n 9 --lower-is-better --tolerance 100%", 2, "under 100%"),
        ("simulate -n 9 --lower-is-better", 1, "no readings"),
    ] {
        run(&mut pairpick(words)).await.fails_with(code, why);
    }
}
