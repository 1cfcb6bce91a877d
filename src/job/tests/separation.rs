use super::*;

/// The reliability that is reported, and the squared correlation of the scores with the truth, which it estimates.
fn said_and_true(votes: usize, seed: u64) -> [f64; 2] {
    let mut dice = dice(seed);
    let truth: Vec<f64> = (0..40).map(|item| 2.0 - f64::from(item) / 10.0).collect();
    let vote = |_| {
        let one = dice.below(40);
        let other = (one + 1 + dice.below(39)) % 40;
        let has_won = dice.chance(1.0 / (1.0 + (truth[other as usize] - truth[one as usize]).exp()));
        let [winner, loser] = if has_won { [one, other] } else { [other, one] };
        EarlierVote::of(crate::ranking::Vote::win(winner, loser), None)
    };
    let earlier = EarlierVotes { judges: Vec::new(), votes: (0..votes).map(vote).collect() };
    let job = Job::from_spec(Spec::new(Method::Adaptive { goal: endless(40), earlier }, seed), 0);
    let estimate = job.fit_input(0).unwrap().estimate();
    let sum = |term: &dyn Fn(f64, f64) -> f64| {
        estimate.rows.iter().map(|row| term(row.score, truth[row.item.index()] - 0.05)).sum::<f64>()
    };
    let squared_correlation =
        sum(&|score, real| score * real).powi(2) / sum(&|score, _| score * score) / sum(&|_, real| real * real);
    [estimate.scale_reliability().unwrap(), squared_correlation]
}

#[test]
fn the_scales_reliability_is_the_share_of_the_truth_that_the_scores_explain() {
    const RUNS: u64 = 6;
    // One run's difference has a standard deviation of about 0.1 from 200 votes, and 0.015 from 1,200.
    for (votes, deviation) in [(200, 0.1), (1200, 0.015)] {
        let runs = (0..RUNS).map(|seed| said_and_true(votes, seed));
        let excess = runs.map(|[said, real]| said - real).sum::<f64>() / RUNS as f64;
        assert!(excess.abs() < 4.0 * deviation / (RUNS as f64).sqrt(), "{votes}: {excess}");
    }
    assert!(said_and_true(0, 1)[0] < 0.05);
}
