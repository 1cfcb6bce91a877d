//! Refuting "the mean score is at most so much" by betting against it. All the numbers here are a storage format.
//!
//! A bettor who stakes the share f of their wealth on each score x, at odds that are fair if the mean is m, has it
//! multiplied by 1 - f + f x / m. If the mean is m or less they cannot expect to gain, so by Ville's inequality they
//! ever reach 1 / risk times their start with a chance of at most the risk. The same holds for several bettors
//! together, and as each keeps to one stake, only the counts of the scores matter.

use super::wealth::Wealth;

/// A score from 0 to 1, and how often it came.
pub(super) type Count = (f64, u32);

struct Bettor {
    /// Their share of the wealth at the start.
    share: f64,
    /// The odds f / (1 - f) of their stake, as a multiple of those that suit a mean just at the margin, with no ties.
    boldness: f64,
}

/// The timid ones narrow the range when votes are many. The bold ones end a plain win, or a run of ties, early.
const BETTORS: [Bettor; 6] = [
    Bettor { share: 0.002, boldness: 0.0625 },
    Bettor { share: 0.008, boldness: 0.25 },
    Bettor { share: 0.72, boldness: 1.125 },
    Bettor { share: 0.17, boldness: 2.0 },
    Bettor { share: 0.05, boldness: 6.0 },
    Bettor { share: 0.05, boldness: 128.0 },
];

/// The bettors on which side of an edge a difference of readings falls: each one's share of the start, and their stake.
/// How often it falls on one side depends on the rig's noise, which is not known, so they are spread evenly.
const ON_SIGNS: [(f64, f64); BETTORS.len()] =
    [(0.03, 0.031_25), (0.07, 0.1), (0.15, 0.25), (0.25, 0.5), (0.25, 0.75), (0.25, 0.9375)];

/// The halvings that find the end of a range.
const HALVINGS: u32 = 24;

#[derive(Clone, Copy)]
pub(super) struct Bet {
    /// The mean that is to be refuted.
    edge: f64,
    /// Each one's share of the start, and their stake.
    bettors: [(f64, f64); BETTORS.len()],
    risk: f64,
}

impl Bet {
    /// A bet against a mean of `edge` or less, made for a true mean of `hoped` or more.
    pub(super) fn new(edge: f64, hoped: f64, risk: f64) -> Self {
        let staked = |bettor: Bettor| {
            let odds = bettor.boldness * (hoped - edge) / (1.0 - hoped);
            (bettor.share, odds / (1.0 + odds))
        };
        Self { edge, bettors: BETTORS.map(staked), risk }
    }

    /// A bet against a mean of 1/2 or less, made for any true mean over that.
    pub(super) fn on_signs(risk: f64) -> Self {
        Self { edge: 0.5, bettors: ON_SIGNS, risk }
    }

    pub(super) fn is_won(&self, scores: &[Count]) -> bool {
        self.refutes(self.edge, scores)
    }

    /// The highest mean that the scores refute, rounded down. It is at the edge or above just if the bet is won.
    pub(super) fn highest_refuted(&self, scores: &[Count]) -> f64 {
        let [mut refuted, mut standing] = if self.is_won(scores) { [self.edge, 1.0] } else { [0.0, self.edge] };
        for _ in 0..HALVINGS {
            let middle = (refuted + standing) / 2.0;
            if self.refutes(middle, scores) {
                refuted = middle;
            } else {
                standing = middle;
            }
        }
        refuted
    }

    /// The fewest scores of 1 among so many, the rest being 0, that refute a mean of 1/2.
    pub(super) fn majority(&self, of: u32) -> Option<u32> {
        least(of, |ones| self.refutes(0.5, &[(0.0, of - ones), (1.0, ones)]))
    }

    fn refutes(&self, mean: f64, scores: &[Count]) -> bool {
        self.wealth(mean, scores) * self.risk >= 1.0
    }

    pub(super) fn wealth(&self, mean: f64, scores: &[Count]) -> f64 {
        let mut total = 0.0;
        for (share, stake) in self.bettors {
            let mut wealth = Wealth::new(share);
            for &(score, times) in scores {
                wealth = wealth * Wealth::new(1.0 - stake + stake * score / mean).to_the(times);
            }
            total += wealth.get();
        }
        total
    }
}

/// The least number up to `most` that is enough, by bisection.
pub(super) fn least(most: u32, is_enough: impl Fn(u32) -> bool) -> Option<u32> {
    let mut too_few = 0;
    let mut enough = is_enough(most).then_some(most)?;
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        if is_enough(middle) {
            enough = middle;
        } else {
            too_few = middle;
        }
    }
    Some(enough)
}
