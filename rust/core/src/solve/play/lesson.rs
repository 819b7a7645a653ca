//! Turns one play that avoids the concept into rules against every design that allows that play.
//!
//! The atoms that the design depends on are shared. The rest of the program is copied with its
//! choices fixed as in the play, which leaves the copy one model for any design. If that model
//! breaks no constraint and lacks the concept, the design is spoilt.

use std::collections::HashMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::Result;
use crate::solver::{Backend, GroundRule, Literal};

pub(super) struct Teacher {
    /// The rules that a design does not settle. `None` if they cannot be copied faithfully.
    rules: Option<Vec<GroundRule>>,
    /// By atom: whether the design depends on it.
    shared: Vec<bool>,
    /// By atom: its strongly connected component.
    component: Vec<usize>,
}

fn atom(literal: Literal) -> usize {
    literal.unsigned_abs() as usize
}

impl Teacher {
    pub fn new(mut rules: Vec<GroundRule>, complete: bool, design: &[Literal]) -> Self {
        let literals = rules.iter().flat_map(|rule| {
            rule.head.iter().copied().chain(rule.body.iter().map(|(literal, _)| *literal))
        });
        let count = literals.chain(design.iter().copied()).map(atom).max().unwrap_or(0) + 1;
        // An atom leads to its rules, and a rule to the atoms that it reads.
        let mut graph = DiGraph::<(), ()>::new();
        (0..count + rules.len()).for_each(|_| _ = graph.add_node(()));
        let node = NodeIndex::new;
        for (index, rule) in rules.iter().enumerate() {
            let rivals = rule.head.iter().filter(|_| !rule.choice && rule.head.len() > 1);
            graph.extend_with_edges(
                rule.head.iter().map(|&head| (node(atom(head)), node(count + index))),
            );
            graph.extend_with_edges(
                rule.body
                    .iter()
                    .map(|(literal, _)| literal)
                    .chain(rivals)
                    .map(|&literal| (node(count + index), node(atom(literal)))),
            );
        }
        let mut shared = vec![false; graph.node_count()];
        let mut pending: Vec<usize> = design.iter().copied().map(atom).collect();
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut shared[next], true) {
                pending.extend(graph.neighbors(node(next)).map(|other| other.index()));
            }
        }
        let mut component = vec![usize::MAX; graph.node_count()];
        for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            members.iter().for_each(|member| component[member.index()] = number);
            // What follows from shared atoms alone, with no choice, is the same in every play.
            let inside = |literal: Literal| component[atom(literal)] == number;
            let is_settled = |member: &NodeIndex| {
                let is_choice = |rule: &GroundRule| {
                    rule.choice
                        || rule.head.len() > 1
                        || rule.body.iter().any(|&(literal, _)| literal < 0 && inside(literal))
                };
                !member.index().checked_sub(count).is_some_and(|rule| is_choice(&rules[rule]))
                    && graph
                        .neighbors(*member)
                        .all(|other| shared[other.index()] || component[other.index()] == number)
            };
            if complete && members.iter().all(is_settled) {
                members.iter().for_each(|member| shared[member.index()] = true);
            }
        }
        shared.truncate(count);
        let is_own = |literal: Literal| !shared[atom(literal)];
        rules.retain(|rule| {
            rule.head.iter().any(|&head| is_own(head))
                || rule.head.is_empty() && rule.body.iter().any(|&(literal, _)| is_own(literal))
        });
        let faithful = complete
            && rules.iter().all(|rule| {
                (rule.choice || rule.head.len() < 2)
                    && rule.body.iter().all(|(_, weight)| *weight >= 0)
            });
        Self { rules: faithful.then_some(rules), shared, component }
    }

    pub fn atom_count(&self) -> usize {
        self.shared.len()
    }

    /// `play` has the truth of each atom.
    pub fn teach(&self, play: &[bool], concept: Literal, backend: &mut Backend) -> Result<()> {
        let Some(rules) = &self.rules else { return Ok(()) };
        let heads = |rule: &'_ GroundRule| {
            let own = rule.head.iter().filter(|&&head| !self.shared[atom(head)]);
            own.filter(|&&head| !rule.choice || play[atom(head)]).copied().collect::<Vec<_>>()
        };
        // Only atoms that can follow from the play's choices get a copy, which keeps it small.
        let mut copies: HashMap<usize, Literal> = HashMap::new();
        let mut waiting: Vec<&GroundRule> =
            rules.iter().filter(|rule| rule.head.is_empty() || !heads(rule).is_empty()).collect();
        let mut live = Vec::new();
        loop {
            let possible = |&&(literal, _): &&(Literal, i32)| {
                literal < 0 || self.shared[atom(literal)] || copies.contains_key(&atom(literal))
            };
            let can_fire = |rule: &mut &GroundRule| {
                rule.body.iter().filter(possible).map(|(_, weight)| i64::from(*weight)).sum::<i64>()
                    >= rule.bound.into()
            };
            let fired: Vec<_> = waiting.extract_if(.., can_fire).collect();
            if fired.is_empty() {
                break;
            }
            for head in fired.iter().flat_map(|rule| heads(rule)) {
                if let std::collections::hash_map::Entry::Vacant(entry) = copies.entry(atom(head)) {
                    entry.insert(backend.new_atom()?);
                }
            }
            live.extend(fired);
        }

        let copy = |index: usize| {
            if self.shared.get(index) == Some(&true) {
                Some(index as Literal)
            } else {
                copies.get(&index).copied()
            }
        };
        let broken = backend.new_atom()?;
        for rule in live {
            let (mut body, mut bound) = (Vec::new(), rule.bound);
            for &(literal, weight) in &rule.body {
                let in_cycle = literal < 0
                    && rule
                        .head
                        .iter()
                        .any(|&head| self.component[atom(head)] == self.component[atom(literal)]);
                match copy(atom(literal)) {
                    // A `not` in a cycle is a choice too: take it as in the play, and check that it
                    // was so.
                    Some(copied) if in_cycle && !self.shared[atom(literal)] => {
                        let was_true = play[atom(literal)];
                        backend.add(&GroundRule::new(
                            [broken],
                            [if was_true { -copied } else { copied }],
                        ))?;
                        bound -= if was_true { 0 } else { weight };
                    }
                    Some(copied) => body.push((copied * literal.signum(), weight)),
                    None => bound -= if literal < 0 { weight } else { 0 },
                }
            }
            let targets = heads(rule)
                .into_iter()
                .filter_map(|head| copy(atom(head)))
                .chain(rule.head.is_empty().then_some(broken));
            for target in targets {
                backend.add(&GroundRule {
                    choice: false,
                    head: vec![target],
                    body: body.clone(),
                    bound,
                })?;
            }
        }
        backend.add(&GroundRule::new(
            [],
            copy(atom(concept)).map(|concept| -concept).into_iter().chain([-broken]),
        ))
    }
}
