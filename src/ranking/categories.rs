//! The first place of each category. All categories share one model with the whole field.

use super::Slack;
use super::field::Field;
use super::posterior::{Posterior, floored_share};

/// The item of a category that stands highest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CategoryWinner {
    pub(crate) item: u32,
    /// The chance that it is the category's best, or within a near-tie of that.
    pub(crate) confidence: f64,
}

/// One for each category in which an item competes. `order` has the items best first.
pub(super) fn winners(posterior: &Posterior, field: &Field, order: &[u32]) -> Vec<Option<CategoryWinner>> {
    if field.categories.is_empty() {
        return Vec::new();
    }
    let mut ranks = vec![0; posterior.n];
    for (rank, &item) in order.iter().enumerate() {
        ranks[item as usize] = rank;
    }
    let slacks: Vec<Slack> = posterior.links.iter().map(|&link| field.slack(link)).collect();
    let winner = |members: &Vec<u32>| {
        let item = members.iter().copied().min_by_key(|&item| ranks[item as usize])?;
        let is_right = |(qualities, slack): &(&[f64], &Slack)| {
            let quality = |item: u32| qualities[item as usize];
            members.iter().all(|&other| slack.reaches(quality(item), quality(other)))
        };
        let right = posterior.qualities().zip(&slacks).filter(is_right).count();
        let confidence = if members.len() == 1 { 1.0 } else { floored_share(right as f64, posterior.len()) };
        Some(CategoryWinner { item, confidence })
    };
    field.categories.iter().map(winner).collect()
}

/// The confidence of the winner who is least sure.
pub(super) fn least_confidence(winners: &[Option<CategoryWinner>]) -> f64 {
    winners.iter().flatten().map(|winner| winner.confidence).fold(1.0, f64::min)
}

/// The quality halfway between a category's best two items in one draw. It has two items or more.
pub(super) fn line(members: &[u32], qualities: &[f64]) -> f64 {
    let best_two = |[first, second]: [f64; 2], &item: &u32| {
        let quality = qualities[item as usize];
        [first.max(quality), second.max(first.min(quality))]
    };
    let [first, second] = members.iter().fold([f64::MIN; 2], best_two);
    first.midpoint(second)
}
