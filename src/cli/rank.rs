//! `pairpick rank`

mod baseline;

use super::reports::{Finding, Report, ReportArgs};
use super::terminal::say_bytes;
use super::vote_file::VoteFile;
use super::{Exit, note, say, standings};
use crate::items::Item;
use crate::job::Estimate;
use crate::names::Names;
use crate::numbers::ItemNumber;
use crate::ranking::{Aim, Fit, Goal, HeadToHead, Input, MOST_IN_A_TABLE};
use crate::wire::{self, Standing, Warning};
use crate::words;

#[derive(clap::Args)]
#[command(after_help = "Exit codes with --baseline: 0 all pass; 5 a candidate fails; 6 one is undecided.")]
pub(super) struct Args {
    /// Give each item's chance of being among so many best
    #[arg(long, short = 'k', value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    top_k: u32,
    /// Also print how each of the best 20 did against each other one
    #[arg(long, conflicts_with_all = ["csv", "json"])]
    head_to_head: bool,
    /// Print the standings as the API would
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print them for a spreadsheet
    #[arg(long)]
    csv: bool,
    /// Fixes the fit's random draws
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    reports: ReportArgs,
    #[command(flatten)]
    file: VoteFile,
    #[command(flatten)]
    against: baseline::BaselineArgs,
}

/// Numbers in the order of the names. Unlike a file's own, they stay the same when its rows are shuffled.
struct ByName {
    /// The file's number for each new one.
    old: Vec<u32>,
    new: Vec<u32>,
}

impl ByName {
    fn of(names: &Names) -> Self {
        let mut old: Vec<u32> = (0..names.names.len() as u32).collect();
        old.sort_unstable_by_key(|&number| &names.names[number as usize]);
        let mut new = vec![0; old.len()];
        for (number, &before) in (0..).zip(&old) {
            new[before as usize] = number;
        }
        Self { old, new }
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let files = args.reports.create([args.file.votes_file.as_path()])?;
    let mut read = args.file.read()?;
    if let Some(id) = &args.against.baseline {
        return args.against.run(id, &read, args.json, files);
    }
    if read.cases.count > 0 {
        note("The standings are about further cases like these. To take each vote alone, give --case-column none.");
    }
    let items = ByName::of(&read.ids);
    let judges = ByName::of(&read.judges);
    for vote in &mut read.votes {
        vote.winner = items.new[vote.winner as usize];
        vote.loser = items.new[vote.loser as usize];
        vote.judge = judges.new[vote.judge as usize];
    }
    let n = items.old.len() as u32;
    let competing = n - read.withdrawn.len() as u32;
    let aim = Aim::best(args.top_k.min(competing));
    let input = Input {
        has_given_pairs: true,
        withdrawn: read.withdrawn.iter().map(|&item| items.new[item as usize]).collect(),
        ..Input::new(Goal::new(n, aim.clone()), read.votes, args.seed)
    };
    let name_of = |judge: u32| {
        Some(read.judges.names[judges.old[judge as usize] as usize].as_str()).filter(|name| !name.is_empty())
    };
    let estimate = Estimate::new(&Fit::thorough(&input).standings(), name_of);

    let item = |number: ItemNumber| {
        let number = items.old[number.index()];
        Item { label: read.labels.get(&number).cloned(), ..Item::named(&read.ids.names[number as usize]) }
    };
    let rows: Vec<Standing> =
        estimate.rows.iter().enumerate().map(|(place, row)| Standing::new(place, row, item(row.item), &[])).collect();
    let warnings: Vec<Warning> = estimate.warnings.iter().map(Warning::from).collect();

    let sentence = words::finding(&aim, competing, estimate.confidence, estimate.shows_no_difference());
    note(&sentence);
    standings::warn(&warnings);
    let cost = format!("It rests on {}.", words::counted(input.votes.len() as u64, "recorded vote"));
    let finding = Finding::Estimate { sentence, rows: &rows, warnings: &warnings, categories: &[] };
    files.write(&Report { finding, cost, doubts: Vec::new(), withdrawn: Vec::new() })?;
    if args.csv {
        say_bytes(&wire::standings_csv(rows.into_iter(), &warnings))?;
        return Ok(Exit::Done);
    }
    if args.json {
        say(serde_json::to_string_pretty(&wire::Standings::new(&estimate, rows))?)?;
        return Ok(Exit::Done);
    }
    say(standings::table(&rows, Some(aim.top_k())))?;
    if args.head_to_head {
        let leaders: Vec<u32> = estimate.rows.iter().take(MOST_IN_A_TABLE).map(|row| row.item.0).collect();
        let records = HeadToHead::new(&leaders, input.votes.into_iter());
        say(format_args!(
            "\nThe share of its votes that each of the best {} won from each other, with a tie as half:",
            leaders.len()
        ))?;
        say(standings::head_to_head(&rows, &leaders, &records))?;
    }
    Ok(Exit::Done)
}
