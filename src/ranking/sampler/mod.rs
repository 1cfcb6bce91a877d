//! A Metropolis chain over the items' merits, their scale, the pairs' offsets and the effects of cases, for any
//! [`Likelihood`].
//!
//! Most unknowns are moved in two ways. A move that the evidence must approve mixes well while there is little of it.
//! One that leaves every gap as it is, so that only the prior decides, mixes well once there is much.

mod field;
mod layout;
mod likelihood;
mod meetings;
mod merits;
mod offsets;
mod outputs;
mod prior;
mod start;
pub(super) mod variation;

use std::sync::Arc;

use super::dice::{Dice, accepts};
use super::link::{Blur, Link, strength};
use super::posterior::{Draw, Sampler};
pub(super) use layout::Layout;
pub(super) use likelihood::{Likelihood, Pull, Ratio, Strengths};
pub(super) use meetings::Meetings;
pub(super) use outputs::Outputs;
pub(super) use prior::{LogNormal, Prior, Scale};
use variation::Variation;

/// One value of every unknown.
#[derive(Clone)]
pub(super) struct Chain<L> {
    pub(super) likelihood: L,
    pub(super) state: State,
    sweeps: usize,
}

/// The unknowns that any kind of evidence has.
#[derive(Clone)]
pub(super) struct State {
    pub(super) meetings: Arc<Meetings>,
    pub(super) layout: Arc<Layout>,
    prior: Prior,
    pub(super) merits: Vec<f64>,
    pub(super) scale: Scale,
    /// What each pair adds to its first item's quality.
    offsets: Vec<f32>,
    /// The offsets' deviation.
    pub(super) spread: f64,
    /// The strength of each compared item's quality, and of each offset, which spares an exponential for every vote.
    strengths: Vec<f64>,
    offset_strengths: Vec<f32>,
    /// `None` if there are no cases to allow for.
    variation: Option<Variation>,
}

impl State {
    #[inline]
    pub(super) fn strengths_of(&self, pair: usize) -> Strengths {
        self.meeting(pair, &self.strengths)
    }

    /// The same if the items had these strengths.
    #[inline]
    fn meeting(&self, pair: usize, strengths: &[f64]) -> Strengths {
        let [first, second] = self.meetings.items_of(pair);
        [strengths[first] * f64::from(self.offset_strengths[pair]), strengths[second]]
    }

    #[inline]
    fn strengths_in(&self, bout: usize) -> Strengths {
        match &self.variation {
            None => self.strengths_of(bout),
            Some(variation) => variation.strengths_in(bout, |pair| self.strengths_of(pair)),
        }
    }

    /// Multiplies `ratio` by how much likelier the evidence on all of a pair's bouts is after a move than before.
    #[inline(always)]
    fn weigh<const VARIES: bool>(
        &self,
        likelihood: &impl Likelihood,
        pair: usize,
        before: Strengths,
        after: Strengths,
        ratio: &mut Ratio,
    ) {
        match &self.variation {
            Some(variation) if VARIES => *ratio = variation.weigh(likelihood, pair, before, after, *ratio),
            _ => likelihood.weigh(pair, before, after, ratio),
        }
    }

    /// Where the evidence on all of a pair's bouts would have its gap.
    fn pull(&self, likelihood: &impl Likelihood, pair: usize) -> Pull {
        let strengths = self.strengths_of(pair);
        match &self.variation {
            None => likelihood.pull(pair, strengths),
            Some(variation) => variation.pull(likelihood, pair, strengths),
        }
    }

    /// Changes an item's quality if its prior accepts that. The caller must then make up for it in every gap.
    fn accept_change(&mut self, item: usize, change: f64, dice: &mut Dice) -> bool {
        let quality = self.quality(item) + change;
        let merit = self.scale.merit(quality);
        let ln_density = |merit: f64| -0.5 * merit * merit - self.scale.slope_at(merit).ln();
        let is_accepted = accepts(ln_density(merit) - ln_density(self.merits[item]), dice);
        if is_accepted {
            self.merits[item] = merit;
            self.strengths[item] = strength(quality);
        }
        is_accepted
    }

    fn quality(&self, item: usize) -> f64 {
        self.scale.quality(self.merits[item])
    }

    fn set_offset(&mut self, pair: usize, offset: f64) {
        self.offsets[pair] = offset as f32;
        self.offset_strengths[pair] = strength(offset) as f32;
    }
}

impl<L: Likelihood> Sampler for Chain<L> {
    fn item_count(&self) -> usize {
        self.state.merits.len()
    }

    fn scatter(&mut self, dice: &mut Dice) {
        self.scatter_all(dice);
    }

    fn run(&mut self, sweeps: usize, dice: &mut Dice) {
        for _ in 0..sweeps {
            self.sweep(dice);
        }
    }

    fn sweep_cost(&self) -> usize {
        let size = self.likelihood.size();
        let of_cases = self.state.variation.as_ref().map_or(0, |variation| size + variation.output_count());
        size + of_cases + 5 * self.state.merits.len() + 20
    }

    fn draw(&self, dice: &mut Dice) -> Draw {
        let (qualities, scale) = self.state.against_the_field(dice);
        Draw { qualities, scale, link: self.link(), spreads: None }
    }

    fn times_as_strong(&self) -> impl ExactSizeIterator<Item = f32> {
        let strengths = (0..self.state.offsets.len()).map(|pair| self.state.strengths_of(pair));
        strengths.map(|[first, second]| (first / second).min(1e30) as f32)
    }
}

impl<L: Likelihood> Chain<L> {
    /// How a gap shows in the evidence on further cases.
    pub(super) fn link(&self) -> Link {
        let blur = self.state.variation.as_ref().map(|variation| Blur::new(variation.deviation));
        Link { blur, ..self.likelihood.link() }
    }

    /// The moves are compiled apart for items that vary by case. Asking for each pair would cost the others a tenth.
    pub(super) fn sweep(&mut self, dice: &mut Dice) {
        if self.state.variation.is_some() { self.move_all::<true>(dice) } else { self.move_all::<false>(dice) }
    }

    /// Moves every merit. What matters less, and costs as much, takes turns.
    fn move_all<const VARIES: bool>(&mut self, dice: &mut Dice) {
        self.sweeps += 1;
        self.move_merits::<VARIES>(dice);
        self.move_offsets::<VARIES>(dice);
        if self.sweeps.is_multiple_of(4) {
            self.move_spread::<VARIES>(dice);
        } else if self.sweeps % 2 == 1 {
            self.move_scale::<VARIES>(dice);
        }
        self.state.move_merits_under_gaps(dice);
        self.state.move_scale_under_gaps(dice);
        self.move_variation(dice);
        match self.state.variation {
            None => self.likelihood.move_own(|pair| self.state.strengths_of(pair), dice),
            Some(_) => self.likelihood.move_own(|bout| self.state.strengths_in(bout), dice),
        }
    }
}
