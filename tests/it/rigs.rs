use std::path::Path;

use rustix::process::Signal;
use serde_json::{Value, json};
use tempfile::TempDir;
use tokio::process::Command;

use crate::support::*;

/// A script that finds the lower number better.
const LOWER: &str = r#"[ "$1" -lt "$2" ] && echo left || echo right"#;

fn folder_with(items: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("items"), items).unwrap();
    folder
}

fn numbers(n: u32) -> TempDir {
    folder_with(&(0..n).map(|number| format!("{number}\n")).collect::<String>())
}

/// `pairpick WORDS -- sh -c SCRIPT`, with the two ids as `$1` and `$2`, or the measured one as `$1`.
fn rig(folder: impl AsRef<Path>, words: &str, script: &str) -> Command {
    let mut command = pairpick(words);
    let ids: &[&str] = if words.contains("is-better") { &["{item}"] } else { &["{left}", "{right}"] };
    command.current_dir(folder).args(["--", "sh", "-c", script, "sh"]).args(ids);
    command
}

fn lines(folder: impl AsRef<Path>, name: &str) -> Vec<String> {
    std::fs::read_to_string(folder.as_ref().join(name)).unwrap_or_default().lines().map(Into::into).collect()
}

fn is_gone(process: &str) -> bool {
    std::fs::read_to_string(format!("/proc/{process}/stat")).ok().is_none_or(|state| state.contains(") Z"))
}

#[tokio::test]
async fn run_prints_the_pick_or_the_job_and_its_transcript_verifies() {
    let folder = numbers(30);
    let ran =
        run(&mut rig(&folder, "run items --top-k 1 --error-rate 0.1 --seed 1 --parallel 4 --transcript t", LOWER))
            .await;
    assert!(ran.err.contains("never more than") && ran.err.contains("provided that"));
    assert_eq!(ran.ok(), "0\n");
    run(pairpick("verify t").current_dir(&folder)).await.ok();

    let script = format!("echo >>asked; {LOWER}");
    let job: Value =
        serde_json::from_str(&run(&mut rig(&folder, "run items -k 3 -p 0.1 --json -j 8", &script)).await.ok()).unwrap();
    assert_eq!(
        (text(&job["status"]), &job["result"]["comparisons"]),
        ("completed", &json!(lines(&folder, "asked").len()))
    );
}

#[tokio::test]
async fn parallel_commands_really_overlap() {
    let folder = numbers(8);
    let script = format!("echo >>began; until [ $(wc -l <began) -ge 4 ]; do sleep 0.01; done; {LOWER}");
    assert_eq!(
        run(&mut rig(&folder, "run items -k 1 -p 0 --parallel 4 --timeout 60 --retries 0", &script)).await.ok(),
        "0\n"
    );
}

