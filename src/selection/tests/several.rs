//! Several picks: the bound against brute force, the cost against play, and the planner against a plain search.

use std::collections::HashMap;

use super::*;
use crate::selection::odds::Odds;

fn several(n: u32, k: u32, picks: u32, p: f64, q: f64) -> Goal {
    Goal { picks, ..goal(n, k, p, q) }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head {
    Empty,
    Unplayed,
    /// The seat that it came from.
    From(usize),
}

/// A bracket in play against an adversary, who settles every match between two good or two bad items.
struct Worst {
    is_good: Vec<bool>,
    errors: Vec<f64>,
    known: HashMap<(Vec<Head>, u32), f64>,
}

impl Worst {
    fn seat(heads: &mut [Head], node: usize, seats: std::ops::Range<usize>, taken: &[bool]) {
        if seats.len() == 1 {
            heads[node] = if taken[seats.start] { Head::From(seats.start) } else { Head::Empty };
        } else {
            let middle = seats.start + seats.len().div_ceil(2);
            heads[node] = Head::Unplayed;
            Self::seat(heads, 2 * node, seats.start..middle, taken);
            Self::seat(heads, 2 * node + 1, middle..seats.end, taken);
        }
    }

    /// The most that the chance of a bad item among the next `picks` can be made.
    fn fails(&mut self, heads: Vec<Head>, picks: u32) -> f64 {
        if picks == 0 {
            return 0.0;
        }
        if let Some(&known) = self.known.get(&(heads.clone(), picks)) {
            return known;
        }
        let chance = match (heads.iter().rposition(|&head| head == Head::Unplayed), heads[1]) {
            (None, Head::From(seat)) if self.is_good[seat] => {
                let leaf = heads.iter().rposition(|&head| head == Head::From(seat)).unwrap();
                let mut after: Vec<Head> =
                    heads.iter().map(|&head| if head == heads[1] { Head::Unplayed } else { head }).collect();
                after[leaf] = Head::Empty;
                self.fails(after, picks - 1)
            }
            (None, _) => 1.0,
            (Some(node), _) => {
                let sides = [heads[2 * node], heads[2 * node + 1]];
                let error = self.errors[node.ilog2() as usize];
                let good = sides.map(|head| if let Head::From(seat) = head { Some(self.is_good[seat]) } else { None });
                let mut if_wins = |side: usize| {
                    let mut after = heads.clone();
                    after[node] = sides[side];
                    self.fails(after, picks)
                };
                match good {
                    [None, _] => if_wins(1),
                    [_, None] => if_wins(0),
                    [Some(true), Some(false)] => (1.0 - error) * if_wins(0) + error * if_wins(1),
                    [Some(false), Some(true)] => (1.0 - error) * if_wins(1) + error * if_wins(0),
                    _ => if_wins(0).max(if_wins(1)),
                }
            }
        };
        self.known.insert((heads, picks), chance);
        chance
    }
}

fn brute_force(goal: &Goal, taken: &[bool], rounds: &[Rule]) -> f64 {
    let seated: Vec<usize> = (0..taken.len()).filter(|&seat| taken[seat]).collect();
    let errors: Vec<f64> = rounds.iter().rev().map(|&rule| Odds::of(rule, goal.error_rate.get()).error()).collect();
    let mut sum = 0.0;
    for pattern in 0..1_u32 << seated.len() {
        let mut is_good = vec![false; taken.len()];
        let mut chance = 1.0;
        let mut left = [goal.n - goal.top_k, goal.top_k].map(f64::from);
        for (place, &seat) in seated.iter().enumerate() {
            is_good[seat] = pattern >> place & 1 == 1;
            chance *= left[usize::from(is_good[seat])].max(0.0) / (left[0] + left[1]);
            left[usize::from(is_good[seat])] -= 1.0;
        }
        let mut heads = vec![Head::Empty; 2 << rounds.len()];
        Worst::seat(&mut heads, 1, 0..taken.len(), taken);
        sum += chance * Worst { is_good, errors: errors.clone(), known: HashMap::new() }.fails(heads, goal.picks);
    }
    sum
}

#[test]
fn the_bound_is_the_worst_that_choices_between_good_items_can_do() {
    let mut dice = dice(1);
    for _ in 0..150 {
        let seats = 3 + dice.below(5);
        let taken: Vec<bool> = (0..seats).map(|seat| seat < 3 || dice.chance(0.8)).collect();
        let count = taken.iter().filter(|&&taken| taken).count() as u32;
        let n = count + dice.below(6);
        let picks = 2 + dice.below(count - 2);
        let goal = several(n, picks + dice.below(n - picks), picks, 0.05 + 0.04 * f64::from(dice.below(9)), 1e-9);
        let rounds: Vec<Rule> = (0..knockout::depth(seats)).map(|_| Rule::majority(1 + 2 * dice.below(3))).collect();
        let bound = bracket::bound_of(&goal, &taken, &rounds);
        let worst = brute_force(&goal, &taken, &rounds);
        // The bound lets the adversary know the errors to come, so it may be a little above.
        assert!(worst <= bound + 1e-12 && bound <= 1.1 * worst, "{goal:?} {taken:?}: {bound} against {worst}");
    }
}

#[test]
fn misses_and_costs_agree_with_the_plan() {
    for goal in [
        several(100, 10, 3, 0.1, 0.05),
        several(40, 3, 3, 0.1, 0.05),
        several(90, 30, 20, 0.2, 0.1),
        several(9, 6, 5, 0.3, 0.2),
    ] {
        let plan = Plan::new(&goal).unwrap();
        let runs = 4000;
        let mut misses = 0;
        let mut spiteful_misses = 0;
        let mut costs = Vec::new();
        for seed in 0..runs {
            let picks = select_several(&plan, seed, noisy(goal.error_rate.get(), seed));
            assert_eq!(picks.items.iter().collect::<std::collections::BTreeSet<_>>().len(), goal.picks as usize);
            assert!(picks.comparisons <= plan.max_comparisons());
            misses += u64::from(picks.items.iter().any(|&item| item >= goal.top_k));
            costs.push(picks.comparisons as f64);

            let mut fair = noisy(goal.error_rate.get(), seed);
            let spiteful = |left, right| {
                if (left < goal.top_k) == (right < goal.top_k) { left > right } else { fair(left, right) }
            };
            spiteful_misses +=
                u64::from(select_several(&plan, seed, spiteful).items.iter().any(|&item| item >= goal.top_k));
        }
        assert_at_most(misses.max(spiteful_misses), runs, plan.failure_bound());
        // Where every good item is wanted, the choices between them hardly matter, and the bound is met.
        if goal.picks == goal.top_k {
            assert_at_least(misses, runs, 0.95 * plan.failure_bound());
        }

        let mean = costs.iter().sum::<f64>() / runs as f64;
        let error = (costs.iter().map(|cost| (cost - mean).powi(2)).sum::<f64>()).sqrt() / runs as f64;
        assert!((mean - plan.expected_comparisons()).abs() < 3.9 * error + 0.01 * mean, "{mean}: {plan:?}");
    }
}

/// For each sample size, tightens the round where a vote buys the most until the bound holds.
fn plain_search(goal: &Goal) -> f64 {
    let rule = |margin: u32| Rule { margin, max_votes: 12 * margin + 1 };
    let cost_at = |seats: u32| {
        let figures = |margins: &[u32]| {
            Layout::Knockout { seats, rounds: margins.iter().copied().map(rule).collect() }.figures(goal)
        };
        let mut margins = vec![1; knockout::depth(seats)];
        loop {
            let now = figures(&margins);
            if now.failure_bound <= goal.confidence.risk() {
                return Some(now.expected_comparisons);
            }
            let gain = |round: &usize| {
                let mut tighter = margins.clone();
                tighter[*round] += 1;
                let then = figures(&tighter);
                (now.failure_bound - then.failure_bound) / (then.expected_comparisons - now.expected_comparisons)
            };
            let (_, round) =
                (0..margins.len()).map(|round| (gain(&round), round)).max_by(|a, b| a.0.total_cmp(&b.0))?;
            margins[round] += 1;
            if margins[round] > 25 {
                return None;
            }
        }
    };
    let fewest = goal.error_free_floor() + 1;
    (fewest..=goal.n.min(2 * fewest))
        .step_by(1 + fewest as usize / 25)
        .filter_map(cost_at)
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn plans_cost_no_more_than_a_plain_search_finds() {
    let mut dice = dice(2);
    for _ in 0..12 {
        let picks = 2 + dice.below(5);
        let k = picks + dice.below(20);
        let goal = several(
            k + 5 + dice.below(150),
            k,
            picks,
            0.03 + 0.03 * f64::from(dice.below(9)),
            [0.1, 0.05, 0.001][dice.below(3) as usize],
        );
        let plan = Plan::new(&goal).unwrap();
        let plain = plain_search(&goal);
        assert!(
            plan.failure_bound() <= goal.confidence.risk() && plan.expected_comparisons() <= 1.01 * plain,
            "{plain}: {plan:?}"
        );
    }
}

#[test]
fn picks_that_any_items_would_meet_cost_nothing_and_impossible_ones_are_refused() {
    let plan = Plan::new(&several(1000, 999, 4, 0.3, 0.05)).unwrap();
    assert_eq!((plan.max_comparisons(), select_several(&plan, 1, |_, _| unreachable!()).items.len()), (0, 4));
    assert!((plan.failure_bound() - 0.004).abs() < 1e-12);
    for goal in [
        several(9, 2, 3, 0.1, 0.05),
        several(9, 20, 10, 0.1, 0.05),
        several(900, 200, 101, 0.1, 0.05),
        several(9, 2, 0, 0.1, 0.05),
    ] {
        assert!(Plan::new(&goal).unwrap_err().to_string().starts_with("picks"), "{goal:?}");
    }
    assert!(Plan::new(&Goal { strategy: Strategy::FindMin, ..several(9, 3, 2, 0.1, 0.05) }).is_err());
}

#[test]
fn a_panel_that_is_too_small_is_told_what_would_work() {
    let goal = Goal { panel_size: Some(3), ..several(40, 4, 3, 0.2, 0.05) };
    let Err(PlanError::UnreachableConfidence { best_confidence, panel_size_needed: Some(needed) }) = Plan::new(&goal)
    else {
        panic!()
    };
    let plan = Plan::new(&Goal { panel_size: Some(needed), ..goal }).unwrap();
    assert!(plan.rounds().unwrap().iter().all(|rule| rule.max_votes <= needed));
    assert!(Plan::new(&Goal { panel_size: Some(needed - 1), ..goal }).is_err());
    assert!(
        best_confidence < 0.5
            || Plan::new(&Goal { confidence: Confidence::new(best_confidence).unwrap(), ..goal }).is_ok()
    );
}
