use futures_util::future::join_all;
use serde_json::json;

use crate::faults::{Careful, assert_stored};
use crate::support::*;
use crate::webhooks::{Receiver, delivered};

async fn pair(url: &str) -> [Server; 2] {
    let flags = format!("--database-url {url} --webhook-targets any");
    tokio::join!(Server::new(&flags), Server::new(&flags)).into()
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn judges_on_two_replicas_finish_one_job_although_one_replica_is_killed() {
    let [mut one, two] = pair(&new_database().await).await;
    let (apis, job) = ([one.owner(), two.owner()], one.owner().create(2500, json!({})).await);
    let judges = (0..8).map(async |number| {
        let mut judge = Careful::new(&format!("rig-{number}"));
        for api in apis.iter().cycle().skip(number) {
            if judge.work(api, &job, 2).await.as_deref() == Some("completed") {
                break;
            }
            assert!(judge.refusal.is_none(), "{:?}", judge.refusal.map(|reply| reply.text()));
        }
        judge.acknowledged
    });
    let kill = async {
        until("the job is under way", async || apis[1].answered(&job).await > 1000).await;
        // Each replica replays the job at most twice before it takes to locking.
        assert!(two.metric("lost_races_total").await <= 2.0);
        one.kill().await;
    };
    assert_stored(&apis[1], &job, &tokio::join!(join_all(judges), kill).0.concat()).await;
    assert_eq!(apis[1].job(&job).await["result"]["item"]["id"], "0");
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn two_replicas_spend_one_budget_and_agree_on_the_standings_and_the_webhook() {
    let [one, two] = pair(&new_database().await).await;
    let receiver = Receiver::new(&[]).await;
    let apis = [one.owner(), two.owner()];
    let fields =
        json!({"full_order": true, "budget": 240, "panel_size": 4, "confidence": 0.999, "webhook_url": receiver.url});
    let job = apis[0].post("/v1/jobs", adaptive(60, fields)).await.ok();
    let judges = (0..4).map(async |number| {
        let mut judge = Careful::new(&format!("judge-{number}"));
        for api in apis.iter().cycle().skip(number) {
            if judge.work(api, &job, 1).await.unwrap() == "completed" {
                break;
            }
        }
        judge.acknowledged
    });
    assert_stored(&apis[1], &job, &join_all(judges).await.concat()).await;
    let result = &delivered(&apis[0], &job).await["result"];
    assert_eq!((text(&result["stopped_by"]), &result["comparisons"]), ("budget", &json!(240)));
    assert_eq!(apis[0].standings(&job).await, apis[1].standings(&job).await);
    assert_eq!(
        &serde_json::from_str::<serde_json::Value>(&receiver.got.lock()[0].2).unwrap()["data"]["result"],
        result
    );
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn waiters_and_streams_wake_across_replicas_and_after_postgres_crashes() {
    let cluster = Cluster::new();
    let [one, two] = pair(&cluster.url).await;
    let (owner, other) = (one.owner(), two.owner());
    for crashes in [false, true] {
        let job = owner.create(2, json!({"error_rate": 0})).await;
        let (held, leases) = (owner.lease(&job, "a", 1).await.remove(0), at(&job, "/leases"));
        let mut stream = other.request("GET", &at(&job, "/events")).send().await.unwrap();
        let skip = async {
            until("the poll waits", async || two.metric("long_polls").await == 1.0).await;
            if crashes {
                cluster.tell("stop");
                cluster.tell("start");
            }
            until("the skip is taken", async || {
                owner.post(&at(&job, "/answers"), answers("a", std::slice::from_ref(&held), |_| "skip", 0)).await.status
                    == 200
            })
            .await;
        };
        let (woken, ()) = tokio::join!(other.post(&leases, json!({"judge": "b", "wait_seconds": 60})), skip);
        assert_eq!(owner.answer(&job, "b", &woken.ok()["comparisons"][0], "left").await, "accepted");
        read_until(&mut stream, "event: completed").await;

        Reply::to(owner.request("DELETE", &at(&job, ""))).await.ok();
        other.get(&at(&job, "")).await.refused(404, "not_found");
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn postgres_crashing_mid_job_is_a_503_and_loses_nothing() {
    let cluster = std::sync::Arc::new(Cluster::new());
    let server = Server::on(&cluster.url).await;
    let (owner, mut judge) = (server.owner(), Careful::new("rig"));
    let job = owner.create(50_000, json!({})).await;
    judge.work(&owner, &job, 5).await.unwrap();

    let crashing = cluster.clone();
    let crash = tokio::task::spawn_blocking(move || crashing.tell("stop"));
    assert_eq!(tokio::join!(judge.work(&owner, &job, usize::MAX), crash).0, None);
    judge.refusal.take().unwrap().refused(503, "database_unavailable");
    owner.get("/readyz").await.refused(503, "database_unavailable");
    owner.get("/healthz").await.ok();
    run(&mut pairpick(&format!("healthcheck --listen {}", &server.url["http://".len()..])))
        .await
        .fails_with(1, "not ready");

    cluster.tell("start");
    until("the server recovers", async || owner.get("/readyz").await.status == 200).await;
    judge.work(&owner, &job, 5).await.unwrap();
    assert_stored(&owner, &job, &judge.acknowledged).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn two_replicas_send_each_webhook_once() {
    let (replicas, receiver) = (pair(&new_database().await).await, Receiver::new(&[]).await);
    let create = async |replica: &Server| replica.owner().create(1, json!({"webhook_url": receiver.url})).await;
    for job in join_all(replicas.iter().cycle().take(30).map(create)).await {
        delivered(&replicas[0].owner(), &job).await;
    }
    assert_eq!(receiver.got.lock().len(), 30);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: use tests/run"]
async fn tls_verifies_the_servers_certificate_and_errors_hide_the_password() {
    let cluster = Cluster::new();
    let url = cluster.url.replace("pairpick@127.0.0.1", "pairpick:hunter2@localhost").replace("disable", "verify-full");
    let refused = run(&mut pairpick(&format!("serve --listen 127.0.0.1:0 --database-url {url}"))).await;
    assert!(!refused.err.contains("hunter2"));
    refused.fails_with(1, "certificate");

    let server = Server::on(&format!("{url}&sslrootcert={}/data/server.crt", cluster.folder.path().display())).await;
    server.owner().finish(&server.owner().create(9, json!({})).await, "a", truth).await;
}
