//! Godot values to plain Rust values, and back.

mod collections;
mod inputs;
mod settings;
mod term_class;
mod terms;

pub use collections::{List, Table};
pub use inputs::{context, count, inputs};
pub use settings::{bounds, bounds_by_flag, flag_pairs, node_pins, pins, storey_rooms};
pub use terms::{lone_value, predicates, row, rows, to_term, to_variant, value};

use asp_pcg::level::Cell;
use asp_pcg::program::Term;
use godot::prelude::*;

pub fn cell(vector: Vector2i) -> Cell {
    Cell::new(vector.x, vector.y)
}

pub fn vector(cell: Cell) -> Vector2i {
    Vector2i::new(cell.x, cell.y)
}

/// As rules have it: `z` is the storey.
pub fn vector_3d(cell: Cell) -> Vector3i {
    Vector3i::new(cell.x, cell.y, cell.z)
}

/// A `Vector2i`, or a `Vector3i` with the storey.
pub fn any_cell(value: &Variant) -> Option<Cell> {
    let solid = || value.try_to().ok().map(|Vector3i { x, y, z }| Cell { x, y, z });
    value.try_to().ok().map(cell).or_else(solid)
}

/// A number of storeys, or one of them. One beyond any grid stays so.
pub fn storey(number: i64) -> i32 {
    number.clamp(-(1 << 24), 1 << 24) as i32
}

pub fn labels(names: &PackedStringArray) -> Vec<Term> {
    names.as_slice().iter().map(|name| Term::from_label(&name.to_string())).collect()
}

pub fn strings<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> PackedStringArray {
    items.into_iter().map(|item| GString::from(item.as_ref())).collect()
}

/// JSON as GDScript values, with its integers as ints.
pub fn from_json(json: &serde_json::Value) -> Variant {
    use serde_json::Value;
    match json {
        Value::Null => Variant::nil(),
        Value::Bool(truth) => truth.to_variant(),
        Value::Number(number) => number.as_i64().map_or_else(
            || number.as_f64().unwrap_or_default().to_variant(),
            |whole| whole.to_variant(),
        ),
        Value::String(text) => text.to_variant(),
        Value::Array(items) => items.iter().map(from_json).collect::<VarArray>().to_variant(),
        Value::Object(entries) => {
            let mut dictionary = VarDictionary::new();
            entries
                .iter()
                .for_each(|(key, value)| dictionary.set(&key.to_variant(), &from_json(value)));
            dictionary.to_variant()
        }
    }
}

/// Each model as the text of its atoms.
pub fn models(models: &[asp_pcg::Model]) -> Array<PackedStringArray> {
    models.iter().map(|model| strings(model.iter().map(Term::to_string))).collect()
}
