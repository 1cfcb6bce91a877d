//! Lets pages on the origins that the operator names call the judges' routes. They send a token, never a cookie.

use std::str::FromStr;
use std::time::Duration;

use axum::http::{HeaderValue, Method, header};
use tower_http::cors::CorsLayer;
use url::Url;

/// An `--allow-origin`, as a browser spells it.
#[derive(Clone, Debug)]
pub(crate) struct Origin(HeaderValue);

impl FromStr for Origin {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let origin =
            Url::parse(text.trim()).ok().filter(|url| matches!(url.scheme(), "http" | "https")).and_then(|url| {
                let origin = url.origin().ascii_serialization();
                let is_bare = url.as_str() == format!("{origin}/") && !origin.contains('*');
                HeaderValue::try_from(origin).ok().filter(|_| is_bare)
            });
        origin.map(Self).ok_or("give one origin, with no path and no wildcard, such as https://forms.example.org")
    }
}

pub(super) fn layer(origins: &[Origin]) -> CorsLayer {
    CorsLayer::new()
        .allow_origin(origins.iter().map(|origin| origin.0.clone()).collect::<Vec<HeaderValue>>())
        .allow_methods([Method::POST])
        .allow_headers([header::AUTHORIZATION, header::CONTENT_TYPE])
        .expose_headers([header::RETRY_AFTER, super::observe::REQUEST_ID])
        .max_age(Duration::from_secs(3600))
}
