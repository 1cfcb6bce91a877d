//! The OpenAPI document and its page. What all routes have in common is added here, once.

use std::sync::{Arc, LazyLock};

use axum::extract::State;
use axum::http::header;
use axum::response::{Html, IntoResponse, Response};
use utoipa::OpenApi as _;
use utoipa::openapi::path::{Operation, ParameterBuilder, ParameterIn};
use utoipa::openapi::schema::{KnownFormat, ObjectBuilder, SchemaFormat, Type};
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityScheme};
use utoipa::openapi::{Content, OpenApi, Ref, Required, ResponseBuilder};

use super::auth::Name;
use super::{App, Problem};
use crate::service::Error;
use crate::wire;

#[derive(utoipa::OpenApi)]
#[openapi(
    info(
        title = "pairpick",
        description = "Finds winners, bins or a ranking from pairwise judges who are sometimes wrong, and says how \
            sure it is. Create a job, let judges lease and answer comparisons, and read the result."
    ),
    servers((url = ".", description = "The server that this document came from")),
    security(("bearer" = [])),
    components(schemas(wire::Problem, wire::WebhookEvent)),
    tags(
        (name = "jobs", description = "Quotes and jobs. These need the owner's key."),
        (name = "judging", description = "A job's judge token opens these."),
        (name = "corrections", description = "For a bracket or an adaptive job that has not ended. The result lists them."),
        (name = "judges", description = "Who judges, and their personal links."),
        (name = "items", description = "Item lists and media."),
        (name = "system", description = "Health, metrics and this document."),
    )
)]
struct Outline;

pub(super) fn outline() -> OpenApi {
    let mut outline = Outline::openapi();
    let mut bearer = Http::new(HttpAuthScheme::Bearer);
    bearer.description = Some("The owner's key, or a job's judge token.".to_owned());
    outline.components.get_or_insert_default().add_security_scheme("bearer", SecurityScheme::Http(bearer));
    (outline.info.license, outline.info.contact) = (None, None);
    outline
}

/// Each error: its status, its name in the document, and its meaning.
const ERRORS: [(&str, &str, &str); 10] = [
    ("400", "Malformed", "The body is not JSON, or was cut short"),
    ("401", "Unauthorized", "No token, or an unknown or revoked one"),
    ("403", "Forbidden", "The token is not for this"),
    ("404", "NotFound", "There is no such thing"),
    ("408", "TooSlow", "The body arrived too slowly"),
    ("409", "WrongState", "The job's state does not allow it"),
    ("413", "TooLarge", "The body is too large"),
    ("422", "Invalid", "An invalid value or an unknown field"),
    ("429", "TooMany", "A limit was reached; see Retry-After"),
    ("503", "Unavailable", "The database is away, or the server is overloaded; see Retry-After"),
];

/// Adds the job's id and the errors that follow from an operation's shape.
fn complete(path: &str, operation: &mut Operation, changes_state: bool) {
    let (has_body, has_token) = (operation.request_body.is_some(), operation.security.is_none());
    let has_input = has_body || operation.parameters.is_some();
    if path.contains("{id}") {
        let schema =
            ObjectBuilder::new().schema_type(Type::String).format(Some(SchemaFormat::KnownFormat(KnownFormat::Uuid)));
        let id = ParameterBuilder::new()
            .name("id")
            .parameter_in(ParameterIn::Path)
            .required(Required::True)
            .schema(Some(schema));
        operation.parameters.get_or_insert_default().insert(0, id.build().into());
    }
    for (status, name, _) in ERRORS {
        let applies = match status {
            "400" | "408" | "413" => has_body,
            "401" | "403" | "429" => has_token,
            "404" => path.contains('{'),
            "409" => changes_state && path.contains("{id}"),
            "422" => has_input || path.ends_with("/finish"),
            _ => true,
        };
        if applies {
            operation.responses.responses.insert(status.to_owned(), Ref::from_response_name(name).into());
        }
    }
}

static SPEC: LazyLock<String> = LazyLock::new(|| {
    let mut spec = super::owners_api().merge(super::judges_api()).into_openapi();
    for (path, item) in &mut spec.paths.paths {
        item.post.iter_mut().for_each(|operation| complete(path, operation, true));
        item.get.iter_mut().chain(&mut item.delete).for_each(|operation| complete(path, operation, false));
    }
    for (_, name, meaning) in ERRORS {
        let content = Content::new(Some(Ref::from_schema_name("Problem")));
        let response = ResponseBuilder::new().description(meaning).content("application/problem+json", content);
        spec.components.get_or_insert_default().responses.insert(name.to_owned(), response.into());
    }
    spec.to_yaml().expect("the document is plain data")
});

/// This document
#[utoipa::path(get, path = "/openapi.yaml", tag = "system", security(),
    responses((status = 200, description = "OpenAPI 3.1", content_type = "application/yaml")))]
pub(super) async fn get_spec() -> Response {
    ([(header::CONTENT_TYPE, "application/yaml")], SPEC.as_str()).into_response()
}

/// This document as a page
#[utoipa::path(get, path = "/docs", tag = "system", security(),
    responses((status = 200, description = "A page that needs no other host", content_type = "text/html")))]
pub(super) async fn get_docs(State(app): State<App>) -> Response {
    let prefix = app.public_url.as_ref().map_or("", |url| url.prefix());
    let policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; \
        base-uri 'none'; frame-ancestors 'none'";
    let page = format!(
        r#"<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>pairpick API</title><link rel="icon" href="{prefix}/assets/icon.svg">
<link rel="stylesheet" href="{prefix}/docs/swagger-ui.css">
<div id="docs"></div><script src="{prefix}/docs/swagger-ui-bundle.js"></script>
<script src="{prefix}/docs/start.js"></script></html>"#
    );
    ([(header::CONTENT_SECURITY_POLICY, policy)], Html(page)).into_response()
}

/// A script or style of that page
#[utoipa::path(get, path = "/docs/{file}", tag = "system", security(), params(("file" = String, Path)),
    responses((status = 200, description = "The file")))]
pub(super) async fn get_docs_asset(Name(file): Name) -> Result<Response, Problem> {
    if file == "start.js" {
        let script =
            "SwaggerUIBundle({ url: new URL('openapi.yaml', location).href, dom_id: '#docs', validatorUrl: null });";
        return Ok(([(header::CONTENT_TYPE, "text/javascript")], script).into_response());
    }
    let is_used = matches!(file.as_str(), "swagger-ui.css" | "swagger-ui-bundle.js");
    let found = utoipa_swagger_ui::serve(&file, Arc::default())
        .ok()
        .flatten()
        .filter(|_| is_used)
        .ok_or(Error::NotFound("file"))?;
    Ok(([(header::CONTENT_TYPE, found.content_type.as_str()), (header::CACHE_CONTROL, "max-age=3600")], found.bytes)
        .into_response())
}
