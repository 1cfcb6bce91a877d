//! The file that `pairpick rank` is given, and the flags that say how to read it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{anyhow, bail, ensure};

use super::note;
use crate::items::{NO_COLUMN, Overrides};
use crate::ranking::MAX_ITEMS;
use crate::readings;
use crate::votes::{Options, Refusal, Role, Votes, WinnerValues};
use crate::words::counted;

/// Ten times what a job takes, since nothing is stored and the fit is made once.
const MAX_VOTES: u32 = 10_000_000;

#[derive(clap::Args)]
pub(super) struct VoteFile {
    /// Votes with a winner and a loser, or with two items and a winner, scores, ranks or counts of wins. Or readings,
    /// as a table or from hyperfine or Google Benchmark. CSV, TSV, JSON, JSON Lines, xlsx or a transcript. `-` reads
    /// standard input
    #[arg(value_name = "FILE")]
    pub(super) votes_file: PathBuf,
    /// One character, `tab`, or `spaces`
    #[arg(long, help_heading = "Reading the file")]
    separator: Option<String>,
    /// A text encoding, such as `windows-1250`
    #[arg(long, help_heading = "Reading the file")]
    encoding: Option<String>,
    /// The workbook's sheet, by name
    #[arg(long, help_heading = "Reading the file")]
    sheet: Option<String>,
    #[command(flatten)]
    columns: Columns,
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Choosing columns (by name, by number from 1, or `none`)")]
struct Columns {
    /// The item that was shown on the left, or first
    #[arg(long, value_name = "COLUMN")]
    left_column: Option<String>,
    /// The item that it met
    #[arg(long, value_name = "COLUMN")]
    right_column: Option<String>,
    /// The item that won, or its side
    #[arg(long, value_name = "COLUMN", group = "outcome")]
    winner_column: Option<String>,
    /// What that column holds when the left item wins, when the right one does, and for a tie; or `ids`
    #[arg(long, value_name = "LEFT,RIGHT[,TIE]", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["score_columns", "rank_columns", "wins_columns"])]
    winner_values: Option<String>,
    /// The item that lost
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["score_columns", "rank_columns", "wins_columns"])]
    loser_column: Option<String>,
    /// The two items' scores. The higher wins
    #[arg(long, value_name = "LEFT,RIGHT", group = "outcome", value_delimiter = ',')]
    score_columns: Vec<String>,
    /// The two items' ranks, or times. The lower wins
    #[arg(long, value_name = "LEFT,RIGHT", group = "outcome", value_delimiter = ',')]
    rank_columns: Vec<String>,
    /// How often each item won, and how often they tied
    #[arg(long, value_name = "LEFT,RIGHT[,TIES]", group = "outcome", value_delimiter = ',')]
    wins_columns: Vec<String>,
    /// Whether the vote was a tie
    #[arg(long, value_name = "COLUMN")]
    tie_column: Option<String>,
    /// How many votes the row stands for
    #[arg(long, value_name = "COLUMN")]
    count_column: Option<String>,
    /// Whether the row counts
    #[arg(long, value_name = "COLUMN")]
    valid_column: Option<String>,
    /// Who voted
    #[arg(long, value_name = "COLUMN")]
    judge_column: Option<String>,
    /// The test case that the two were compared on, such as a prompt. The standings are then about further cases
    #[arg(long, value_name = "COLUMN")]
    case_column: Option<String>,
}

