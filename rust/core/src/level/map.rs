//! Draws a level as text.

use std::collections::{BTreeMap, BTreeSet};

use hashbrown::HashSet;

use super::data::{Doorway, Level};
use super::grid::{Cell, Side};
use super::tile_map::{self, caption, letter, sign};

/// Characters from one cell to the next, and how many of those steps a room's box spans.
const PITCH: Cell = Cell::new(8, 3);
const BOX: Cell = Cell::new(6, 2);

/// With more cells in the average room, a box for each would fit no screen.
const MOST_BOXES: usize = 12;

/// Indexed by the sides that a line leaves by: north 1, east 2, south 4, west 8.
const LINES: [char; 16] =
    [' ', '│', '─', '└', '│', '│', '┌', '├', '─', '┘', '─', '┴', '┐', '┤', '┬', '┼'];

impl Level {
    /// A map with a box for each room and a line for each link, and a list of the flagged rooms.
    /// If the rooms are large, it has one character for each cell instead.
    pub fn map(&self) -> String {
        let cells: usize = self.rooms.iter().map(|room| room.cells.len()).sum();
        let is_in_tiles = cells > MOST_BOXES * self.rooms.len();
        let cells = || self.rooms.iter().flat_map(|room| room.cells.iter().copied());
        let least = cells().reduce(|a, b| a.zip(b, i32::min)).unwrap_or_default();
        let storey = |storey: i32| {
            let heading =
                if self.size.storeys > 1 { format!("storey {storey}\n") } else { String::new() };
            heading
                + &if is_in_tiles {
                    tile_map::draw(self, least.on(storey))
                } else {
                    self.boxes(least.on(storey))
                }
        };
        BTreeSet::from_iter(cells().map(|cell| cell.z))
            .into_iter()
            .rev()
            .map(storey)
            .chain([self.legend()])
            .collect()
    }

    /// The storey of `origin`, from there on.
    fn boxes(&self, origin: Cell) -> String {
        let mut canvas = Canvas::default();
        let corner = |cell: Cell| corner(cell - origin);
        for room in &self.rooms {
            let cells = Vec::from_iter(room.cells_on(origin.z));
            let Some(&first) = cells.iter().find(|&&cell| cell == room.cell).or(cells.first())
            else {
                continue;
            };
            canvas.outline(&cells.iter().map(|&cell| cell - origin).collect::<Vec<_>>());
            let label: String = caption(room).take(BOX.x as usize - 1).collect();
            canvas.write(corner(first) + Cell::new(1, 1), &format!("{label:^5}"));
        }
        let doorways = self.rooms.iter().flat_map(|room| &room.doorways);
        let (mut signs, open) =
            (Vec::new(), doorways.filter(|it| it.cell.z == origin.z && !it.is_sealed()));
        for doorway @ &Doorway { cell, side, .. } in open {
            let first = corner(cell.min(cell.beside(side)));
            let at = match side {
                Side::Up => corner(cell) + Cell::new(BOX.x - 1, 0),
                Side::Down => corner(cell) + Cell::new(1, BOX.y),
                _ if doorway.outside => {
                    corner(cell)
                        + [[BOX.x / 2, 0], [BOX.x, 1], [BOX.x / 2, BOX.y], [0, 1]][side as usize]
                            .into()
                }
                Side::East | Side::West => {
                    (BOX.x..PITCH.x).for_each(|x| canvas.line(first + Cell::new(x, 1), Side::East));
                    first + Cell::new(BOX.x + 1, 1)
                }
                Side::North | Side::South => {
                    canvas.line(first + Cell::new(BOX.x / 2, BOX.y), Side::South);
                    first + Cell::new(BOX.x / 2, BOX.y)
                }
            };
            signs.extend(sign(self, doorway).map(|sign| (at, sign)));
        }
        signs.into_iter().for_each(|(at, sign)| canvas.mark(at).letter = Some(sign));
        canvas.render()
    }

