//! Finds three winners against a closure, with no server and no error rate: `cargo run --example ranking`.

use std::cmp::Ordering;

use pairpick::ranking::{Aim, Error, Goal, rank};

fn main() -> Result<(), Error> {
    // Forty projects, and a jury whose impression of each is blurred anew at every look.
    let merits: Vec<f64> = (0..40).map(|_| rand::random()).collect();
    let impression = |project: u32| merits[project as usize].powi(3) + rand::random_range(0.0..0.3);
    let jury = |left: u32, right: u32| -> Ordering { impression(left).total_cmp(&impression(right)) };

    let mut goal = Goal::new(40, Aim::best(3));
    goal.budget = 300;
    let standings = rank(&goal, rand::random(), jury)?;

    for row in &standings.rows()[..6] {
        let true_rank = merits.iter().filter(|&&merit| merit >= merits[row.item as usize]).count();
        println!("project {:>2}: likely rank {} to {}, truly {true_rank}", row.item, row.rank_low, row.rank_high);
    }
    println!("An estimated chance of {:.2} that the first three are the best three.", standings.confidence());
    Ok(())
}
