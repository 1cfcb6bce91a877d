//! Runs a command once, within limits of time and output.

use std::process::Stdio;
use std::time::Duration;

use anyhow::Context;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::{Child, Command};

const MOST_KEPT: usize = 16 << 10;
/// How long to go on reading after the command has exited, in case something that it started holds its output open.
const LINGER: Duration = Duration::from_millis(200);

pub(super) struct Ran {
    pub(super) output: String,
    pub(super) errors: String,
    /// How it went wrong, as in "timed out".
    pub(super) failure: Option<String>,
}

/// A command in a process group of its own. If it is dropped unfinished, all that it started is killed too.
struct Group(Child);

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        if let Some(leader) = self.0.id().and_then(|id| rustix::process::Pid::from_raw(id as i32)) {
            let _ = rustix::process::kill_process_group(leader, rustix::process::Signal::KILL);
        }
    }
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

/// Fails only if the command cannot be started.
pub(super) async fn run(words: &[String], input: &[u8], timeout: Duration) -> anyhow::Result<Ran> {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).kill_on_drop(true);
    #[cfg(unix)]
    command.process_group(0);
    let mut group = Group(command.spawn().with_context(|| format!("cannot start {:?}", words[0]))?);

    let (stdin, stdout, stderr) = (group.0.stdin.take(), group.0.stdout.take(), group.0.stderr.take());
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let exit = {
        let feed = async {
            // A command need not read its input.
            if let Some(mut stdin) = stdin {
                let _ = stdin.write_all(input).await;
            }
        };
        let mut pipes = std::pin::pin!(async {
            tokio::join!(feed, keep_tail(stdout, &mut output), keep_tail(stderr, &mut errors))
        });
        let mut exit = std::pin::pin!(tokio::time::timeout(timeout, group.0.wait()));
        tokio::select! {
            _ = &mut pipes => exit.await,
            exit = &mut exit => (exit, tokio::time::timeout(LINGER, pipes).await).0,
        }
    };
    let failure = match exit {
        Err(_) => Some(format!("timed out after {} s", timeout.as_secs_f64())),
        Ok(status) => Some(status?).filter(|status| !status.success()).map(|status| format!("failed ({status})")),
    };
    let [output, errors] = [output, errors].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ok(Ran { output, errors, failure })
}
