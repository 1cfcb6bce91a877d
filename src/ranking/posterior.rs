//! Draws from the posterior. Every probability that a ranking gives is a share of them.

use statrs::function::erf::erfc;

use super::aim::Truth;
use super::dice::{Dice, normal};
use super::link::Link;
use super::sampler::{Chain, Likelihood, Scale};
use super::{Aim, bisection};

/// What the win rates may cost for each chain, in pairs and items that are looked at.
const SNAPSHOT_WORK: usize = 60_000;
/// With more pairs than this, no snapshot holds them. One pair is then too small a part of an item's win rate to matter.
const MOST_PAIRS_IN_A_SNAPSHOT: usize = 500_000;

/// The items that compete, and what is wanted of them.
pub(super) struct Field {
    /// By number.
    pub(super) items: Vec<u32>,
    /// Items that compete too, but have no number, no vote and no row.
    pub(super) unlisted: u32,
    pub(super) aim: Aim,
    pub(super) near_tie: f64,
    /// The items of each category that compete, each once.
    pub(super) categories: Vec<Vec<u32>>,
}

impl Field {
    pub(super) fn size(&self) -> u32 {
        self.items.len() as u32 + self.unlisted
    }

    /// The place of an item that competes.
    pub(super) fn place_of(&self, item: u32) -> usize {
        self.items.partition_point(|&other| other < item)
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
    /// The items' qualities against the field in the first draw, then in the second, and so on.
    qualities: Vec<f32>,
    pub(super) scales: Vec<Scale>,
    pub(super) links: Vec<Link>,
    /// Of some of the draws.
    pub(super) snapshots: Vec<Snapshot>,
}

/// The pairs in one draw.
pub(super) struct Snapshot {
    pub(super) draw: usize,
    /// For each pair that has met: its first item's strength over the second's, offset included.
    pub(super) times_as_strong: Vec<f32>,
}

/// What is kept of a chain.
#[derive(Clone, Copy)]
pub(super) struct Keep {
    pub(super) sweeps_a_draw: usize,
    pub(super) snapshots: bool,
}

impl Keep {
    pub(super) const ALL: Self = Self { sweeps_a_draw: 1, snapshots: true };
}

impl Posterior {
    /// Takes so many draws from a chain. `look` is shown the likelihood's own unknowns in each.
    pub(super) fn draw<L: Likelihood>(
        chain: &mut Chain<L>,
        keep: Keep,
        draws: usize,
        dice: &mut Dice,
        mut look: impl FnMut(&L),
    ) -> Self {
        let n = chain.state.merits.len();
        let pairs =
            Some(chain.state.meetings.pairs.len()).filter(|&pairs| pairs <= MOST_PAIRS_IN_A_SNAPSHOT).unwrap_or(0);
        let snapshots = (SNAPSHOT_WORK / (pairs + n * n.min(48))).clamp(6, draws);
        let mut posterior = Self {
            n,
            qualities: Vec::with_capacity(n * draws),
            scales: Vec::with_capacity(draws),
            links: Vec::with_capacity(draws),
            snapshots: Vec::new(),
        };
        for draw in 0..draws {
            chain.run(keep.sweeps_a_draw, dice);
            let (qualities, scale) = chain.state.against_the_field(dice);
            posterior.qualities.extend(qualities.iter().map(|&quality| quality as f32));
            posterior.scales.push(scale);
            posterior.links.push(chain.link());
            if keep.snapshots && draw.is_multiple_of(draws / snapshots) {
                let strengths = (0..pairs).map(|pair| chain.state.strengths_of(pair));
                let times_as_strong = strengths.map(|[first, second]| (first / second).min(1e30) as f32).collect();
                posterior.snapshots.push(Snapshot { draw, times_as_strong });
            }
            look(&chain.likelihood);
        }
        posterior
    }

    pub(super) fn join(&mut self, other: Self) {
        let before = self.len();
        self.snapshots
            .extend(other.snapshots.into_iter().map(|snapshot| Snapshot { draw: before + snapshot.draw, ..snapshot }));
        self.qualities.extend(other.qualities);
        self.scales.extend(other.scales);
        self.links.extend(other.links);
    }

    pub(super) fn len(&self) -> usize {
        self.scales.len()
    }

    /// The usual deviation of the effects of cases. It is 0 if there are none.
    pub(super) fn variation(&self) -> f64 {
        let ln_deviations = self.links.iter().map(|link| link.blur.map_or(0.0, |blur| blur.deviation).ln());
        (ln_deviations.sum::<f64>() / self.len() as f64).exp()
    }

    /// Each draw's qualities, by item number.
    pub(super) fn qualities(&self) -> impl Iterator<Item = &[f32]> {
        self.qualities.chunks_exact(self.n)
    }

    pub(super) fn draw_at(&self, draw: usize) -> &[f32] {
        &self.qualities[draw * self.n..][..self.n]
    }

    /// Each item's mean of a function of its quality and the draw's scale.
    pub(super) fn means(&self, of: impl Fn(f64, Scale) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.n];
        for (qualities, &scale) in self.qualities().zip(&self.scales) {
            for (sum, &quality) in sums.iter_mut().zip(qualities) {
                *sum += of(quality.into(), scale);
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
                    *count += u32::from(quality >= truth.top_line - truth.slack);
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
        let is_trivial = field.aim.is_trivial(field.size());
        if is_trivial && field.categories.is_empty() {
            return 1.0;
        }
        let mut right = 0.0;
        self.for_each_truth(field, dice, |truth, scale, dice| {
            right += if is_trivial { 1.0 } else { field.aim.rightness(order, truth, dice) };
            look(truth, scale);
        });
        if is_trivial {
            return 1.0;
        }
        // A draw's share of items or of pairs is worth many draws of a plain yes or no.
        let worth = if let Aim::Picks { .. } = field.aim { 1 } else { order.len() };
        floored_share(right * worth as f64, self.len() * worth)
    }

    /// Shows `look` what each draw takes for the truth.
    fn for_each_truth(&self, field: &Field, dice: &mut Dice, mut look: impl FnMut(&Truth, Scale, &mut Dice)) {
        let mut qualities = Vec::with_capacity(self.n);
        let mut best_first = Vec::with_capacity(self.n);
        for ((drawn, &scale), link) in self.qualities().zip(&self.scales).zip(&self.links) {
            qualities.clear();
            qualities.extend(drawn.iter().copied().map(f64::from));
            best_first.clear();
            best_first.extend(field.items.iter().map(|&item| qualities[item as usize]));
            field.sort(&mut best_first);
            let top_line = match field.unlisted {
                0 => best_first[field.aim.top_k() as usize - 1],
                _ => top_line_among_unlisted(field, &best_first, scale, dice),
            };
            let slack = link.gap_for(field.near_tie);
            look(&Truth { qualities: &qualities, best_first: &best_first, top_line, slack }, scale, dice);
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

/// A [`share`] as a confidence is given: rounded down.
pub(super) fn floored_share(hits: f64, draws: usize) -> f64 {
    (share(hits, draws) * 1e4).floor() / 1e4
}

/// A share of draws that is never quite 0 or 1, since draws can miss what is rare.
pub(super) fn share(hits: f64, draws: usize) -> f64 {
    ((hits + 0.5) / (draws as f64 + 1.0)).clamp(1e-4, 1.0 - 1e-4)
}