impl Columns {
    fn by_role(self) -> anyhow::Result<BTreeMap<Role, Vec<String>>> {
        let has = |names: &[String], most: usize| {
            names.is_empty() || names == [NO_COLUMN] || (2..=most).contains(&names.len())
        };
        ensure!(has(&self.score_columns, 2), "--score-columns takes two columns, as in home_goals,away_goals");
        ensure!(has(&self.rank_columns, 2), "--rank-columns takes two columns, as in rank1,rank2");
        ensure!(has(&self.wins_columns, 3), "--wins-columns takes two or three columns, as in won,lost,drawn");
        let chosen = [
            (Role::Left, Vec::from_iter(self.left_column)),
            (Role::Right, Vec::from_iter(self.right_column)),
            (Role::Winner, Vec::from_iter(self.winner_column)),
            (Role::Loser, Vec::from_iter(self.loser_column)),
            (Role::Scores, self.score_columns),
            (Role::Ranks, self.rank_columns),
            (Role::Wins, self.wins_columns),
            (Role::Tie, Vec::from_iter(self.tie_column)),
            (Role::Count, Vec::from_iter(self.count_column)),
            (Role::Valid, Vec::from_iter(self.valid_column)),
            (Role::Judge, Vec::from_iter(self.judge_column)),
            (Role::Case, Vec::from_iter(self.case_column)),
        ];
        Ok(chosen.into_iter().filter(|(_, names)| !names.is_empty()).collect())
    }
}

fn winner_values(given: &str) -> anyhow::Result<WinnerValues> {
    let values: Vec<&str> = given.split(',').map(str::trim).collect();
    let are_distinct = values.iter().enumerate().all(|(at, value)| !values[..at].contains(value));
    Ok(match values[..] {
        ["ids"] => WinnerValues::Ids,
        [left, right, ref tie @ ..] if tie.len() < 2 && are_distinct => WinnerValues::Sides {
            left: left.to_owned(),
            right: right.to_owned(),
            tie: tie.first().map(|&tie| tie.to_owned()),
        },
        _ => bail!("--winner-values takes two or three different values, as in 0,1 or 1,-1,0; or `ids`"),
    })
}

impl VoteFile {
    pub(super) fn options(&self) -> anyhow::Result<Options> {
        Ok(Options {
            table: self.table(),
            winner_values: self.columns.winner_values.as_deref().map(winner_values).transpose()?,
            columns: self.columns.clone().by_role()?,
            most_votes: MAX_VOTES,
            most_items: MAX_ITEMS,
        })
    }

    fn table(&self) -> Overrides {
        let [separator, encoding, sheet] = [&self.separator, &self.encoding, &self.sheet].map(Clone::clone);
        Overrides { separator, encoding, sheet, ..Overrides::default() }
    }

    pub(super) fn shared_with_readings(&self) -> readings::Options {
        let Columns { case_column, valid_column, .. } = self.columns.clone();
        readings::Options { table: self.table(), case_column, valid_column, ..readings::Options::default() }
    }

    /// One of the flags that were given, and that only votes have a use for.
    pub(super) fn flag_for_votes(&self) -> Option<&'static str> {
        let roles = self.columns.clone().by_role().unwrap_or_default().into_keys();
        let mut flags = roles.filter(|role| !matches!(role, Role::Case | Role::Valid)).map(Role::flag);
        flags.next().or(self.columns.winner_values.as_ref().map(|_| "--winner-values"))
    }

    pub(super) fn refused(&self, refusal: &Refusal) -> anyhow::Error {
        let flags = refusal.flags().map(|flags| format!("\n{flags}")).unwrap_or_default();
        let readings = if refusal.could_be_readings() {
            "\nIf these are readings, such as times, give --higher-is-better or --lower-is-better."
        } else {
            ""
        };
        anyhow!("{}: {refusal}{flags}{readings}", self.votes_file.display())
    }

    /// Tells the user what was understood.
    pub(super) fn announce(&self, read: Votes) -> anyhow::Result<Votes> {
        let n = read.ids.names.len();
        ensure!(n > read.withdrawn.len(), "{}: every item was withdrawn", self.votes_file.display());
        let votes = counted(read.votes.len() as u64, "vote");
        let cases = match read.cases.count {
            0 => String::new(),
            count => format!(" and {}", counted(count, "case")),
        };
        note(format_args!("{votes} on {}{cases}: {}.", counted(n as u64, "item"), read.notes));
        Ok(read)
    }
}
