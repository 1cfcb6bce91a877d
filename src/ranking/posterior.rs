//! Draws from the posterior. Every probability that a ranking gives is a share of them.

use rand::{RngExt, SeedableRng};
use statrs::function::erf::erfc;

use super::aim::Truth;
use super::evidence::Evidence;
use super::model::{Dice, Scale, normal};
use super::sampler::Chain;
use super::{Aim, bisection};

/// The items that compete, and what is wanted of them.
pub(super) struct Field {
    pub(super) items: Vec<u32>,
    /// Items that compete too, but have no number, no vote and no row.
    pub(super) unlisted: u32,
    pub(super) aim: Aim,
    pub(super) slack: f64,
}

impl Field {
    pub(super) fn size(&self) -> u32 {
        self.items.len() as u32 + self.unlisted
    }

    /// Puts a draw's qualities so far in order that the places on either side of the aim's cuts are right.
    fn sort(&self, qualities: &mut [f64]) {
        let best_first = |a: &f64, b: &f64| b.total_cmp(a);
        match &self.aim {
            Aim::Picks { .. } | Aim::Order if self.unlisted == 0 => {
                let (.., rest) = qualities.select_nth_unstable_by(self.aim.top_k() as usize - 1, best_first);
                if !rest.is_empty() {
                    rest.select_nth_unstable_by(0, best_first);
                }
            }
            _ => qualities.sort_unstable_by(best_first),
        }
    }
}

pub(super) struct Posterior {
    pub(super) n: usize,
    /// The items' merits in the first draw, then in the second, and so on.
    merits: Vec<f32>,
    pub(super) scales: Vec<Scale>,
    /// Means over the draws.
    pub(super) lapse: f64,
    pub(super) cares: Vec<f64>,
}

impl Posterior {
    /// Runs the chain for `warm_up` sweeps, and then keeps so many draws.
    pub(super) fn draw(chain: &mut Chain, evidence: &Evidence, warm_up: usize, draws: usize, dice: &mut Dice) -> Self {
        chain.meet(evidence);
        for _ in 0..warm_up {
            chain.sweep(evidence, dice);
        }
        let n = chain.merits.len();
        let mut posterior = Self {
            n,
            merits: Vec::with_capacity(n * draws),
            scales: Vec::with_capacity(draws),
            lapse: 0.0,
            cares: vec![0.0; chain.cares.len()],
        };
        for _ in 0..draws {
            chain.sweep(evidence, dice);
            posterior.merits.extend(chain.merits.iter().map(|&merit| merit as f32));
            posterior.scales.push(chain.scale);
            posterior.lapse += chain.lapse / draws as f64;
            for (mean, care) in posterior.cares.iter_mut().zip(&chain.cares) {
                *mean += care / draws as f64;
            }
        }
        posterior
    }

    /// Draws from two cold chains side by side, which halves the wait and shows what one chain alone would miss.
    /// The result is the same if no second thread can be had.
    pub(super) fn draw_afresh(evidence: &Evidence, warm_up: usize, draws: usize, dice: &mut Dice) -> Self {
        let half = |seed: u64| {
            let mut dice = Dice::seed_from_u64(seed);
            let mut chain = Chain::start(evidence, &mut dice);
            Self::draw(&mut chain, evidence, warm_up, draws / 2, &mut dice)
        };
        let seeds: [u64; 2] = dice.random();
        std::thread::scope(|scope| {
            let beside = std::thread::Builder::new().spawn_scoped(scope, || half(seeds[1]));
            let first = half(seeds[0]);
            let second = beside.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(|| half(seeds[1]));
            first.joined(second)
        })
    }

    /// Both must have equally many draws.
    fn joined(mut self, other: Self) -> Self {
        self.merits.extend(other.merits);
        self.scales.extend(other.scales);
        self.lapse = self.lapse.midpoint(other.lapse);
        for (care, other) in self.cares.iter_mut().zip(other.cares) {
            *care = care.midpoint(other);
        }
        self
    }

    pub(super) fn len(&self) -> usize {
        self.scales.len()
    }

    /// Each draw's merits, by item number.
    pub(super) fn merits(&self) -> impl Iterator<Item = &[f32]> {
        self.merits.chunks_exact(self.n)
    }

