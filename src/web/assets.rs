//! Styles and scripts, built into the binary.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::LazyLock;

use axum::http::header;
use axum::response::{IntoResponse, Response};

use crate::http::{Name, Problem};
use crate::service::Error;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";
const ASSETS: [(&str, &str, &str); 11] = [
    ("base.css", STYLE, include_str!("assets/base.css")),
    ("organiser.css", STYLE, include_str!("assets/organiser.css")),
    ("results.css", STYLE, include_str!("assets/results.css")),
    ("vote.css", STYLE, include_str!("assets/vote.css")),
    ("pages.js", SCRIPT, include_str!("assets/pages.js")),
    ("job.js", SCRIPT, include_str!("assets/job.js")),
    ("new-job.js", SCRIPT, include_str!("assets/new-job.js")),
    ("pair.js", SCRIPT, include_str!("assets/pair.js")),
    ("print.js", SCRIPT, include_str!("assets/print.js")),
    ("vote.js", SCRIPT, include_str!("assets/vote.js")),
    ("icon.svg", "image/svg+xml", include_str!("assets/icon.svg")),
];

/// Changes with any asset. It is part of their URLs, so browsers may keep them and still see an upgrade at once.
pub(super) static VERSION: LazyLock<String> = LazyLock::new(|| {
    let mut hasher = DefaultHasher::new();
    ASSETS.hash(&mut hasher);
    format!("{:08x}", hasher.finish() as u32)
});

pub(super) async fn get_asset(Name(name): Name, uri: axum::http::Uri) -> Result<Response, Problem> {
    let &(_, content_type, content) =
        ASSETS.iter().find(|(known, ..)| *known == name).ok_or(Error::NotFound("asset"))?;
    let caching = if uri.query() == Some(&VERSION) { "max-age=31536000, immutable" } else { "no-cache" };
    Ok(([(header::CONTENT_TYPE, content_type), (header::CACHE_CONTROL, caching)], content).into_response())
}
