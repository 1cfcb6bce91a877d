//! A normal summary of the latest fit, which follows each further answer at once and says what a pair is worth.

mod judges;
mod rig;
mod stakes;

use super::dice::Dice;
use super::field::Field;
use super::lists::Lists;
use super::posterior::Posterior;
use super::{Aim, Reading, Vote, categories};
use judges::Judges;
use rig::Rig;
use stakes::Contention;

/// A mean and a variance, in merit: the measure that suits the [`Source`].
#[derive(Clone, Copy, Default)]
struct Belief {
    mean: f64,
    variance: f64,
}

impl Belief {
    const LEAST_VARIANCE: f64 = 1e-6;

    /// Takes in a draw that has this share of all so far. This is Welford's way, which a large mean cannot spoil.
    #[inline]
    fn add(&mut self, merit: f64, share: f64) {
        let surprise = merit - self.mean;
        self.mean += share * surprise;
        self.variance = (1.0 - share) * (self.variance + share * surprise * surprise);
    }
}

/// Where the answers come from.
enum Source {
    Judges(Judges),
    Rig(Rig),
}

pub(super) struct Beliefs {
    items: Vec<Belief>,
    /// Where the aim's lines lie, highest first.
    lines: Vec<Belief>,
    /// By item: the line under the first place of each of its categories.
    category_lines: Lists<Belief>,
    /// Whether any order would meet the aim, so that only the categories can matter.
    is_trivial: bool,
    source: Source,
    contention: Option<Contention>,
    /// The items that compete, best first as of the fit.
    pub(super) order: Vec<u32>,
    /// A rough value, which must be confirmed before it ends anything.
    pub(super) confidence: f64,
    /// The same for the category whose winner is least sure.
    pub(super) category_confidence: f64,
}

impl Beliefs {
    pub(super) fn new(posterior: &Posterior, field: &Field, dice: &mut Dice) -> Self {
        let source = Rig::new(posterior, field).map_or_else(|| Source::Judges(Judges::new(posterior)), Source::Rig);
        let merit = |draw: usize, quality: f64| match &source {
            Source::Judges(_) => posterior.scales[draw].merit(quality),
            Source::Rig(rig) => rig.merit(draw, quality),
        };
        let order = posterior.order(field, posterior.middles(), dice);
        let mut items = vec![Belief::default(); posterior.n];
        for (draw, qualities) in posterior.qualities().enumerate() {
            let share = 1.0 / (draw + 1) as f64;
            items.iter_mut().zip(qualities).for_each(|(belief, &quality)| belief.add(merit(draw, quality), share));
        }

        let cuts = field.aim.cuts(field.size());
        let contested: Vec<&Vec<u32>> = field.categories.iter().filter(|members| members.len() > 1).collect();
        let mut lines = vec![Belief::default(); cuts.len() + field.limits.len() + contested.len()];
        let mut draw = 0;
        let confidence = posterior.confidence(field, &order, dice, |truth| {
            let at_cuts =
                cuts.iter().map(|&cut| truth.best_first[cut as usize - 1].midpoint(truth.best_first[cut as usize]));
            // Readings lie within 1 of 0, and a limit may be infinitely far.
            let limits = field.limits.iter().map(|limit| limit.clamp(-1e6, 1e6));
            let of_categories = contested.iter().map(|members| categories::line(members, truth.qualities));
            for (quality, line) in at_cuts.chain(limits).chain(of_categories).zip(&mut lines) {
                line.add(merit(draw, quality), 1.0 / (draw + 1) as f64);
            }
            draw += 1;
        });
        for belief in items.iter_mut().chain(&mut lines) {
            belief.variance = belief.variance.max(Belief::LEAST_VARIANCE);
        }
        let of_categories = lines.split_off(lines.len() - contested.len());
        let of_members = contested
            .iter()
            .zip(&of_categories)
            .flat_map(|(members, &line)| members.iter().map(move |&item| (item as usize, line)));
        let contention = match (&field.aim, lines.first()) {
            (&Aim::Picks { picks, top_k }, Some(&line)) => {
                Some(Contention::new(picks, top_k, items[order[picks as usize - 1] as usize], line))
            }
            _ => None,
        };
        Self {
            items,
            lines,
            category_lines: Lists::gather(posterior.n, of_members),
            is_trivial: field.aim.is_trivial(field.size()),
            source,
            contention,
            category_confidence: categories::least_confidence(&categories::winners(posterior, field, &order)),
            order,
            confidence,
        }
    }

    /// The share of each item's variance that an answer on them is expected to remove.
    pub(super) fn gains(&self, pair: [u32; 2]) -> [f64; 2] {
        let pair = pair.map(|item| self.items[item as usize]);
        match &self.source {
            Source::Judges(judges) => judges.gains(pair),
            Source::Rig(rig) => rig.gains(pair),
        }
    }

    /// Moves two beliefs as a Kalman filter would. `readings` are the winner's and the loser's, if there are any.
    pub(super) fn follow(&mut self, vote: Vote, readings: Option<&[Reading; 2]>) {
        let items = [vote.winner, vote.loser];
        let pair = items.map(|item| self.items[item as usize]);
        let moves = match &self.source {
            Source::Judges(judges) => judges.moves(pair, vote.is_tie),
            Source::Rig(rig) => readings.map_or([0.0; 2], |readings| rig.moves(pair, readings)),
        };
        for (side, gain) in self.gains(items).into_iter().enumerate() {
            let belief = &mut self.items[items[side] as usize];
            belief.mean += moves[side];
            belief.variance *= 1.0 - gain.min(0.7);
        }
    }
}
