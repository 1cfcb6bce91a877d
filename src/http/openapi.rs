//! The OpenAPI document and its page. What all routes have in common is added here, once.

use std::sync::{Arc, LazyLock};

use axum::extract::State;
use axum::http::header;
use axum::response::{Html, IntoResponse, Response};
use utoipa::openapi::header::{Header, HeaderBuilder};
use utoipa::openapi::path::{
    HttpMethod, Operation, OperationBuilder, ParameterBuilder, ParameterIn, PathItem, Paths, PathsBuilder,
};
use utoipa::openapi::request_body::RequestBodyBuilder;
use utoipa::openapi::schema::{KnownFormat, ObjectBuilder, Schema, SchemaFormat, Type};
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityScheme};
use utoipa::openapi::{Content, OpenApi, Ref, RefOr, Required, ResponseBuilder};
use utoipa::{OpenApi as _, PartialSchema};

use super::auth::Name;
use super::{App, Problem};
use crate::cases::Output;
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
    components(schemas(wire::Problem, wire::WebhookEvent, Output)),
    tags(
        (name = "jobs", description = "Quotes and jobs. These need the owner's key."),
        (name = "judging", description = "A job's judge token opens these."),
        (name = "corrections", description = "For a bracket or an adaptive job that has not ended. The result lists them."),
        (name = "judges", description = "Who judges, and their personal links."),
        (name = "items", description = "Item lists and media, and changes to a job's items."),
        (name = "system", description = "Health, metrics and this document."),
    )
)]
struct Outline;

pub(super) fn outline() -> OpenApi {
    let mut outline = Outline::openapi();
    let mut bearer = Http::new(HttpAuthScheme::Bearer);
    bearer.description = Some("The owner's key, or a job's judge token.".to_owned());
    outline.components.get_or_insert_default().add_security_scheme("bearer", SecurityScheme::Http(bearer));
    outline.info.license = None;
    outline.info.contact = None;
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

/// Adds the job's id, the request's id and the errors that follow from an operation's shape.
fn complete(path: &str, operation: &mut Operation, changes_state: bool) {
    let has_body = operation.request_body.is_some();
    let has_token = operation.security.is_none();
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
    for response in operation.responses.responses.values_mut() {
        if let RefOr::T(response) = response {
            response.headers.insert("X-Request-Id".to_owned(), request_id().into());
        }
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

fn text_header(description: &str) -> Header {
    HeaderBuilder::new()
        .schema(Some(ObjectBuilder::new().schema_type(Type::String)))
        .description(Some(description))
        .build()
}

fn request_id() -> Header {
    text_header("Names this request in the server's log")
}

fn error_response(status: &str, meaning: &str) -> ResponseBuilder {
    let content = Content::new(Some(Ref::from_schema_name("Problem")));
    let response = ResponseBuilder::new().description(meaning).content("application/problem+json", content);
    let response = response.header("X-Request-Id", request_id());
    match status {
        "401" => response.header("WWW-Authenticate", text_header("`Bearer`")),
        "429" | "503" => response.header("Retry-After", text_header("The seconds to wait")),
        _ => response,
    }
}

/// What a job's `webhook_url` is sent.
fn webhooks() -> Paths {
    let body = Content::new(Some(Ref::from_schema_name("WebhookEvent")));
    let mut operation = OperationBuilder::new()
        .operation_id(Some("job_ended"))
        .summary(Some("A job has completed or was cancelled"))
        .description(Some("Signed as Standard Webhooks describes, with the job's `webhook.secret`."))
        .securities(Some([]))
        .request_body(Some(
            RequestBodyBuilder::new().content("application/json", body).required(Some(Required::True)).build(),
        ))
        .response("2XX", ResponseBuilder::new().description("Delivered, if it comes within 30 seconds"))
        .response("410", ResponseBuilder::new().description("No further attempt is made"))
        .response(
            "default",
            ResponseBuilder::new().description("It is sent again, no sooner than any `Retry-After` says"),
        );
    for name in ["webhook-id", "webhook-timestamp", "webhook-signature"] {
        let header = ParameterBuilder::new().name(name).parameter_in(ParameterIn::Header).required(Required::True);
        operation = operation.parameter(header.schema(Some(ObjectBuilder::new().schema_type(Type::String))));
    }
    PathsBuilder::new().path("job_ended", PathItem::new(HttpMethod::Post, operation)).build()
}

/// Lists them among a job's own fields. utoipa would make an `allOf` of a flattened struct, which changes the classes
/// that clients generate.
fn list_adaptive_settings(spec: &mut OpenApi) {
    let job = spec.components.as_mut().and_then(|components| components.schemas.get_mut("Job"));
    if let Some(RefOr::T(Schema::Object(job))) = job
        && let RefOr::T(Schema::Object(settings)) = wire::AdaptiveSettings::schema()
        && let Some(place) = job.properties.get_index_of("panel_size")
    {
        let later = job.properties.split_off(place);
        job.properties.extend(settings.properties);
        job.properties.extend(later);
    }
}

static SPEC: LazyLock<String> = LazyLock::new(|| {
    let mut spec = super::owners_api().merge(super::judges_api()).into_openapi();
    for (path, item) in &mut spec.paths.paths {
        if let Some(operation) = &mut item.post {
            complete(path, operation, true);
        }
        for operation in item.get.iter_mut().chain(&mut item.delete) {
            complete(path, operation, false);
        }
    }
    for (status, name, meaning) in ERRORS {
        spec.components
            .get_or_insert_default()
            .responses
            .insert(name.to_owned(), error_response(status, meaning).into());
    }
    list_adaptive_settings(&mut spec);
    spec.webhooks = Some(webhooks());
    spec.to_yaml().expect("the document is plain data")
});

/// This document
#[utoipa::path(get, path = "/openapi.yaml", tag = "system", security(),
    responses((status = 200, description = "OpenAPI 3.1, as `application/yaml`")))]
pub(super) async fn get_spec() -> Response {
    ([(header::CONTENT_TYPE, "application/yaml")], SPEC.as_str()).into_response()
}

/// This document as a page
#[utoipa::path(get, path = "/docs", tag = "system", security(),
    responses((status = 200, description = "A page that needs no other host", content_type = "text/html", body = String)))]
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
