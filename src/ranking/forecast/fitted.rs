//! Written by `cargo run --release --example forecast`.

use super::curves::Constants;

#[allow(clippy::approx_constant, reason = "a fitted number may lie near any constant")]
#[rustfmt::skip]
pub(super) const CONSTANTS: Constants = Constants {
    picks: [4.182e0, 6.281e-1, 2.736e-1, 2.032e3, 9.253e-1, 1.110e0, 1.117e0, 1.658e0, 2.120e-1, 4.635e0, 7.680e-3, 9.392e-1, 1.821e1, 9.921e-1, 2.096e-1],
    bins: [1.045e0, 1.475e0, 1.681e-1, 1.328e0, 4.734e0, 6.205e-1, 7.433e-1, 1.134e-1, 3.454e-1],
    order: [6.341e-1, 1.688e0, 9.473e-2, 1.415e0, 1.234e0, 8.354e-1, 9.087e-1, 2.985e-1, 3.129e-1],
};
