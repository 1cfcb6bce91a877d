//! Finds the best items from pairwise judges who are sometimes wrong, and says how sure it is.
//!
//! [`selection`] picks with a proof, from judges whose error rate is known. [`ranking`] gives winners, bins or an order
//! as an estimate, from any judges. [`baseline`] proves that a candidate is better than a baseline, or no worse. All
//! run against a closure. The HTTP service and the command line are the `pairpick` binary.

pub mod baseline;
mod cases;
mod cli;
mod client;
mod http;
mod item_changes;
mod items;
mod job;
mod json_lines;
pub mod measure;
mod media;
mod names;
mod numbers;
pub mod ranking;
mod readings;
pub mod selection;
mod service;
mod simulation;
mod spreadsheet;
mod store;
mod transcript;
mod validation;
mod votes;
mod web;
mod wire;
mod words;

/// Runs the `pairpick` binary on this process's arguments.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    cli::main()
}
