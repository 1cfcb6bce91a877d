use serde_json::{Value, json};

use crate::support::*;

async fn verify(server: &Server, entries: &[Value]) -> Ran {
    std::fs::write(server.path("t.jsonl"), entries.iter().map(|entry| format!("{entry}\n")).collect::<String>())
        .unwrap();
    run(pairpick("verify t.jsonl").current_dir(&server.folder)).await
}

#[tokio::test]
async fn a_transcript_of_any_strategy_verifies() {
    let server = Server::new("").await;
    for strategy in ["bracket", "find_min", "reduction_tester", "reduction_tournament", "reduction_race"] {
        let job = server.owner().create(30, json!({"top_k": 5, "strategy": strategy, "seed": u64::MAX})).await;
        server.owner().vote(&job, "a", 1, |_| "tie").await;
        let job = server.owner().finish(&job, "a", truth).await;
        let said = verify(&server, &server.owner().transcript(&job).await).await.ok();
        assert!(said.contains(&format!("lead to {}.", text(&job["result"]["item"]["id"]))), "{said}");
    }
}

#[tokio::test]
async fn verify_names_the_first_entry_that_does_not_fit() {
    let server = Server::new("").await;
    let (owner, job) = (server.owner(), server.owner().create(40, json!({"top_k": 6, "seed": 1})).await);
    owner.vote(&job, "a", 1, |_| "tie").await;
    owner.vote(&job, "b", 3, truth).await;
    owner.post(&at(&job, "/answers/undo"), json!({"judge": "b"})).await.ok();
    let leader = owner.lease(&job, "b", 1).await[0]["left"]["id"].clone();
    owner.post(&at(&job, "/withdraw"), json!({"item": leader})).await.ok();
    let entries = owner.transcript(&owner.finish(&job, "b", truth).await).await;
    assert!(verify(&server, &entries).await.ok().contains("2 corrections"));

    let first = |kind: &str| entries.iter().position(|entry| entry["type"] == kind).unwrap();
    let (last, tie) = (entries.len() - 1, first("answered"));
    let opposite = |side: &Value| json!(if side == "left" { "right" } else { "left" });
    for (line, field, value, why) in [
        (0, "/failure_bound", json!(0.001), "but the plan gives"),
        (0, "/goal/error_rate", json!(0.3), "but the plan gives"),
        (0, "/goal/confidence", json!(0.999), "does not reach"),
        (0, "/seed", json!(2), "not the sample"),
        (0, "/layout/knockout/seats", json!(4_000_000_000_u32), "not a plan"),
        (first("leased"), "/left", json!("nobody"), "left is"),
        (first("leased"), "/match", json!(1), "do not lead to this match"),
        (tie, "/coin", opposite(&entries[tie]["coin"]), "coin is"),
        (last - 1, "/winner", opposite(&entries[last - 1]["winner"]), "vote_for is"),
        (last - 1, "/judge", json!("a"), "judge is"),
        (first("withdrawn"), "/replacement", leader.clone(), "replacement is"),
        (last, "/item", json!("39"), "item is"),
        (last, "/confidence", json!(0.9999), "confidence is"),
        (last, "/audit/ties", json!(0), "ties is"),
    ] {
        let mut forged = entries.clone();
        *forged[line].pointer_mut(field).unwrap() = value;
        let ran = verify(&server, &forged).await;
        assert!(ran.err.contains(why), "{field}: {ran:?}");
        ran.fails_with(1, &format!("line {} does not fit", line + 1));
    }
    verify(&server, &[&entries[..last - 1], &entries[last..]].concat()).await.fails_with(1, "do not decide the job");
    verify(&server, &[&entries[..=tie], &entries[tie..]].concat()).await.fails_with(1, "not out on lease");
    verify(&server, &entries[..last]).await.fails_with(1, "with no pick");
}

#[tokio::test]
async fn the_csv_reads_back_whole_and_holds_no_formula() {
    let server = Server::new("").await;
    let labels = ["=1+1", "a,\"b\"\nc;=2", "🐈 مرحبا <script>", " @SUM(A1)", "'quoted", "-5"];
    let items: Vec<_> =
        labels.iter().enumerate().map(|(id, label)| json!({"id": id.to_string(), "label": label})).collect();
    let job = server.owner().create(0, json!({"items": items, "confidence": 0.99})).await;
    let job = server.owner().finish(&job, "+cmd", truth).await;

    let reply = server.owner().get(&at(&job, "/transcript?format=csv")).await;
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(&reply.body[..]).records().map(Result::unwrap).collect();
    assert!(rows.iter().flatten().all(|cell| !cell.trim_start().starts_with(['=', '+', '-', '@'])));
    let (end, votes) = rows.split_last().unwrap();
    assert_eq!((&end[1], &end[10], json!(votes.len())), ("completed", "'=1+1", job["result"]["comparisons"].clone()));
    for (row, column) in votes.iter().flat_map(|row| [(row, 4), (row, 6)]) {
        assert_eq!(
            row[column + 1].strip_prefix('\'').unwrap_or(&row[column + 1]),
            labels[row[column].parse::<usize>().unwrap()]
        );
    }
}

#[tokio::test]
async fn a_note_reaches_both_transcripts_as_text_and_one_too_long_changes_nothing() {
    let server = Server::new("").await;
    let owner = server.owner();
    let job = owner.create(2, json!({"error_rate": 0})).await;
    let comparison = owner.lease(&job, "a", 1).await.remove(0);
    let answer = async |note: &str| {
        let answers = json!([{"comparison": comparison["id"], "winner": "left", "note": note}]);
        owner.post(&at(&job, "/answers"), json!({"judge": "a", "answers": answers})).await
    };
    answer(&"é".repeat(4001)).await.refused(422, "answers[0].note");
    let note = "=1+1 \"so\"\nand\0more";
    assert_eq!(answer(note).await.ok()["outcomes"][0]["outcome"], "accepted");

    assert!(owner.transcript(&job).await.iter().any(|entry| entry["note"] == note));
    assert!(
        owner.get(&at(&job, "/transcript?format=csv")).await.text().contains(",\"'=1+1 \"\"so\"\"\nand\0more\"\r\n")
    );
    server.verified(&job).await;
}
