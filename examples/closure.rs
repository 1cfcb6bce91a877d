//! Runs every strategy against a closure, with no server: `cargo run --example closure`.

use pairpick::selection::{ErrorRate, Goal, Plan, PlanError, Strategy, select};

fn main() -> Result<(), PlanError> {
    // A thousand chips, and a test that names the slower of two as the faster one time in ten.
    let speeds: Vec<f64> = (0..1000).map(|_| rand::random()).collect();
    let left_is_faster =
        |left: u32, right: u32| (speeds[left as usize] > speeds[right as usize]) != rand::random_bool(0.1);

    let mut goal = Goal::new(1000, 100, ErrorRate::new(0.1)?);
    for &strategy in Strategy::ALL {
        goal.strategy = strategy;
        let pick = select(&Plan::new(&goal)?, rand::random(), left_is_faster);
        let rank = speeds.iter().filter(|&&speed| speed >= speeds[pick.item as usize]).count();
        println!("{:>20}: chip {:>3}, rank {rank:>3}, {:>5} comparisons", strategy.name(), pick.item, pick.comparisons);
    }
    Ok(())
}