#[tokio::test]
async fn ids_arrive_as_plain_text_in_arguments_and_as_json() {
    let ids = ["$(touch x)", "{right} `touch x`; 'é\" *"];
    let folder = folder_with(&json!([{"id": ids[0], "data": {"volts": 3}}, ids[1]]).to_string());
    run(&mut rig(&folder, "run items -k 1 -p 0", r#"printf '%s\n' "$1" "$2" >args; cat >input; echo LEFT"#)).await.ok();
    let (args, input): (_, Value) =
        (lines(&folder, "args"), serde_json::from_str(&lines(&folder, "input")[0]).unwrap());
    assert!(ids.iter().all(|id| args.contains(&id.to_string())) && !folder.path().join("x").exists());
    assert_eq!([text(&input["left"]["id"]), text(&input["right"]["id"])], args[..]);
    assert!(input.to_string().contains(r#""data":{"volts":3}"#));
}

#[tokio::test]
async fn a_measuring_command_is_run_afresh_for_both_sides() {
    for (direction, best) in [("--lower-is-better", "0"), ("--higher-is-better", "11")] {
        let folder = numbers(12);
        let out = run(&mut rig(
            &folder,
            &format!("run items -k 1 -p 0.1 --json {direction}"),
            r#"echo >>asked; echo " $1.0e0""#,
        ))
        .await
        .ok();
        let result = serde_json::from_str::<Value>(&out).unwrap()["result"].clone();
        assert_eq!(
            (text(&result["item"]["id"]), 2 * result["comparisons"].as_u64().unwrap()),
            (best, lines(&folder, "asked").len() as u64)
        );
    }
}

#[tokio::test]
async fn a_failure_is_retried_and_then_reported_but_never_guessed() {
    for (flags, script, why) in [
        ("", "echo left; echo 'fuse blown' >&2; exit 7", "fuse blown"),
        ("", "echo 'left or right'", "where it should print just"),
        ("", "printf 'left\nright'", "where it should print just"),
        ("", "true", "printed \"\""),
        ("", "head -c 200000 /dev/zero | tr '\\0' ' '; echo left", "where it should print just"),
        ("--timeout 1", "echo left; sleep 60", "timed out"),
        ("--lower-is-better", "echo NaN", "just one number"),
    ] {
        let folder = numbers(2);
        let ran = run(&mut rig(
            &folder,
            &format!("run items -k 1 -p 0 --transcript t {flags}"),
            &format!("echo >>asked; {script}"),
        ))
        .await;
        assert!(
            ran.out.is_empty()
                && lines(&folder, "asked").len() == 3
                && !lines(&folder, "t").concat().contains("answered"),
            "{script}"
        );
        ran.fails_with(1, why);
    }
    let flaky = format!("[ -e once ] || {{ touch once; exit 1; }}; {LOWER}");
    assert_eq!(run(&mut rig(numbers(2).path(), "run items -k 1 -p 0", &flaky)).await.ok(), "0\n");
}

#[tokio::test]
async fn exit_codes_tell_a_doubted_pick_and_a_mistake_from_a_failure() {
    let folder = numbers(100);
    let doubted = run(&mut rig(&folder, "run items -k 1 -p 0.1 --seed 1 -j 4", "echo left")).await;
    assert!(!doubted.out.is_empty());
    doubted.fails_with(3, "too often for the promise");
    run(pairpick("run items -k 1 -p 0.1 -- echo {item}").current_dir(&folder)).await.fails_with(2, "--lower-is-better");
    run(pairpick("run items -k 1 -p 0.1 -- ./missing").current_dir(&folder)).await.fails_with(1, "cannot start");
    run(&mut rig(&folder, "run items -k 1 -p 0.1 --max-comparisons 5", LOWER)).await.fails_with(1, "max_comparisons");
}

#[tokio::test]
async fn an_interrupted_run_goes_on_and_asks_nothing_twice() {
    let (folder, words) = (numbers(40), "run items -k 1 -p 0.1 --state run.db --json");
    // It hangs before answering, at the count in the file `stop`.
    let script =
        format!(r#"[ "$(wc -l <asked)" -eq "$(cat stop)" ] && echo >hung && exec sleep 20; echo >>asked; {LOWER}"#);
    std::fs::write(folder.path().join("asked"), "").unwrap();
    for (stop, how, code) in [(10, Signal::INT, Some(130)), (25, Signal::KILL, None)] {
        std::fs::write(folder.path().join("stop"), stop.to_string()).unwrap();
        let child = rig(&folder, words, &script).spawn().unwrap();
        until("the command hangs", async || std::fs::remove_file(folder.path().join("hung")).is_ok()).await;
        signal(child.id(), how);
        assert_eq!(finished(child).await.code, code);
    }
    std::fs::write(folder.path().join("stop"), "-1").unwrap();
    for _ in 0..2 {
        let job: Value = serde_json::from_str(&run(&mut rig(&folder, words, &script)).await.ok()).unwrap();
        assert_eq!(job["result"]["comparisons"], lines(&folder, "asked").len());
    }
    run(&mut rig(&folder, "run items -k 2 -p 0.1 --state run.db", LOWER)).await.fails_with(1, "another goal");
    run(&mut rig(&folder, "run items -k 2 -p 0.1 --state items", LOWER)).await.fails_with(1, "not a database");
    run(&mut rig(&folder, "run items -k 2 -p 0.1 --transcript ./items", LOWER)).await.fails_with(1, "overwrite");
    assert_eq!(lines(&folder, "items").len(), 40);
}

#[tokio::test]
async fn rigs_share_a_job_and_ride_out_a_restart() {
    let mut server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(150, json!({"seed": 1})).await);
    let (words, script) =
        (format!("judge {} -j 2", text(&job["judge_url"])), format!("echo >>asked; sleep 0.01; {LOWER}"));
    let rigs = [0; 3].map(|_| rig(&server.folder, &words, &script).spawn().unwrap());
    until("the job is under way", async || owner.answered(&job).await > 20).await;
    server.kill().await;
    server.start().await;
    for rig in rigs {
        finished(rig).await.ok();
    }
    let result = owner.job(&job).await["result"].clone();
    assert_eq!(
        (text(&result["item"]["id"]), &result["comparisons"]),
        ("0", &json!(lines(&server.folder, "asked").len()))
    );
}

#[tokio::test]
async fn a_rig_gives_its_leases_back_when_it_is_stopped_or_fails() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(20, json!({})).await);
    let words = format!("judge {} -j 3", text(&job["judge_url"]));
    let leased = async || owner.job(&job).await["progress"]["leased"].clone();

    let child = rig(&server.folder, &words, "sleep 60").spawn().unwrap();
    until("it holds leases", async || leased().await == 3).await;
    signal(child.id(), Signal::INT);
    finished(child).await.fails_with(130, "gave the leases back");
    assert_eq!(leased().await, 0);
    run(&mut rig(&server.folder, &words, "echo both")).await.fails_with(1, "both");
    assert_eq!((leased().await, owner.answered(&job).await), (json!(0), 0));

    let blind = format!("judge {}", text(&owner.create(20, json!({"blind": true})).await["judge_url"]));
    run(&mut rig(&server.folder, &blind, LOWER)).await.fails_with(1, "this job is blind");

    owner.post_bytes(&at(&job, "/cancel"), "").await.ok();
    run(&mut rig(&server.folder, &words, LOWER)).await.fails_with(4, "cancelled");
    run(&mut rig(&server.folder, "judge nonsense", LOWER)).await.fails_with(1, "judge_url");
}

#[tokio::test]
async fn a_rig_ends_at_its_quota() {
    let server = Server::new("").await;
    let job = server.owner().create(20, json!({"per_judge": 4})).await;
    let words = format!("judge {} -j 3", text(&job["judge_url"]));
    run(&mut rig(&server.folder, &words, LOWER)).await.fails_with(0, "The job goes on");
    assert_eq!(server.owner().answered(&job).await, 4);

    let ran = run(&mut rig(numbers(9).path(), "run items --picks 1 --per-judge 5", LOWER)).await;
    ran.fails_with(0, "It took 5 comparisons");
    run(&mut rig(numbers(9).path(), "run items -k 1 -p 0 --per-judge 5", LOWER)).await.fails_with(1, "--per-judge");
}

#[tokio::test]
async fn a_run_may_keep_one_item_and_names_the_winner_of_each_category() {
    let folder = folder_with("id,track\n0,even\n1,odd\n2,even\n3,odd\n");
    let words = "run items --picks 1 --keep-one --category-field track --markdown m --seed 1";
    let out = run(&mut rig(&folder, words, &format!(r#"echo "$1$2" >>asked; {LOWER}"#))).await.ok();
    let ends =
        |line: &str| [line.split_whitespace().next(), line.split_whitespace().last()].map(Option::unwrap).concat();
    assert_eq!(out.lines().skip(3).map(ends).collect::<Vec<String>>(), ["even0", "odd1"], "{out}");
    assert!(lines(&folder, "m").iter().any(|row| row.starts_with("| `odd` | `1` |")));
    let pairs = lines(&folder, "asked");
    assert!(pairs.windows(2).all(|two| two[0].chars().any(|item| two[1].contains(item))), "{pairs:?}");
}

#[tokio::test]
async fn a_command_may_give_its_reasons() {
    let folder = numbers(3);
    let script = format!(r#"printf '{{"winner": "%s", "note": "%s is lower"}}' "$({LOWER})" 0"#);
    assert_eq!(run(&mut rig(&folder, "run items -k 1 -p 0 --transcript t", &script)).await.ok(), "0\n");
    assert_eq!(lines(&folder, "t").iter().filter(|line| line.contains(r#""note":"0 is lower""#)).count(), 2);
}

#[tokio::test]
async fn items_that_cannot_be_measured_are_withdrawn_and_named_but_a_broken_rig_stops_the_run() {
    let folder = numbers(12);
    let script = r#"case $1 in 0) exit 1;; 1) echo nan;; 5|6|7|8|9) echo inf;; *) echo "$1";; esac"#;
    for (seed, goal) in ["-k 1 -p 0", "--picks 2 -p 0.1 -j 4", "--picks 2 --min-per-item 1"].into_iter().enumerate() {
        let words = format!(
            "run items {goal} --seed {seed} --lower-is-better --retries 0 --on-failure withdraw --transcript t"
        );
        let ran = run(&mut rig(&folder, &words, script)).await;
        assert!(ran.err.contains("Withdrew \"0\"") && ran.err.contains("Withdrawn, and left out"), "{ran:?}");
        assert_eq!(ran.ok(), if seed == 0 { "2\n" } else { "2\n3\n" });
        run(pairpick("verify t").current_dir(&folder)).await.ok();
    }

    let words = "run items -k 1 -p 0 --lower-is-better --retries 0 --on-failure withdraw";
    for breaks in ["exit 1", r#"echo >>runs; [ $(wc -l <runs) -le 6 ] && echo "$1""#] {
        let ran = run(&mut rig(&folder, words, breaks)).await;
        assert!(!ran.err.contains("Withdrew"), "{ran:?}");
        ran.fails_with(1, "other items fail as well");
    }
    let compares = format!(r#"[ "$1" != 3 ] && [ "$2" != 3 ] && {{ {LOWER}; }}"#);
    run(&mut rig(&folder, "run items -k 1 -p 0 --on-failure withdraw", &compares)).await.fails_with(1, "failed");
}

#[tokio::test]
async fn a_closing_terminal_stops_the_command_and_leaves_no_scratch_file_unless_under_nohup() {
    let folder = numbers(2);
    let scratch = tempfile::tempdir().unwrap();
    let script = format!("echo $$ >>began; until [ -e go ]; do sleep 0.02; done; {LOWER}");
    // The tests may themselves run under `nohup`, so each case says what it wants.
    for (round, wrapper) in [&["env", "--default-signal=HUP"][..], &["nohup"]].into_iter().enumerate() {
        let mut command = program(wrapper[0]);
        command
            .args(&wrapper[1..])
            .args([BINARY, "run", "items", "-k", "1", "-p", "0", "--", "sh", "-c", &script, "sh", "{left}", "{right}"]);
        let child = command.current_dir(&folder).env("TMPDIR", scratch.path()).spawn().unwrap();
        until("the command runs", async || lines(&folder, "began").len() > round).await;
        signal(child.id(), Signal::HUP);
        if round == 1 {
            std::fs::write(folder.path().join("go"), "").unwrap();
        }
        assert_eq!(finished(child).await.code, Some(if round == 0 { 130 } else { 0 }));
        until("the command is gone", async || is_gone(&lines(&folder, "began")[round])).await;
        assert_eq!(std::fs::read_dir(&scratch).unwrap().count(), 0);
    }
}

#[tokio::test]
async fn what_a_command_started_ends_with_its_failure_but_not_with_its_success() {
    let start = "sleep 300 & echo $! >>left";
    // `timeout` moves to a process group of its own.
    let start_apart = "timeout 300 sh -c 'echo $$ >>left; exec sleep 300' & until [ -s left ]; do sleep 0.02; done";
    for (flags, script) in [
        ("", format!("{start}; exit 1")),
        ("", format!("{start}; echo unclear")),
        ("--timeout 3", format!("{start_apart}; wait")),
    ] {
        let folder = numbers(2);
        let ran = run(&mut rig(&folder, &format!("run items -k 1 -p 0 --retries 0 {flags}"), &script)).await;
        assert_eq!(ran.code, Some(1));
        until("the child is gone", async || is_gone(&lines(&folder, "left")[0])).await;
    }
    let folder = numbers(2);
    run(&mut rig(&folder, "run items -k 1 -p 0", &format!("{start}; {LOWER}"))).await.ok();
    let helper = &lines(&folder, "left")[0];
    assert!(!is_gone(helper));
    signal(helper.parse().ok(), Signal::KILL);
}

#[tokio::test]
async fn sigquit_ends_the_command_and_its_children() {
    let folder = numbers(2);
    let child = rig(&folder, "run items -k 1 -p 0", "sleep 300 & echo $! >>left; wait").spawn().unwrap();
    until("the command runs", async || !lines(&folder, "left").is_empty()).await;
    signal(child.id(), Signal::QUIT);
    assert_eq!(finished(child).await.code, Some(130));
    until("the child is gone", async || is_gone(&lines(&folder, "left")[0])).await;
}

#[tokio::test]
#[ignore = "needs script, for a terminal: use tests/run"]
async fn a_command_that_wants_the_terminal_is_named_and_not_waited_for() {
    for wish in ["read word </dev/tty", "stty -echo </dev/tty", "timeout 300 cat /dev/tty"] {
        let folder = numbers(2);
        std::fs::write(folder.path().join("ask"), format!("echo $$ >>asked; {wish}; echo left")).unwrap();
        let line = format!("'{BINARY}' run items -k 1 -p 0 --timeout 60 -- sh ask");
        let mut terminal = program("script");
        terminal.args(["--quiet", "--return", "--command", &line, "/dev/null"]).env("SHELL", "/bin/sh");
        let ran = run(terminal.current_dir(&folder)).await;
        assert!(ran.code == Some(1) && ran.out.contains("wants the terminal"), "{wish}: {ran:?}");
        assert_eq!(lines(&folder, "asked").len(), 1);
        until("the command is gone", async || is_gone(&lines(&folder, "asked")[0])).await;
    }
}
