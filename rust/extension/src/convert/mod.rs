//! Godot values to plain Rust values, and back.

mod collections;
mod inputs;
mod term_class;
mod terms;

pub use collections::{List, Table};
pub use inputs::{context, inputs, key_name};
pub use terms::{rows, value};

use asp_pcg::level::{Bounds, Cell};
use asp_pcg::program::Term;
use godot::prelude::*;

pub fn cell(vector: Vector2i) -> Cell {
    Cell::new(vector.x, vector.y)
}

pub fn vector(cell: Cell) -> Vector2i {
    Vector2i::new(cell.x, cell.y)
}

pub fn strings<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> PackedStringArray {
    items.into_iter().map(|item| GString::from(item.as_ref())).collect()
}

/// An exact count, or a minimum and a maximum.
pub fn bounds(value: &Variant) -> Result<Bounds, String> {
    let term = terms::to_term(value).ok();
    let (min, max) = match (&term, term.as_ref().and_then(|term| term.arguments_of(""))) {
        (Some(Term::Number(exact)), _) => (exact, exact),
        (_, Some([Term::Number(min), Term::Number(max)])) => (min, max),
        _ => {
            return Err(format!(
                "{value} is neither an int nor a Vector2i of a minimum and a maximum"
            ));
        }
    };
    Bounds::new((*min).into(), (*max).into())
}
