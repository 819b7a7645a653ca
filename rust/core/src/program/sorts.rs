//! Finds the terms of a program that stand for the same sort of thing, because they share a
//! variable, an argument of a predicate or a comparison.

use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;

use super::syntax::{
    AggregateKind, Atom, Expr, ExprKind, Literal, Relation, Sign, Signature, Statement, UnaryOp,
};
use super::walk::Role;

/// The same number for all terms of one sort.
pub(crate) type Sort = usize;

/// A predicate, and the number of one of its arguments.
pub(crate) type Argument = (Signature, usize);

/// Where a term stands.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Stands {
    In(Argument, Role),
    /// Beside `=` or `!=`, or in a tuple that is only counted.
    Alone,
    /// Beside `<` and its like.
    Ordered,
    /// It is a variable that is computed with, or is part of a larger term.
    Inside,
}

pub(crate) struct Occurrence<'a> {
    /// Its number among those that were given.
    pub statement: usize,
    /// Never a pool.
    pub term: &'a Expr,
    pub stands: Stands,
    pub sort: Sort,
}

pub(crate) struct Sorts<'a> {
    pub occurrences: Vec<Occurrence<'a>>,
    sets: UnionFind<Sort>,
    arguments: HashMap<Argument, Sort>,
    /// Of the statement that is being read.
    variables: HashMap<&'a str, Sort>,
    statement: usize,
}

impl<'a> Sorts<'a> {
    /// Of the rules among `statements`.
    pub fn new(statements: impl IntoIterator<Item = &'a Statement>) -> Self {
        let (occurrences, arguments, variables) = Default::default();
        let mut sorts =
            Self { occurrences, sets: UnionFind::new_empty(), arguments, variables, statement: 0 };
        for statement in statements {
            sorts.variables.clear();
            statement.head().into_iter().for_each(|head| sorts.literal(head, Role::Defines));
            statement.body.iter().for_each(|literal| sorts.literal(literal, Role::Uses));
            sorts.statement += 1;
        }
        sorts
            .occurrences
            .iter_mut()
            .for_each(|occurrence| occurrence.sort = sorts.sets.find_mut(occurrence.sort));
        sorts
    }

    /// Each argument that some statement has, with its sort.
    pub fn arguments(&self) -> impl Iterator<Item = (&Argument, Sort)> {
        self.arguments.iter().map(|(argument, &sort)| (argument, self.sets.find(sort)))
    }

    fn literal(&mut self, literal: &'a Literal, role: Role) {
        let role = if literal.sign == Sign::Plain { role } else { Role::Uses };
        match &literal.atom {
            Atom::Symbolic(atom) => self.atom(atom, false, role),
            Atom::Comparison(first, links) => {
                let is_order = links
                    .iter()
                    .any(|(relation, _)| !matches!(relation, Relation::Equal | Relation::NotEqual));
                let sort = self.sets.new_set();
                for term in std::iter::once(first).chain(links.iter().map(|(_, term)| term)) {
                    self.term(term, sort, if is_order { Stands::Ordered } else { Stands::Alone });
                }
            }
            Atom::Boolean(_) => {}
            Atom::Theory(conditions) => {
                conditions.iter().for_each(|inner| self.literal(inner, Role::Uses))
            }
            Atom::Aggregate(aggregate) => {
                aggregate
                    .left
                    .iter()
                    .chain(&aggregate.right)
                    .for_each(|(_, bound)| self.inside(bound));
                let mut columns = Vec::new();
                for element in &aggregate.elements {
                    columns.resize_with(columns.len().max(element.terms.len()), || {
                        self.sets.new_set()
                    });
                    for (index, term) in element.terms.iter().enumerate() {
                        let is_weight = index == 0 && aggregate.kind != AggregateKind::Count;
                        self.term(
                            term,
                            columns[index],
                            if is_weight { Stands::Ordered } else { Stands::Alone },
                        );
                    }
                    element.literal.iter().for_each(|inner| self.literal(inner, role));
                    element.condition.iter().for_each(|inner| self.literal(inner, Role::Uses));
                }
            }
        }
    }

    fn atom(&mut self, atom: &'a Expr, negative: bool, role: Role) {
        match &atom.kind {
            ExprKind::Pool(atoms) => atoms.iter().for_each(|atom| self.atom(atom, negative, role)),
            ExprKind::Unary(UnaryOp::Minus, atom) => self.atom(atom, !negative, role),
            ExprKind::Function(name, terms) => {
                for (index, term) in terms.iter().enumerate() {
                    let argument = (Signature::new(name, terms.len(), negative), index);
                    let sort = *self
                        .arguments
                        .entry(argument.clone())
                        .or_insert_with(|| self.sets.new_set());
                    self.term(term, sort, Stands::In(argument, role));
                }
            }
            _ => {}
        }
    }

    fn term(&mut self, term: &'a Expr, sort: Sort, stands: Stands) {
        match &term.kind {
            ExprKind::Pool(terms) => {
                return terms.iter().for_each(|term| self.term(term, sort, stands.clone()));
            }
            ExprKind::Variable(name) if name != "_" => {
                _ = self.sets.union(*self.variables.entry(name).or_insert(sort), sort)
            }
            _ => term.parts().for_each(|part| self.inside(part)),
        }
        self.occurrences.push(Occurrence { statement: self.statement, term, stands, sort });
    }

    fn inside(&mut self, term: &'a Expr) {
        if matches!(term.kind, ExprKind::Variable(_)) {
            let sort = self.sets.new_set();
            return self.term(term, sort, Stands::Inside);
        }
        term.parts().for_each(|part| self.inside(part));
    }
}