    /// Each item's mean of a function of its merit and the draw's scale.
    pub(super) fn means(&self, of: impl Fn(f64, Scale) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.n];
        for (merits, &scale) in self.merits().zip(&self.scales) {
            for (sum, &merit) in sums.iter_mut().zip(merits) {
                *sum += of(merit.into(), scale);
            }
        }
        sums.into_iter().map(|sum| sum / self.len() as f64).collect()
    }

    /// The items that compete, best first: by these scores, except that the picks are the likeliest to be right.
    pub(super) fn order(&self, field: &Field, scores: &[f64], dice: &mut Dice) -> Vec<u32> {
        let by_score = |a: &u32, b: &u32| scores[*b as usize].total_cmp(&scores[*a as usize]);
        let mut order = field.items.clone();
        order.sort_by(by_score);
        let Aim::Picks { picks, top_k } = field.aim else { return order };
        if top_k < field.size() {
            let mut right = vec![0_u32; self.n];
            self.for_each_truth(field, dice, |truth, _, _| {
                for (count, &quality) in right.iter_mut().zip(truth.qualities) {
                    *count += u32::from(quality >= truth.top_line - field.slack);
                }
            });
            order.sort_by_key(|&item| std::cmp::Reverse(right[item as usize]));
            let (picked, others) = order.split_at_mut(picks as usize);
            picked.sort_by(by_score);
            others.sort_by(by_score);
        }
        order
    }

    /// The mean rightness of an order over the draws. `look` is shown each draw too, which saves sorting it again.
    pub(super) fn confidence(
        &self,
        field: &Field,
        order: &[u32],
        dice: &mut Dice,
        mut look: impl FnMut(&Truth, Scale),
    ) -> f64 {
        if field.aim.is_trivial(field.size()) {
            return 1.0;
        }
        let mut right = 0.0;
        self.for_each_truth(field, dice, |truth, scale, dice| {
            right += field.aim.rightness(order, truth, field.slack, dice);
            look(truth, scale);
        });
        // A draw's share of items or of pairs is worth many draws of a plain yes or no.
        let worth = if let Aim::Picks { .. } = field.aim { 1 } else { order.len() };
        (share(right * worth as f64, self.len() * worth) * 1e4).floor() / 1e4
    }

    /// The ranks, from 1, that each of these items has among them in the draws.
    pub(super) fn ranks(&self, items: &[u32]) -> Vec<Vec<u16>> {
        let mut ranks = vec![Vec::with_capacity(self.len()); items.len()];
        // Whole numbers sort several times faster than floats. Each holds a merit above its item's place.
        let key = |merit: f32, place: usize| ((-f64::from(merit) * 1e12) as i64) << 16 | place as i64;
        let mut keys = Vec::with_capacity(items.len());
        for merits in self.merits() {
            keys.clear();
            keys.extend(items.iter().enumerate().map(|(place, &item)| key(merits[item as usize], place)));
            keys.sort_unstable();
            for (rank, &key) in (1..).zip(&keys) {
                ranks[usize::from(key as u16)].push(rank);
            }
        }
        ranks
    }

    /// Shows `look` what each draw takes for the truth.
    fn for_each_truth(&self, field: &Field, dice: &mut Dice, mut look: impl FnMut(&Truth, Scale, &mut Dice)) {
        let mut qualities = Vec::with_capacity(self.n);
        let mut best_first = Vec::with_capacity(self.n);
        for (merits, &scale) in self.merits().zip(&self.scales) {
            qualities.clear();
            qualities.extend(merits.iter().map(|&merit| scale.quality(merit.into())));
            best_first.clear();
            best_first.extend(field.items.iter().map(|&item| qualities[item as usize]));
            field.sort(&mut best_first);
            let top_line = match field.unlisted {
                0 => best_first[field.aim.top_k() as usize - 1],
                _ => top_line_among_unlisted(field, &best_first, scale, dice),
            };
            look(&Truth { qualities: &qualities, best_first: &best_first, top_line }, scale, dice);
        }
    }
}

/// The quality that k items reach, when the number of unlisted ones above any line is taken to be normal.
fn top_line_among_unlisted(field: &Field, best_first: &[f64], scale: Scale, dice: &mut Dice) -> f64 {
    let luck = normal(dice);
    let reach = |merit: f64| {
        let share = 0.5 * erfc(merit / std::f64::consts::SQRT_2);
        let mean = f64::from(field.unlisted) * share;
        let unlisted = (mean + luck * (mean * (1.0 - share)).sqrt()).round().max(0.0);
        unlisted + best_first.partition_point(|&quality| quality >= scale.quality(merit)) as f64
    };
    scale.quality(bisection::highest(-9.0..9.0, 32, |merit| reach(merit) >= f64::from(field.aim.top_k())))
}

/// A share of draws that is never quite 0 or 1, since draws can miss what is rare.
pub(super) fn share(hits: f64, draws: usize) -> f64 {
    ((hits + 0.5) / (draws as f64 + 1.0)).clamp(1e-4, 1.0 - 1e-4)
}
