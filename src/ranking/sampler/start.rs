//! Where a chain starts: near the bulk of the posterior, which a random walk would take long to find in much evidence.

use std::sync::Arc;

use super::{Chain, Layout, Likelihood, Meetings, Prior, Pull, Scale, State, Variation};
use crate::ranking::dice::{Dice, normal};
use crate::ranking::link::strength;

/// The rounds of Newton's method for the qualities, and then for each offset.
const QUALITY_ROUNDS: usize = 24;
const OFFSET_ROUNDS: usize = 5;
/// Neighbours step at once, and would overshoot with whole steps.
const DAMPING: f64 = 0.7;
/// Where close items were paired, the whole field must stretch at once, which no item's own step can see.
const MOMENTUM: f64 = 0.6;
/// The prior's slope counts for so many items.
const SLOPE_WEIGHT: f64 = 4.0;

impl<L: Likelihood> Chain<L> {
    /// The likeliest values of the unknowns, roughly. It must then be scattered.
    pub(in crate::ranking) fn likeliest(likelihood: L, meetings: Arc<Meetings>, layout: Arc<Layout>) -> Self {
        let n = meetings.item_count();
        let prior = Prior::of(&meetings, &layout);
        let state = State {
            merits: vec![0.0; n],
            scale: Scale::straight(prior.slope.median),
            offsets: vec![0.0; meetings.pairs.len()],
            spread: prior.slope.median * prior.spread.median,
            strengths: vec![1.0; n],
            offset_strengths: vec![1.0; meetings.pairs.len()],
            variation: meetings.outputs.clone().map(Variation::none),
            meetings,
            layout,
            prior,
        };
        let mut chain = Self { likelihood, state, sweeps: 0 };
        if !chain.state.layout.is_ladder {
            chain.climb_qualities();
            chain.choose_spread();
        } else if chain.state.variation.is_some() {
            // Otherwise the effects of the cases would be given the ladder's gaps.
            for pair in 0..chain.state.offsets.len() {
                chain.state.climb_offset(&chain.likelihood, pair);
            }
        }
        chain.climb_variation();
        chain
    }

    /// A Bradley-Terry fit with no offsets, whose prior's width is learned along the way.
    fn climb_qualities(&mut self) {
        let state = &mut self.state;
        let compared = &state.meetings.compared;
        let mut qualities = vec![0.0; state.merits.len()];
        let mut steps = qualities.clone();
        let mut variance = state.scale.slope.powi(2);
        for round in 0..QUALITY_ROUNDS {
            let mut pulls: Vec<Pull> = qualities.iter().map(|&quality| Pull::to_zero(quality, variance)).collect();
            for pair in 0..state.offsets.len() {
                let Pull { slope, information } = state.pull(&self.likelihood, pair);
                let [first, second] = state.meetings.items_of(pair);
                pulls[first].add(slope, information);
                pulls[second].add(-slope, information);
            }
            let mut squares = SLOPE_WEIGHT * state.prior.slope.median.powi(2);
            for &item in compared {
                steps[item] = MOMENTUM * steps[item] + DAMPING * pulls[item].step();
                qualities[item] += steps[item];
                state.strengths[item] = strength(qualities[item]);
                squares += qualities[item].powi(2) + 1.0 / pulls[item].information;
            }
            // Before the qualities have spread out, they would be taken for close, and be kept so.
            if round >= QUALITY_ROUNDS / 2 {
                variance = squares / (SLOPE_WEIGHT + compared.len() as f64);
            }
            if round % 2 == 1 {
                self.likelihood.climb(|bout| state.strengths_in(bout));
            }
        }
        state.scale = Scale::straight(variance.sqrt());
        state.merits = qualities.into_iter().map(|quality| quality / state.scale.slope).collect();
    }

