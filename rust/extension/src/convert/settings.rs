//! The dictionaries that direct a level.

use asp_pcg::level::{Bounds, Direction};
use asp_pcg::program::Term;
use asp_pcg::{Error, Result};
use godot::prelude::*;

use super::inputs::key_name;
use super::terms::{as_array, to_term};
use super::{Table, any_cell};

/// An exact count, or a minimum and a maximum.
pub fn bounds(value: &Variant) -> Result<Bounds, String> {
    let term = to_term(value).ok();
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

pub fn bounds_by_flag(table: &Table, property: &str) -> Result<Vec<(Term, Bounds)>> {
    let entry = |(key, value): (Variant, Variant)| {
        let flag = key_name(&key, property)?;
        let bounds =
            bounds(&value).map_err(|why| Error::input(format!("{property} of `{flag}`: {why}")))?;
        Ok((Term::from_label(&flag), bounds))
    };
    table.0.iter_shared().map(entry).collect()
}

/// A direction for each key with each flag of its value.
pub fn flag_pairs(
    table: &Table,
    property: &str,
    direction: fn(Term, Term) -> Direction,
) -> Result<Vec<Direction>> {
    let mut directions = Vec::new();
    for (key, value) in table.0.iter_shared() {
        let flag = key_name(&key, property)?;
        for other in items(&value) {
            let refuse = |_| {
                Error::input(format!("{property} of `{flag}`: {other} is not the name of a flag"))
            };
            directions.push(direction(
                Term::from_label(&flag),
                Term::from_label(&key_name(&other, property).map_err(refuse)?),
            ));
        }
    }
    Ok(directions)
}

pub fn pins(table: &Table) -> Result<Vec<Direction>> {
    let pin = |(key, value): (Variant, Variant)| {
        let refuse = || {
            Error::input(format!(
                "pinned_rooms: {key}: {value} is not a Vector2i with a room id, or with [id, \
                 turns]"
            ))
        };
        let at = any_cell(&key).ok_or_else(refuse)?;
        let (id, turns) = match items(&value).as_slice() {
            [id] => (id.to_string(), None),
            [id, turns] => (id.to_string(), Some(turns.try_to().map_err(|_| refuse())?)),
            _ => return Err(refuse()),
        };
        Ok(Direction::Room(at, Term::from_label(&id), turns))
    };
    table.0.iter_shared().map(pin).collect()
}

pub fn node_pins(table: &Table) -> Result<Vec<Direction>> {
    let pin = |(key, node): (Variant, Variant)| {
        let refuse =
            || Error::input(format!("pinned_nodes: the key {key} is not a Vector2i or a Vector3i"));
        Ok(Direction::Node(any_cell(&key).ok_or_else(refuse)?, Term::from_label(&node.to_string())))
    };
    table.0.iter_shared().map(pin).collect()
}

pub fn storey_rooms(table: &Table) -> Result<Vec<Direction>> {
    let entry = |(key, value): (Variant, Variant)| {
        let storey = key.try_to().map_err(|_| format!("`{key}` is not the number of a storey"));
        let both = storey.and_then(|storey| Ok(Direction::StoreyRooms(storey, bounds(&value)?)));
        both.map_err(|why| Error::input(format!("storey_rooms: {why}")))
    };
    table.0.iter_shared().map(entry).collect()
}

/// The items of an array, or a lone value as one item.
fn items(value: &Variant) -> Vec<Variant> {
    as_array(value).map_or_else(|| vec![value.clone()], |array| array.iter_shared().collect())
}
