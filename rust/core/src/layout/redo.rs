//! Pins the part of a level that is not laid out anew.

use std::collections::HashSet;

use super::direction::{Direction, DoorState};
use super::key_setting::KeySetting;
use crate::level::{Cell, Level, Side};
use crate::program::Term;

/// The directions that keep `level` as it is, except for the rooms that touch `area`. New rooms
/// may use the area and the cells of those rooms.
pub(super) fn keeping(level: &Level, area: impl Fn(Cell) -> bool) -> Vec<Direction> {
    let kept: Vec<bool> =
        level.rooms.iter().map(|room| !room.cells.iter().any(|&cell| area(cell))).collect();
    let kept_rooms =
        || level.rooms.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(room, _)| room);
    let fixed: HashSet<Cell> = kept_rooms().flat_map(|room| room.cells.iter().copied()).collect();
    let used: HashSet<Cell> =
        level.rooms.iter().flat_map(|room| room.cells.iter().copied()).collect();
    let mut directions: Vec<_> = level
        .size
        .cells()
        .filter(|&cell| !area(cell) && !used.contains(&cell))
        .map(Direction::Blocked)
        .collect();
    directions
        .extend(level.rooms.first().filter(|_| kept[0]).map(|start| Direction::Start(start.cell)));
    let is_numbered = |key: &u32| level.key(*key).is_none();
    let has_locks = level.links.iter().filter_map(|link| link.lock).any(|key| is_numbered(&key));
    directions.extend(named_keys(level, &kept));
    directions.extend(level.plan.iter().map(|id| Direction::Plan(Term::from_label(id))));
    directions.extend(corridors(level).filter(|(room, _)| kept[*room]).map(|(_, pin)| pin));
    for room in kept_rooms() {
        directions.extend(
            room.plan_node.iter().map(|node| Direction::Node(room.cell, Term::from_label(node))),
        );
        directions.push(Direction::Room(
            room.cell,
            Term::from_label(&room.room_id),
            Some(room.pose().number()),
        ));
        let keys = Vec::from_iter(room.keys.iter().copied().filter(is_numbered));
        directions.extend(keys.iter().map(|&key| Direction::Key(room.cell, key)));
        directions.extend((has_locks && keys.is_empty()).then_some(Direction::Key(room.cell, 0)));
        let inner = room
            .doorways
            .iter()
            .filter(|doorway| fixed.contains(&doorway.cell.beside(doorway.side)));
        for doorway in
            inner.filter(|doorway| matches!(doorway.side, Side::East | Side::South | Side::Up))
        {
            let open = |link: usize| {
                level.links[link]
                    .lock
                    .filter(is_numbered)
                    .map_or(DoorState::Open, DoorState::Locked)
            };
            directions.push(Direction::Door(
                doorway.cell,
                doorway.side,
                doorway.link.map_or(DoorState::Sealed, open),
            ));
        }
    }
    directions
}

/// Keeps those in the rooms that are `kept`, and the locks between them.
fn named_keys(level: &Level, kept: &[bool]) -> Vec<Direction> {
    let named = |number: u32, setting| {
        Some(Direction::NamedKey(Term::from_label(&level.key(number)?.name), setting))
    };
    let mut directions = Vec::new();
    for (room, _) in
        level.rooms.iter().zip(kept).filter(|(_, kept)| **kept && !level.keys.is_empty())
    {
        directions.push(Direction::Kept(room.cell));
        directions
            .extend(room.keys.iter().filter_map(|&key| named(key, KeySetting::LiesIn(room.cell))));
    }
    let links = level.links.iter().filter(|link| link.rooms.iter().all(|&room| kept[room]));
    directions.extend(links.filter_map(|link| {
        named(link.lock?, KeySetting::Between(link.rooms.map(|room| level.rooms[room].cell)))
    }));
    directions
}

/// Each corridor of a plan, with the pin that keeps it at its place in its passage.
fn corridors(level: &Level) -> impl Iterator<Item = (usize, Direction)> {
    let neighbours = move |room: usize| {
        let links = level.rooms[room].doorways.iter().filter_map(|doorway| doorway.link);
        links.map(move |link| level.links[link].rooms.iter().sum::<usize>() - room)
    };
    let firsts = (0..level.rooms.len())
        .flat_map(move |node| neighbours(node).map(move |first| (node, first)));
    let passages = firsts.filter_map(move |(node, first)| {
        let ends = level.rooms[first].plan_passage.as_ref()?;
        let mut rooms = vec![first];
        let is_new = |rooms: &[usize], room: usize| {
            level.rooms[room].plan_passage.as_ref() == Some(ends) && !rooms.contains(&room)
        };
        while let Some(next) = neighbours(rooms[rooms.len() - 1]).find(|&room| is_new(&rooms, room))
        {
            rooms.push(next);
        }
        (level.rooms[node].plan_node.as_ref() == Some(&ends[0])).then_some((ends, rooms))
    });
    passages.flat_map(move |(ends, rooms)| {
        let (ends, length) = (ends.each_ref().map(|end| Term::from_label(end)), rooms.len());
        let pin = move |(index, room): (usize, usize)| {
            (room, Direction::Corridor(level.rooms[room].cell, ends.clone(), [index, length]))
        };
        rooms.into_iter().enumerate().map(pin)
    })
}
