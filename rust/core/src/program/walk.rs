//! Walks over parsed statements.

use super::syntax::{
    Atom, Expr, ExprKind, Literal, Sign, Signature, Statement, StatementKind, UnaryOp,
};

/// What an outermost expression is to its statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// An atom that the statement can make true.
    Defines,
    /// An atom that the statement looks at.
    Uses,
    Term,
}

impl Statement {
    /// Visits each atom, and each term that is not inside an atom or another term.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(Role, &'a Expr)) {
        match &self.kind {
            StatementKind::Rule(head) => head.visit(Role::Defines, visit),
            StatementKind::Const { value, .. } | StatementKind::ShowTerm(value) => {
                visit(Role::Term, value)
            }
            StatementKind::Project(atom) => visit(Role::Uses, atom),
            StatementKind::Heuristic { atom, weights, modifier } => {
                visit(Role::Uses, atom);
                weights.iter().chain([modifier]).for_each(|term| visit(Role::Term, term));
            }
            StatementKind::External { atom, value } => {
                visit(Role::Defines, atom);
                visit(Role::Term, value);
            }
            StatementKind::Minimize(terms) | StatementKind::Other(terms) => {
                terms.iter().for_each(|term| visit(Role::Term, term));
            }
            StatementKind::ShowSignature(_)
            | StatementKind::Part(_)
            | StatementKind::Defined(_) => {}
        }
        self.body.iter().for_each(|literal| literal.visit(Role::Uses, visit));
    }

    pub fn head(&self) -> Option<&Literal> {
        if let StatementKind::Rule(head) = &self.kind { Some(head) } else { None }
    }

    pub fn is_fact(&self) -> bool {
        self.body.is_empty()
            && matches!(&self.kind, StatementKind::Rule(Literal { atom: Atom::Symbolic(_), .. }))
    }

    /// Visits every expression, outer ones first.
    pub fn visit_all<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        self.visit(&mut |_, expr| expr.visit_all(visit));
    }
}

impl Literal {
    /// The literals after the `:` of its elements.
    pub fn conditions(&self) -> Vec<&Literal> {
        match &self.atom {
            Atom::Aggregate(inner) => {
                inner.elements.iter().flat_map(|part| &part.condition).collect()
            }
            Atom::Theory(conditions) => conditions.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn visit<'a>(&'a self, role: Role, visit: &mut dyn FnMut(Role, &'a Expr)) {
        let role = if self.sign == Sign::Plain { role } else { Role::Uses };
        match &self.atom {
            Atom::Symbolic(atom) => visit(role, atom),
            Atom::Comparison(first, links) => {
                visit(Role::Term, first);
                links.iter().for_each(|(_, term)| visit(Role::Term, term));
            }
            Atom::Boolean(_) => {}
            Atom::Theory(conditions) => {
                conditions.iter().for_each(|inner| inner.visit(Role::Uses, visit))
            }
            Atom::Aggregate(aggregate) => {
                for (_, bound) in aggregate.left.iter().chain(&aggregate.right) {
                    visit(Role::Term, bound);
                }
                for element in &aggregate.elements {
                    element.terms.iter().for_each(|term| visit(Role::Term, term));
                    element.literal.iter().for_each(|inner| inner.visit(role, visit));
                    element.condition.iter().for_each(|inner| inner.visit(Role::Uses, visit));
                }
            }
        }
    }
}

impl Expr {
    /// Visits this expression and all inside it, outer ones first.
    pub fn visit_all<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        self.parts().for_each(|part| part.visit_all(visit));
    }

    /// The expressions directly inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        let (pair, items): ([Option<&Expr>; 2], &[Expr]) = match &self.kind {
            ExprKind::Variable(_) | ExprKind::Value(_) => ([None, None], &[]),
            ExprKind::Unary(_, operand) => ([Some(operand), None], &[]),
            ExprKind::Binary(_, left, right) | ExprKind::Interval(left, right) => {
                ([Some(left), Some(right)], &[])
            }
            ExprKind::Function(_, items) | ExprKind::Call(_, items) | ExprKind::Pool(items) => {
                ([None, None], items)
            }
        };
        pair.into_iter().flatten().chain(items)
    }

    /// Its variables, other than `_`.
    pub fn variables(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.visit_all(&mut |inner| match &inner.kind {
            ExprKind::Variable(name) if name != "_" => names.push(name.as_str()),
            _ => {}
        });
        names
    }

    /// The predicates of this expression read as an atom. A pool can have several.
    pub fn signatures(&self) -> Vec<Signature> {
        self.signatures_signed(false)
    }

    fn signatures_signed(&self, negative: bool) -> Vec<Signature> {
        match &self.kind {
            ExprKind::Function(name, arguments) => {
                vec![Signature::new(name, arguments.len(), negative)]
            }
            ExprKind::Unary(UnaryOp::Minus, atom) => atom.signatures_signed(!negative),
            ExprKind::Pool(atoms) => {
                atoms.iter().flat_map(|atom| atom.signatures_signed(negative)).collect()
            }
            ExprKind::Value(atom) => Signature::of(atom).into_iter().collect(),
            _ => Vec::new(),
        }
    }
}
