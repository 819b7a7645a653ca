//! Decides when the rooms that the quotas demand may come, and when they must.

use super::Sketcher;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Urgency {
    None,
    /// It fills a quota that should be filled by now.
    Due,
    /// It would use up a quota that is being kept for later.
    Early,
}

impl Sketcher<'_> {
    /// Paces the rooms that the quotas demand, as if `ahead` more rooms stood. A single one comes
    /// late and so lands far out, unless the aims measure the way to it. Tells whether any changed.
    pub(super) fn update_due(&mut self, ahead: usize) -> bool {
        let (wanted, quotas) = (self.problem.room_count, &self.problem.quotas);
        let lead = 2 * quotas.iter().filter(|quota| quota.bounds.min > 0).count();
        let reached = (self.board.rooms + ahead + lead).min(wanted);
        let mut changed = false;
        for ((due, quota), &count) in self.due.iter_mut().zip(quotas).zip(&self.board.counts) {
            let measured = self.aims.any
                && (0..quota.members.len())
                    .all(|room| !quota.members[room] || self.aims.least_distance(room) > 0);
            let now = if measured {
                quota.bounds.min
            } else {
                (u64::from(quota.bounds.min) * reached as u64 / wanted as u64) as u32
            };
            let now = now.max(count.min(quota.bounds.min));
            changed |= std::mem::replace(due, now) != now;
        }
        changed
    }

    pub(super) fn has_quota_for(&self, piece: usize, replaced: Option<usize>) -> bool {
        let pieces = self.board.pieces;
        pieces[piece].quotas.iter().all(|quota| {
            let has_space = self.problem.quotas[*quota]
                .bounds
                .max
                .is_none_or(|max| self.board.counts[*quota] < max);
            has_space || replaced.is_some_and(|replaced| pieces[replaced].quotas.contains(quota))
        })
    }

    /// Whether a passage could end in a room of its own, and need not end in a loop.
    pub(super) fn can_end(&self) -> bool {
        let mut ends = self.aims.ends.iter().copied();
        ends.any(|piece| self.has_quota_for(piece, None) && self.urgency(piece) != Urgency::Early)
    }

    pub(super) fn urgency(&self, piece: usize) -> Urgency {
        let (quotas, counts) = (&self.board.pieces[piece].quotas, &self.board.counts);
        let is_last = |quota: usize| {
            let bounds = self.problem.quotas[quota].bounds;
            counts[quota] < bounds.min && bounds.max.is_some()
        };
        if quotas.iter().any(|&quota| counts[quota] < self.due[quota]) {
            Urgency::Due
        } else if quotas.iter().any(|&quota| is_last(quota)) {
            Urgency::Early
        } else {
            Urgency::None
        }
    }
}
