//! Draws a level of large rooms as text, with one character for each cell.

use super::data::{Doorway, Level, Placement};
use super::grid::Cell;

const WALL: char = '#';
const FLOOR: char = '.';
const DOOR: char = '+';

/// The storey of `origin`, from there on.
pub(super) fn draw(level: &Level, origin: Cell) -> String {
    let mut rows: Vec<Vec<char>> = Vec::new();
    let mut set = |cell: Cell, character: char| {
        let (x, y) = ((cell.x - origin.x) as usize, (cell.y - origin.y) as usize);
        rows.resize(rows.len().max(y + 1), Vec::new());
        let row = &mut rows[y];
        row.resize(row.len().max(x + 1), ' ');
        row[x] = character;
    };
    for room in &level.rooms {
        let own: hashbrown::HashSet<Cell> = room.cells_on(origin.z).collect();
        let is_inner =
            |cell: Cell| (0..9).all(|at| own.contains(&(cell + Cell::new(at % 3 - 1, at / 3 - 1))));
        own.iter().for_each(|&cell| set(cell, if is_inner(cell) { FLOOR } else { WALL }));
        let first =
            own.iter().copied().filter(|&cell| is_inner(cell)).min_by_key(|cell| (cell.y, cell.x));
        let line = (0..)
            .map_while(|x| first.map(|cell| cell + Cell::new(x, 0)).filter(|&cell| is_inner(cell)));
        if room.plan_passage.is_none() {
            line.zip(caption(room)).for_each(|(cell, character)| set(cell, character));
        }
        for doorway in room.doorways.iter().filter(|it| it.cell.z == origin.z && !it.is_sealed()) {
            doorway.cells().for_each(|cell| set(cell, sign(level, doorway).unwrap_or(DOOR)));
        }
    }
    rows.into_iter().flat_map(|row| row.into_iter().chain(['\n'])).collect()
}

/// Its node in the plan, or else its id.
pub(super) fn caption(room: &Placement) -> impl Iterator<Item = char> {
    room.plan_node.as_ref().unwrap_or(&room.room_id).chars().filter(|c| !c.is_control())
}

/// Locks are drawn as letters, which unlike digits cannot be taken for room ids.
pub(super) fn letter(key: u32) -> char {
    char::from(b'A' + (key.saturating_sub(1) % 26) as u8)
}

/// What stands for an open doorway that is not plain: its lock's letter, the letter of a key that it
/// needs in lowercase, or an arrow.
pub(super) fn sign(level: &Level, doorway: &Doorway) -> Option<char> {
    let Some(link) = doorway.link.map(|link| &level.links[link]) else { return Some('*') };
    let need = link.needs.iter().flatten().next().map(|&key| letter(key).to_ascii_lowercase());
    let way = if link.direction < 0 { link.side.opposite() } else { link.side };
    let arrow = match (link.one_way, link.shortcut) {
        (true, _) => Some(['↑', '→', '↓', '←', '△', '▽'][way as usize]),
        (_, true) => Some('/'),
        _ => [None, None, None, None, Some('▲'), Some('▼')][doorway.side as usize],
    };
    link.lock.map(letter).or(need).or(arrow)
}
