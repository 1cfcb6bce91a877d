//! Jobs with a measure, which speak in its unit.

use serde_json::Value;

use super::*;

/// Words that are true only of votes.
const OF_VOTES: [&str; 7] =
    ["taste", "Win rate", "win rate", "votes", "almost equal", "Judge it yourself", "judging too"];

/// Reads up to so many pairs. An item's value is its id, give or take 0.05.
async fn read(owner: &Api, job: &Value, most: u32) {
    for nth in 0..most {
        let Some(pair) = owner.lease(job, "rig", 1).await.pop() else { return };
        let value = |side: &str, turn: u32| {
            text(&pair[side]["id"]).parse::<f64>().unwrap() + f64::from(turn * 37 % 11) / 100.0 - 0.05
        };
        let values = json!({"left": value("left", 2 * nth), "right": value("right", 2 * nth + 1)});
        let answers = json!([{"comparison": pair["id"], "values": values}]);
        owner.post(&at(job, "/answers"), json!({"judge": "rig", "answers": answers})).await.ok();
    }
}

/// The places, in percent, that these words stand before.
fn places(page: &str, before: &str) -> Vec<f64> {
    page.split(before).skip(1).map(|rest| rest.split('%').next().unwrap().parse().unwrap()).collect()
}

#[tokio::test]
async fn values_are_plotted_in_the_unit_on_either_side_of_their_named_limits() {
    let server = Server::new("").await;
    let owner = server.owner();
    let bins = json!([{"name": "rare", "limit": 90}, {"name": "fast", "limit": 3.5}, {"name": "slow"}]);
    let measure = json!({"better": "higher", "unit": "GHz", "tolerance": 0.01});
    let request = json!({"items": ["2", "3", "4", "5"], "bins": bins, "measure": measure, "seed": 1});
    let job = owner.post("/v1/jobs", request).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    read(&owner, &job, 1).await;
    assert_says(&host.get(&page).await.text(), &["Connect a rig", "(GHz)", "not read"], &OF_VOTES);

    read(&owner, &job, 200).await;
    let published = host.publish(&page).await;
    for path in [&page, &published] {
        let shown = host.get(path).await.text().replace('\u{a0}', " ");
        let rules = ["90 GHz or more", "3.5 GHz or more, but under 90 GHz", "under 3.5 GHz", "tolerance of 0.01 GHz"];
        assert_says(&shown, &rules, &OF_VOTES);
        let limit = places(&shown, "class=\"limit\" x1=\"")[0];
        let sides: Vec<bool> = places(&shown, "cx=\"").iter().map(|&value| value > limit).collect();
        assert_eq!(sides, [true, true, false, false]);
    }
}

#[tokio::test]
async fn a_check_shows_its_median_difference_and_with_a_tolerance_no_win_rate() {
    let server = Server::new("").await;
    let owner = server.owner();
    for (tolerance, present, absent) in [
        (json!("5%"), ["is under +5%", "<strong>+2.0", "Median difference"], &OF_VOTES[..]),
        (json!(null), ["is worse than", "(ms)</bdi>: +2.0", "Win rate"], &["votes"]),
    ] {
        let measure = json!({"better": "lower", "unit": "ms", "tolerance": tolerance});
        let request = json!({"items": ["100", "102.04"], "baseline": "100", "claim": "not_worse", "measure": measure});
        let job = owner.post("/v1/jobs", laid_over(request, json!({"seed": 1}))).await.ok();
        let (mut host, page) = Tab::host(&server, &job).await;
        assert_says(&host.get(&page).await.text(), &["A pass proves"], absent);
        read(&owner, &job, 200).await;
        assert_says(&host.get(&page).await.text(), &present, absent);
    }
}

#[tokio::test]
async fn a_case_lists_its_readings() {
    let server = Server::new("").await;
    let owner = server.owner();
    let measure = json!({"better": "lower", "unit": "ms"});
    let job = owner.post("/v1/jobs", json!({"items": ["3", "4"], "cases": ["a"], "measure": measure})).await.ok();
    let pair = owner.lease(&job, "rig", 1).await.remove(0);
    let answers = json!([{"comparison": pair["id"], "values": {"left": 7.25, "right": 1.5}}]);
    owner.post(&at(&job, "/answers"), json!({"judge": "rig", "answers": answers})).await.ok();
    let (mut host, page) = Tab::host(&server, &job).await;
    let shown = host.get(&format!("{page}/cases")).await.text();
    assert_says(&shown, &["read 7.25 <bdi>ms</bdi> for", "and 1.5 <bdi>ms</bdi> for"], &["preferred"]);
}
