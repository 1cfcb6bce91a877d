//! Runs a command once, within limits of time and output.

use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::Command;
use tokio_util::task::AbortOnDropHandle;

use super::family::Family;

const MOST_KEPT: usize = 16 << 10;
/// How long to go on reading after the command has exited, in case something that it started holds its output open.
const LINGER: Duration = Duration::from_millis(200);

/// What becomes of a command's standard output.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Output {
    Kept,
    /// It goes to the null device, since reading it would take time from the command.
    Discarded,
}

pub(super) struct Ran {
    /// From just before its start to its exit.
    pub(super) took: Duration,
    pub(super) output: String,
    pub(super) errors: String,
    /// How it went wrong, as in "timed out".
    pub(super) failure: Option<String>,
    pub(super) family: Family,
}

/// Reads to the end, and keeps the last part. An output that lost its start is marked, so it is never a verdict.
async fn keep_tail(pipe: Option<impl AsyncRead + Unpin>, kept: &mut Vec<u8>) {
    let Some(mut pipe) = pipe else { return };
    while pipe.read_buf(kept).await.is_ok_and(|read| read > 0) {
        if kept.len() > 2 * MOST_KEPT {
            kept.splice(..kept.len() - MOST_KEPT, *b"...");
        }
    }
}

/// Fails only if trying again would not help: the command cannot be started, or wants the terminal.
pub(super) async fn run(words: &[String], input: &[u8], output: Output, timeout: Duration) -> anyhow::Result<Ran> {
    let mut command = Command::new(&words[0]);
    let stdout = if output == Output::Kept { Stdio::piped() } else { Stdio::null() };
    command.args(&words[1..]).stdin(Stdio::piped()).stdout(stdout).stderr(Stdio::piped());
    // On Unix the family is killed as one, since a dead command's children could no longer be traced to it.
    command.kill_on_drop(cfg!(not(unix)));
    #[cfg(unix)]
    command.process_group(0);
    let started = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot start {:?}", words[0]))?;
    let family = Family::of(child.id());

    let stdin = child.stdin.take();
    let stdout = child.stdout.take();
    let stderr = child.stderr.take();
    // A task of its own sees the exit at once, whatever else this one has to do.
    let end = AbortOnDropHandle::new(tokio::spawn(async move { (child.wait().await, started.elapsed()) }));
    let mut output = Vec::new();
    let mut errors = Vec::new();
    let run_to_its_end = async {
        let feed = async {
            // A command need not read its input.
            if let Some(mut stdin) = stdin {
                let _ = stdin.write_all(input).await;
            }
        };
        let mut pipes = std::pin::pin!(async {
            tokio::join!(feed, keep_tail(stdout, &mut output), keep_tail(stderr, &mut errors))
        });
        let mut exit = std::pin::pin!(tokio::time::timeout(timeout, end));
        tokio::select! {
            _ = &mut pipes => exit.await,
            exit = &mut exit => {
                let _ = tokio::time::timeout(LINGER, pipes).await;
                exit
            }
        }
    };
    let exit = tokio::select! {
        exit = run_to_its_end => exit,
        () = family.until_it_wants_the_terminal() => bail!(
            "{words:?} wants the terminal, perhaps to ask for a password, and a command cannot have it; \
            sign in beforehand, or give it what it needs in a file or a variable"
        ),
    };
    let (failure, took) = match exit.ok().transpose()? {
        None => (Some(format!("timed out after {} s", timeout.as_secs_f64())), timeout),
        Some((Err(error), _)) => return Err(error.into()),
        Some((Ok(status), took)) => ((!status.success()).then(|| format!("failed ({status})")), took),
    };
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ok(Ran { took, output: text(&output), errors: text(&errors), failure, family })
}
