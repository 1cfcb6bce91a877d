//! Jobs whose rigs send readings, through the API.

use serde_json::{Value, json};

use crate::support::*;

/// An item's true value is its id, and each reading is off by up to 0.05, in a fixed pattern.
fn reading(item: &Value, nth: u32) -> f64 {
    text(&item["id"]).parse::<f64>().unwrap() + f64::from(nth * 37 % 11) / 100.0 - 0.05
}

async fn send(owner: &Api, job: &Value, pair: &Value, mut answer: Value) -> Reply {
    answer["comparison"] = pair["id"].clone();
    owner.post(&at(job, "/answers"), json!({"judge": "rig", "answers": [answer]})).await
}

/// Reads all that is offered, and returns the job as it is then.
async fn read_all(owner: &Api, job: &Value) -> Value {
    let mut nth = 0;
    while let Some(pair) = owner.lease(job, "rig", 1).await.pop() {
        nth += 2;
        let values = json!({"left": reading(&pair["left"], nth), "right": reading(&pair["right"], nth + 1)});
        send(owner, job, &pair, json!({"values": values})).await.ok();
    }
    owner.job(job).await
}

/// What `verify` says of a job's transcript after `forge` has had each entry.
async fn forged(server: &Server, job: &Value, forge: impl Fn(&mut Value)) -> Ran {
    let mut entries = server.owner().transcript(job).await;
    entries.iter_mut().for_each(forge);
    std::fs::write(server.path("forged.jsonl"), entries.iter().map(|entry| format!("{entry}\n")).collect::<String>())
        .unwrap();
    run(pairpick("verify").arg(server.path("forged.jsonl"))).await
}

#[tokio::test]
async fn chips_are_binned_by_limits_and_the_results_speak_in_the_unit() {
    let mut server = Server::new("").await;
    let bins = json!([{"name": "none", "limit": 9.5}, {"name": "fast", "limit": 3.5}, {"name": "slow"}]);
    let asked = json!({"better": "higher", "unit": "GHz", "tolerance": "0.7%"});
    let fields = json!({"items": ["2", "3", "4", "5"], "bins": bins, "measure": asked, "seed": 1});
    let job = server.owner().post("/v1/jobs", fields).await.ok();
    assert_eq!((&job["bins"], &job["measure"]), (&bins, &asked));
    assert_eq!(read_all(&server.owner(), &job).await["result"]["stopped_by"], "confidence");
    server.kill().await;
    server.start().await;

    let owner = server.owner();
    let rows = owner.standings(&job).await["standings"].clone();
    assert_eq!(list(&rows).iter().map(|row| text(&row["bin"])).collect::<Vec<_>>(), ["fast", "fast", "slow", "slow"]);
    for row in list(&rows) {
        let [low, value, high] = ["value_low", "value", "value_high"].map(|name| row[name].as_f64().unwrap());
        let truth: f64 = text(&row["item"]["id"]).parse().unwrap();
        assert!(low < value && value < high && (value - truth).abs() < 0.3 && row["unit"] == "GHz", "{row}");
    }
    assert!(
        owner.get(&at(&job, "/standings?format=csv")).await.text().contains("value,value_low,value_high,unit,readings")
    );
    assert!(owner.get(&at(&job, "/transcript?format=csv")).await.text().contains("left_value,right_value"));
    server.verified(&job).await;
    let swap = |entry: &mut Value| {
        if let Some(values) = entry.get_mut("values") {
            *values = json!({"left": values["right"], "right": values["left"]});
        }
    };
    forged(&server, &job, swap).await.fails_with(1, "better reading");
}

#[tokio::test]
async fn an_answer_that_does_not_suit_its_job_is_refused_and_can_be_sent_again() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.post("/v1/jobs", adaptive(6, json!({"measure": {"better": "lower"}}))).await.ok();
    let leases = owner.post(&at(&job, "/leases"), json!({"judge": "rig"})).await.ok();
    let pair = &leases["comparisons"][0];
    assert_eq!(leases["measure"], json!({"better": "lower"}));
    let values = json!({"left": 1e300, "right": -1e-300});
    for (answer, words) in [
        (json!({"winner": "left"}), "give values and no winner"),
        (json!({"winner": "left", "values": values}), "give values and no winner"),
        (json!({}), "give values and no winner"),
        (json!({"winner": "skip", "values": values}), "a skip has no values"),
        (json!({"values": {"left": "NaN", "right": 1}}), "values.left"),
        (json!({"values": {"left": 1, "right": null}}), "values.right"),
    ] {
        send(&owner, &job, pair, answer).await.refused(422, words);
    }
    let endless = format!(
        r#"{{"judge": "rig", "answers": [{{"comparison": {}, "values": {{"left": 1e999, "right": 1}}}}]}}"#,
        pair["id"]
    );
    let refusal = owner.post_bytes(&at(&job, "/answers"), endless).await;
    assert!(matches!(refusal.status, 400 | 422) && refusal.text().contains("out of range"), "{}", refusal.text());

    for (values, outcome) in
        [(&values, "accepted"), (&values, "duplicate"), (&json!({"left": 2, "right": 1}), "conflict")]
    {
        assert_eq!(send(&owner, &job, pair, json!({"values": values})).await.ok()["outcomes"][0]["outcome"], outcome);
    }
    let rows = owner.standings(&job).await["standings"].clone();
    assert_eq!(
        list(&rows).iter().filter(|row| row["readings"] == 0 && row.get("value") == Some(&Value::Null)).count(),
        4
    );
}

