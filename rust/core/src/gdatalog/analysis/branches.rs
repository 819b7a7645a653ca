//! Explores the tree of draws, likeliest branches first.
//!
//! One evaluation follows a known branch and then the likeliest outcome of each new draw, down to
//! a leaf. At every draw that it decides, the next likeliest outcome is queued.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use super::Tally;
use crate::gdatalog::{Distribution, Distributions, Evaluator, Probability};
use crate::program::Term;
use crate::{Error, Result};

/// An evaluation is put off once it has become this much less likely, as a logarithm (1e-15).
/// Otherwise a recursion whose likeliest outcome is to go on would never end.
const DEEPEST_DIVE: f64 = -34.5;

/// A distribution with the outcomes that were needed so far.
struct Law {
    distribution: Box<dyn Distribution>,
    rest: Box<dyn Iterator<Item = Term>>,
    ranked: Vec<(Term, Probability)>,
}

impl Law {
    fn outcome(&mut self, rank: usize) -> Option<&(Term, Probability)> {
        while self.ranked.len() <= rank {
            let outcome = self.rest.next()?;
            let probability = self.distribution.probability(&outcome);
            self.ranked.push((outcome, probability));
        }
        self.ranked.get(rank)
    }
}

/// The rank of the outcome of one draw, after the draws before it.
struct Turn {
    before: Option<Rc<Turn>>,
    rank: usize,
}

impl Drop for Turn {
    /// By a loop: a long branch would overflow the stack.
    fn drop(&mut self) {
        let mut before = self.before.take();
        while let Some(mut turn) = before.and_then(Rc::into_inner) {
            before = turn.before.take();
        }
    }
}

struct Branch {
    last: Option<Rc<Turn>>,
    logarithm: f64,
}

impl Ord for Branch {
    fn cmp(&self, other: &Self) -> Ordering {
        self.logarithm.total_cmp(&other.logarithm)
    }
}

impl PartialOrd for Branch {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Branch {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Branch {}

pub(super) struct Tree<'a> {
    distributions: &'a Distributions,
    laws: HashMap<Term, Law>,
    queue: BinaryHeap<Branch>,
    explored: Probability,
    complete: bool,
}

/// One evaluation on its way down.
struct Dive {
    /// The turns still to replay, last first.
    replay: Vec<Rc<Turn>>,
    here: Branch,
    floor: f64,
    factors: Vec<Probability>,
    put_off: bool,
}

impl<'a> Tree<'a> {
    pub fn new(distributions: &'a Distributions) -> Self {
        let queue = BinaryHeap::from([Branch { last: None, logarithm: 0.0 }]);
        Self {
            distributions,
            laws: HashMap::new(),
            queue,
            explored: Probability::ZERO,
            complete: false,
        }
    }

    pub fn unexplored(&self) -> Probability {
        if self.complete { Probability::ZERO } else { self.explored.complement() }
    }

    pub fn explore(
        &mut self,
        budget: u64,
        tolerance: f64,
        evaluator: &Evaluator,
        tally: &mut Tally<Probability>,
    ) -> Result<()> {
        for done in 1..=budget {
            let Some(branch) = self.queue.pop() else { break };
            let mut dive = Dive {
                replay: std::iter::successors(branch.last, |turn| turn.before.clone()).collect(),
                here: Branch { last: None, logarithm: 0.0 },
                floor: branch.logarithm + DEEPEST_DIVE,
                factors: Vec::new(),
                put_off: false,
            };
            let models =
                evaluator.all_models(&mut |distribution, _| self.descend(&mut dive, distribution));
            if !dive.put_off {
                let mass = Probability::product(&dive.factors);
                tally.add(models?, &mass)?;
                self.explored = self.explored.plus(&mass);
            }
            tally.context.advance(self.explored.value().max(done as f64 / budget as f64));
            if 1.0 - self.explored.value() < tolerance {
                break;
            }
        }
        self.complete = self.queue.is_empty();
        Ok(())
    }

    fn descend(&mut self, dive: &mut Dive, distribution: &Term) -> Result<(Term, Probability)> {
        if !self.laws.contains_key(distribution) {
            let created = self.distributions.create(distribution).map_err(Error::input)?;
            self.laws.insert(
                distribution.clone(),
                Law { rest: created.outcomes(), distribution: created, ranked: Vec::new() },
            );
        }
        let empty = || Error::input(format!("`{distribution}` has no outcomes"));
        let law = self.laws.get_mut(distribution).ok_or_else(empty)?;
        let before = dive.here.last.clone();
        let turn =
            dive.replay.pop().unwrap_or_else(|| Rc::new(Turn { before: before.clone(), rank: 0 }));
        let (outcome, probability) = law.outcome(turn.rank).ok_or_else(empty)?.clone();
        let logarithm = dive.here.logarithm + probability.ln();
        if logarithm < dive.floor {
            self.queue.push(Branch { last: Some(turn), logarithm });
            dive.put_off = true;
            return Err(Error::Cancelled);
        }
        // Earlier turns of a replayed branch have had their siblings queued.
        if dive.replay.is_empty()
            && let Some((_, sibling)) = law.outcome(turn.rank + 1)
        {
            let last = Some(Rc::new(Turn { before, rank: turn.rank + 1 }));
            self.queue.push(Branch { last, logarithm: dive.here.logarithm + sibling.ln() });
        }
        dive.here = Branch { last: Some(turn), logarithm };
        dive.factors.push(probability.clone());
        Ok((outcome, probability))
    }
}