    /// The spread that best explains what the qualities leave unexplained, if each pair's evidence were normal.
    fn choose_spread(&mut self) {
        let state = &mut self.state;
        let spreads: Vec<f64> =
            (-8..=8).map(|step| state.scale.slope * state.prior.spread.at(f64::from(step) / 2.0)).collect();
        let mut ln_densities: Vec<f64> =
            spreads.iter().map(|&spread| state.prior.ln_density(state.scale, spread)).collect();
        for pair in 0..state.offsets.len() {
            // A single vote says next to nothing of its offset.
            if state.meetings.information[pair] < 0.25 {
                continue;
            }
            let Pull { slope, information } = state.pull(&self.likelihood, pair);
            for (spread, ln_density) in spreads.iter().zip(&mut ln_densities) {
                let widening = 1.0 + information * spread * spread;
                *ln_density += 0.5 * ((slope * spread).powi(2) / widening - widening.ln());
            }
        }
        let likeliest = spreads.into_iter().zip(ln_densities).max_by(|a, b| a.1.total_cmp(&b.1));
        state.spread = likeliest.map_or(state.spread, |(spread, _)| spread);
    }

    /// Fits the offsets, and moves them and the merits about as far from their likeliest values as a draw would lie.
    pub(super) fn scatter_all(&mut self, dice: &mut Dice) {
        let state = &mut self.state;
        for item in 0..state.merits.len() {
            let information = state.meetings.item_information[item] * state.scale.slope.powi(2);
            state.merits[item] += normal(dice) / (1.0 + information).sqrt();
            state.strengths[item] = strength(state.quality(item));
        }
        let variance = state.spread.powi(2);
        for pair in 0..state.offsets.len() {
            let information = f64::from(state.meetings.information[pair]);
            let offset = if information * variance < 0.1 { 0.0 } else { state.climb_offset(&self.likelihood, pair) };
            state.set_offset(pair, offset + normal(dice) / (information + 1.0 / variance).sqrt());
        }
        self.scatter_variation(dice);
    }

    /// Goes on from here with evidence that has changed a little. It must have cases if and only if it had before.
    pub(in crate::ranking) fn meet(
        &mut self,
        likelihood: L,
        meetings: Arc<Meetings>,
        layout: Arc<Layout>,
        dice: &mut Dice,
    ) {
        let state = &mut self.state;
        let mut known = state.meetings.pairs.iter().zip(&state.offsets).peekable();
        let offset_of = |pair: &[u16; 2]| {
            while known.next_if(|(other, _)| *other < pair).is_some() {}
            let kept = known.next_if(|(other, _)| *other == pair);
            kept.map_or_else(|| (state.spread * normal(dice)) as f32, |(_, &offset)| offset)
        };
        state.offsets = meetings.pairs.iter().map(offset_of).collect();
        state.offset_strengths = state.offsets.iter().map(|&offset| strength(offset.into()) as f32).collect();
        for &item in &meetings.compared {
            if state.meetings.sizes[item] == 0 {
                state.merits[item] = normal(dice);
            }
            state.strengths[item] = strength(state.quality(item));
        }
        if let Some((variation, outputs)) = state.variation.as_mut().zip(meetings.outputs.clone()) {
            variation.meet(outputs, dice);
        }
        state.prior = Prior::of(&meetings, &layout).widened(state.prior.widening);
        state.meetings = meetings;
        state.layout = layout;
        self.likelihood = likelihood;
    }
}

impl State {
    /// Sets a pair's offset to its likeliest value, and returns that.
    fn climb_offset(&mut self, likelihood: &impl Likelihood, pair: usize) -> f64 {
        let variance = self.spread.powi(2);
        let mut offset = f64::from(self.offsets[pair]);
        for _ in 0..OFFSET_ROUNDS {
            let mut pull = self.pull(likelihood, pair);
            pull.add(-offset / variance, 1.0 / variance);
            offset += pull.step();
            self.set_offset(pair, offset);
        }
        offset
    }
}

impl Prior {
    fn of(meetings: &Meetings, layout: &Layout) -> Self {
        if layout.is_ladder {
            Self::for_a_ladder()
        } else if meetings.has_cases {
            Self::over_cases(meetings.item_count())
        } else {
            Self::for_items(meetings.item_count())
        }
    }
}
