//! Clients that are generated from `openapi.yaml`.

use crate::files::IMAGE;
use crate::support::*;

#[tokio::test]
#[ignore = "needs openapi-python-client: use tests/run"]
async fn a_generated_python_client_runs_whole_jobs() {
    let server = Server::new("").await;
    let mut generate = program("openapi-python-client");
    generate.args(["generate", "--meta", "none", "--fail-on-warning", "--path", &format!("{ROOT}/openapi.yaml")]);
    run(generate.arg("--output-path").arg(server.path("pairpick_client")).current_dir(&server.folder)).await.ok();

    std::fs::write(server.path("picture"), IMAGE).unwrap();
    let mut python = program("python3");
    python.args([&format!("{ROOT}/tests/clients/whole_job.py"), &server.url, KEY]).arg(server.path("picture"));
    assert_eq!(run(python.env("PYTHONPATH", server.folder.path())).await.ok(), "proof 1 2\nestimate 1 2\n");
}

#[tokio::test]
#[ignore = "needs openapi-typescript: use tests/run"]
async fn the_readmes_requests_fit_the_generated_typescript_types() {
    let folder = tempfile::tempdir().unwrap();
    let tool = |name: &str| {
        let mut tool = program(&format!("{ROOT}/tests/tools/node_modules/.bin/{name}"));
        tool.current_dir(&folder);
        tool
    };
    run(tool("openapi-typescript").args([&format!("{ROOT}/openapi.yaml"), "-o", "api.ts"])).await.ok();

    // The README's bodies are its quoted objects: JSON, or jq's, whose paths and conditions stand for values.
    let readme = std::fs::read_to_string(format!("{ROOT}/README.md")).unwrap();
    let bodies: Vec<&str> = readme.split("'{").skip(1).filter_map(|rest| Some(rest.split_once("}'")?.0)).collect();
    let mut source = String::from(
        "import type { paths, webhooks } from './api';
        type Body<Path extends keyof paths> = paths[Path] extends { post: { requestBody: { content: { 'application/json': infer B } } } } ? B : never;
        export const ended: keyof webhooks = 'job_ended';\n",
    );
    for (mark, path) in
        [("items", "/v1/jobs"), ("\"judge\"", "/v1/jobs/{id}/leases"), ("answers", "/v1/jobs/{id}/answers")]
    {
        let body = bodies.iter().find(|body| body.contains(mark)).unwrap();
        let body = body
            .replace("if .left.id < .right.id then", "Math.random() ?")
            .replace(" else ", " : ")
            .replace(" end)", ")");
        source += &format!("({{{}}}) satisfies Body<'{path}'>;\n", body.replace(".id", "''"));
    }
    let check = async |source: &str| {
        std::fs::write(folder.path().join("readme.ts"), source).unwrap();
        run(tool("tsc").args(["--strict", "--noEmit", "--target", "es2022", "--module", "preserve", "readme.ts"])).await
    };
    check(&source).await.ok();
    assert!(check(&source.replace("\"picks\"", "\"pix\"")).await.out.contains("pix"));
}
