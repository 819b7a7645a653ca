//! Finds the rooms and settings that a job's rules and facts describe.

use super::predicates::{Predicate, signature};
use super::room_set::RoomSet;
use crate::job::Context;
use crate::program::{Inputs, Outline, Term};
use crate::solver::{Control, Functions, GroundAtom};
use crate::{Error, Result};

/// The facts of `inputs`, and all atoms of `predicates` that its rules derive. Those rules may
/// build on the rooms in `set`, which gets what they add to it.
pub(super) fn settings<'p>(
    set: &mut RoomSet,
    predicates: impl IntoIterator<Item = &'p Predicate>,
    (inputs, outline): (&Inputs, &Outline),
    functions: Option<&mut dyn Functions>,
    context: &Context,
) -> Result<Vec<Term>> {
    let mut facts = inputs.facts.clone();
    let locate = |fact: &Term, error: Error| error.at_any(inputs.program.place_of(fact));
    let defined: Vec<_> = predicates
        .into_iter()
        .filter(|predicate| outline.defined.contains_key(&signature(predicate)))
        .collect();
    if !defined.is_empty() {
        let mut inputs = inputs.clone();
        inputs.facts.extend(set.facts());
        let control = Control::ground(&inputs, functions, context)?;
        for &(name, arity) in defined {
            for GroundAtom { atom, certain, .. } in control.atoms(name, arity as u32)? {
                if !certain {
                    let why = format!(
                        "`{atom}` depends on a choice, but rooms and settings must be known before the search"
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
    Ok(facts)
}
