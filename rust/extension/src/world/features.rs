//! `AspWorldLine` and `AspWorldArea`.

use godot::prelude::*;

/// A river or a road in the sketch of the [AspWorldGenerator] above it. Its name is its id.
///
/// It passes through its points, and between them finds its own way. A river flows from its first
/// point to its last.
#[derive(GodotClass)]
#[class(tool, init, base = Line2D)]
pub struct AspWorldLine {
    /// `river`, `road`, or a type that your rules add.
    #[export]
    #[var(hint = ENUM_SUGGESTION, hint_string = "river,road")]
    #[init(val = "road".into())]
    pub feature_type: GString,
    /// The higher gets the land that two features want. At -1 its type decides: a lake has 50, a
    /// river 40, a road 30, a city 20 and a forest 10.
    #[export(range = (-1.0, 100.0, or_greater))]
    #[init(val = -1)]
    pub priority: i32,
    /// Its width in cells. At 0 its type decides: a river has 3 and a road 1.
    #[export(range = (0.0, 15.0))]
    pub cells_wide: i32,
}

/// A lake, a forest or a city in the sketch of the [AspWorldGenerator] above it. Its name is its id.
#[derive(GodotClass)]
#[class(tool, init, base = Polygon2D)]
pub struct AspWorldArea {
    /// `lake`, `forest`, `city`, or a type that your rules add.
    #[export]
    #[var(hint = ENUM_SUGGESTION, hint_string = "forest,lake,city")]
    #[init(val = "forest".into())]
    pub feature_type: GString,
    /// As [member AspWorldLine.priority].
    #[export(range = (-1.0, 100.0, or_greater))]
    #[init(val = -1)]
    pub priority: i32,
    /// For a city: `mercantile`, `feudal`, or a land-use model that your rules add. If it is empty,
    /// the seed picks one.
    #[export]
    #[var(hint = ENUM_SUGGESTION, hint_string = "mercantile,feudal")]
    pub city_model: GString,
}
