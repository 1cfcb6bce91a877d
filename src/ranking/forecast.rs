//! What a goal is likely to cost, before any vote.
//!
//! These are curves through 2,000 simulated jobs of random goals with up to 2,500 items, fitted by least squares. Their
//! constants mean nothing singly. `tests/forecasts.rs` shows when a change to the model needs them fitted again.

use statrs::distribution::{ContinuousCDF, Normal};

use super::aim::wrong_by_guessing;
use super::{Aim, Goal, bisection};

/// The deviation of the items' qualities in log-odds, for easy, middling and hard judging. Two items that are drawn at
/// random are then put in the wrong order by 12%, 21% and 32% of the votes.
pub(super) const SPREADS: [f64; 3] = [3.0, 1.5, 0.75];
/// Seven equally likely degrees of luck: the normal distribution's quantiles.
const LUCKS: [f64; 7] = [-1.465, -0.792, -0.366, 0.0, 0.366, 0.792, 1.465];
/// A job that reaches its confidence passes it, by about this share of the risk.
const OVERSHOOT: f64 = 0.15;

/// Means over many jobs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forecast {
    pub(crate) comparisons: f64,
    pub(crate) confidence: f64,
}

/// For easy, middling and hard judging.
pub(crate) fn forecast(goal: &Goal, panel_size: Option<u32>) -> [Forecast; 3] {
    let n = f64::from(goal.n);
    let all_pairs = panel_size.map_or(f64::INFINITY, |size| f64::from(size) * n * (n - 1.0) / 2.0);
    let most = all_pairs.min(goal.budget.into());
    let least = most.min(goal.fewest_comparisons() as f64);
    if goal.aim.is_trivial(goal.n) {
        return [Forecast { comparisons: least, confidence: 1.0 }; 3];
    }
    let confidence = goal.aim.stops_at(goal.confidence);
    SPREADS.map(|spread| {
        let curve = Curve::new(goal, spread);
        let mut sum = Forecast { comparisons: 0.0, confidence: 0.0 };
        for luck in LUCKS.map(|luck| (luck * curve.luck_deviation(n)).exp()) {
            let needed = luck * curve.cost(confidence);
            sum.comparisons += needed.clamp(least, most);
            sum.confidence += if needed <= most {
                confidence + OVERSHOOT * (1.0 - confidence)
            } else {
                curve.confidence_for(most / luck)
            };
        }
        let count = LUCKS.len() as f64;
        Forecast {
            comparisons: (sum.comparisons / count).round(),
            confidence: (sum.confidence / count * 1e3).floor() / 1e3,
        }
    })
}

/// The median cost of each confidence.
enum Curve {
    Picks(Picks),
    Bins(Sort),
    Order(Sort),
}

struct Picks {
    picks: f64,
    /// -ln of the chance that picks drawn at random are right.
    blind_errors: f64,
    /// The cost of sifting enough items to hold the picks.
    sifting: f64,
    /// The cost of telling the weakest pick from the best outsider.
    telling_apart: f64,
}

struct Sort {
    /// The share that is wrong in a random order, and the same less near-ties.
    blind_risk: f64,
    risk: f64,
    /// All but one, which stands where it likes.
    items: f64,
    spread: f64,
    /// `near_tie` in units of the spread.
    slack: f64,
}

impl Curve {
    fn new(goal: &Goal, spread: f64) -> Self {
        let n = f64::from(goal.n);
        let sort = |blind_risk: f64| {
            let slack = goal.slack() / spread;
            Sort { blind_risk, risk: blind_risk * (-slack).exp(), items: n - 1.0, spread, slack }
        };
        match &goal.aim {
            Aim::Order => Self::Order(sort(0.5)),
            Aim::Bins(sizes) => Self::Bins(sort(wrong_by_guessing(sizes))),
            &Aim::Picks { picks, top_k } => {
                let blind_errors =
                    (0..picks).map(|drawn| (f64::from(goal.n - drawn) / f64::from(top_k - drawn)).ln()).sum();
                let [picks, top_k] = [picks, top_k].map(f64::from);
                let quality = |rank: f64| spread * Normal::standard().inverse_cdf(1.0 - (rank - 0.5) / n);
                let margin = 0.96 * (quality(picks) - quality(top_k + 1.0)) + 1.02 * goal.slack() + 0.2;
                Self::Picks(Picks {
                    picks,
                    blind_errors,
                    sifting: 4.67 * n * picks / top_k * (1.0 + (0.62 / spread).powi(2)),
                    telling_apart: 2300.0 * picks.powf(-1.9) * spread.powf(1.41) / margin.powf(4.9),
                })
            }
        }
    }

    fn cost(&self, confidence: f64) -> f64 {
        match self {
            Self::Picks(curve) => {
                let errors = -confidence.ln();
                let care = (0.01 * curve.picks.powf(1.26) / errors).ln_1p();
                let undone = (1.0 - errors / curve.blind_errors).max(0.0);
                undone * (curve.sifting * care.powf(0.44) + curve.telling_apart * care.powf(1.31))
            }
            Self::Bins(curve) => {
                let gain = (curve.risk / (1.0 - confidence)).max(1.0);
                let each = 1.85 * (1.0 + (1.94 / curve.spread).powi(2)) * curve.blind_risk.powf(0.57);
                curve.items * each * (gain.powf(1.05) - 1.0) / (1.0 + 9.06 * curve.slack * gain).powf(0.46)
            }
            Self::Order(curve) => {
                let gain = (curve.risk / (1.0 - confidence)).max(1.0);
                let each = 0.613 * (1.0 + (1.7 / curve.spread).powi(2));
                curve.items * each * (gain.powf(1.16) - 1.0) / (1.0 + 0.144 * curve.slack * gain.min(40.0)).powf(1.41)
            }
        }
    }

    /// The deviation of the cost's logarithm. Luck evens out over the items of a sort, and never for picks.
    fn luck_deviation(&self, n: f64) -> f64 {
        match self {
            Self::Picks(_) => 1.15,
            Self::Bins(_) => 2.21 / n.sqrt(),
            Self::Order(_) => 1.24 / n.sqrt(),
        }
    }

    fn confidence_for(&self, comparisons: f64) -> f64 {
        bisection::highest(0.0..1.0, 14, |confidence| self.cost(confidence) <= comparisons)
    }
}
