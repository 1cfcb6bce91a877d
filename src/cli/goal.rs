//! The flags that say what is asked for.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::selection::{Confidence, Constants, ErrorRate, Goal, PlanError, Strategy};
use crate::wire::Ask;

#[derive(clap::Args)]
#[command(next_help_heading = "What to ask for")]
pub(super) struct GoalArgs {
    /// The pick must be among so many best items
    #[arg(
        long,
        short = 'k',
        value_name = "K",
        required_unless_present = "top_fraction",
        conflicts_with = "top_fraction"
    )]
    top_k: Option<u64>,
    /// The same as a share of the items
    #[arg(long, value_name = "SHARE")]
    top_fraction: Option<f64>,
    /// The most that one answer is wrong, from 0 to 0.49
    #[arg(long, short = 'p', value_name = "P", value_parser = checked(ErrorRate::new))]
    error_rate: f64,
    /// The least chance that the pick is in the top k
    #[arg(long, short, value_name = "C", default_value_t = 0.95, value_parser = checked(Confidence::new))]
    confidence: f64,
    /// How the pick is found
    #[arg(long, default_value = "bracket", value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Strategy,
    /// The numbers that the paper's strategies use
    #[arg(long, default_value = "exact", value_parser = one_of(Constants::ALL, Constants::name))]
    constants: Constants,
}

/// A number out of range is a mistake in the flags, and is reported with its flag.
fn checked<T: 'static>(check: fn(f64) -> Result<T, PlanError>) -> impl TypedValueParser<Value = f64> {
    str::parse::<f64>.try_map(move |number: f64| check(number).map(|_| number))
}

fn one_of<T: Copy + Send + Sync>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> {
    let find = move |given: String| all.iter().copied().find(|&value| name(value) == given).ok_or("unknown name");
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(find)
}

impl GoalArgs {
    pub(super) fn ask(&self) -> Ask {
        let &Self { top_k, top_fraction, error_rate, confidence, strategy, constants } = self;
        let (error_rate, confidence, strategy, constants) =
            (Some(error_rate), Some(confidence), Some(strategy), Some(constants));
        Ask { top_k, top_fraction, error_rate, confidence, strategy, constants, panel_size: None }
    }

    pub(super) fn goal(&self, n: u32, panel_size: Option<u32>) -> anyhow::Result<Goal> {
        Ask { panel_size, ..self.ask() }.goal(n).map_err(anyhow::Error::msg)
    }
}
