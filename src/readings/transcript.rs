//! The readings of one of our own transcripts. The reader of votes has applied its corrections.

use super::report::{Cause, Note, Notes};
use super::{Options, Reading, Readings, Refusal, Source, unit};
use crate::measure::{Better, Measure, Tolerance};
use crate::votes::Votes;

pub(crate) fn of_transcript(read: Votes, options: &Options) -> Result<Readings, Refusal> {
    let Votes { ids, labels, cases, votes, withdrawn, kept, notes, .. } = read;
    let own_unit = kept.unit;
    let in_unit = |value: f64| match own_unit.as_deref().zip(options.unit.as_deref()) {
        Some((from, to)) => unit::converted(value, from, to)
            .filter(|value| value.is_finite())
            .ok_or_else(|| Cause::Units { found: own_unit.clone(), wanted: options.unit.clone() }),
        None => Ok(value),
    };
    let mut all = Vec::new();
    for (row, (vote, values)) in votes.iter().zip(&kept.values).enumerate() {
        for (item, &value) in [vote.winner, vote.loser].into_iter().zip(values.iter().flatten()) {
            all.push(Reading { item, value: in_unit(value)?, case: vote.case(), row });
        }
    }
    if all.is_empty() {
        return Err(Cause::OnlyWinners.into());
    }

    let unequal = kept.values.iter().flatten().find(|[winner, loser]| winner != loser);
    let shown = unequal.map(|[winner, loser]| if winner > loser { Better::Higher } else { Better::Lower });
    let own = kept.measure.map(|measure| measure.better).or(shown);
    if let Some(own) = own.filter(|&own| options.better.is_some_and(|given| given != own)) {
        return Err(Cause::Contrary(own).into());
    }
    let tolerance = match kept.measure.and_then(|measure| measure.tolerance) {
        Some(Tolerance::Amount(amount)) => Some(Tolerance::Amount(in_unit(amount)?)),
        other => other,
    };
    let mut notes: Vec<Note> = notes.0.into_iter().map(Note::Shared).collect();
    let without_values = votes.len() - all.len() / 2;
    notes.extend((without_values > 0).then_some(Note::WithoutValues(without_values)));
    Ok(Readings {
        ids,
        labels,
        cases: (0..cases.count).map(|case| cases.name(case).unwrap_or_default().to_owned()).collect(),
        all,
        source: Source::Transcript,
        // Where all readings are equal, it makes no difference.
        measure: Measure { better: own.or(options.better).unwrap_or(Better::Higher), tolerance },
        unit: options.unit.clone().or(own_unit),
        withdrawn,
        notes: Notes(notes),
    })
}
