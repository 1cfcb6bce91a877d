//! Files of readings, as `pairpick rank` reads them.

use serde_json::{Value, json};

use crate::support::*;

const SPEEDS: &str = "chip,speed (GHz)\na,3.21\nb,3.02\nc,3.11\na,3.19\nb,3.05\nc,3.09\na,3.2\nb,3.03\nc,3.1\n";

/// Runs `pairpick rank` on this file.
async fn rank(file: &str, flags: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("file"), file).unwrap();
    run(pairpick(&format!("rank file {flags}")).current_dir(&folder)).await
}

async fn printed(file: &str, flags: &str) -> Value {
    serde_json::from_str(&rank(file, &format!("{flags} --json")).await.ok()).unwrap()
}

#[tokio::test]
async fn readings_give_each_item_its_value_whatever_the_order_of_the_rows() {
    let standings = printed(SPEEDS, "--higher-is-better").await;
    for (row, (id, mean)) in list(&standings["standings"]).iter().zip([("a", 3.2), ("c", 3.1), ("b", 3.033)]) {
        let [low, high] = ["value_low", "value_high"].map(|end| row[end].as_f64().unwrap());
        assert!(row["item"]["id"] == id && row["readings"] == 3 && low < mean && mean < high, "{row}");
    }
    let mut lines: Vec<&str> = SPEEDS.lines().collect();
    lines[1..].reverse();
    assert_eq!(printed(&lines.join("\n"), "--higher-is-better").await, standings);

    let table = rank(SPEEDS, "--lower-is-better --unit MHz").await.ok();
    let first = table.lines().nth(1).unwrap();
    assert!(table.contains("value (MHz)") && first.contains(" 30") && first.ends_with(" b"), "{table}");
}

#[tokio::test]
async fn readings_are_never_taken_for_votes_and_need_a_direction() {
    for file in [SPEEDS, "a,1.5\nb,2.5\na,1.6\nb,2.4", "old,new\n1.5,2.5\n1.6,2.4"] {
        rank(file, "").await.fails_with(1, "--higher-is-better or --lower-is-better");
    }
    rank("command,mean,stddev\na,1.5,0.1\nb,2.5,0.1", "").await.fails_with(1, "only means");
    rank("winner,loser\na,b", "--tolerance 5%").await.fails_with(1, "no column of numbers");
    rank(SPEEDS, "--higher-is-better --winner-column chip").await.fails_with(1, "--winner-column");
}

#[tokio::test]
async fn hyperfines_export_needs_no_flag_and_cannot_be_paired() {
    let result = |command: &str, times: [f64; 3]| json!({"command": command, "mean": times[0], "times": times});
    let file = json!({"results": [result("slow", [0.21, 0.2, 0.22]), result("fast", [0.1, 0.11, 0.1])]}).to_string();
    assert_eq!(printed(&file, "").await["standings"][0]["item"]["id"], "fast");
    rank(&file, "--baseline slow").await.fails_with(1, "run --time --baseline");
}

#[tokio::test]
async fn a_baseline_is_checked_on_readings_that_can_be_paired() {
    let flags = "--lower-is-better --baseline old --claim not-worse --tolerance 5%";
    let wide: String = (1..=10).map(|size| format!("{},{},{}\n", 100 * size, 102 * size, 120 * size)).collect();
    let ran = rank(&format!("old,close,slow\n{wide}"), &format!("{flags} --json")).await;
    let result: Value = serde_json::from_str(&ran.out).unwrap();
    let summary = |check: &Value| json!([check["item"]["id"], check["outcome"], check["difference"]["median"]]);
    let checks: Vec<Value> = list(&result["checks"]).iter().map(summary).collect();
    assert_eq!((ran.code, checks), (Some(5), vec![json!(["close", "pass", 0.02]), json!(["slow", "fail", 0.2])]));

    // Many readings on two cases are two pairs.
    let long = format!("input,item,time\n{}", "x,old,10\nx,new,9\ny,old,20\ny,new,18\n".repeat(20));
    rank(&long, flags).await.fails_with(6, "It rests on 2 pairs");
    rank(&long, &format!("{flags} --case-column none")).await.fails_with(1, "which were taken together");
}
