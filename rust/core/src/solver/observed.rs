//! What is kept of the grounder's output.

use std::collections::BTreeSet;

use clingo_sys::{clingo_atom_t as Atom, clingo_literal_t as Literal};

use super::ground::GroundRule;

/// What the ground program holds.
#[derive(Default)]
pub(super) struct Observed {
    pub statements: u64,
    /// Heads of choices and disjunctions.
    pub chosen: Vec<Atom>,
    /// Heads of other rules that have a `not` in their body, which can be choices in disguise.
    pub defaulted: Vec<Atom>,
    /// Atoms with a `#heuristic`.
    pub guided: Vec<Atom>,
    /// The priorities of `#minimize`.
    pub priorities: BTreeSet<i32>,
    pub projects: bool,
    /// Every rule, if they are being recorded.
    pub rules: Option<Vec<GroundRule>>,
    /// Whether statements other than rules decide the models.
    pub beyond_rules: bool,
}

impl Observed {
    pub fn note_rule(
        &mut self,
        choice: bool,
        head: &[Atom],
        body: impl Iterator<Item = (Literal, i32)> + Clone,
        bound: i32,
    ) {
        if choice || head.len() > 1 {
            self.chosen.extend(head);
        } else if body.clone().any(|(literal, _)| literal < 0) {
            self.defaulted.extend(head);
        }
        if let Some(rules) = &mut self.rules {
            rules.push(GroundRule {
                choice,
                head: head.iter().map(|&atom| atom as Literal).collect(),
                body: body.collect(),
                bound,
            });
        }
    }
}
