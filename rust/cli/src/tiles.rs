//! Draws the `tile_char(X,Y,Char)` and `tile_color(X,Y,Color)` atoms of a model as text.

use std::collections::BTreeMap;

use asp_pcg::program::Term;

pub const PREDICATES: [&str; 2] = ["tile_char", "tile_color"];

/// In the order of the terminal's colour codes.
const COLORS: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/// A picture with a longer side is not one, and is left as atoms.
const MAX_SIDE: i64 = 1000;

#[derive(Default)]
struct Tile {
    text: Option<String>,
    color: Option<String>,
}

/// The picture, if `model` has one. Without `colored`, a tile that has only a colour shows its
/// initial.
pub fn draw(model: &[Term], colored: bool) -> Option<String> {
    let mut tiles: BTreeMap<(i64, i64), Tile> = BTreeMap::new();
    for atom in model {
        if let Some((
            name @ ("tile_char" | "tile_color"),
            [Term::Number(x), Term::Number(y), value],
        )) = atom.as_function()
        {
            let tile = tiles.entry(((*y).into(), (*x).into())).or_default();
            *(if name == "tile_char" { &mut tile.text } else { &mut tile.color }) =
                Some(value.label().replace(char::is_control, "?"));
        }
    }
    let (top, bottom) = (tiles.keys().next()?.0, tiles.keys().next_back()?.0);
    let (left, right) =
        (tiles.keys().map(|key| key.1).min()?, tiles.keys().map(|key| key.1).max()?);
    if (bottom - top).max(right - left) >= MAX_SIDE {
        return None;
    }
    // One column more than the text makes a tile about square.
    let width = 1 + tiles
        .values()
        .filter_map(|tile| tile.text.as_ref())
        .map(|text| text.chars().count())
        .max()
        .unwrap_or(1);
    let blank = Tile::default();
    let row = |y| {
        let row: String = (left..=right)
            .map(|x| tiles.get(&(y, x)).unwrap_or(&blank).draw(width, colored))
            .collect();
        row.trim_end().to_owned() + "\n"
    };
    Some((top..=bottom).map(row).collect())
}

impl Tile {
    fn draw(&self, width: usize, colored: bool) -> String {
        let code =
            COLORS.iter().position(|&name| self.color.as_deref() == Some(name)).filter(|_| colored);
        let initial = self
            .color
            .as_ref()
            .filter(|_| code.is_none())
            .map(|color| color.chars().take(1).collect());
        let text = format!("{:<width$}", self.text.clone().or(initial).unwrap_or_default());
        match code {
            // White on black and on blue, else black.
            Some(code) => {
                format!("\x1b[{};{}m{text}\x1b[0m", if code % 4 == 0 { 97 } else { 30 }, 40 + code)
            }
            None => text,
        }
    }
}
