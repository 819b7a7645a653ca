//! The keys, locks and directions that a plan can have.

use crate::level::marks::Marks;
use crate::level::predicates::Predicate;
use crate::level::{Cell, Role};
use crate::program::Term;

/// The library file that puts them into the level, and their facts: for all plans, and for one.
pub(in crate::layout) const MARKS_FILE: &str = "dungeon/plan_keys.lp";
pub(in crate::layout) const MARK_FACTS: [Predicate; 8] = [
    ("plan_key", 2),
    ("plan_lock", 3),
    ("plan_one_way", 2),
    ("plan_shortcut", 2),
    ("plan_key", 3),
    ("plan_lock", 4),
    ("plan_one_way", 3),
    ("plan_shortcut", 3),
];

/// Something on a node or a link of a plan. In a passage it is on the door of the first node.
#[derive(Debug, Clone, PartialEq)]
pub enum PlanMark {
    /// A node, and a key that lies in its room.
    Key(Term, Term),
    /// Two linked nodes, and the key that opens the way.
    Lock([Term; 2], Term),
    /// The way leads only from the first node to the second.
    OneWay([Term; 2]),
    /// The way must first be opened from the first node.
    Shortcut([Term; 2]),
}

impl PlanMark {
    /// With the id of its plan, if the fact has one.
    pub(super) fn from_fact(fact: &Term) -> Option<(Option<&Term>, Self)> {
        let (name, arguments) = fact.as_function()?;
        let (_, arity) = MARK_FACTS.iter().find(|known| known.0 == name)?;
        let (id, own) = arguments.split_at(arguments.len().checked_sub(*arity)?);
        let [node, other] = [0, 1].map(|index| own[index].clone());
        let mark = match name {
            "plan_key" => Self::Key(node, other),
            "plan_lock" => Self::Lock([node, other], own[2].clone()),
            "plan_one_way" => Self::OneWay([node, other]),
            _ => Self::Shortcut([node, other]),
        };
        Some((id.first(), mark))
    }

    pub(super) fn fact(&self) -> Term {
        let index = match self {
            Self::Key(..) => 0,
            Self::Lock(..) => 1,
            Self::OneWay(_) => 2,
            Self::Shortcut(_) => 3,
        };
        Term::function(MARK_FACTS[index].0, self.nodes().iter().chain(self.key()).cloned())
    }

    pub(super) fn nodes(&self) -> &[Term] {
        match self {
            Self::Key(node, _) => std::slice::from_ref(node),
            Self::Lock(ends, _) | Self::OneWay(ends) | Self::Shortcut(ends) => ends,
        }
    }

    pub(in crate::layout) fn key(&self) -> Option<&Term> {
        if let Self::Key(_, key) | Self::Lock(_, key) = self { Some(key) } else { None }
    }

    /// `cell` gives the origin of a node's room.
    pub(super) fn add_to(&self, marks: &mut Marks, cell: impl Fn(&Term) -> Cell) {
        match self {
            Self::Key(node, key) => marks.held.push((cell(node), key.clone())),
            Self::Lock(ends, key) => marks.locks.push((ends.each_ref().map(cell), key.clone())),
            Self::OneWay(ends) => marks.roles.push((ends.each_ref().map(cell), Role::OneWay)),
            Self::Shortcut(ends) => marks.roles.push((ends.each_ref().map(cell), Role::Shortcut)),
        }
    }
}
