//! Whether a run's job goes by the readings of its command, or by who won.

use super::Args;
use crate::cli::note;
use crate::cli::rig::SECONDS;
use crate::wire::{JobRequest, Measure};

pub(super) fn of_new_job(args: &Args) -> anyhow::Result<Option<Measure>> {
    let Some(measure) = args.goal.measure(args.rig.better())? else { return Ok(None) };
    if args.votes.is_some() && measure.tolerance.is_none() {
        note("note: earlier votes have no readings, so this job counts only who won.");
        return Ok(None);
    }
    let unit = measure.unit.or(args.rig.time.then(|| SECONDS.to_owned()));
    Ok(Some(Measure { unit, ..measure }))
}

/// For a state file whose job has no measure. A tolerance is another goal, and is left to be refused as one.
pub(super) fn go_on_with_winners(request: &mut JobRequest) {
    if request.measure.take_if(|measure| measure.tolerance.is_none()).is_some() {
        note("note: the job in the --state file counts only who won, and goes on so.");
    }
}
