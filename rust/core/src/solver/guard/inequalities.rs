//! Works out what a statement's comparisons say about its variables, as far as they are plain.

use std::collections::BTreeMap;

use petgraph::algo::bellman_ford;
use petgraph::graph::{DiGraph, NodeIndex};

use super::constants::Constants;
use crate::program::syntax::{BinaryOp, Expr, ExprKind, Relation, UnaryOp};

/// A sum of variables, each times a factor, and of a number.
#[derive(Default)]
struct Sum<'a> {
    factors: BTreeMap<&'a str, i64>,
    number: i64,
}

/// Sums that are at most zero.
#[derive(Default)]
pub(super) struct Inequalities<'a>(Vec<Sum<'a>>);

impl<'a> Sum<'a> {
    /// Adds `factor` times `expr`, if that is linear.
    fn add(&mut self, factor: i32, expr: &'a Expr, constants: &Constants) -> Option<()> {
        if let Some(number) = constants.number(expr) {
            self.number += i64::from(factor.checked_mul(number)?);
            return Some(());
        }
        match &expr.kind {
            ExprKind::Variable(name) if name != "_" => {
                *self.factors.entry(name).or_default() += i64::from(factor);
                Some(())
            }
            ExprKind::Unary(UnaryOp::Minus, inner) => {
                self.add(factor.checked_neg()?, inner, constants)
            }
            ExprKind::Binary(operator @ (BinaryOp::Add | BinaryOp::Subtract), left, right) => {
                self.add(factor, left, constants)?;
                self.add(
                    if *operator == BinaryOp::Add { factor } else { factor.checked_neg()? },
                    right,
                    constants,
                )
            }
            _ => None,
        }
    }
}

impl<'a> Inequalities<'a> {
    /// Gives `None` if the comparison is not made of sums and differences.
    pub fn add(
        &mut self,
        [left, right]: [&'a Expr; 2],
        relation: Relation,
        constants: &Constants,
    ) -> Option<()> {
        let forms: &[(i32, i64)] = match relation {
            Relation::Less => &[(1, 1)],
            Relation::LessOrEqual => &[(1, 0)],
            Relation::Greater => &[(-1, 1)],
            Relation::GreaterOrEqual => &[(-1, 0)],
            Relation::Equal => &[(1, 0), (-1, 0)],
            Relation::NotEqual => &[],
        };
        for &(sign, number) in forms {
            let mut sum = Sum { number, ..Sum::default() };
            sum.add(sign, left, constants)?;
            sum.add(-sign, right, constants)?;
            self.0.push(sum);
        }
        Some(())
    }

    /// Whether tightening bounds by them surely ends. It does if each ties just two variables, and
    /// no circle of them makes a value less than itself.
    pub fn settle(&self) -> bool {
        // Each variable has a node, and so has its negative.
        let (mut graph, mut nodes) = (DiGraph::<(), f64>::new(), BTreeMap::new());
        let source = graph.add_node(());
        for sum in self.0.iter().filter(|sum| sum.factors.len() > 1) {
            let terms = Vec::from_iter(sum.factors.iter().map(|(&name, &factor)| (name, factor)));
            let [first @ (_, 1 | -1), second @ (_, 1 | -1)] = terms[..] else { return false };
            for [(name, sign), bounded] in [[first, second], [second, first]] {
                let [from, to]: [NodeIndex; 2] = [(name, -sign), bounded]
                    .map(|term| *nodes.entry(term).or_insert_with(|| graph.add_node(())));
                graph.add_edge(source, from, 0.0);
                graph.add_edge(from, to, -sum.number as f64);
            }
        }
        bellman_ford(&graph, source).is_ok()
    }

    /// How far apart the widest bounds are that numbers set to a variable, if there are both.
    pub fn width(&self, name: &str) -> Option<i64> {
        let widest = |sign| {
            let bounds = self.0.iter().filter(|sum| sum.factors.len() == 1);
            bounds.filter(|sum| sum.factors.get(name) == Some(&sign)).map(|sum| -sum.number).max()
        };
        Some(widest(1)? + widest(-1)?)
    }
}