    fn legend(&self) -> String {
        let mut places: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for room in &self.rooms {
            for flag in &room.flags {
                places.entry(flag).or_default().push(format!(
                    "{} at {}",
                    room.room_id,
                    self.size.term(room.cell)
                ));
            }
        }
        let line = |(flag, places): (&str, Vec<String>)| match places.len() {
            ..=4 => format!("{flag}: {}\n", places.join(", ")),
            many => format!("{flag}: {many} rooms\n"),
        };
        let mut keys: Vec<_> = self
            .rooms
            .iter()
            .flat_map(|room| room.keys.iter().map(move |&key| (key, room)))
            .collect();
        keys.sort_by_key(|&(key, _)| key);
        let keys = keys.into_iter().map(|(key, room)| {
            format!(
                "key {} (opens {}): in {} at {}\n",
                self.key_name(key),
                letter(key),
                room.room_id,
                self.size.term(room.cell)
            )
        });
        let plan = self.plan.iter().map(|plan| format!("plan: {plan}\n"));
        plan.chain(places.into_iter().map(line)).chain(keys).collect()
    }
}

fn corner(cell: Cell) -> Cell {
    Cell::new(cell.x * PITCH.x, cell.y * PITCH.y)
}

/// Rows of marks, which grow as they are drawn on.
#[derive(Default)]
struct Canvas(Vec<Vec<Mark>>);

#[derive(Clone, Copy, Default)]
struct Mark {
    /// An index in [`LINES`].
    sides: u8,
    letter: Option<char>,
}

impl Canvas {
    fn mark(&mut self, point: Cell) -> &mut Mark {
        let (x, y) = (point.x.max(0) as usize, point.y.max(0) as usize);
        if self.0.len() <= y {
            self.0.resize(y + 1, Vec::new());
        }
        let row = &mut self.0[y];
        if row.len() <= x {
            row.resize(x + 1, Mark::default());
        }
        &mut row[x]
    }

    fn line(&mut self, from: Cell, side: Side) {
        self.mark(from).sides |= 1 << side as u8;
        self.mark(from.beside(side)).sides |= 1 << side.opposite() as u8;
    }

    fn write(&mut self, at: Cell, text: &str) {
        text.chars()
            .zip(0..)
            .for_each(|(letter, x)| self.mark(at + Cell::new(x, 0)).letter = Some(letter));
    }

    /// Draws around the boxes of `cells`, joined across the gaps between them.
    fn outline(&mut self, cells: &[Cell]) {
        let own: HashSet<Cell> = cells.iter().copied().collect();
        for &cell in cells {
            let around =
                [-1, 0, 1].map(|y| [-1, 0, 1].map(|x| own.contains(&(cell + Cell::new(x, y)))));
            if around == [[true; 3]; 3] {
                continue;
            }
            // Squares are counted from the cell's corner, and may lie one beyond it.
            let inside = |square: Cell| {
                let span = |at: i32, pitch: i32, size: i32| {
                    let first = (at.div_euclid(pitch) + 1) as usize;
                    first..=(first + usize::from(at.rem_euclid(pitch) >= size)).min(2)
                };
                span(square.y, PITCH.y, BOX.y)
                    .all(|y| span(square.x, PITCH.x, BOX.x).all(|x| around[y][x]))
            };
            let squares = (0..PITCH.y).flat_map(|y| (0..PITCH.x).map(move |x| Cell::new(x, y)));
            for square in squares.filter(|&square| inside(square)) {
                // Going clockwise round the square from its top left corner.
                let mut point = corner(cell) + square;
                for side in Side::ALL {
                    if !inside(square.beside(side)) {
                        self.line(point, side.turned(1));
                    }
                    point = point.beside(side.turned(1));
                }
            }
        }
    }

    fn render(&self) -> String {
        let character = |mark: &Mark| mark.letter.unwrap_or(LINES[usize::from(mark.sides)]);
        self.0.iter().flat_map(|row| row.iter().map(character).chain(['\n'])).collect()
    }
}
