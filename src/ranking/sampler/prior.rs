//! What is assumed of the items before any evidence.
//!
//! Each item has a standard normal *merit*, which the job's [`Scale`] turns into a *quality* in log-odds. Each pair has
//! a normal *offset* besides, since two items can meet in a way that their other results do not predict.

/// The merit at which the scale bends: about a third of the items lie above it.
const BEND: f64 = 0.5;
/// Steeper slopes are no different from a step, and would overflow. So would a wider spread of the offsets.
const STEEPEST: f64 = 40.0;
const WIDEST_SPREAD: f64 = 10.0;

#[derive(Clone, Copy)]
pub(in crate::ranking) struct LogNormal {
    pub(in crate::ranking) median: f64,
    /// Of the logarithm.
    pub(in crate::ranking) deviation: f64,
}

impl LogNormal {
    /// The density of a value's logarithm, up to a constant.
    pub(in crate::ranking) fn ln_density(self, value: f64) -> f64 {
        -0.5 * ((value / self.median).ln() / self.deviation).powi(2)
    }

    /// The value that lies so many deviations from the median.
    pub(in crate::ranking) fn at(self, deviations: f64) -> f64 {
        self.median * (self.deviation * deviations).exp()
    }
}

#[derive(Clone, Copy)]
pub(in crate::ranking) struct Prior {
    pub(in crate::ranking) slope: LogNormal,
    /// Of the slope above the bend over that below.
    pub(in crate::ranking) bend: LogNormal,
    /// Of the offsets' deviation over the slope.
    pub(in crate::ranking) spread: LogNormal,
    /// The slope's median is so many times as steep, to make up for the [variation](super::variation) by case.
    pub(super) widening: f64,
}

impl Prior {
    /// The bend leans to a crowded top, where being too sure is easiest. The slope leans to closeness when the items
    /// are few, since people compare two things because they cannot tell.
    pub(in crate::ranking) fn for_items(n: usize) -> Self {
        let n = n.max(2) as f64;
        Self {
            slope: LogNormal { median: 1.7 * (n - 1.0) / (n + 2.5), deviation: 1.0 },
            bend: LogNormal { median: 0.75, deviation: 0.5 },
            spread: LogNormal { median: 0.25, deviation: 1.0 },
            widening: 1.0,
        }
    }

    /// Much of what is peculiar to a pair is so only on one case, and evens out over many.
    pub(in crate::ranking) fn over_cases(n: usize) -> Self {
        Self { spread: LogNormal { median: 0.1, deviation: 1.0 }, ..Self::for_items(n) }
    }

    /// On a [ladder](super::layout) the offsets carry the gaps, and the items' own terms stay small.
    pub(super) fn for_a_ladder() -> Self {
        Self {
            slope: LogNormal { median: 0.2, deviation: 1.0 },
            bend: LogNormal { median: 1.0, deviation: 0.1 },
            spread: LogNormal { median: 4.0, deviation: 0.1 },
            widening: 1.0,
        }
    }

    pub(super) fn widened(self, widening: f64) -> Self {
        Self { widening, ..self }
    }

    /// The density of the logarithms of the two slopes and the spread, up to a constant.
    pub(super) fn ln_density(&self, scale: Scale, spread: f64) -> f64 {
        if scale.slope.max(scale.top_slope) > STEEPEST || spread > WIDEST_SPREAD {
            return f64::NEG_INFINITY;
        }
        self.slope.ln_density(scale.slope / self.widening)
            + self.bend.ln_density(scale.top_slope / scale.slope)
            + self.spread.ln_density(spread / scale.slope)
    }
}

/// How merit becomes quality: a straight line with one bend, above which the leaders may be crowded or spread out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::ranking) struct Scale {
    /// Log-odds for each unit of merit below the bend.
    pub(in crate::ranking) slope: f64,
    /// The same above it.
    pub(in crate::ranking) top_slope: f64,
}

impl Scale {
    pub(in crate::ranking) fn straight(slope: f64) -> Self {
        Self { slope, top_slope: slope }
    }

    pub(super) fn slope_at(self, merit: f64) -> f64 {
        if merit > BEND { self.top_slope } else { self.slope }
    }

    /// Qualities are counted from the bend.
    pub(in crate::ranking) fn quality(self, merit: f64) -> f64 {
        (merit - BEND) * self.slope_at(merit)
    }

    pub(in crate::ranking) fn merit(self, quality: f64) -> f64 {
        BEND + quality / if quality > 0.0 { self.top_slope } else { self.slope }
    }
}
