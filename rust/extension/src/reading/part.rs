//! What a tile or a node is to its room, and the names by which a user says so.

/// The custom data layer of a tile set that states a tile's part.
pub const TILE_DATA: &str = "asp_part";

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Part {
    Floor,
    /// The only part that a doorway may remove.
    Wall,
    Obstacle,
    /// It stops nobody, but doors keep clear of it if they can.
    Prop,
    Air,
}

impl Part {
    pub const ALL: [Self; 5] = [Self::Floor, Self::Wall, Self::Obstacle, Self::Prop, Self::Air];

    pub fn name(self) -> &'static str {
        ["floor", "wall", "obstacle", "prop", "air"][self as usize]
    }

    /// `None` for an empty text.
    pub fn parse(text: &str) -> Result<Option<Self>, String> {
        let word = text.trim().to_lowercase();
        match Self::ALL.into_iter().find(|part| part.name() == word) {
            None if !word.is_empty() => {
                Err(format!("`{text}` is not floor, wall, obstacle, prop or air"))
            }
            found => Ok(found),
        }
    }

    /// A name that ends as Godot's import hints do, such as `Crates-obstacle`, overrules all guesses.
    pub fn stated_by(name: &str) -> Option<Self> {
        Self::parse(name.rsplit_once('-')?.1).ok()?
    }

    /// An ordinary name, such as `Walls`, only settles what the collisions leave open.
    pub fn hinted_by(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if has(&["prop", "deco", "furni", "item"]) {
            Some(Self::Prop)
        } else {
            has(&["wall"]).then_some(Self::Wall)
        }
    }

    /// Whether the collisions of such a thing count. In 3D a floor has to carry the player.
    pub fn is_solid(self, is_flat: bool) -> bool {
        matches!(self, Self::Wall | Self::Obstacle) || self == Self::Floor && !is_flat
    }
}

/// Whether a node of that name is what shuts a doorway, and not the wall around one.
pub fn names_a_door(name: &str) -> bool {
    let name = name.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    has(&["door", "gate"]) && !has(&["way", "frame", "wall", "arch", "floor", "indoor", "outdoor"])
}
