//! One order of play that finishes a level.

use serde::Serialize;

use super::player::{Passage, Player, Rules};
use crate::level::data::Level;

/// Coming into a room, in a [`Level::walkthrough`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Step {
    /// An index in [`Level::rooms`].
    pub room: usize,
    /// The index in [`Level::links`] of the way in. The first step has none.
    pub link: Option<usize>,
    /// The numbers of the keys to pick up there.
    pub takes: Vec<u32>,
}

impl Level {
    /// Steps from the start to the goal, or `None` if it got stuck, as it can where there is a
    /// [flaw](Self::flaw).
    pub fn walkthrough(&self) -> Option<Vec<Step>> {
        self.rooms.first()?;
        let rules = Rules::new(self);
        let (mut player, mut steps) = (rules.player(), Vec::new());
        let mut arrive = |player: &mut Player, room: usize, link: Option<usize>| {
            let lying = Vec::from_iter(rules.lying(player, room));
            lying.iter().for_each(|&(_, deed)| player.did(Some(deed)));
            steps.push(Step { room, link, takes: lying.into_iter().map(|(key, _)| key).collect() });
            room
        };
        let mut here = arrive(&mut player, 0, None);
        // With no trap, anything new will do. Keys come before spending one.
        while !rules.goals[here] {
            let way = |is_end: &dyn Fn(Passage) -> bool| nearest(&rules, &player, here, is_end);
            let way = way(&|passage| rules.goals[passage.to])
                .or_else(|| {
                    way(&|passage| {
                        !rules.spends(&player, passage)
                            && rules.lying(&player, passage.to).next().is_some()
                    })
                })
                .or_else(|| way(&|passage| rules.latch(&player, passage).is_some()))?;
            for passage in way {
                player.did(rules.latch(&player, passage));
                here = arrive(&mut player, passage.to, Some(passage.link));
            }
        }
        Some(steps)
    }
}

/// The shortest way whose last passage `is_end`, and that spends no key before it.
fn nearest(
    rules: &Rules,
    player: &Player,
    first: usize,
    is_end: &dyn Fn(Passage) -> bool,
) -> Option<Vec<Passage>> {
    let (mut came_by, mut queue, mut done) = (vec![None; rules.passages.len()], vec![first], 0);
    while let Some(&room) = queue.get(done) {
        for &passage in rules.passages[room].iter().filter(|&&it| rules.can_pass(player, it)) {
            if is_end(passage) {
                let mut way =
                    Vec::from_iter(std::iter::successors(Some(passage), |it| came_by[it.from]));
                way.reverse();
                return Some(way);
            }
            if passage.to != first
                && came_by[passage.to].is_none()
                && !rules.spends(player, passage)
            {
                came_by[passage.to] = Some(passage);
                queue.push(passage.to);
            }
        }
        done += 1;
    }
    None
}
