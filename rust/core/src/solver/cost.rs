//! What an answer costs under `#minimize`.

use std::collections::BTreeMap;

/// The sum at each priority of `#minimize`, highest priority first.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Cost(pub(super) Vec<(i32, i64)>);

impl Cost {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn sums(&self) -> Vec<i64> {
        self.0.iter().map(|level| level.1).collect()
    }

    pub fn forget(&mut self, priority: i32) {
        self.0.retain(|level| level.0 != priority);
    }

    /// The highest cost that is below this one.
    pub fn just_below(&self) -> Self {
        let mut below = self.clone();
        below.0.iter_mut().next_back().into_iter().for_each(|level| level.1 -= 1);
        below
    }

    pub fn is_below(&self, other: &Self) -> bool {
        self.excess_over(other) < 0
    }

    /// The difference at the highest priority that has one. Costs from two groundings may lack
    /// each other's priorities, which then count as 0.
    pub fn excess_over(&self, other: &Self) -> i64 {
        let negated = other.0.iter().map(|&(priority, sum)| (priority, -sum));
        let differences: Self = self.0.iter().copied().chain(negated).collect();
        differences.0.iter().map(|level| level.1).find(|&difference| difference != 0).unwrap_or(0)
    }
}

/// Adds up weights, each with its priority.
impl FromIterator<(i32, i64)> for Cost {
    fn from_iter<I: IntoIterator<Item = (i32, i64)>>(weights: I) -> Self {
        let mut sums = BTreeMap::new();
        weights
            .into_iter()
            .for_each(|(priority, weight)| *sums.entry(priority).or_default() += weight);
        Self(sums.into_iter().rev().collect())
    }
}
