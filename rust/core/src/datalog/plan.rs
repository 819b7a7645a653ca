//! Checks and plans a program once, for many runs.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use parking_lot::Mutex;

use super::Outside;
use super::goal::Predicate;
use super::lower::{SHOWN, Tables, VIOLATED};
use super::machine::Machine;
use super::memory::Memory;
use super::operand::Site;
use super::statement::lower;
use super::strata::{Stratum, stratify};
use crate::job::Context;
use crate::program::syntax::{Signature, Span, Statement, StatementKind};
use crate::program::{Diagnostic, File, Place, Program, Term};
use crate::solver::Functions;
use crate::{Model, Result};

/// Memory of a run that derived more than this is given back instead of kept for the next.
const KEPT_ROWS: u64 = 100_000;

pub(crate) struct Plan {
    strata: Vec<Stratum>,
    sites: Vec<(Arc<File>, Span)>,
    signatures: Vec<Signature>,
    /// By name, with their arities.
    predicates: hashbrown::HashMap<String, Vec<(usize, Predicate)>>,
    /// `None` if the program hides no atoms.
    shown: Option<Vec<Signature>>,
    /// Holds the program's own facts.
    start: Memory,
    spare: Mutex<Vec<Memory>>,
}

/// Which atoms a run gives.
#[derive(Clone, Copy)]
pub(crate) enum Shown<'a> {
    /// As if these had `#show` statements too.
    Also(&'a [Signature]),
    /// Only these, even if a constraint fails.
    Only(&'a [Signature]),
}

impl Plan {
    /// For the statements that are `wanted`. The error names the first that needs clingo. All files
    /// must be parsed.
    pub fn new(
        program: &Program,
        given: &BTreeMap<String, Term>,
        wanted: impl Fn(&Statement) -> bool,
    ) -> Result<Self, Diagnostic> {
        let mut tables = Tables::new(program, given)?;
        let (mut rules, mut shown) = (Vec::new(), None::<Vec<_>>);
        for file in &program.files {
            for statement in file.statements.get().into_iter().flatten().filter(|it| wanted(it)) {
                if let StatementKind::ShowSignature(signature) = &statement.kind {
                    shown.get_or_insert_default().push(signature.clone());
                }
                lower(statement, file, &mut tables, &mut rules)
                    .map_err(|why| outside(file.place(statement.span.start), why))?;
            }
        }
        let Tables { scope, signatures, mut relations, sites, .. } = tables;
        let refuse =
            |(site, why): (Site, Outside)| outside(sites[site].0.place(sites[site].1.start), why);
        let strata = stratify(&rules, &mut relations, &[]).map_err(refuse)?;
        let mut predicates: hashbrown::HashMap<_, Vec<_>> = hashbrown::HashMap::new();
        for (predicate, Signature { name, arity }) in signatures.iter().enumerate() {
            predicates.entry(name.clone()).or_default().push((*arity, predicate));
        }
        Ok(Self {
            strata,
            sites,
            signatures,
            predicates,
            shown,
            start: Memory::new(scope, relations, &rules),
            spare: Mutex::default(),
        })
    }

    fn predicate(&self, name: &str, arity: usize) -> Option<Predicate> {
        self.predicates.get(name)?.iter().find(|entry| entry.0 == arity).map(|entry| entry.1)
    }

    /// The one stable model with `facts`, or none if a constraint fails.
    pub fn run(
        &self,
        facts: &[&[Term]],
        shown: Shown,
        functions: Option<&mut dyn Functions>,
        context: &Context,
    ) -> Result<Option<Model>> {
        let mut memory = self.spare.lock().pop().unwrap_or_else(|| self.start.clone());
        let mut unread = Vec::new();
        for fact in facts.iter().copied().flatten() {
            let Term::Function { name, arguments, negative } = fact else { continue };
            let predicate = if *negative {
                self.predicate(&format!("-{name}"), arguments.len())
            } else {
                self.predicate(name, arguments.len())
            };
            match predicate {
                Some(predicate) => memory.add(predicate, arguments),
                None => unread.push(fact),
            }
        }
        let functions = functions.map(|functions| functions as _);
        let derived =
            Machine::new(&self.sites, &mut memory, functions, context).run(&self.strata)?;
        let model = self.model(&memory, &unread, shown);
        if derived < KEPT_ROWS {
            memory.rewind(&self.start);
            self.spare.lock().push(memory);
        }
        Ok(model)
    }

    /// `unread` are facts of predicates that no rule mentions.
    fn model(&self, memory: &Memory, unread: &[&Term], shown: Shown) -> Option<Model> {
        let atoms = |predicate: Predicate| {
            let name = &self.signatures[predicate].name;
            let (name, negative) =
                name.strip_prefix('-').map_or((name.as_str(), false), |name| (name, true));
            memory.rows(predicate).map(move |arguments| Term::Function {
                name: name.to_owned(),
                arguments,
                negative,
            })
        };
        let all = || {
            (SHOWN + 1..self.signatures.len())
                .flat_map(atoms)
                .chain(unread.iter().copied().cloned())
        };
        let is_negative = |atom: &Term| matches!(atom, Term::Function { negative: true, .. });
        let may_clash = self.signatures.iter().any(|signature| signature.name.starts_with('-'))
            || unread.iter().any(|fact| is_negative(fact));
        let (lists, mut model) = match shown {
            Shown::Only(signatures) => ([signatures, &[]], Vec::new()),
            Shown::Also(_)
                if memory.rows(VIOLATED).next().is_some() || may_clash && has_clash(all()) =>
            {
                return None;
            }
            Shown::Also(signatures) => (
                [signatures, self.shown.as_deref().unwrap_or_default()],
                memory.rows(SHOWN).flatten().collect(),
            ),
        };
        if lists.iter().all(|list| list.is_empty()) {
            model.extend(all());
        }
        for signature in lists.into_iter().flatten() {
            match self.predicate(&signature.name, signature.arity) {
                Some(predicate) => model.extend(atoms(predicate)),
                None => model
                    .extend(unread.iter().filter(|fact| signature.is_of(fact)).copied().cloned()),
            }
        }
        model.sort_unstable();
        model.dedup();
        Some(model)
    }
}

/// Whether some atom comes with its classical negation.
fn has_clash(atoms: impl Iterator<Item = Term>) -> bool {
    let mut signs = HashMap::new();
    atoms.into_iter().any(|atom| match atom {
        Term::Function { name, arguments, negative } => {
            *signs.entry((name, arguments)).or_insert(negative) != negative
        }
        _ => false,
    })
}

fn outside(place: Place, why: Outside) -> Diagnostic {
    place.says(format!("this rule {why}"))
}
