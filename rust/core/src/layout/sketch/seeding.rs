//! The first rooms of a sketch: its start, or its pinned rooms joined up.

use std::collections::{HashMap, VecDeque};

use rand::Rng;
use rand::seq::IndexedRandom;

use super::board::{Exit, Square};
use super::mending::Mend;
use super::survey::Survey;
use super::{Lottery, Sketcher, Spot};
use crate::Result;
use crate::job::Context;
use crate::layout::direction::{Direction, DoorState};
use crate::level::{Cell, Side};

/// Random tries at meeting the doors of the first room, or of one group of pinned rooms.
const TRIES: usize = 300;

/// The longest first passage, unless it must reach somewhere.
const FIRST_PASSAGE: usize = 12;

impl Sketcher<'_> {
    /// Makes the smallest whole sketch. Tells whether that worked.
    pub(super) fn seed(&mut self, context: &Context) -> Result<bool> {
        let Some(mut groups) = self.place_pins() else { return Ok(false) };
        if groups.is_empty() {
            return Ok((0..TRIES).any(|attempt| self.seed_start(attempt)));
        }
        // Until their turn, other groups are obstacles, and the cells before their doors are kept
        // free.
        groups[1..].iter().for_each(|group| self.set_aside(group, true));
        let home = groups[0][0].cell;
        groups.sort_by_key(|group| {
            (group[0].cell.x - home.x).abs() + (group[0].cell.y - home.y).abs()
        });
        for (index, group) in groups.iter().enumerate() {
            context.check()?;
            self.set_aside(group, false);
            let field = (index > 0).then(|| self.steps_to(home));
            if !(0..TRIES).any(|attempt| self.join(group, home, field.as_ref(), attempt)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn seed_start(&mut self, attempt: usize) -> bool {
        let size = self.problem.size;
        // Near the middle there is room on all sides.
        let margin = if attempt < TRIES / 3 { 4 } else { i32::MAX };
        let mut anywhere =
            |extent: i32| self.random.random_range(extent / margin..extent - extent / margin);
        let cell = Cell::new(anywhere(size.width), anywhere(size.height));
        let mut pinned = self.problem.directions.iter().filter_map(|direction| {
            if let Direction::Start(cell) = direction { Some(*cell) } else { None }
        });
        let cell = pinned.next().unwrap_or(cell);
        let mut lottery = Lottery::new();
        for (piece, candidate) in self.board.pieces.iter().enumerate() {
            if candidate.can_start
                && self.has_quota_for(piece, None)
                && self.board.fits(Spot { piece, cell })
            {
                // A start that is also the boss would leave nothing to walk to.
                let distinct = if self.aims.is_remote(candidate.room) { 1e-6 } else { 1.0 };
                lottery.enter(Spot { piece, cell }, candidate.weight * distinct, &mut self.random);
            }
        }
        let Some(spot) = lottery.winner else { return false };
        self.start = Some(cell);
        let mut mend = self.first_passage(1, FIRST_PASSAGE + attempt / 8, attempt);
        self.place(spot, &mut mend);
        // Rooms that cannot form many dead ends would otherwise start as one long passage.
        let wants_loop = attempt < TRIES / 8
            && !self.aims.ends.iter().any(|&piece| self.board.pieces[piece].quotas.is_empty())
            && self.aims.allows_loops(1);
        mend.may_loop |= wants_loop;
        let planned = mend
            .loose
            .last()
            .copied()
            .is_none_or(|exit| !wants_loop || self.follow_route(exit, &mut mend));
        let whole = planned && self.mend(&mut mend) && self.aims.allows_loops(self.board.loops());
        self.conclude(whole)
    }

    fn first_passage<'f>(&mut self, taken: usize, longest: usize, attempt: usize) -> Mend<'f> {
        let space = self.problem.room_count.saturating_sub(self.board.rooms + taken);
        let budget = self.random.random_range(1..=longest.max(1));
        if attempt > TRIES / 2 {
            self.tolerance = 1.0;
        }
        self.update_due(budget + taken + if attempt > TRIES / 4 { space } else { 0 });
        Mend::new(budget.min(space), self.aims.allows_loops(1) && self.random.random_bool(0.5))
    }

    fn conclude(&mut self, whole: bool) -> bool {
        if whole {
            self.board.commit()
        } else {
            self.board.undo()
        }
        whole
    }

    /// Places the pinned rooms, links those that face each other, and gives the linked groups.
    fn place_pins(&mut self) -> Option<Vec<Vec<Spot>>> {
        let (mut spots, mut walls) = (Vec::new(), HashMap::new());
        for direction in &self.problem.directions {
            match direction {
                Direction::Room(cell, id, turns) if self.board.room_at(*cell).is_none() => {
                    let room = self.problem.set.index_of(id);
                    let pieces = self.board.pieces.iter().enumerate();
                    let alike = pieces.filter(|(_, piece)| {
                        Some(piece.room) == room && turns.is_none_or(|turns| turns == piece.turns)
                    });
                    let fitting = alike.map(|(piece, _)| Spot { piece, cell: *cell });
                    let fitting: Vec<_> = fitting
                        .filter(|&spot| {
                            self.board.fits(spot) && self.unmet_doors(spot, None).is_some()
                        })
                        .collect();
                    let spot = *fitting.choose(&mut self.random)?;
                    self.board.put(spot);
                    self.board.set_pinned(spot);
                    spots.push(spot);
                }
                Direction::Start(cell) => self.start = Some(*cell),
                Direction::Door(cell, side, state) => drop(walls.insert(cell.wall(*side), *state)),
                _ => {}
            }
        }
        for (exit, wall) in
            spots.iter().flat_map(|&spot| self.board.walls(spot)).collect::<Vec<_>>()
        {
            let meets = wall.door.is_some() && wall.door == self.board.door(exit.reversed());
            if meets && walls.get(&exit.cell.wall(exit.side)) != Some(&DoorState::Sealed) {
                self.board.set_open(exit, true);
            }
        }
        self.board.commit();
        if self.start.is_some_and(|cell| !spots.is_empty() && self.board.room_at(cell).is_none()) {
            // A start that is pinned to a bare cell is left to the solver.
            self.start = None;
        }
        self.start = self.start.or_else(|| {
            spots.iter().find(|spot| self.board.pieces[spot.piece].can_start).map(|spot| spot.cell)
        });
        let mut groups: Vec<Vec<Spot>> = Vec::new();
        let mut grouped = std::collections::HashSet::new();
        for spot in spots {
            if !grouped.contains(&spot.cell) {
                groups.push(
                    Survey::new(&self.board, spot.cell)
                        .rooms
                        .iter()
                        .map(|room| room.spot)
                        .collect(),
                );
                grouped.extend(groups.iter().rev().take(1).flatten().map(|spot| spot.cell));
            }
        }
        Some(groups).filter(|_| self.board.rooms <= self.problem.room_count)
    }

    fn set_aside(&mut self, group: &[Spot], aside: bool) {
        for &spot in group {
            self.board.cells(spot).for_each(|cell| self.board.set_blocked(cell, aside));
        }
    }

    /// Steps from each free cell to the rooms that are linked to `home`.
    fn steps_to(&self, home: Cell) -> HashMap<Cell, usize> {
        let rooms = Survey::new(&self.board, home).rooms;
        let mut queue: VecDeque<Cell> =
            rooms.iter().flat_map(|room| self.board.cells(room.spot)).collect();
        let mut steps: HashMap<Cell, usize> = queue.iter().map(|&cell| (cell, 0)).collect();
        while let Some(cell) = queue.pop_front() {
            for next in Side::ALL.map(|side| cell.beside(side)) {
                if self.board.at(next) == Square::Free && !steps.contains_key(&next) {
                    steps.insert(next, steps[&cell] + 1);
                    queue.push_back(next);
                }
            }
        }
        steps
    }

    /// Meets the doors of a group of pinned rooms, heading for `home` if there is a `field`.
    fn join(
        &mut self,
        group: &[Spot],
        home: Cell,
        field: Option<&HashMap<Cell, usize>>,
        attempt: usize,
    ) -> bool {
        let far = self.problem.size.area() as usize;
        let steps = |cell: Cell| field.and_then(|field| field.get(&cell).copied()).unwrap_or(far);
        let doors: Vec<(Exit, bool)> = group
            .iter()
            .flat_map(|&spot| self.board.walls(spot))
            .filter(|&(exit, wall)| wall.door.is_some() && !self.board.is_open(exit))
            .map(|(exit, wall)| (exit, wall.required))
            .collect();
        let mut loose: Vec<Exit> =
            doors.iter().filter(|(_, required)| *required).map(|(exit, _)| *exit).collect();
        let nearest = doors
            .iter()
            .map(|(exit, _)| *exit)
            .min_by_key(|exit| steps(exit.beyond()) * 4 + self.random.random_range(0..10));
        let way = nearest.filter(|_| field.is_some()).map_or(0, |exit| steps(exit.beyond()));
        if field.is_some() && loose.is_empty() {
            loose.extend(nearest);
        }
        let mut mend = self.first_passage(0, FIRST_PASSAGE * loose.len(), attempt);
        mend.budget = (mend.budget + way).min(self.problem.room_count - self.board.rooms);
        mend.may_loop |= field.is_some();
        mend.field = field.map(|_| &steps as &dyn Fn(Cell) -> usize);
        loose.iter().for_each(|&exit| self.board.set_open(exit, true));
        mend.loose = loose;
        let whole = self.mend(&mut mend)
            && Survey::new(&self.board, home).rooms.iter().any(|room| room.spot == group[0]);
        self.conclude(whole)
    }
}
