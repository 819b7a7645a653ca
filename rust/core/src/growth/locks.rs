//! Reads the locks and keys that the rules put on a finished floor.

use super::floor::Floor;
use crate::level::arguments::{read_cell, read_number};
use crate::level::assemble::Layout;
use crate::level::predicates::{Predicate, signature};
use crate::program::{Outline, Term};

/// Shown whatever the rules show, if they have locks.
pub(super) const PREDICATES: [Predicate; 2] = [("locked", 3), ("key", 2)];

/// With no locks, `key/2` is the user's own name.
pub(super) fn are_used(outline: &Outline) -> bool {
    outline.defined.contains_key(&signature(&PREDICATES[0]))
}

/// Puts the lock or the key that `atom` names, if any, into `layout`.
pub(super) fn add(atom: &Term, floor: &Floor, layout: &mut Layout) -> Result<(), String> {
    let room = |term: &Term| {
        let cell = read_cell(term)?;
        let room = floor.rooms.iter().position(|room| room.put.cell == cell);
        room.ok_or_else(|| format!("no room has its origin at {cell}"))
    };
    let number = |term: &Term| {
        let number = u32::try_from(read_number(term)?).ok().filter(|&number| number > 0);
        number.ok_or_else(|| "keys count from 1".to_owned())
    };
    match atom.as_function() {
        Some(("locked", [near, far, key])) => {
            let (near, far, key) = (room(near)?, room(far)?, number(key)?);
            let entrance = floor.rooms[near.max(far)].entrance;
            let exit = entrance.filter(|exit| exit.room == near.min(far));
            let exit = exit.ok_or("no door joins these rooms")?;
            match layout.locks.insert(exit.cell.wall(exit.side), key) {
                Some(other) if other != key => Err(format!("that door also has lock {other}")),
                _ => Ok(()),
            }
        }
        Some(("key", [at, key])) => {
            layout.keys.push((floor.rooms[room(at)?].put.cell, number(key)?));
            Ok(())
        }
        _ => Ok(()),
    }
}
