//! What an answer costs under `#minimize`.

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

    /// The highest cost that is below this one.
    pub fn just_below(&self) -> Self {
        let mut below = self.clone();
        below.0.iter_mut().next_back().into_iter().for_each(|level| level.1 -= 1);
        below
    }

    /// Costs from two groundings may lack each other's priorities, which then count as 0.
    pub fn is_below(&self, other: &Self) -> bool {
        let at = |cost: &Self, priority| {
            cost.0.iter().find(|level| level.0 == priority).map_or(0, |level| level.1)
        };
        let differing = self
            .0
            .iter()
            .chain(&other.0)
            .map(|level| level.0)
            .filter(|&priority| at(self, priority) != at(other, priority));
        differing.max().is_some_and(|priority| at(self, priority) < at(other, priority))
    }
}
