//! Plays a plan before it is laid out, to refuse one whose every level would trap the player.

use super::candidates::refusal;
use super::graph::Graph;
use super::mark::PlanMark;
use crate::Result;
use crate::layout::catalogue::Piece;
use crate::level::marks::Marks;
use crate::level::{Cell, Level, Link, Placement, Side};
use crate::program::Term;

impl Graph {
    /// `goals` has each room of the set, and `keys` is what the settings say of them. Unless the
    /// plan `is_all` there is to play, other locks or keys might save it, so only its one-way doors count.
    pub fn check_safety(
        &self,
        pieces: &[Piece],
        goals: &[bool],
        keys: &Marks,
        is_all: bool,
    ) -> Result<()> {
        let nodes = |test: &dyn Fn(&Piece) -> bool| {
            let own = |node: usize| self.pieces(node).iter().map(|&piece| test(&pieces[piece]));
            let may = Vec::from_iter(
                (0..self.vertex_count()).filter(|&node| own(node).any(|holds| holds)),
            );
            let is_sure =
                may.iter().any(|&node| node < self.nodes.len() && own(node).all(|holds| holds));
            (may, is_sure)
        };
        let start = match nodes(&|piece| piece.can_start).0[..] {
            _ if pieces.iter().all(|piece| piece.can_start) => self.first,
            [only] if only < self.nodes.len() => only,
            _ => return Ok(()),
        };
        let (ends, is_sure) = nodes(&|piece| goals[piece.room]);
        if ends.iter().any(|&end| !is_sure || end >= self.nodes.len()) {
            return Ok(());
        }
        // A level's first room is its start.
        let place = |node: usize| {
            if node == start {
                0
            } else if node == 0 {
                start
            } else {
                node
            }
        };
        let room = |index: usize| Placement {
            cell: Cell::new(index as i32, 0),
            plan_node: Some(self.nodes[place(index)].name.label()),
            flags: Vec::from_iter(
                ends.contains(&place(index)).then(|| Level::DEFAULT_GOAL.to_owned()),
            ),
            ..Placement::default()
        };
        let links = self
            .ways
            .iter()
            .map(|way| Link::new(way.ends.map(place), Cell::default(), Side::North));
        let mut level = Level {
            rooms: (0..self.nodes.len()).map(room).collect(),
            links: links.collect(),
            ..Level::EMPTY
        };
        // Marks at both ends of a passage are on two doors.
        let is_mirrored = |mark: &PlanMark| {
            self.plan.marks.iter().any(|other| {
                other.nodes().len() == 2 && other.nodes().iter().rev().eq(mark.nodes())
            })
        };
        let (is_all, mut marks) =
            (is_all && !self.plan.marks.iter().any(is_mirrored), keys.clone());
        for mark in
            self.plan.marks.iter().filter(|mark| is_all || matches!(mark, PlanMark::OneWay(_)))
        {
            mark.add_to(&mut marks, |name: &Term| {
                Cell::new(self.find_node(name).map_or(0, place) as i32, 0)
            });
        }
        marks.apply(&mut level, &[]);
        level.goal_flags.clear();
        level.flaw().map_or(Ok(()), |flaw| Err(refusal(&self.title(), flaw, None)))
    }
}
