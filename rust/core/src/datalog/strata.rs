//! Groups rules so that whatever one negates or aggregates is complete before it runs.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::Outside;
use super::goal::{Goal, Predicate, Rule, Step};
use super::operand::Site;
use super::relation::Relation;
use super::schedule::Scheduler;

/// Rules that depend on each other.
#[derive(Default)]
pub(super) struct Stratum {
    pub predicates: Vec<Predicate>,
    /// The rules that need nothing of this stratum.
    pub once: Vec<Rule<Step>>,
    /// The others, once for each of their recursive atoms.
    pub repeated: Vec<Rule<Step>>,
}

/// Each stratum comes after all that it reads. See [`Scheduler::sizes`] for `sizes`.
pub(super) fn stratify(
    rules: &[Rule<Goal>],
    relations: &mut [Relation],
    sizes: &[usize],
) -> Result<Vec<Stratum>, (Site, Outside)> {
    let level = levels(rules, relations.len());
    let mut strata: Vec<Stratum> = level.iter().map(|_| Stratum::default()).collect();
    (0..level.len()).for_each(|predicate| strata[level[predicate]].predicates.push(predicate));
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
        let mut planned = |newest: Option<usize>| {
            // Recursion comes upon most atoms many times, so it pays to look for the head early.
            let skips = newest.is_some() && !sizes.is_empty();
            let is_new = skips.then(|| Goal::Exists(rule.predicate, rule.head.clone(), false));
            let goals: Vec<_> = is_new.into_iter().chain(rule.body.iter().cloned()).collect();
            let mut body = Scheduler { relations, bound: vec![false; rule.slots], sizes }
                .order(&goals, newest.map(|index| index + usize::from(skips)), &rule.head)
                .map_err(|why| (rule.site, why))?;
            body.pop_if(|last| matches!(last, Step::Exists(lookup, _) if lookup.predicate == rule.predicate));
            Ok(Rule {
                predicate: rule.predicate,
                head: rule.head.clone(),
                body,
                site: rule.site,
                slots: rule.slots,
            })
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

/// For each predicate, a number that it shares with those that it depends on and that depend on it.
/// It is above that of all others that it depends on.
pub(super) fn levels(rules: &[Rule<Goal>], predicates: usize) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::new();
    (0..predicates).for_each(|_| _ = graph.add_node(()));
    for rule in rules {
        rule.body.iter().for_each(|goal| {
            goal.reads(&mut |read, _| {
                _ = graph.add_edge(NodeIndex::new(rule.predicate), NodeIndex::new(read), ())
            })
        });
    }
    let mut levels = vec![0; predicates];
    for (level, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        members.iter().for_each(|member| levels[member.index()] = level);
    }
    levels
}
