//! A sketch as a graph, measured from one of its rooms.

use std::collections::HashMap;
use std::ops::Range;

use super::Spot;
use super::board::Board;
use crate::level::Cell;

pub(super) struct Surveyed {
    pub spot: Spot,
    /// The room of the set.
    pub room: usize,
    pub distance: usize,
    /// The room before it on a shortest way, and the wall between them.
    pub parent: Option<(usize, Cell)>,
    links: Range<usize>,
}

pub(super) struct Survey {
    /// By distance.
    pub rooms: Vec<Surveyed>,
    /// Each room's neighbours, with the walls to them.
    links: Vec<(usize, Cell)>,
}

impl Survey {
    /// Measures the rooms that are linked to the one on `root`.
    pub fn new(board: &Board, root: Cell) -> Self {
        let room = |spot: Spot, distance, parent| Surveyed {
            spot,
            room: board.pieces[spot.piece].room,
            distance,
            parent,
            links: 0..0,
        };
        let mut rooms: Vec<_> =
            board.room_at(root).map(|spot| room(spot, 0, None)).into_iter().collect();
        let mut numbers: HashMap<Cell, usize> = HashMap::with_capacity(board.rooms.min(1024));
        numbers.extend(rooms.first().map(|first| (first.spot.cell, 0)));
        let mut links = Vec::new();
        let mut here = 0;
        while here < rooms.len() {
            let first = links.len();
            for (exit, other) in board.links(rooms[here].spot) {
                let wall = exit.cell.wall(exit.side);
                let number = *numbers.entry(other.cell).or_insert_with(|| {
                    rooms.push(room(other, rooms[here].distance + 1, Some((here, wall))));
                    rooms.len() - 1
                });
                links.push((number, wall));
            }
            rooms[here].links = first..links.len();
            here += 1;
        }
        Self { rooms, links }
    }

    pub fn neighbours(&self, room: usize) -> impl ExactSizeIterator<Item = usize> {
        self.links[self.rooms[room].links.clone()].iter().map(|(other, _)| *other)
    }

    /// Each link once, as the farther room, the nearer room and the wall.
    fn edges(&self) -> impl Iterator<Item = (usize, usize, Cell)> {
        let of = |(room, surveyed): (usize, &Surveyed)| {
            self.links[surveyed.links.clone()].iter().map(move |&(other, wall)| (room, other, wall))
        };
        self.rooms.iter().enumerate().flat_map(of).filter(|(room, other, _)| room > other)
    }

    pub fn open_walls(&self) -> Vec<Cell> {
        self.edges().map(|(_, _, wall)| wall).collect()
    }

    /// For each room, whether the link to its parent is the only way into it.
    fn bridges(&self) -> Vec<bool> {
        let mut bridges: Vec<bool> = self.rooms.iter().map(|room| room.parent.is_some()).collect();
        // Every other link closes a loop. `skip` jumps over stretches that are known to be in one.
        let mut skip: Vec<usize> = (0..self.rooms.len()).collect();
        let top = |skip: &mut Vec<usize>, mut room: usize| {
            while skip[room] != room {
                skip[room] = skip[skip[room]];
                room = skip[room];
            }
            room
        };
        for (room, other, _) in self
            .edges()
            .filter(|&(room, other, wall)| self.rooms[room].parent != Some((other, wall)))
        {
            let mut ends = [top(&mut skip, room), top(&mut skip, other)];
            while ends[0] != ends[1] {
                let (lower, upper) = (ends[0].max(ends[1]), ends[0].min(ends[1]));
                bridges[lower] = false;
                skip[lower] = self.rooms[lower].parent.map_or(0, |(parent, _)| parent);
                ends = [top(&mut skip, lower), upper];
            }
        }
        bridges
    }

    /// For each room, whether it is on a shortest way to one of the `goals` of the room set.
    pub fn main_path(&self, goals: &[bool]) -> Vec<bool> {
        let mut on_path: Vec<bool> = self.rooms.iter().map(|room| goals[room.room]).collect();
        for room in (0..self.rooms.len()).rev() {
            on_path[room] |= self.neighbours(room).any(|other| {
                on_path[other] && self.rooms[other].distance > self.rooms[room].distance
            });
        }
        on_path
    }

    /// The rooms behind the bridges that lead to the nearest goal, in order, and that goal. With
    /// no goal it takes the room behind the most bridges.
    pub fn gates(&self, goals: &[bool]) -> (Vec<usize>, usize) {
        let bridges = self.bridges();
        let mut behind = vec![0; self.rooms.len()];
        for (index, room) in self.rooms.iter().enumerate() {
            behind[index] =
                room.parent.map_or(0, |(parent, _)| behind[parent]) + usize::from(bridges[index]);
        }
        let deepest = (0..self.rooms.len()).max_by_key(|&room| behind[room]).unwrap_or(0);
        let goal = self.rooms.iter().position(|room| goals[room.room]).unwrap_or(deepest);
        let way = std::iter::successors(Some(goal), |&room| {
            self.rooms[room].parent.map(|(parent, _)| parent)
        });
        let mut gates: Vec<usize> = way.filter(|&room| bridges[room]).collect();
        gates.reverse();
        (gates, goal)
    }
}
