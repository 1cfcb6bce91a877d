//! `pairpick rank`

mod baseline;
mod file;
mod readings;

use std::collections::{BTreeSet, HashMap};

use anyhow::ensure;

use super::reports::{Finding, Report, ReportArgs};
use super::terminal::say_bytes;
use super::{Exit, note, say, standings};
use crate::items::Item;
use crate::job::{Estimate, Row};
use crate::ranking::{Aim, Fit, Goal, HeadToHead, Input, MOST_IN_A_TABLE};
use crate::readings::Readings;
use crate::votes::Votes;
use crate::wire::{self, Standing, Warning};
use crate::words;
use file::{File, Recorded};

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
    file: File,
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
    fn of(names: &[String]) -> Self {
        let mut old: Vec<u32> = (0..names.len() as u32).collect();
        old.sort_unstable_by_key(|&number| &names[number as usize]);
        let mut new = vec![0; old.len()];
        for (number, &before) in (0..).zip(&old) {
            new[before as usize] = number;
        }
        Self { old, new }
    }
}

/// A file's items, whatever it says of them.
struct Listed<'a> {
    ids: &'a [String],
    labels: &'a HashMap<u32, String>,
    withdrawn: &'a BTreeSet<u32>,
}

impl<'a> Listed<'a> {
    fn of(recorded: &'a Recorded) -> Self {
        let (Recorded::Votes(Votes { ids, labels, withdrawn, .. })
        | Recorded::Readings(Readings { ids, labels, withdrawn, .. })) = recorded;
        Self { ids: &ids.names, labels, withdrawn }
    }

    fn item(&self, number: u32) -> Item {
        Item { label: self.labels.get(&number).cloned(), ..Item::named(&self.ids[number as usize]) }
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<Exit> {
    let files = args.reports.create([args.file.votes.votes_file.as_path()])?;
    let mut recorded = args.file.read()?;
    if let Some(id) = &args.against.baseline {
        return args.against.run(id, &recorded, args.json, files);
    }
    let Listed { ids, withdrawn, .. } = Listed::of(&recorded);
    let items = ByName::of(ids);
    let withdrawn: BTreeSet<u32> = withdrawn.iter().map(|&item| items.new[item as usize]).collect();
    let competing = (ids.len() - withdrawn.len()) as u32;
    let aim = Aim::best(args.top_k.min(competing));
    let goal = Goal::new(ids.len() as u32, aim.clone());
    let Fitted { input, estimate, cost } = match &mut recorded {
        Recorded::Votes(read) => {
            Fitted::of_votes(read, &items, Input { withdrawn, ..Input::new(goal, Vec::new(), args.seed) })
        }
        Recorded::Readings(read) => {
            ensure!(!args.head_to_head, "--head-to-head counts votes, and these are readings: leave it out");
            Fitted::of_readings(read, Input { withdrawn, ..readings::input(read, goal, &items, args.seed) })
        }
    };
    let unit = if let Recorded::Readings(read) = &recorded { read.unit.clone() } else { None };

    let listed = Listed::of(&recorded);
    let row = |(place, row): (usize, &Row)| Standing {
        unit: unit.clone(),
        ..Standing::new(place, row, listed.item(items.old[row.item.index()]), &[])
    };
    let rows: Vec<Standing> = estimate.rows.iter().enumerate().map(row).collect();
    let warnings: Vec<Warning> = estimate.warnings.iter().map(Warning::from).collect();

    let sentence = words::finding(&aim, competing, estimate.confidence, estimate.shows_no_difference());
    note(&sentence);
    standings::warn(&warnings);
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

struct Fitted {
    input: Input,
    estimate: Estimate,
    /// What it rests on, in one sentence.
    cost: String,
}

impl Fitted {
    /// Moves the votes into `input`.
    fn of_votes(read: &mut Votes, items: &ByName, input: Input) -> Self {
        if read.cases.count > 0 {
            note("The standings are about further cases like these. To take each vote alone, give --case-column none.");
        }
        let judges = ByName::of(&read.judges.names);
        for vote in &mut read.votes {
            vote.winner = items.new[vote.winner as usize];
            vote.loser = items.new[vote.loser as usize];
            vote.judge = judges.new[vote.judge as usize];
        }
        let input = Input { has_given_pairs: true, votes: std::mem::take(&mut read.votes), ..input };
        let name_of = |judge: u32| {
            Some(read.judges.names[judges.old[judge as usize] as usize].as_str()).filter(|name| !name.is_empty())
        };
        let estimate = Estimate::new(&Fit::thorough(&input).standings(), name_of);
        let cost = format!("It rests on {}.", words::counted(input.votes.len() as u64, "recorded vote"));
        Self { input, estimate, cost }
    }

    fn of_readings(read: &Readings, input: Input) -> Self {
        if !read.cases.is_empty() {
            note("The standings are about further cases like these, and a value is that on a typical one.");
        }
        let estimate = Estimate::new(&Fit::thorough(&input).standings(), |_| None);
        Self { input, estimate, cost: format!("It rests on {}.", words::counted(read.all.len() as u64, "reading")) }
    }
}
