//! The draws of `tables/pick.lp`, each from a list of options that the rules derive.
//!
//! Options may depend on other picks. So the rules run again with the picks so far as facts, until
//! no table's options change. A draw depends only on its table and its options, so one that was
//! made too early leaves no trace.

use std::collections::BTreeMap;

use super::Draw;
use super::calls::Source;
use crate::job::{Context, exceeded};
use crate::program::syntax::Signature;
use crate::program::{PICK_OUTCOME, Term};
use crate::{Error, Result};

const OPTION: &str = "option";
const RANK: &str = "_pick_rank";

/// For options that only some stable models have. They are drawn one after the other, and a model
/// takes the first that it has, which gives each its share among that model's options.
pub(super) const FIRST_IN_RANK: &str = "
    _pick_turn(T, 0) :- _pick_rank(T, 0, _, _).
    _pick_turn(T, N + 1) :- _pick_turn(T, N), _pick_rank(T, N, O, W), not option(T, O, W).
    _pick_outcome(T, O) :- _pick_turn(T, N), _pick_rank(T, N, O, W), option(T, O, W).";

pub(super) fn option_predicate() -> Signature {
    Signature::new(OPTION, 3, false)
}

/// Whether `fact` needs the rules [`FIRST_IN_RANK`].
pub(super) fn is_rank(fact: &Term) -> bool {
    fact.arguments_of(RANK).is_some()
}

/// Gives the atoms of [`option_predicate`] with some facts, sorted, each with whether it is
/// certain.
pub(super) type Rules<'a> = dyn Fn(&[Term], &mut Source) -> Result<Vec<(Term, bool)>> + 'a;

/// What was picked, as facts for the rules and as draws.
#[derive(Default)]
pub(super) struct Picks {
    pub facts: Vec<Term>,
    pub draws: Vec<Draw>,
}

#[derive(Clone, PartialEq)]
struct Entry {
    outcome: Term,
    weight: Term,
    is_certain: bool,
}

struct Table {
    entries: Vec<Entry>,
    picks: Picks,
}

pub(super) struct Picker<'a, 's> {
    rules: &'a Rules<'a>,
    source: &'a mut Source<'s>,
    context: &'a Context,
    /// The options that all runs have read.
    read: u64,
}

impl<'a, 's> Picker<'a, 's> {
    pub fn new(rules: &'a Rules<'a>, source: &'a mut Source<'s>, context: &'a Context) -> Self {
        Self { rules, source, context, read: 0 }
    }

    /// For rules in which no option can depend on a pick.
    pub fn at_once(mut self) -> Result<Picks> {
        let mut picks = Picks::default();
        for (name, entries) in self.options(&[])? {
            self.draw(name, entries, &mut picks)?;
        }
        Ok(picks)
    }

    pub fn in_turns(mut self) -> Result<Picks> {
        let (mut tables, mut was_revised) = (BTreeMap::<Term, Table>::new(), false);
        // How often each table has changed.
        let mut changes = BTreeMap::<Term, usize>::new();
        loop {
            let facts: Vec<_> = tables.values().flat_map(|it| it.picks.facts.clone()).collect();
            let (mut before, mut changed) = (std::mem::take(&mut tables), Vec::new());
            for (name, entries) in self.options(&facts)? {
                let picks = match before.remove(&name) {
                    Some(table) if table.entries == entries => table.picks,
                    earlier => {
                        was_revised |= earlier.is_some();
                        changed.push(name.clone());
                        let mut picks = Picks::default();
                        self.draw(name.clone(), entries.clone(), &mut picks)?;
                        picks
                    }
                };
                tables.insert(name, Table { entries, picks });
            }
            was_revised |= !before.is_empty();
            changed.extend(before.into_keys());
            if changed.is_empty() {
                break;
            }
            changed.iter().for_each(|name| *changes.entry(name.clone()).or_default() += 1);
            // With no circle, each run settles one more table.
            if let Some(name) = changed.iter().find(|name| changes[name] > changes.len() + 1) {
                return Err(circular(name));
            }
        }
        if was_revised {
            self.check_order(&tables)?;
        }
        let (facts, draws): (Vec<_>, Vec<_>) =
            tables.into_values().map(|table| (table.picks.facts, table.picks.draws)).unzip();
        Ok(Picks { facts: facts.concat(), draws: draws.into_iter().flatten().collect() })
    }

