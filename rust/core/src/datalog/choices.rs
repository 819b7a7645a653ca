//! Decides choice rules with no search: an atom stays as it was in the last run that was kept,
//! unless the caller asks for a change, and one that is new gets the toss of a coin.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;

use super::goal::Predicate;
use super::relation::Relation;
use super::value::Value;

/// Stands for an atom that a rule may choose. It is a hash, so it outlives the run's terms.
pub(crate) type Key = u64;

/// An atom that a rule could choose in some run.
#[derive(Clone)]
pub(crate) struct Offer {
    pub key: Key,
    pub predicate: Predicate,
    pub is_chosen: bool,
    arguments: Range<usize>,
}

#[derive(Clone, Default)]
struct Offers {
    list: Vec<Offer>,
    arguments: Vec<Value>,
}

/// How much an atom is wanted. Bounds are met by taking more or fewer of the most wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Wish {
    Never,
    Dropped,
    No,
    Heads,
    Kept,
    Asked,
}

#[derive(Clone, Default)]
pub(crate) struct Choices {
    /// Varies the coins, and who wins a tie.
    pub salt: u32,
    /// Atoms to make true or false in the next run.
    pub asked: HashMap<Key, bool>,
    /// Predicates of which the next run takes only what is asked for, even if bounds then fail.
    pub dictated: Vec<Predicate>,
    decided: HashMap<Key, bool>,
    running: Offers,
    kept: Offers,
    ranking: Vec<(Reverse<(Wish, u64)>, usize)>,
}

impl Choices {
    pub fn key(predicate: Predicate, arguments: &[Value]) -> Key {
        let arguments = arguments.iter().copied().filter(|&value| value != Value::NOTHING);
        Value::hash_all(std::iter::once(Value::Number(predicate as i32)).chain(arguments))
    }

    /// What the kept run could choose from.
    pub fn offers(&self) -> &[Offer] {
        &self.kept.list
    }

    pub fn arguments(&self, offer: &Offer) -> &[Value] {
        &self.kept.arguments[offer.arguments.clone()]
    }

    /// Drops what was asked of the last run.
    pub fn ask_anew(&mut self, salt: u32) {
        self.salt = salt;
        self.asked.clear();
        self.dictated.clear();
    }

    /// Makes the last run the one that later runs stay close to.
    pub fn keep(&mut self) {
        self.kept.clone_from(&self.running);
        self.decided.clear();
        for offer in &self.kept.list {
            *self.decided.entry(offer.key).or_default() |= offer.is_chosen;
        }
    }

    pub(super) fn begin(&mut self) {
        self.running.list.clear();
        self.running.arguments.clear();
    }

    /// Chooses among `tuples`, and gives the numbers of their offers.
    pub(super) fn pick(&mut self, tuples: &Relation, [least, most]: [usize; 2]) -> Range<usize> {
        let mut ranking = std::mem::take(&mut self.ranking);
        let first = self.running.list.len();
        for tuple in tuples.rows() {
            let Value::Number(own) = tuple[0] else { continue };
            let predicate = own as Predicate;
            let key = Self::key(predicate, &tuple[1..]);
            let halves = [self.salt, (key >> 32) as u32, key as u32, self.salt];
            let luck = Value::hash_all(halves.map(Value::Pair));
            let wish = self.wish(predicate, key, luck >> 40 & 1 == 1);
            let Offers { list, arguments } = &mut self.running;
            let (number, start) = (list.len(), arguments.len());
            arguments.extend_from_slice(&tuple[1..]);
            list.push(Offer {
                key,
                predicate,
                is_chosen: false,
                arguments: start..arguments.len(),
            });
            ranking.extend((wish > Wish::Never).then_some((Reverse((wish, luck)), number)));
        }
        let wanted = ranking.iter().filter(|(Reverse((wish, _)), _)| *wish > Wish::No).count();
        let count = wanted.max(least).min(most);
        if count < ranking.len() {
            ranking.select_nth_unstable(count);
        }
        for (_, number) in ranking.drain(..).take(count) {
            self.running.list[number].is_chosen = true;
        }
        self.ranking = ranking;
        first..self.running.list.len()
    }

    /// The arguments of an offer of the running run, if it is chosen and of `predicate`.
    pub(super) fn chosen(&self, number: usize, predicate: Predicate) -> Option<&[Value]> {
        let offer = &self.running.list[number];
        (offer.is_chosen && offer.predicate == predicate)
            .then(|| &self.running.arguments[offer.arguments.clone()])
    }

    fn wish(&self, predicate: Predicate, key: Key, heads: bool) -> Wish {
        match (self.asked.get(&key), self.decided.get(&key)) {
            (Some(true), _) => Wish::Asked,
            _ if self.dictated.contains(&predicate) => Wish::Never,
            (Some(false), _) => Wish::Dropped,
            (_, Some(true)) => Wish::Kept,
            (_, None) if heads => Wish::Heads,
            _ => Wish::No,
        }
    }
}
