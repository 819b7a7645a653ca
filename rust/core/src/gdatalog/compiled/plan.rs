//! Checks and plans a program once, for many runs.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use parking_lot::Mutex;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::goal::{Goal, Predicate, Rule, Step};
use super::lower::{Lowering, Tables};
use super::machine::{Machine, Memory};
use super::operand::{Operand, Site};
use super::schedule::Scheduler;
use super::value::Value;
use super::{Outside, constants, unpool};
use crate::job::Context;
use crate::program::syntax::{Atom, Expr, Sign, Signature, Span, Statement, StatementKind};
use crate::program::{Diagnostic, File, Place, Program, Term};
use crate::solver::Functions;
use crate::{Model, Result};

/// The predicates of constraints and of shown terms. No rule can spell their names.
const VIOLATED: Predicate = 0;
const SHOWN: Predicate = 1;

/// Memory of a run that derived more than this is given back instead of kept for the next.
const KEPT_ROWS: u64 = 100_000;

/// A longer body would recurse too deep for a caller's stack.
const MAX_GOALS: usize = 200;

/// Rules that depend on each other.
pub(super) struct Stratum {
    pub predicates: Vec<Predicate>,
    /// The rules that need nothing of this stratum.
    pub once: Vec<Rule<Step>>,
    /// The others, once for each of their recursive atoms.
    pub repeated: Vec<Rule<Step>>,
}

