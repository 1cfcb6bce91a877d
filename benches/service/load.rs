//! 64 judges who each send one answer a request, and take the next comparison with it.

use std::time::{Duration, Instant};

use futures_util::future::join_all;
use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::{Cluster, KEY, Server, at, execute, program, run};

const JUDGES: usize = 64;
const SPELL: Duration = Duration::from_secs(5);

/// A bare keep-alive connection. The load shares the server's cores, so it must cost as little as it can.
pub struct Connection {
    stream: TcpStream,
    buffer: Vec<u8>,
    /// The comparison that the last reply leased.
    held: String,
}

fn between<'a>(text: &'a str, start: &str, end: char) -> Option<&'a str> {
    text.split_once(start)?.1.split(end).next()
}

impl Connection {
    pub async fn to(server: &Server) -> Self {
        let stream = TcpStream::connect(&server.url["http://".len()..]).await.unwrap();
        stream.set_nodelay(true).unwrap();
        Self { stream, buffer: Vec::with_capacity(4096), held: String::new() }
    }

    async fn exchange(&mut self, request: &str) -> &str {
        self.stream.write_all(request.as_bytes()).await.unwrap();
        self.buffer.clear();
        // Every reply is a small JSON object, sent in one piece.
        while !self.buffer.ends_with(b"}") {
            assert!(self.stream.read_buf(&mut self.buffer).await.unwrap() > 0);
        }
        let reply = str::from_utf8(&self.buffer).unwrap();
        assert!(reply.starts_with("HTTP/1.1 200"), "{reply}");
        reply
    }

    /// Answers the held comparison and leases the next. Returns whether an answer was accepted.
    pub async fn judge(&mut self, path: &str, name: &str) -> bool {
        let body =
            format!(r#"{{"judge":"{name}","answers":[{{"comparison":"{}","winner":"left"}}],"next":1}}"#, self.held);
        let request = format!(
            "POST {path} HTTP/1.1\r\nHost: bench\r\nAuthorization: Bearer {KEY}\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        );
        let reply = self.exchange(&request).await;
        let is_accepted = reply.contains("accepted");
        self.held = between(reply, r#""comparisons":[{"id":""#, '"').unwrap_or_default().to_owned();
        is_accepted
    }
}

/// Requests a second that counted, and the line that reports them. With no jobs, the requests go to `/healthz`.
/// Judges who `roam` change replica at every request, as behind a round-robin proxy.
async fn spell(servers: &[&Server], jobs: &[Value], roam: bool) -> (f64, String) {
    let started = Instant::now();
    let judges = (0..JUDGES).map(async |number| {
        let mut connections = join_all(servers.iter().map(|server| Connection::to(server))).await;
        let (path, name) =
            (jobs.get(number % jobs.len().max(1)).map(|job| at(job, "/answers")), format!("rig-{number}"));
        let (mut times, mut held) = (Vec::new(), String::new());
        for turn in (number..).take_while(|_| started.elapsed() < SPELL) {
            let (connection, sent) =
                (&mut connections[if roam { turn } else { number } % servers.len()], Instant::now());
            connection.held = held;
            let counts = match &path {
                Some(path) => connection.judge(path, &name).await,
                None => !connection.exchange("GET /healthz HTTP/1.1\r\nHost: bench\r\n\r\n").await.is_empty(),
            };
            held = std::mem::take(&mut connection.held);
            times.extend(counts.then(|| sent.elapsed()));
        }
        times
    });
    let mut times = join_all(judges).await.concat();
    let rate = times.len() as f64 / started.elapsed().as_secs_f64();
    let mut stored = 0;
    for job in jobs {
        stored += servers[0].owner().answered(job).await as usize;
    }
    assert!(jobs.is_empty() || stored == times.len(), "{stored} stored, {} acknowledged", times.len());
    times.sort();
    let [median, p99, most] = [50, 99, 100].map(|percent: usize| times[(times.len() - 1) * percent / 100]);
    (rate, format!("{rate:.0} a second (median {median:.1?}, p99 {p99:.1?}, slowest {most:.0?})"))
}

async fn new_jobs(server: &Server, count: usize) -> Vec<Value> {
    join_all((0..count).map(async |_| server.owner().create(200_000 / count as u32, json!({})).await)).await
}

pub async fn sqlite() {
    let server = Server::new("").await;
    for count in [1, JUDGES] {
        let (health, _) = spell(&[&server], &[], false).await;
        let (rate, line) = spell(&[&server], &new_jobs(&server, count).await, false).await;
        println!("  {count} job(s): {line}: {:.2} of /healthz ({health:.0})", rate / health);
    }
}

pub async fn postgres() {
    let cluster = Cluster::new();
    execute(&cluster.url, "CREATE TABLE yardstick (id bigserial PRIMARY KEY, body text)").await;
    let script = cluster.folder.path().join("insert.sql");
    std::fs::write(&script, "INSERT INTO yardstick (body) VALUES (repeat('x', 150));").unwrap();
    let flags = format!("--no-vacuum --protocol prepared --client {JUDGES} --time {} --file", SPELL.as_secs());
    let report = run(program("pgbench").args(flags.split(' ')).arg(&script).arg(&cluster.url)).await.ok();
    let inserts: f64 = between(&report, "tps = ", ' ').unwrap().parse().unwrap();
    println!("  pgbench, single inserts from {JUDGES} clients: {inserts:.0} a second");

    let (one, two) = (Server::on(&cluster.url).await, Server::on(&cluster.url).await);
    for (setting, servers, roam) in [
        ("one replica", &[&one][..], false),
        ("two replicas", &[&one, &two], false),
        ("two, roaming", &[&one, &two], true),
    ] {
        for count in [1, JUDGES] {
            let (rate, line) = spell(servers, &new_jobs(&one, count).await, roam).await;
            println!("  {setting}, {count} job(s): {line}: {:.2} of pgbench", rate / inserts);
        }
    }
}
