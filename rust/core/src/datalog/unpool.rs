//! Spells out pools: `p(a; b)` stands for one copy of its rule, or of its element, with each.

use super::Outside;
use crate::program::syntax::{
    Aggregate, AggregateKind, Atom, BinaryOp, Element, Expr, ExprKind, Literal, Sign,
};

/// Pools multiply, so their copies are capped.
const MAX_COPIES: usize = 10_000;

type Copies<T> = Result<Vec<T>, Outside>;

/// Each way to pick one copy of every item.
pub(super) fn product<T, U: Clone>(
    items: &[T],
    copies: impl Fn(&T) -> Copies<U>,
) -> Copies<Vec<U>> {
    items.iter().try_fold(vec![Vec::new()], |mut ways, item| match copies(item)?.as_slice() {
        [only] => {
            ways.iter_mut().for_each(|way| way.push(only.clone()));
            Ok(ways)
        }
        many if ways.len() * many.len() > MAX_COPIES => Err("has too many pools"),
        many => Ok(ways
            .iter()
            .flat_map(|way| {
                many.iter().map(move |copy| way.iter().chain([copy]).cloned().collect())
            })
            .collect()),
    })
}

pub(super) fn expr(pooled: &Expr) -> Copies<Expr> {
    let each = |parts: &[&Expr], make: &dyn Fn(Vec<Expr>) -> ExprKind| -> Copies<Expr> {
        Ok(product(parts, |part| expr(part))?
            .into_iter()
            .map(|parts| Expr { span: pooled.span, kind: make(parts) })
            .collect())
    };
    let at = |parts: &[Expr], index: usize| Box::new(parts[index].clone());
    match &pooled.kind {
        ExprKind::Variable(_) | ExprKind::Value(_) => Ok(vec![pooled.clone()]),
        ExprKind::Unary(operator, inner) => {
            each(&[inner], &|parts| ExprKind::Unary(*operator, at(&parts, 0)))
        }
        ExprKind::Binary(operator, left, right) => {
            each(&[left, right], &|parts| ExprKind::Binary(*operator, at(&parts, 0), at(&parts, 1)))
        }
        ExprKind::Interval(low, high) => {
            each(&[low, high], &|parts| ExprKind::Interval(at(&parts, 0), at(&parts, 1)))
        }
        ExprKind::Function(name, items) => each(&items.iter().collect::<Vec<_>>(), &|parts| {
            ExprKind::Function(name.clone(), parts)
        }),
        ExprKind::Call(name, items) => {
            each(&items.iter().collect::<Vec<_>>(), &|parts| ExprKind::Call(name.clone(), parts))
        }
        ExprKind::Pool(items) => Ok(items.iter().map(expr).collect::<Copies<_>>()?.concat()),
    }
}

pub(super) fn literal(pooled: &Literal) -> Copies<Literal> {
    let atoms: Vec<Atom> = match &pooled.atom {
        Atom::Symbolic(atom) => expr(atom)?.into_iter().map(Atom::Symbolic).collect(),
        Atom::Comparison(first, links) => {
            let terms: Vec<&Expr> =
                std::iter::once(first).chain(links.iter().map(|(_, term)| term)).collect();
            let copies = product(&terms, |term| expr(term))?;
            if pooled.sign == Sign::Not && links.len() > 1 && terms.iter().all(|term| is_safe(term))
            {
                // `not a < b < c` holds if either link fails.
                let link = |(pair, (relation, _)): (&[Expr], &(_, _))| Literal {
                    atom: Atom::Comparison(pair[0].clone(), vec![(*relation, pair[1].clone())]),
                    ..*pooled
                };
                return Ok(copies
                    .iter()
                    .flat_map(|terms| terms.windows(2).zip(links).map(link))
                    .collect());
            }
            let chain = |mut terms: Vec<Expr>| {
                Atom::Comparison(
                    terms.remove(0),
                    links.iter().map(|(relation, _)| *relation).zip(terms).collect(),
                )
            };
            copies.into_iter().map(chain).collect()
        }
        Atom::Aggregate(aggregate) => {
            let elements = aggregate
                .elements
                .iter()
                .map(|pooled| element(pooled, aggregate.kind))
                .collect::<Copies<_>>()?
                .concat();
            let guard = |guard: &&Option<_>| match guard {
                Some((relation, bound)) => {
                    Ok(expr(bound)?.into_iter().map(|bound| Some((*relation, bound))).collect())
                }
                None => Ok(vec![None]),
            };
            let copy = |mut guards: Vec<_>| Aggregate {
                kind: aggregate.kind,
                left: guards.remove(0),
                elements: elements.clone(),
                right: guards.remove(0),
            };
            product(&[&aggregate.left, &aggregate.right], guard)?
                .into_iter()
                .map(|guards| Atom::Aggregate(Box::new(copy(guards))))
                .collect()
        }
        Atom::Boolean(_) | Atom::Theory(_) => vec![pooled.atom.clone()],
    };
    Ok(atoms
        .into_iter()
        .map(|atom| Literal { span: pooled.span, sign: pooled.sign, atom })
        .collect())
}

fn element(pooled: &Element, kind: AggregateKind) -> Copies<Element> {
    let (tuples, literals, conditions) = (
        product(&pooled.terms, expr)?,
        product(pooled.literal.as_slice(), literal)?,
        product(&pooled.condition, literal)?,
    );
    if kind == AggregateKind::Bare && literals.len() > 1 {
        return Err("has a pool before a `:`");
    }
    let is_chain =
        |literal: &Literal| matches!(&literal.atom, Atom::Comparison(_, links) if links.len() > 1);
    if pooled.literal.iter().any(is_chain) && kind != AggregateKind::Bare {
        return Err("counts a chain of comparisons");
    }
    let picks = product(&[tuples.len(), literals.len(), conditions.len()], |&count| {
        Ok((0..count).collect())
    })?;
    let copy = |pick: Vec<usize>| Element {
        terms: tuples[pick[0]].clone(),
        literal: literals[pick[1]].first().cloned(),
        condition: conditions[pick[2]].clone(),
    };
    Ok(picks.into_iter().map(copy).collect())
}

/// Whether clingo cannot tell beforehand that `term` has no value. It would drop all links for one.
fn is_safe(term: &Expr) -> bool {
    let is_number = |part: &Expr| match &part.kind {
        ExprKind::Value(value) => value.as_number().is_some(),
        ExprKind::Function(..) => false,
        _ => is_safe(part),
    };
    match &term.kind {
        ExprKind::Variable(_) | ExprKind::Value(_) => true,
        ExprKind::Function(..) => term.parts().all(is_safe),
        ExprKind::Unary(..)
        | ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply, ..) => {
            term.parts().all(is_number)
        }
        _ => false,
    }
}
