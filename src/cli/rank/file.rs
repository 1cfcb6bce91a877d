//! Whether the file that `pairpick rank` is given holds votes or readings, and the flags for readings.

use std::io::Read;

use anyhow::{Context, anyhow, bail, ensure};

use crate::cli::measure::{Direction, Scale};
use crate::cli::note;
use crate::cli::terminal::open_input;
use crate::cli::vote_file::VoteFile;
use crate::readings::{self, Likeness, Options, Readings, likeness};
use crate::votes::{self, Votes};
use crate::words::counted;

/// So much of a file is kept, to tell what it holds.
const START_BYTES: u64 = 1 << 20;
const MOST_BYTES_OF_READINGS: u64 = 512 << 20;
const COLUMNS: &str = "Choosing columns of readings (also --case-column and --valid-column)";

#[derive(clap::Args)]
pub(super) struct File {
    #[command(flatten)]
    direction: Direction,
    #[command(flatten)]
    scale: Scale,
    #[command(flatten)]
    pub(super) votes: VoteFile,
    /// The item that was measured. With `none`, each column of values is an item
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    item_column: Option<String>,
    /// The readings
    #[arg(long, value_name = "COLUMN[,...]", value_delimiter = ',', help_heading = COLUMNS)]
    value_column: Vec<String>,
    /// Their unit
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    unit_column: Option<String>,
}

pub(super) enum Recorded {
    Votes(Votes),
    Readings(Readings),
}

impl File {
    /// Reads it, and tells the user what was understood.
    pub(super) fn read(&self) -> anyhow::Result<Recorded> {
        let name = self.votes.votes_file.display();
        let mut rest = open_input(&self.votes.votes_file)?;
        let mut bytes = Vec::new();
        let mut read_more = |bytes: &mut Vec<u8>, most: u64| {
            rest.by_ref().take(most).read_to_end(bytes).with_context(|| format!("cannot read {name}"))
        };
        read_more(&mut bytes, START_BYTES)?;

        let options = self.options();
        let flag_for_votes = self.votes.flag_for_votes();
        if let Some(flag) = flag_for_votes.filter(|_| self.asks_for_readings()) {
            bail!("{flag} is for a file of votes, and another flag is for one of readings: leave one out");
        }
        let is_settled = flag_for_votes.is_some() || self.asks_for_readings();
        let likeness = if is_settled { Likeness::None } else { likeness(&bytes, &options) };
        let read = if self.asks_for_readings() || likeness == Likeness::Sure {
            read_more(&mut bytes, MOST_BYTES_OF_READINGS)?;
            ensure!(bytes.len() as u64 <= MOST_BYTES_OF_READINGS, "{name}: a file of readings may have 512 MiB");
            readings::read(&bytes, &options)
        } else {
            match votes::read(bytes.chain(rest), &self.votes.options()?) {
                Ok(votes) if votes.kept.is_measured() => readings::of_transcript(votes, &options),
                Ok(votes) => return self.votes.announce(votes).map(Recorded::Votes),
                Err(as_votes) => match likeness {
                    Likeness::Named(as_readings) => Err(as_readings),
                    _ => return Err(self.votes.refused(&as_votes)),
                },
            }
        };
        let mut read = read.map_err(|refusal| anyhow!("{name}: {refusal}"))?;
        ensure!(read.ids.names.len() > read.withdrawn.len(), "{name}: every item was withdrawn");
        read.measure.tolerance = self.scale.tolerance.or(read.measure.tolerance);
        announce(&read);
        Ok(Recorded::Readings(read))
    }

    fn asks_for_readings(&self) -> bool {
        let chooses_columns = self.item_column.is_some() || !self.value_column.is_empty() || self.unit_column.is_some();
        self.direction.better().is_some() || self.scale.is_given() || chooses_columns
    }

    fn options(&self) -> Options {
        Options {
            better: self.direction.better(),
            unit: self.scale.unit.clone(),
            item_column: self.item_column.clone(),
            value_columns: self.value_column.clone(),
            unit_column: self.unit_column.clone(),
            ..self.votes.shared_with_readings()
        }
    }
}

fn announce(read: &Readings) {
    let cases = match read.cases.len() {
        0 => String::new(),
        count => format!(" on {}", counted(count as u64, "case")),
    };
    let items = counted(read.ids.names.len() as u64, "item");
    note(format_args!("{} of {items}{cases}: {}.", counted(read.all.len() as u64, "reading"), read.notes));
}
