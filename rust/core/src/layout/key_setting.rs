//! What a designer can say of a named key.

use crate::level::arguments::read_count;
use crate::level::predicates::Predicate;
use crate::level::{Cell, Size};
use crate::program::{Term, counted};

/// The predicates that these are written as.
pub(super) const KEY_SETTINGS: [Predicate; 6] = [
    ("key_count", 2),
    ("key_locks", 2),
    ("key_required", 1),
    ("key_used_up", 1),
    ("start_key", 1),
    ("flag_lock", 2),
];

/// The library files that place keys, and locks by number.
pub(super) const KEYS: &str = "dungeon/keys.lp";
pub(super) const KEY_LOCKS: &str = "dungeon/key_locks.lp";

/// One thing about a key or an ability.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum KeySetting {
    /// It is added to rooms until so many lie in the level.
    Count(u32),
    /// Its lock is added to doors until so many have it.
    Locks(u32),
    /// Each way to the goal has a door that asks for it.
    Required,
    /// Opening a lock takes one away.
    UsedUp,
    /// The player starts with one.
    AtStart,
    /// All doors of the rooms with this flag have its lock.
    Guards(Term),
    /// One lies in the room with this origin.
    LiesIn(Cell),
    /// The doors between the rooms with these origins have its lock.
    Between([Cell; 2]),
}

impl KeySetting {
    /// The name and the arguments of its fact.
    pub(super) fn fact(&self, key: Term, size: Size) -> (&'static str, Vec<Term>) {
        let number = |count: u32| Term::Number(count.try_into().unwrap_or(i32::MAX));
        match *self {
            Self::Count(count) => ("key_count", vec![key, number(count)]),
            Self::Locks(count) => ("key_locks", vec![key, number(count)]),
            Self::Required => ("key_required", vec![key]),
            Self::UsedUp => ("key_used_up", vec![key]),
            Self::AtStart => ("start_key", vec![key]),
            Self::Guards(ref flag) => ("flag_lock", vec![flag.clone(), key]),
            Self::LiesIn(cell) => ("_kept_key", vec![size.term(cell), key]),
            Self::Between([cell, other]) => {
                ("_kept_lock", vec![size.term(cell), size.term(other), key])
            }
        }
    }

    /// With its key. `None` if `fact` is of another predicate.
    pub(super) fn from_fact(fact: &Term) -> Result<Option<(&Term, Self)>, String> {
        Ok(Some(match fact.as_function() {
            Some(("key_count", [key, count])) => (key, Self::Count(read_count(count)?)),
            Some(("key_locks", [key, count])) => (key, Self::Locks(read_count(count)?)),
            Some(("key_required", [key])) => (key, Self::Required),
            Some(("key_used_up", [key])) => (key, Self::UsedUp),
            Some(("start_key", [key])) => (key, Self::AtStart),
            Some(("flag_lock", [flag, key])) => (key, Self::Guards(flag.clone())),
            _ => return Ok(None),
        }))
    }

    /// In words, after the name of its fact.
    pub(super) fn describe(&self, key: &str) -> String {
        match self {
            Self::Count(count) => format!("key_count: {count} of `{key}`"),
            Self::Locks(count) => format!(
                "key_locks: `{key}` has {} that cannot be walked around",
                counted(count, "lock")
            ),
            Self::Required => format!("key_required: each way to the goal asks for `{key}`"),
            Self::UsedUp => format!("key_used_up: `{key}`"),
            Self::AtStart => format!("start_key: `{key}`"),
            Self::Guards(flag) => format!("flag_lock: `{}` is locked with `{key}`", flag.label()),
            Self::LiesIn(cell) => format!("kept key: `{key}` at {cell}"),
            Self::Between([cell, other]) => {
                format!("kept lock: `{key}` between {cell} and {other}")
            }
        }
    }
}
