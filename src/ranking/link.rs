//! How a gap in quality shows in the votes.
//!
//! The votes cannot tell a wide gap and many lapses from a narrow gap and few. They do tell what share of them an item
//! wins, so all that is reported goes through here.

use std::f64::consts::SQRT_2;

use super::bisection;

/// Up to this gap, the lead is in proportion to it within a thousandth or so.
const STRAIGHT: f64 = 0.15;

/// The judges as a whole, in one draw.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    /// How often a careful judge's vote goes the wrong way, whatever the gap.
    pub(super) lapse: f64,
    /// The share of votes that were given with care.
    pub(super) care: f64,
    /// The weight of a tie between equals, where a win has 1.
    pub(super) tie: f64,
    /// What standing on the left multiplies an item's strength by.
    pub(super) tilt: f64,
    /// With cases, a share is the mean over all that the case could add to the gap.
    pub(super) blur: Option<Blur>,
    /// The log-odds of each unit of quality. It is 1 for votes, whose qualities are log-odds already.
    pub(super) steepness: f64,
}

/// What a further case adds to a gap, as evenly spaced points under a normal curve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blur {
    /// Of each of the two items' effects.
    pub(super) deviation: f64,
    /// The strength of the step from one point to the next.
    step: f64,
    /// The weight of the points next to the middle one, which has 1.
    weight: f64,
    /// The points on each side of the middle one.
    reach: u32,
}

impl Blur {
    pub(super) fn new(deviation: f64) -> Self {
        // Both curves are smooth, so these few points give a share to within a thousandth.
        let of_gap = SQRT_2 * deviation;
        let step = (1.8 / of_gap).min(1.2);
        Self {
            deviation,
            step: strength(step * of_gap),
            weight: (-0.5 * step * step).exp(),
            reach: (3.7 / step) as u32,
        }
    }

    fn mean(self, times: f64, of: impl Fn(f64) -> f64) -> f64 {
        let mut sum = of(times);
        let mut weights = 1.0;
        let mut factor = 1.0;
        let mut weight = 1.0;
        let mut decay = self.weight;
        for _ in 0..self.reach {
            factor *= self.step;
            weight *= decay;
            decay *= self.weight * self.weight;
            sum += weight * (of(times * factor) + of(times / factor));
            weights += 2.0 * weight;
        }
        sum / weights
    }
}

/// What an item brings to a vote: two items win in proportion to the squares of their strengths.
#[inline]
pub(super) fn strength(quality: f64) -> f64 {
    (0.5 * quality).exp()
}

impl Link {
    /// The logistic curve.
    pub(super) const PLAIN: Self = Self { lapse: 0.0, care: 1.0, tie: 0.0, tilt: 1.0, blur: None, steepness: 1.0 };

    /// The share of votes that an item wins, with a tie as half, if it is so many times as strong as the other.
    pub(super) fn share(self, times: f64) -> f64 {
        let lead = |times: f64| (times * times - 1.0) / (times * times + self.tie * times + 1.0);
        let on_both_sides = |times: f64| lead(times * self.tilt).midpoint(lead(times / self.tilt));
        let mean_lead = self.blur.map_or_else(|| on_both_sides(times), |blur| blur.mean(times, on_both_sides));
        0.5 + 0.5 * self.care * (1.0 - 2.0 * self.lapse) * mean_lead
    }

    /// The same for a gap in quality. On one case, past 30 it is as near to all the votes as a number can say.
    pub(super) fn share_at(self, gap: f64) -> f64 {
        let widest = 30.0 + self.blur.map_or(0.0, |blur| 5.0 * blur.deviation);
        self.share(strength((self.steepness * gap).clamp(-widest, widest)))
    }

    /// The lead in score that a gap in quality stands for: the log-odds of its share.
    pub(super) fn lead(self, gap: f64) -> f64 {
        if self.steepness * gap < STRAIGHT {
            return gap * self.slope();
        }
        let share = self.share_at(gap);
        (share / (1.0 - share)).ln()
    }

    /// The lead for each unit of a small gap.
    #[inline]
    pub(super) fn slope(self) -> f64 {
        if self.blur.is_some() {
            return (4.0 * self.share_at(STRAIGHT) - 2.0) / STRAIGHT;
        }
        let both = self.tilt + 1.0 / self.tilt;
        self.steepness * self.care * (1.0 - 2.0 * self.lapse) * (4.0 + self.tie * both) / (both + self.tie).powi(2)
    }

    /// The gap in quality at which the better item wins this share of the votes.
    ///
    /// It leaves out lapses, care and sides. Otherwise a judge who does not look would make everything a near-tie.
    pub(super) fn gap_for(self, share: f64) -> f64 {
        if self.blur.is_some() {
            let careful = Self { lapse: 0.0, care: 1.0, tilt: 1.0, ..self };
            return bisection::highest(0.0..32.0, 13, |gap| careful.share_at(gap) < share);
        }
        // The root of the quadratic that `share` solves the other way.
        let lead = 2.0 * share - 1.0;
        let half_tie = 0.5 * lead * self.tie;
        let times = (half_tie + (half_tie * half_tie + 1.0 - lead * lead).sqrt()) / (1.0 - lead);
        2.0 * times.ln() / self.steepness
    }
}
