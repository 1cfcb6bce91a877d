//! Routes whose body or reply is a file: item lists, media and transcripts.

use axum::Json as Reply;
use axum::body::Body;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::stream;
use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use super::auth::{JobId, Name, Owner};
use super::body::{Bytes, Query};
use super::{App, Problem};
use crate::items::{self, Overrides, Reading};
use crate::service::{Error, MAX_MEDIA_BYTES};
use crate::transcript::Format;
use crate::wire::{ParsedItems, Upload};

pub(crate) const MAX_LIST_BYTES: usize = 32 << 20;
/// Media leave the database in pieces, so a slow reader holds little memory.
const PIECE_BYTES: usize = 1 << 20;

/// A file's bytes, as the OpenAPI document describes them.
#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
struct File(#[expect(dead_code, reason = "only its schema is used")] Vec<u8>);

/// Read an item list
///
/// The body is a file as someone saved it, of at most 32 MiB: CSV, TSV, lines, JSON, JSON Lines or xlsx. The content
/// type is ignored. An ambiguous file is refused with its row, the cause and the remedy. Each row that is not
/// blank is the header or an item, or the notes name it as left out.
#[utoipa::path(post, path = "/v1/items/parse", tag = "items", params(Overrides),
    request_body(content = inline(File), content_type = "application/octet-stream"),
    responses((status = 200, description = "The items", body = ParsedItems)))]
pub(super) async fn parse_items(
    _: Owner,
    State(app): State<App>,
    Query(overrides): Query<Overrides>,
    Bytes(bytes, _held): Bytes<MAX_LIST_BYTES>,
) -> Result<Response, Problem> {
    let parse = move || match items::read(&bytes, &overrides) {
        Ok(Reading { items, notes, columns }) => {
            Reply(ParsedItems { items, notes: notes.into_texts(), columns }).into_response()
        }
        Err(refusal) => Problem::new(StatusCode::UNPROCESSABLE_ENTITY, "unreadable_items", refusal.why).into_response(),
    };
    Ok(app.service.compute(parse).await?)
}

/// Upload an image, audio, video or PDF
///
/// At most 20 MiB. Formats that browsers cannot show, such as HEIC, or that can run a script, such as SVG, are refused.
#[utoipa::path(post, path = "/v1/media", tag = "items", 
    request_body(content = inline(File), content_type = "application/octet-stream"),
    responses((status = 201, description = "The upload", body = Upload)))]
pub(super) async fn upload_media(
    _: Owner,
    State(app): State<App>,
    Bytes(bytes, _held): Bytes<MAX_MEDIA_BYTES>,
) -> Result<(StatusCode, Reply<Upload>), Problem> {
    Ok((StatusCode::CREATED, Reply(Upload { media_url: app.service.upload(&bytes).await? })))
}

/// The one range that a request asks for, if it can be met. Otherwise the whole file is sent, as HTTP allows.
fn range(headers: &HeaderMap, total: usize) -> Option<std::ops::Range<usize>> {
    let range = match headers.get(header::RANGE)?.to_str().ok()?.strip_prefix("bytes=")?.split_once('-')? {
        ("", last) => total.saturating_sub(last.parse().ok()?)..total,
        (first, "") => first.parse().ok()?..total,
        (first, last) => first.parse().ok()?..last.parse::<usize>().ok()?.saturating_add(1).min(total),
    };
    Some(range).filter(|range| !range.is_empty())
}

/// Get an upload
///
/// Its name cannot be guessed, and is all that it takes to read it.
#[utoipa::path(get, path = "/media/{name}", tag = "items", security(), params(("name" = String, Path)),
    responses(
        (status = 200, description = "The file, under its own content type",
            content((inline(File) = "application/octet-stream"), (inline(File) = "*/*"))),
        (status = 206, description = "The range that was asked for", headers(("Content-Range" = String)),
            content((inline(File) = "application/octet-stream"), (inline(File) = "*/*")))))]
pub(super) async fn get_media(
    Name(name): Name,
    State(app): State<App>,
    headers: HeaderMap,
) -> Result<Response, Problem> {
    let content_type = crate::media::content_type(&name).ok_or(Error::NotFound("upload"))?;
    let (total, _) = app.service.media(&name, 0, 1).await?;
    let part = range(&headers, total);
    let (start, end) = part.as_ref().map_or((0, total), |part| (part.start, part.end));
    let share = app.replies.take(PIECE_BYTES.min(end - start))?;
    let pieces = stream::try_unfold((start, share), move |(at, share)| {
        let (app, name) = (app.clone(), name.clone());
        async move {
            if at >= end {
                return Ok::<_, Error>(None);
            }
            let (_, piece) = app.service.media(&name, at, PIECE_BYTES.min(end - at)).await?;
            Ok(Some((piece, (at + PIECE_BYTES, share))))
        }
    });
    let status = if part.is_some() { StatusCode::PARTIAL_CONTENT } else { StatusCode::OK };
    let part = part.map(|_| [(header::CONTENT_RANGE, format!("bytes {start}-{}/{total}", end - 1))]);
    let fixed = [
        (header::CONTENT_TYPE, content_type),
        (header::ACCEPT_RANGES, "bytes"),
        (header::CACHE_CONTROL, "private, max-age=86400, immutable"),
        (header::CONTENT_SECURITY_POLICY, "sandbox"),
    ];
    Ok((status, fixed, part, [(header::CONTENT_LENGTH, end - start)], Body::from_stream(pieces)).into_response())
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(crate) struct TranscriptQuery {
    /// The default is `jsonl`, unless the Accept header asks for `text/csv`.
    #[param(inline)]
    pub(crate) format: Option<Format>,
}

/// Download the transcript
///
/// JSON Lines holds everything that happened, and `pairpick verify` checks it. CSV holds the answers, the corrections
/// and the end, and is safe to open in a spreadsheet.
#[utoipa::path(get, path = "/v1/jobs/{id}/transcript", tag = "jobs", params(TranscriptQuery),
    responses((status = 200, description = "The transcript so far", headers(("Content-Disposition" = String)),
        content((String = "application/x-ndjson"), (String = "text/csv")))))]
pub(super) async fn get_transcript(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Query(query): Query<TranscriptQuery>,
    headers: HeaderMap,
) -> Result<Response, Problem> {
    let accepted =
        headers.get(header::ACCEPT).filter(|accept| accept.as_bytes().starts_with(b"text/csv")).map(|_| Format::Csv);
    transcript_response(&app, id, query.format.or(accepted).unwrap_or_default()).await
}

pub(crate) async fn transcript_response(app: &App, id: Uuid, format: Format) -> Result<Response, Problem> {
    let mut chunks = app.service.transcript(id, format).await?;
    let (content_type, ending) = match format {
        Format::Jsonl => ("application/x-ndjson", "jsonl"),
        Format::Csv => ("text/csv; charset=utf-8", "csv"),
    };
    let disposition = format!("attachment; filename=\"pairpick-{id}.{ending}\"");
    let body = Body::from_stream(stream::poll_fn(move |context| chunks.poll_recv(context)));
    Ok(([(header::CONTENT_TYPE, content_type), (header::CONTENT_DISPOSITION, &disposition)], body).into_response())
}