pub(crate) struct Plan {
    pub(super) strata: Vec<Stratum>,
    pub(super) sites: Vec<(Arc<File>, Span)>,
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
    /// The error names the first statement that needs clingo. All files must be parsed.
    pub fn new(program: &Program, given: &BTreeMap<String, Term>) -> Result<Self, Diagnostic> {
        let mut tables = Tables::default();
        tables.definitions = constants::definitions(program, given)?;
        tables.predicate(Signature::new("#violated", 0, false));
        tables.predicate(Signature::new("#shown", 1, false));
        let (mut rules, mut shown, mut slots) = (Vec::new(), None::<Vec<_>>, 0);
        for file in &program.files {
            for statement in file.statements.get().into_iter().flatten() {
                if let StatementKind::ShowSignature(signature) = &statement.kind {
                    shown.get_or_insert_default().push(signature.clone());
                }
                let lowered = lower(statement, file, &mut tables, &mut rules);
                slots = slots
                    .max(lowered.map_err(|why| outside(file.place(statement.span.start), why))?);
            }
        }
        let Tables { mut scope, signatures, mut relations, sites, .. } = tables;
        let refuse =
            |(site, why): (Site, Outside)| outside(sites[site].0.place(sites[site].1.start), why);
        let strata = stratify(&rules, &mut relations, slots).map_err(refuse)?;
        (scope.slots, scope.undefined, scope.overflow) =
            (vec![Value::Infimum; slots], Vec::new(), None);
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
            start: Memory::new(scope, relations),
            spare: Mutex::default(),
        })
    }

    fn predicate(&self, name: &str, arity: usize) -> Option<Predicate> {
        self.predicates.get(name)?.iter().find(|entry| entry.0 == arity).map(|entry| entry.1)
    }

    /// The one stable model with `facts`, or none if a constraint fails.
    pub fn run(
        &self,
        facts: [&[Term]; 3],
        shown: Shown,
        functions: &mut dyn Functions,
        context: &Context,
    ) -> Result<Option<Model>> {
        let mut memory = self.spare.lock().pop().unwrap_or_else(|| self.start.clone());
        let mut unread = Vec::new();
        for fact in facts.into_iter().flatten() {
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
        let derived = Machine::new(self, &mut memory, functions, context).run()?;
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

/// Adds the statement's facts to the tables and its rules to `rules`. Gives the slots they need.
fn lower(
    statement: &Statement,
    file: &Arc<File>,
    tables: &mut Tables,
    rules: &mut Vec<Rule<Goal>>,
) -> Result<usize, Outside> {
    let (fixed, head): (Option<Predicate>, &[Expr]) = match &statement.kind {
        StatementKind::Rule(head) => match (&head.atom, head.sign) {
            (Atom::Symbolic(atom), Sign::Plain) => (None, std::slice::from_ref(atom)),
            (Atom::Boolean(false), Sign::Plain) => (Some(VIOLATED), &[]),
            (Atom::Aggregate(_), _) => return Err("makes a choice"),
            _ => return Err("has something other than an atom before its `:-`"),
        },
        StatementKind::ShowTerm(term) => (Some(SHOWN), std::slice::from_ref(term)),
        StatementKind::Const { value, .. } => {
            let is_plain =
                matches!(Lowering::new(tables, file, &[], &[]).operand(value)?, Operand::Value(_));
            return if is_plain {
                Ok(0)
            } else {
                Err("defines a constant that is not a plain value")
            };
        }
        StatementKind::Part(name) if name != "base" => return Err("starts a `#program` part"),
        StatementKind::Part(_) | StatementKind::ShowSignature(_) | StatementKind::Defined(_) => {
            return Ok(0);
        }
        StatementKind::Minimize(_) => return Err("asks for the best answer"),
        StatementKind::External { .. } | StatementKind::Other(_) => {
            return Err("is a directive for the search");
        }
    };
    let (heads, bodies) =
        (unpool::product(head, unpool::expr)?, unpool::product(&statement.body, unpool::literal)?);
    let mut slots = 0;
    for pick in unpool::product(&[heads.len(), bodies.len()], |&count| Ok((0..count).collect()))? {
        let (head, body) = (&heads[pick[0]], &bodies[pick[1]]);
        let mut lowering = Lowering::new(tables, file, head, body);
        let (predicate, head) = match fixed {
            Some(predicate) => (
                predicate,
                head.iter().map(|term| lowering.operand(term)).collect::<Result<_, _>>()?,
            ),
            None => lowering.atom(&head[0])?,
        };
        body.iter().try_for_each(|literal| lowering.literal(literal))?;
        let values: Option<Vec<Value>> = head
            .iter()
            .map(|operand| if let Operand::Value(value) = operand { Some(*value) } else { None })
            .collect();
        match values.filter(|_| lowering.goals.is_empty()) {
            Some(row) => _ = tables.relations[predicate].insert(&row),
            None if size(&lowering.goals) > MAX_GOALS => return Err("is very long"),
            None => {
                slots = slots.max(lowering.slots);
                rules.push(Rule {
                    predicate,
                    head,
                    site: lowering.site(statement.span),
                    body: lowering.goals,
                });
            }
        }
    }
    Ok(slots)
}

fn size(goals: &[Goal]) -> usize {
    let inner = |goal: &Goal| {
        if let Goal::Aggregate(aggregate, _) = goal {
            aggregate.elements.iter().map(|element| element.1.len()).max()
        } else {
            None
        }
    };
    goals.len() + goals.iter().filter_map(inner).max().unwrap_or(0)
}

/// Groups the rules so that each stratum comes after all that it reads.
fn stratify(
    rules: &[Rule<Goal>],
    relations: &mut [super::relation::Relation],
    slots: usize,
) -> Result<Vec<Stratum>, (Site, Outside)> {
    let mut graph = DiGraph::<(), ()>::new();
    relations.iter().for_each(|_| _ = graph.add_node(()));
    for rule in rules {
        rule.body.iter().for_each(|goal| {
            goal.reads(&mut |read, _| {
                _ = graph.add_edge(NodeIndex::new(rule.predicate), NodeIndex::new(read), ())
            })
        });
    }
    let (mut strata, mut level) = (Vec::new(), vec![0; relations.len()]);
    for members in kosaraju_scc(&graph) {
        members.iter().for_each(|member| level[member.index()] = strata.len());
        strata.push(Stratum {
            predicates: members.iter().map(|member| member.index()).collect(),
            once: Vec::new(),
            repeated: Vec::new(),
        });
    }
    for rule in rules {
        let (mut recursive, mut cyclic) = (Vec::new(), false);
        for (index, goal) in rule.body.iter().enumerate() {
            goal.reads(&mut |read, must_be_complete| {
                if level[read] == level[rule.predicate] {
                    recursive.push(index);
                    cyclic |= must_be_complete;
                }
            });
        }
        if cyclic {
            return Err((rule.site, "depends on its own result through `not` or an aggregate"));
        }
        let mut planned = |newest| {
            let body = Scheduler { relations, bound: vec![false; slots] }
                .order(&rule.body, newest, &rule.head)
                .map_err(|why| (rule.site, why))?;
            Ok(Rule { predicate: rule.predicate, head: rule.head.clone(), body, site: rule.site })
        };
        let stratum = &mut strata[level[rule.predicate]];
        if recursive.is_empty() {
            stratum.once.push(planned(None)?);
        }
        stratum.repeated.extend(
            recursive
                .into_iter()
                .map(|index| planned(Some(index)))
                .collect::<Result<Vec<_>, _>>()?,
        );
    }
    strata.retain(|stratum| !stratum.once.is_empty() || !stratum.repeated.is_empty());
    Ok(strata)
}
