//! The placements that one attempt may choose from, as facts for `dungeon/layout.lp`.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::problem::Problem;
use super::sketch::{Sketch, Spot};
use super::vocabulary::DISTANCE;
use crate::layout::direction::Direction;
use crate::level::Cell;
use crate::program::Term;

pub(super) struct Space {
    pub facts: Vec<Term>,
}

/// `name(Cell, Room, Turns)`.
pub(super) fn placement(name: &str, problem: &Problem, spot: Spot) -> Term {
    let piece = &problem.catalogue.pieces[spot.piece];
    Term::function(
        name,
        [spot.cell.into(), problem.set.rooms[piece.room].id.clone(), i32::from(piece.turns).into()],
    )
}

impl Space {
    /// The sketch and nothing else. The grounder alone can check that.
    pub fn exact(problem: &Problem, sketch: &Sketch) -> Self {
        Self::with_links_of(
            problem,
            sketch,
            "_put",
            sketch.rooms.iter().map(|room| (room.spot, room.distance)).collect(),
        )
    }

    /// The sketch's shapes and links, with any room that fits each place.
    pub fn refill(problem: &Problem, sketch: &Sketch) -> Self {
        let open: HashSet<Cell> = sketch.open_walls.iter().copied().collect();
        let pieces = &problem.catalogue.pieces;
        let mut spots = Vec::new();
        for room in &sketch.rooms {
            let variants = pieces[room.spot.piece]
                .variants
                .iter()
                .map(|&(piece, shift)| Spot { piece, cell: room.spot.cell + shift });
            let fitting = variants.filter(|spot| {
                let mut walls = pieces[spot.piece].walls.iter();
                walls.all(|wall| {
                    if open.contains(&(spot.cell + wall.cell).wall(wall.side)) {
                        wall.door.is_some()
                    } else {
                        !wall.required
                    }
                })
            });
            spots.extend(
                fitting
                    .filter(|spot| room.distance > 0 || spot.cell == room.spot.cell)
                    .map(|spot| (spot, room.distance)),
            );
        }
        Self::with_links_of(problem, sketch, "_candidate", spots)
    }

    fn with_links_of(
        problem: &Problem,
        sketch: &Sketch,
        predicate: &str,
        spots: Vec<(Spot, usize)>,
    ) -> Self {
        let mut facts: Vec<_> =
            spots.iter().map(|&(spot, _)| placement(predicate, problem, spot)).collect();
        facts.push(Term::function("start", [sketch.rooms[0].spot.cell.into()]));
        facts.extend(sketch.open_walls.iter().map(|&wall| Term::function("_open", [wall.into()])));
        if problem.inputs.program.has_library(DISTANCE) {
            facts.extend(spots.iter().map(|&(spot, distance)| {
                Term::function("_horizon", [spot.cell.into(), Term::Number(distance as i32)])
            }));
        }
        Self { facts }
    }

    /// Any layout of the cells in and next to `cells`.
    pub fn around(problem: &Problem, cells: impl IntoIterator<Item = Cell>) -> Self {
        let near =
            |cell: Cell| (0..9).map(move |index| cell + Cell::new(index % 3 - 1, index / 3 - 1));
        let pins = problem.directions.iter().filter_map(|direction| {
            if let Direction::Room(cell, ..) = direction { Some(*cell) } else { None }
        });
        Self::over(
            problem,
            cells
                .into_iter()
                .chain(pins)
                .flat_map(near)
                .filter(|&cell| problem.size.contains(cell))
                .collect(),
        )
    }

    /// Every level there is.
    pub fn complete(problem: &Problem) -> Self {
        Self::over(problem, problem.size.cells().collect())
    }

    /// How many placements [`Space::complete`] has, at most.
    pub fn complete_size(problem: &Problem) -> u64 {
        let fixed = problem
            .directions
            .iter()
            .filter(|direction| matches!(direction, Direction::Room(..) | Direction::Blocked(_)))
            .count();
        problem.size.area().saturating_sub(fixed as u64) * problem.catalogue.pieces.len() as u64
    }

    /// Leaves out only placements that pins, blocked cells or the region's edge rule out.
    fn over(problem: &Problem, mut region: BTreeSet<Cell>) -> Self {
        let mut pins = HashMap::new();
        for direction in &problem.directions {
            match direction {
                Direction::Blocked(cell) => drop(region.remove(cell)),
                Direction::Room(cell, id, turns) => {
                    _ = pins.insert(*cell, (problem.set.index_of(id), *turns));
                }
                _ => {}
            }
        }
        let mut facts = vec![Term::constant("_links_are_free")];
        for &cell in &region {
            for (index, piece) in problem.catalogue.pieces.iter().enumerate() {
                let as_pinned = pins.get(&cell).is_none_or(|&(room, turns)| {
                    room == Some(piece.room) && turns.is_none_or(|turns| turns == piece.turns)
                });
                let is_free = |&offset: &Cell| {
                    region.contains(&(cell + offset))
                        && (offset == Cell::default() || !pins.contains_key(&(cell + offset)))
                };
                let leads_inside = || {
                    piece.walls.iter().all(|wall| {
                        !wall.required || region.contains(&(cell + wall.cell).beside(wall.side))
                    })
                };
                if as_pinned && piece.cells.iter().all(is_free) && leads_inside() {
                    facts.push(placement("_candidate", problem, Spot { piece: index, cell }));
                }
            }
        }
        Self { facts }
    }
}