#[tokio::test]
async fn settings_that_do_not_go_with_a_measure_say_what_to_change() {
    let server = Server::new("").await;
    let higher = json!({"better": "higher"});
    let bins = |first: Value, second: Value| json!([laid_over(json!({"name": "a"}), first), laid_over(json!({"name": "b"}), second), {"name": "c"}]);
    for (fields, words) in [
        (json!({"measure": higher, "top_k": 1, "error_rate": 0.1}), "a proof counts only who won"),
        (json!({"measure": higher, "votes": [{"winner": "0", "loser": "1"}]}), "without readings"),
        (json!({"measure": {"better": "higher", "tolerance": "much"}}), "percentage"),
        (json!({"measure": {"better": "higher", "tolerance": -1}}), "tolerance"),
        (json!({"measure": {"better": "higher", "unit": "a\nb"}}), "the unit"),
        (json!({"bins": bins(json!({"limit": 2}), json!({"limit": 1}))}), "measure"),
        (json!({"measure": higher, "bins": bins(json!({"limit": 1}), json!({"limit": 2}))}), "limit"),
        (json!({"measure": higher, "bins": bins(json!({"limit": 2}), json!({"count": 1}))}), "every bin but the last"),
    ] {
        server.owner().post("/v1/jobs", adaptive(4, fields)).await.refused(422, words);
    }
}

#[tokio::test]
async fn a_baseline_proves_from_readings_which_candidates_are_within_the_tolerance() {
    let server = Server::new("").await;
    let owner = server.owner();
    let asked = json!({"better": "lower", "tolerance": "5%"});
    let fields = json!({"items": ["10", "10.0", "9", "11"], "baseline": "10", "claim": "not_worse", "measure": asked});
    let job = owner.post("/v1/jobs", laid_over(fields, json!({"seed": 1}))).await.ok();
    let result = read_all(&owner, &job).await["result"].clone();
    for (check, (outcome, share)) in list(&result["checks"]).iter().zip([("pass", 0.0), ("pass", -0.1), ("fail", 0.1)])
    {
        let median = check["difference"]["median"].as_f64().unwrap();
        assert!(check["outcome"] == outcome && (median - share).abs() < 0.011, "{check}");
    }
    assert_eq!(result["item"]["id"], "9");
    let best = owner.standings(&job).await["standings"][0].clone();
    assert!((best["value"].as_f64().unwrap() - 9.0).abs() < 0.1, "{best}");
    let untouched = forged(&server, &job, |_| {}).await;
    assert!(untouched.code == Some(5) && untouched.out.starts_with("Confirmed"), "{untouched:?}");
    let claim_more = |entry: &mut Value| {
        if entry["type"] == "completed" {
            entry["checks"][1]["difference"]["median"] = json!(-0.5);
        }
    };
    forged(&server, &job, claim_more).await.fails_with(1, "median is -0.5");
}

#[tokio::test]
async fn a_proof_counts_who_won_and_keeps_the_readings() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.create(2, json!({"error_rate": 0})).await;
    let pair = owner.lease(&job, "rig", 1).await.remove(0);
    let values = json!({"left": 0.1, "right": 0.30000000000000004});
    send(&owner, &job, &pair, json!({"values": values})).await.refused(422, "winner is required");
    send(&owner, &job, &pair, json!({"values": values, "winner": "right"})).await.ok();
    assert!(owner.transcript(&job).await.iter().any(|entry| entry["values"] == values));
    assert!(owner.get(&at(&job, "/transcript?format=csv")).await.text().contains(",0.1,0.30000000000000004"));
    server.verified(&job).await;
}

#[tokio::test]
async fn readings_on_cases_carry_over_to_a_job_that_continues_them() {
    let server = Server::new("").await;
    let owner = server.owner();
    let lower = json!({"better": "lower"});
    let fields =
        json!({"items": ["3", "4", "5"], "cases": ["a", "b", "c", "d"], "measure": lower, "budget": 3, "seed": 1});
    let first = read_all(&owner, &owner.post("/v1/jobs", fields).await.ok()).await;
    let next =
        |measure: Value| json!({"continue_from": first["id"], "measure": measure, "confidence": 0.99, "seed": 1});
    owner.post("/v1/jobs", next(json!({"better": "higher"}))).await.refused(422, "the other way");
    assert_eq!(
        owner.standings(&owner.post("/v1/jobs", next(Value::Null)).await.ok()).await["standings"][0].get("value"),
        None
    );

    let second = read_all(&owner, &owner.post("/v1/jobs", next(lower)).await.ok()).await;
    let rows = owner.standings(&second).await["standings"].clone();
    let readings: u64 = list(&rows).iter().map(|row| row["readings"].as_u64().unwrap()).sum();
    assert_eq!((text(&rows[0]["item"]["id"]), readings), ("3", 6 + 2 * owner.answered(&second).await));
    for vote in list(&owner.get(&at(&second, "/cases?voted=true")).await.ok()["cases"][0]["votes"]) {
        assert!((vote["values"]["left"].as_f64().unwrap() - text(&vote["left"]).parse::<f64>().unwrap()).abs() < 0.06);
    }
    server.verified(&second).await;
}
