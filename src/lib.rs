//! Picks one of the best k items from judges who are sometimes wrong, with a proven confidence.
//!
//! The library's public face is [`selection`]: every strategy, runnable against a closure. The HTTP service and the
//! command line are the `pairpick` binary.

mod cli;
mod client;
mod http;
mod items;
mod job;
pub mod ranking;
pub mod selection;
mod service;
mod simulation;
mod store;
mod transcript;
mod web;
mod wire;
mod words;

/// Runs the `pairpick` binary on this process's arguments.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    cli::main()
}
