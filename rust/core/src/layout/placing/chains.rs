//! Decides which rooms to place next: pins, then any loop through a room that stands, and else the
//! next room outward from the middle of the plan.

use std::cmp::Reverse;

use super::state::Placer;
use crate::layout::board::Vertex;
use crate::layout::draft::lottery;

/// Rooms that are placed together.
pub(super) struct Chain {
    /// Each is linked to the next.
    pub rooms: Vec<Vertex>,
    /// If it closes a loop or joins two parts, the rooms that stand before it and after it.
    pub ends: Option<[Vertex; 2]>,
}

/// One room of a chain.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub vertex: Vertex,
    pub aim: Option<Aim>,
}

/// A room that must be reached through further ones.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub target: Vertex,
    /// How many steps those span: usually, and at most.
    pub span: f64,
    pub reach: i32,
    /// The usual span of the chain's other rooms, and the distance between its ends.
    pub behind: f64,
}

impl Placer<'_> {
    pub(super) fn next_chain(&mut self) -> Option<Chain> {
        let alone = |vertex| Some(Chain { rooms: vec![vertex], ends: None });
        let now = &self.now;
        let open = Vec::from_iter(
            (0..now.rooms.len()).filter(|&vertex| now.is_due[vertex] && !now.has(vertex)),
        );
        self.work += 2 + now.rooms.len() as u64 / 8 + open.len() as u64 / 2;
        if let Some(&pinned) = open.iter().find(|&&vertex| self.slots[vertex].pin.is_some()) {
            return alone(pinned);
        }
        if now.bounds.is_empty() {
            return alone(open.into_iter().max_by_key(|&vertex| self.slots[vertex].load as usize)?);
        }
        // Spreads from the rooms that stand. Each vertex gets the one before it, and the first of its branch.
        let mut before = vec![None; now.rooms.len()];
        let mut queue = Vec::from_iter(
            open.into_iter().filter(|&vertex| now.beside(vertex, true).next().is_some()),
        );
        for &vertex in &queue {
            let mut standing = now.beside(vertex, true);
            let anchor = standing.next()?;
            if let Some(other) = standing.next() {
                return Some(Chain { rooms: vec![vertex], ends: Some([anchor, other]) });
            }
            before[vertex] = Some((anchor, vertex));
        }
        let (frontier, mut done) = (queue.len(), 0);
        while let Some(&vertex) = queue.get(done) {
            let (parent, branch) = before[vertex]?;
            for other in now.beside(vertex, false).filter(|&other| other != parent) {
                match before[other] {
                    None => {
                        before[other] = Some((vertex, branch));
                        queue.push(other);
                    }
                    Some((_, its)) if its == branch => {}
                    Some(_) => {
                        let back = |from| {
                            std::iter::successors(Some(from), |&at: &Vertex| {
                                before[at].map(|(parent, _)| parent)
                            })
                        };
                        let mut rooms = Vec::from_iter(back(vertex));
                        rooms.reverse();
                        rooms.extend(back(other));
                        let ends = [rooms.remove(0), rooms.pop()?];
                        return Some(Chain { rooms, ends: Some(ends) });
                    }
                }
            }
            done += 1;
        }
        let urgency = |&vertex: &Vertex| {
            let (slot, anchor) = (
                &self.slots[vertex],
                before[vertex].and_then(|(anchor, _)| now.rooms[anchor].as_ref()),
            );
            (Reverse(slot.failures), anchor.map(|room| room.serial), Reverse(slot.load as usize))
        };
        alone(queue[..frontier].iter().copied().min_by_key(urgency)?)
    }

    /// Finds the middle of the plan, and how many rooms lie behind each as seen from there.
    pub(super) fn weigh(&mut self) {
        let mut root = self.graph.first;
        for _ in 0..2 {
            let (mut order, mut seen) = (vec![(root, root)], vec![false; self.slots.len()]);
            seen[root] = true;
            for index in 0.. {
                let Some(&(vertex, _)) = order.get(index) else { break };
                let new = self.now.neighbours[vertex]
                    .iter()
                    .filter(|&&it| !std::mem::replace(&mut seen[it], true));
                order.extend(new.map(|&other| (other, vertex)));
            }
            self.slots.iter_mut().for_each(|slot| slot.load = 1.0);
            for &(vertex, parent) in order[1..].iter().rev() {
                self.slots[parent].load += self.slots[vertex].load;
            }
            let is_heavy = |&&(vertex, _): &&(Vertex, Vertex)| {
                2.0 * self.slots[vertex].load > order.len() as f64
            };
            root = order.iter().rfind(is_heavy).map_or(root, |it| it.0);
        }
    }

    /// A chain with two ends is built from both. They meet in a room with many places for doors.
    pub(super) fn steps(&mut self, Chain { rooms, ends }: &Chain) -> Vec<Step> {
        let Some(mut tips) = *ends else { return vec![Step { vertex: rooms[0], aim: None }] };
        let freedom = |index: usize| {
            (index, self.slots[rooms[index]].freedom * self.slots[rooms[index]].freedom)
        };
        let meeting = lottery((0..rooms.len()).map(freedom), &mut self.random).unwrap_or(0);
        let [first, last] = tips.map(|tip| self.spot(tip).map(|spot| self.bounds(spot)));
        let mut behind =
            first.zip(last).map_or(0.0, |(first, last)| f64::from(first.steps_to(last)));
        let (mut left, mut steps) = (0..rooms.len(), Vec::new());
        while left.len() > 1 {
            let from_back = left.end - 1 - meeting > meeting - left.start;
            let index = if from_back { left.next_back() } else { left.next() };
            let (vertex, between) =
                (rooms[index.unwrap_or(0)], rooms[left.clone()].iter().map(|&it| &self.slots[it]));
            tips[usize::from(from_back)] = vertex;
            behind += self.slots[vertex].span;
            let aim = Aim {
                behind,
                target: tips[usize::from(!from_back)],
                span: between.clone().map(|slot| slot.span).sum(),
                reach: between.map(|slot| slot.reach).sum(),
            };
            steps.push(Step { vertex, aim: Some(aim) });
        }
        steps.push(Step { vertex: rooms[meeting], aim: None });
        steps
    }
}
