use serde_json::json;

use crate::support::*;

/// A 1 x 1 GIF.
pub const IMAGE: &[u8] = b"GIF89a\x01\0\x01\0\x80\0\0\xff\x80\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";

#[tokio::test]
async fn a_parsed_list_can_be_posted_as_it_is() {
    let server = Server::new("").await;
    let (owner, file) = (server.owner(), &b"Code;Wine;Year\r\n007;Ros\xe9;2019\r\n008;Tinto;2019\r\n"[..]);
    let parsed = owner.post_bytes("/v1/items/parse?label_column=Wine", file).await.ok();
    assert_eq!(parsed["items"][0], json!({"id": "007", "label": "Rosé", "data": {"Year": "2019"}}));
    assert_eq!(
        (&parsed["notes"][0], &parsed["columns"]),
        (&json!("read as Windows-1252"), &json!(["Code", "Wine", "Year"]))
    );
    assert_eq!(owner.create(0, json!({"items": parsed["items"]})).await["n"], 2);
    owner
        .post_bytes("/v1/items/parse?id_column=3", file)
        .await
        .refused(422, "row 3: the id \"2019\" repeats that of row 2");
}

#[tokio::test]
async fn uploads_are_served_whole_or_in_ranges_and_only_if_they_are_safe() {
    let server = Server::new("").await;
    let (owner, anyone) = (server.owner(), server.client(None));
    let file: Vec<u8> = IMAGE.iter().copied().chain((0..2_500_000_u32).map(|at| (at % 251) as u8)).collect();
    let url = text(&owner.post_bytes("/v1/media", &file[..]).await.ok()["media_url"]).to_owned();
    let whole = anyone.get(&url).await;
    assert!(
        whole.body == file
            && whole.header("content-type") == "image/gif"
            && whole.header("x-content-type-options") == "nosniff"
    );
    for (range, bytes) in
        [("5-1100000", &file[5..=1_100_000]), ("2400000-", &file[2_400_000..]), ("-3", &file[file.len() - 3..])]
    {
        let part = Reply::to(anyone.request("GET", &url).header("range", format!("bytes={range}"))).await;
        assert!(part.status == 206 && part.body == bytes, "{range}");
    }
    for file in [
        "<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>",
        "<!doctype html><script></script>",
        "BMW,3 series\nAudi,A4",
        "",
    ] {
        owner.post_bytes("/v1/media", file).await.refused(422, "image, audio or video");
    }
    owner.post_bytes("/v1/media", vec![0; (20 << 20) + 1]).await.refused(413, "20 MiB");

    let job = owner.create(0, json!({"items": [{"id": "a", "media_url": url}]})).await;
    assert_eq!(job["result"]["item"]["media_url"], format!("{}{url}", server.url));
    Reply::to(owner.request("DELETE", &at(&job, ""))).await.ok();
    anyone.get(&url).await.refused(404, "not_found");
}
