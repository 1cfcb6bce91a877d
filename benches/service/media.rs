//! Photos on a phone, a video's bytes, and deleting a large job.

use std::cell::Cell;
use std::time::Duration;

use image::codecs::jpeg::JpegEncoder;
use image::{Rgb, RgbImage};
use rand::{RngExt, SeedableRng};
use serde_json::json;
use sqlx::Connection;

use crate::estimates::bystanders;
use crate::support::{Browser, Cluster, LEFT, Reply, Server, at, list, text, truth, until};
use crate::{median, peak_mib, process_file, timed};

/// Twelve megapixels with detail at every scale, and grain, which make about 3 MB.
fn photo() -> Vec<u8> {
    let mut dice = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let pixel = |x: u32, y: u32| {
        let wave = |period: f32| (x as f32 / period + 3.0 * (y as f32 / period / 1.7).sin()).sin() * period.powf(0.55);
        let shade =
            128.0 + [2.0, 5.0, 13.0, 40.0, 150.0, 600.0].map(wave).iter().sum::<f32>() + dice.random_range(-12.0..12.0);
        Rgb([shade as u8, (shade * 0.9 + wave(300.0)) as u8, (shade * 0.8 - wave(90.0)) as u8])
    };
    let mut bytes = Vec::new();
    RgbImage::from_fn(4032, 3024, pixel).write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, 88)).unwrap();
    bytes
}

pub async fn photos() {
    let server = Server::new("").await;
    let photo = photo();
    let browser = Browser::new(&[]).await;
    browser.sign_in(&server.url).await;
    browser.go(&format!("{}/jobs/new", server.url)).await;
    let files: Vec<_> = (0..60).map(|number| (format!("{number}.jpg"), &photo)).collect();
    let (link, time) = timed(async {
        browser.attach(&server, &files).await;
        browser.sees("#preview", "60 entries").await;
        browser.click("[value=create]").await;
        browser.sees("#judge-link", "/j/").await
    })
    .await;
    println!(
        "  60 photos of {} kB, from choosing them to the judges' link: {time:.1?}; peak {} MiB",
        photo.len() / 1000,
        peak_mib(&server)
    );

    let judge = Browser::new(&[]).await;
    judge.join(&link, "Ana").await;
    judge.use_fast_4g().await;
    let ready = async || judge.sees("#vote:has([value=left]:enabled) [name=comparison]", "").await;
    let mut times = Vec::new();
    let mut most_bytes = 0;
    for _ in 0..15 {
        let before = ready().await;
        judge.eval("performance.clearResourceTimings()").await;
        let next_pair = async {
            judge.press(LEFT).await;
            until("the next pair shows", async || ready().await != before).await;
        };
        times.push(timed(next_pair).await.1);
        let sizes = judge.eval("return performance.getEntriesByType('resource').map((it) => it.transferSize)").await;
        most_bytes = most_bytes.max(list(&sizes).iter().map(|size| size.as_u64().unwrap()).sum::<u64>());
    }
    let share = most_bytes as f64 / (2 * photo.len()) as f64;
    println!("  a pair at 360 px: at most {} kB, {share:.2} of the originals", most_bytes / 1000);
    let slowest = *times.iter().max().unwrap();
    println!("  the next pair on Fast 4G: median {:.2?}, slowest {slowest:.2?}", median(times));
}

async fn upload_video(server: &Server) -> String {
    let mut video = vec![0; 19 << 20];
    rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1).fill(&mut video[..]);
    video[..24].copy_from_slice(b"\0\0\0\x18ftypmp42\0\0\0\0mp42isom");
    text(&server.owner().post_bytes("/v1/media", video).await.ok()["media_url"]).to_owned()
}

pub async fn video() {
    let server = Server::new("").await;
    let url = upload_video(&server).await;
    let read = || process_file(&server, "io").split_whitespace().nth(1).unwrap().parse::<f64>().unwrap();
    let before = read();
    let (reply, time) = timed(server.owner().get(&url)).await;
    println!(
        "  19 MiB on SQLite: {:.2} times its size read, in {time:.2?}",
        (read() - before) / reply.body.len() as f64
    );

    let cluster = Cluster::new();
    let mut server = Server::on(&cluster.url).await;
    let url = upload_video(&server).await;
    // A connection reports what it has touched when it ends.
    let touched = async |server: &mut Server| {
        server.kill().await;
        tokio::time::sleep(Duration::from_secs(1)).await;
        let blocks = "SELECT toast_blks_read + toast_blks_hit FROM pg_statio_user_tables WHERE relname = 'media'";
        let mut database = sqlx::PgConnection::connect(&cluster.url).await.unwrap();
        8192.0 * sqlx::query_scalar::<_, i64>(blocks).fetch_one(&mut database).await.unwrap() as f64
    };
    let before = touched(&mut server).await;
    server.start().await;
    let (reply, time) = timed(server.owner().get(&url)).await;
    let share = (touched(&mut server).await - before) / reply.body.len() as f64;
    println!("  19 MiB on PostgreSQL: {share:.2} times its size in the blocks touched, in {time:.2?}");
}

pub async fn deletion() {
    let server = Server::new("").await;
    let owner = server.owner();
    let photo = photo();
    let mut items: Vec<_> = (0..100_000).map(|id| json!({"id": id.to_string()})).collect();
    for item in &mut items[..60] {
        item["media_url"] = owner.post_bytes("/v1/media", &photo[..]).await.ok()["media_url"].clone();
    }
    let job = owner.create(0, json!({"items": items})).await;
    owner.finish(&job, "rig", truth).await;
    let mib = || {
        ["pairpick.db", "pairpick.db-wal"]
            .map(|name| server.path(name).metadata().unwrap().len() >> 20)
            .iter()
            .sum::<u64>()
    };
    let before = mib();

    let is_done = Cell::new(false);
    let delete = async {
        tokio::time::sleep(Duration::from_millis(300)).await;
        let erase = async {
            Reply::to(owner.request("DELETE", &at(&job, ""))).await.ok();
            until("the files have shrunk", async || mib() < before / 10).await;
        };
        let ((), time) = timed(erase).await;
        is_done.set(true);
        time
    };
    let (time, meanwhile) = tokio::join!(delete, bystanders(&server, || is_done.get()));
    println!("  100,000 items with their answers and 60 photos: from {before} MiB to {} MiB in {time:.2?}", mib());
    println!("    meanwhile, {meanwhile}");
}
