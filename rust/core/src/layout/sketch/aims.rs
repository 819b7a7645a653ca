//! Measures how far a sketch is from the directions. The encoding has the last word on them.

use super::survey::Survey;
use crate::layout::direction::Direction;
use crate::layout::problem::Problem;
use crate::level::{Bounds, Cell};

/// For each room of the set, whether it has some flag.
type Flagged = Vec<bool>;

#[derive(Default)]
pub(super) struct Aims {
    pub locks: usize,
    pub goals: Flagged,
    distances: Vec<(Flagged, Bounds)>,
    off_path: Vec<Flagged>,
    loops: Bounds,
    dead_ends: Bounds,
    /// Two flags, and whether they must adjoin or must not.
    adjoining: Vec<(Flagged, Flagged, bool)>,
    /// The pieces that need at most one door.
    pub ends: Vec<usize>,
    /// Whether there is anything to measure.
    pub any: bool,
}

/// How far a sketch is off, and where.
#[derive(Default)]
pub(super) struct Faults {
    pub total: usize,
    /// Rooms whose place is wrong.
    pub culprits: Vec<Cell>,
}

fn off_by(value: usize, bounds: Bounds) -> usize {
    (bounds.min as usize).saturating_sub(value)
        + bounds.max.map_or(0, |max| value.saturating_sub(max as usize))
}

impl Aims {
    pub fn new(problem: &Problem) -> Self {
        let mut aims =
            Self { locks: problem.lock_count, goals: problem.goals(), ..Self::default() };
        let pieces = &problem.catalogue.pieces;
        aims.ends = (0..pieces.len())
            .filter(|&piece| pieces[piece].walls.iter().filter(|wall| wall.required).count() <= 1)
            .collect();
        let flagged = |flag| problem.with_flag(flag);
        for direction in &problem.directions {
            match direction {
                Direction::Locks(1..) => {}
                Direction::Distance(flag, bounds) => aims.distances.push((flagged(flag), *bounds)),
                Direction::OffMainPath(flag) => aims.off_path.push(flagged(flag)),
                Direction::Loops(bounds) => aims.loops = aims.loops.and(*bounds),
                Direction::DeadEnds(bounds) => aims.dead_ends = aims.dead_ends.and(*bounds),
                Direction::MustAdjoin(flag, other) => {
                    aims.adjoining.push((flagged(flag), flagged(other), true))
                }
                Direction::MustNotAdjoin(flag, other) => {
                    aims.adjoining.push((flagged(flag), flagged(other), false))
                }
                _ => continue,
            }
            aims.any = true;
        }
        aims
    }

    pub fn allows_loops(&self, loops: usize) -> bool {
        self.loops.max.is_none_or(|max| loops <= max as usize)
    }

    pub fn lacks_loops(&self, loops: usize) -> bool {
        loops < self.loops.min as usize
    }

    /// How many doors must lie between the start and a room of the set.
    pub fn least_distance(&self, room: usize) -> usize {
        let bounded = self
            .distances
            .iter()
            .filter(|(flagged, _)| flagged[room])
            .map(|(_, bounds)| bounds.min as usize);
        bounded.chain(self.goals[room].then_some(self.locks)).max().unwrap_or(0)
    }

    /// Whether a room of the set belongs away from the start.
    pub fn is_remote(&self, room: usize) -> bool {
        self.goals[room] || self.least_distance(room) > 0
    }

    pub fn measure(&self, survey: &Survey, loops: usize) -> Faults {
        let mut faults = Faults { total: off_by(loops, self.loops), culprits: Vec::new() };
        let mut blame = |room: usize, amount: usize| {
            faults.total += amount;
            faults.culprits.extend((amount > 0).then_some(survey.rooms[room].spot.cell));
        };
        let main_path =
            if self.off_path.is_empty() { Vec::new() } else { survey.main_path(&self.goals) };
        for (index, room) in survey.rooms.iter().enumerate() {
            let distances = self.distances.iter().filter(|(flagged, _)| flagged[room.room]);
            blame(index, distances.map(|(_, bounds)| off_by(room.distance, *bounds)).sum());
            blame(
                index,
                self.off_path
                    .iter()
                    .filter(|flagged| flagged[room.room] && main_path[index])
                    .count(),
            );
            for (_, other, wanted) in
                self.adjoining.iter().filter(|(flagged, ..)| flagged[room.room])
            {
                blame(
                    index,
                    usize::from(
                        survey.neighbours(index).any(|next| other[survey.rooms[next].room])
                            != *wanted,
                    ),
                );
            }
        }
        if self.locks > 0 {
            let (gates, goal) = survey.gates(&self.goals);
            blame(goal, self.locks.saturating_sub(gates.len()));
        }
        let dead_ends =
            (1..survey.rooms.len()).filter(|&room| survey.neighbours(room).len() == 1).count();
        faults.total += off_by(dead_ends, self.dead_ends);
        faults
    }
}
