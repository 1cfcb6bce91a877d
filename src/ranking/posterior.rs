//! Draws from the posterior. Every probability that a ranking gives is a share of them.

use std::sync::OnceLock;

use super::dice::Dice;
use super::link::Link;
use super::readings::Spreads;
use super::sampler::Scale;
use crate::measure::median;

/// What the win rates may cost for each chain, in pairs and items that are looked at.
const SNAPSHOT_WORK: usize = 60_000;
/// With more pairs than this, no snapshot holds them. One pair is then too small a part of a win rate to matter.
const MOST_PAIRS_IN_A_SNAPSHOT: usize = 500_000;
/// Nor does one if the pairs are under this part of the items squared: the usual item has then met under 2% of them.
const SPARSE: usize = 100;

/// A Markov chain over the unknowns of one side of the model.
pub(super) trait Sampler: Clone + Send + Sync {
    fn item_count(&self) -> usize;

    /// Takes it from its start to where a draw might lie.
    fn scatter(&mut self, dice: &mut Dice);

    fn run(&mut self, sweeps: usize, dice: &mut Dice);

    /// What one sweep costs, in units of what a single vote adds to it.
    fn sweep_cost(&self) -> usize;

    /// Where it stands now.
    fn draw(&self, dice: &mut Dice) -> Draw;

    /// For each pair that has a gap of its own: its first item's strength over the second's.
    fn times_as_strong(&self) -> impl ExactSizeIterator<Item = f32>;
}

pub(super) struct Draw {
    /// By item number.
    pub(super) qualities: Vec<f64>,
    pub(super) scale: Scale,
    pub(super) link: Link,
    /// `None` for votes.
    pub(super) spreads: Option<Spreads>,
}

pub(super) struct Posterior {
    pub(super) n: usize,
    /// The items' qualities against the field in the first draw, then in the second, and so on.
    qualities: Vec<f64>,
    pub(super) scales: Vec<Scale>,
    pub(super) links: Vec<Link>,
    /// Empty for votes.
    spreads: Vec<Spreads>,
    /// Of some of the draws.
    pub(super) snapshots: Vec<Snapshot>,
    middles: OnceLock<Vec<f64>>,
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
    /// Takes so many draws from a chain. `look` is shown the chain at each.
    pub(super) fn draw<S: Sampler>(
        chain: &mut S,
        keep: Keep,
        draws: usize,
        dice: &mut Dice,
        mut look: impl FnMut(&S),
    ) -> Self {
        let n = chain.item_count();
        let pairs = Some(chain.times_as_strong().len())
            .filter(|pairs| (n * n / SPARSE..=MOST_PAIRS_IN_A_SNAPSHOT).contains(pairs))
            .unwrap_or(0);
        let snapshots = (SNAPSHOT_WORK / (pairs + n * n.min(48))).clamp(6, draws);
        let mut posterior = Self {
            n,
            qualities: Vec::with_capacity(n * draws),
            scales: Vec::with_capacity(draws),
            links: Vec::with_capacity(draws),
            spreads: Vec::new(),
            snapshots: Vec::new(),
            middles: OnceLock::new(),
        };
        for draw in 0..draws {
            chain.run(keep.sweeps_a_draw, dice);
            let Draw { qualities, scale, link, spreads } = chain.draw(dice);
            posterior.qualities.extend(qualities);
            posterior.scales.push(scale);
            posterior.links.push(link);
            posterior.spreads.extend(spreads);
            if keep.snapshots && draw.is_multiple_of(draws / snapshots) {
                let times_as_strong = chain.times_as_strong().take(pairs).collect();
                posterior.snapshots.push(Snapshot { draw, times_as_strong });
            }
            look(chain);
        }
        posterior
    }

    pub(super) fn join(&mut self, other: Self) {
        let before = self.len();
        self.middles.take();
        self.snapshots
            .extend(other.snapshots.into_iter().map(|snapshot| Snapshot { draw: before + snapshot.draw, ..snapshot }));
        self.qualities.extend(other.qualities);
        self.scales.extend(other.scales);
        self.links.extend(other.links);
        self.spreads.extend(other.spreads);
    }

    pub(super) fn len(&self) -> usize {
        self.scales.len()
    }

    /// The usual deviation of the effects of cases. It is 0 if there are none.
    pub(super) fn variation(&self) -> f64 {
        let ln_deviations = self.links.iter().map(|link| link.blur.map_or(0.0, |blur| blur.deviation).ln());
        (ln_deviations.sum::<f64>() / self.len() as f64).exp()
    }

    /// The usual ones, if the draws are of readings.
    pub(super) fn spreads(&self) -> Option<Spreads> {
        let usual = |of: fn(&Spreads) -> f64| median(&mut self.spreads.iter().map(of).collect::<Vec<f64>>());
        (!self.spreads.is_empty()).then(|| Spreads {
            noise: usual(|spreads| spreads.noise),
            drift: usual(|spreads| spreads.drift),
            items: usual(|spreads| spreads.items),
            effects: usual(|spreads| spreads.effects),
        })
    }

    /// Each item's mean quality. With readings it is the median, since long tails may leave a mean anywhere.
    pub(super) fn middles(&self) -> &[f64] {
        self.middles.get_or_init(|| {
            if self.spreads.is_empty() {
                return self.means(|quality, _| quality);
            }
            let of_item = |item: usize| median(&mut self.qualities().map(|drawn| drawn[item]).collect::<Vec<f64>>());
            (0..self.n).map(of_item).collect()
        })
    }

    /// Each draw's qualities, by item number.
    pub(super) fn qualities(&self) -> impl Iterator<Item = &[f64]> {
        self.qualities.chunks_exact(self.n)
    }

    pub(super) fn draw_at(&self, draw: usize) -> &[f64] {
        &self.qualities[draw * self.n..][..self.n]
    }

    /// Each item's mean of a function of its quality and the draw's scale.
    pub(super) fn means(&self, of: impl Fn(f64, Scale) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.n];
        for (qualities, &scale) in self.qualities().zip(&self.scales) {
            for (sum, &quality) in sums.iter_mut().zip(qualities) {
                *sum += of(quality, scale);
            }
        }
        sums.into_iter().map(|sum| sum / self.len() as f64).collect()
    }
}

/// A [`share`] as a confidence is given: rounded down.
pub(super) fn floored_share(hits: f64, draws: usize) -> f64 {
    (share(hits, draws) * 1e4).floor() / 1e4
}

/// A share of draws that is never quite 0 or 1, since draws can miss what is rare.
pub(super) fn share(hits: f64, draws: usize) -> f64 {
    ((hits + 0.5) / (draws as f64 + 1.0)).clamp(1e-4, 1.0 - 1e-4)
}
