//! The command line: flags in, terminal output and an exit code out.

mod admin;
mod demo;
mod entries;
mod goal;
mod judge;
mod local;
mod measure;
mod outputs;
mod plan;
mod rank;
mod reports;
mod rig;
mod run;
mod serve;
mod simulate;
mod standings;
mod terminal;
mod verdict;
mod verify;
mod vote_file;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use terminal::{note, say};

/// Finds winners, bins or a ranking from pairwise judges who are sometimes wrong, and says how sure it is.
#[derive(Parser)]
#[command(name = "pairpick", version)]
enum Cli {
    /// Run the HTTP service and its pages
    Serve(serve::Args),
    /// Watch simulated judges pick a cask over real HTTP
    Demo(demo::Args),
    /// Show what a job would cost, and how sure it would be
    Plan(plan::Args),
    /// Run a whole job with a command or a model as the judge; needs no server
    Run(Box<run::Args>),
    /// Judge a server's job with a command or a model
    Judge(judge::Args),
    /// Estimate standings from a file of votes or readings; needs no server
    Rank(Box<rank::Args>),
    /// Replay a transcript and confirm its result
    Verify(verify::Args),
    /// Measure a strategy against simulated or recorded judges
    Simulate(simulate::Args),
    /// Copy a SQLite database, also while it is being served
    Backup(admin::BackupArgs),
    /// Replace a lost owner's key
    ResetKey(admin::Database),
    /// Exit with 0 if the server on this machine is ready
    Healthcheck(admin::Listen),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// How a command ended. 1 is a failure, and 2 is a mistake in the flags.
#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    /// There is a pick, but the audit doubts the judges.
    Doubted = 3,
    Cancelled = 4,
    /// A candidate failed against the baseline.
    Failed = 5,
    /// None failed, but one has not passed either.
    Undecided = 6,
    Interrupted = 130,
}

/// Exits as clap does after a mistake in the flags.
fn refuse(mistake: &str) -> ! {
    Cli::command().error(ErrorKind::ArgumentConflict, mistake).exit()
}

pub(crate) fn main() -> ExitCode {
    let cli = Cli::parse();
    let runtime = tokio::runtime::Runtime::new().map_err(anyhow::Error::from);
    let outcome = runtime.and_then(|runtime| {
        let outcome = runtime.block_on(dispatch(cli));
        // Do not wait for work that has lost its caller, such as a transcript half sent.
        runtime.shutdown_background();
        outcome
    });
    match outcome {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            note(format_args!("error: {error:#}"));
            if error.is::<rig::NoDirection>() { ExitCode::from(2) } else { ExitCode::FAILURE }
        }
    }
}

async fn dispatch(cli: Cli) -> anyhow::Result<Exit> {
    match cli {
        Cli::Run(args) => return run::run(*args).await,
        Cli::Judge(args) => return judge::run(args).await,
        Cli::Verify(args) => return verify::run(&args),
        Cli::Rank(args) => return rank::run(*args),
        Cli::Demo(args) => return demo::run(args).await,
        Cli::Serve(args) => serve::run(args).await?,
        Cli::Plan(args) => plan::run(&args)?,
        Cli::Simulate(args) => simulate::run(&args)?,
        Cli::Backup(args) => admin::back_up(&args).await?,
        Cli::ResetKey(database) => admin::reset_key(&database).await?,
        Cli::Healthcheck(listen) => admin::check_health(&listen).await?,
        Cli::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "pairpick", &mut script);
            say(String::from_utf8_lossy(&script))?;
        }
    }
    Ok(Exit::Done)
}