    /// Picks that only hold each other up would have other odds than their draws say.
    fn check_order(&mut self, tables: &BTreeMap<Term, Table>) -> Result<()> {
        let (mut waiting, mut facts) = (Vec::from_iter(tables), Vec::new());
        while let Some(&(first, _)) = waiting.first() {
            let options = self.options(&facts)?;
            let ready = waiting
                .extract_if(.., |(name, table)| options.get(name) == Some(&table.entries))
                .inspect(|(_, table)| facts.extend_from_slice(&table.picks.facts));
            if ready.count() == 0 {
                return Err(circular(first));
            }
        }
        Ok(())
    }

    /// By table, in the order of terms.
    fn options(&mut self, facts: &[Term]) -> Result<BTreeMap<Term, Vec<Entry>>> {
        let atoms = self.context.quietly(|| (self.rules)(facts, self.source))?;
        self.read += atoms.len() as u64;
        let limit = self.context.limits.ground_rules;
        if self.read > limit {
            let why = "picks lead to further picks for too long; give the chain a way to stop";
            return Err(exceeded("ground_rules", limit, why));
        }
        let mut tables = Vec::<(Term, Vec<Entry>)>::new();
        for (atom, is_certain) in atoms {
            let Term::Function { arguments, .. } = atom else { continue };
            let Ok([name, outcome, weight]) = <[Term; 3]>::try_from(arguments) else { continue };
            let Some(number) = weight.as_number() else {
                self.context.warn(format!(
                    "`option({name},{outcome},{weight})` is never picked: its weight is no number"
                ));
                continue;
            };
            if number <= 0 {
                continue;
            }
            let entry = Entry { outcome, weight, is_certain };
            match tables.last_mut() {
                Some((last, entries)) if *last == name => entries.push(entry),
                _ => tables.push((name, vec![entry])),
            }
        }
        Ok(tables.into_iter().collect())
    }

    fn draw(&mut self, name: Term, mut entries: Vec<Entry>, picks: &mut Picks) -> Result<()> {
        let mut draw = |weighted: Vec<Term>| -> Result<Term> {
            let (distribution, signature) = (Term::tuple(weighted), vec![name.clone()]);
            let (outcome, probability) = (self.source)(&distribution, &signature)?;
            picks.draws.push(Draw {
                distribution,
                signature,
                outcome: outcome.clone(),
                probability,
            });
            Ok(outcome)
        };
        if entries.iter().all(|entry| entry.is_certain) {
            let outcome = draw(entries.into_iter().map(Entry::into_pair).collect())?;
            picks.facts.push(Term::function(PICK_OUTCOME, [name, outcome]));
            return Ok(());
        }
        for rank in 0..entries.len() as i32 {
            self.context.check()?;
            let weighted =
                |entry: &Entry| Term::tuple([entry.clone().into_pair(), entry.weight.clone()]);
            let pair = draw(entries.iter().map(weighted).collect())?;
            let index = entries.iter().position(|entry| entry.clone().into_pair() == pair);
            let Entry { outcome, weight, is_certain } = entries.remove(index.unwrap_or(0));
            picks.facts.push(Term::function(RANK, [name.clone(), rank.into(), outcome, weight]));
            if is_certain {
                break;
            }
        }
        Ok(())
    }
}

impl Entry {
    fn into_pair(self) -> Term {
        Term::tuple([self.outcome, self.weight])
    }
}

fn circular(table: &Term) -> Error {
    Error::input(format!(
        "the options of the table `{table}` depend on its own pick, directly or through other \
         tables; let each table look only at tables that are picked before it"
    ))
}
