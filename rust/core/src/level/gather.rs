//! Finds the rooms and settings that a job's rules and facts describe.

use super::room::{Bounds, Room};
use super::room_set::{ROOM_FACTS, RoomSet};
use crate::job::Context;
use crate::program::syntax::Signature;
use crate::program::{Inputs, Outline, Term};
use crate::solver::{Control, Functions};
use crate::{Error, Result};

/// The given rooms together with those in `inputs`. Rules may describe rooms, or add to them.
pub(super) fn rooms(
    given: (&[Room], &[(Term, Bounds)]),
    inputs: &Inputs,
    outline: &Outline,
    functions: Option<&mut dyn Functions>,
    context: &Context,
) -> Result<RoomSet> {
    let mut set = RoomSet::new(given.0, given.1)?;
    let mut facts = inputs.facts.clone();
    let defined = |&(name, arity): &(&str, usize)| {
        outline.defined.contains_key(&Signature::new(name, arity, false))
    };
    let locate = |fact: &Term, error: Error| error.at_any(inputs.program.place_of(fact));
    if ROOM_FACTS.iter().any(defined) {
        let mut inputs = inputs.clone();
        inputs.facts.extend(set.facts());
        let control = Control::ground(&inputs, functions, context)?;
        for (name, arity) in ROOM_FACTS.into_iter().filter(defined) {
            for (atom, certain) in control.atoms(name, arity as u32)? {
                if !certain {
                    let why = format!(
                        "`{atom}` depends on a choice, but rooms must be known before the search"
                    );
                    return Err(locate(&atom, Error::input(why)));
                }
                facts.push(atom);
            }
        }
    }
    set.add_facts(&facts, locate)?;
    if set.rooms.is_empty() {
        return Err(Error::input(
            "there are no rooms; add some to `rooms`, or give `room/1` facts in a program",
        ));
    }
    Ok(set)
}
