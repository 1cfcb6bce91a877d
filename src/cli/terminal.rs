//! Output, progress bars and signals.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressStyle};
use tokio_util::sync::CancellationToken;

use crate::words::printable;

/// Prints a result on standard output. A reader who has left, as `head` does, is no error.
pub(super) fn say(text: impl Display) -> io::Result<()> {
    writeln!(io::stdout(), "{text}")
        .or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Prints a remark on standard error.
pub(super) fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
}

/// A bar on standard error, drawn only on a terminal.
pub(super) fn progress_bar(length: u64, unit: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{bar:32}} {{human_pos}} {unit} {{msg}} {{elapsed}}"));
    ProgressBar::new(length)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(indicatif::ProgressFinish::AndClear)
}

/// A token that Ctrl-C or SIGTERM cancels.
pub(super) fn stop_signal() -> io::Result<CancellationToken> {
    let stop = CancellationToken::new();
    #[cfg(unix)]
    let listeners = {
        use tokio::signal::unix::{SignalKind, signal};
        [signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?]
    };
    #[cfg(windows)]
    let listeners = [tokio::signal::windows::ctrl_c()?];
    for mut listener in listeners {
        let stop = stop.clone();
        tokio::spawn(async move { listener.recv().await.map(|()| stop.cancel()) });
    }
    Ok(stop)
}
