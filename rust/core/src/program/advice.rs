//! Says what in a program could make it slow.

use super::assembly::Program;
use super::recursion::Recursion;
use super::syntax::{Expr, ExprKind, Statement};
use super::term::Term;
use crate::job::{Adviser, Phase};

/// A range between two numbers is not worth a mention unless it has this many values.
const LARGE_RANGE: u32 = 1000;

impl Program {
    /// Why grounding may be large, if the user's parsed files give a hint.
    pub(crate) fn grounding_advice(&self) -> Option<String> {
        let own = || {
            self.statements()
                .map(|(file, statement)| (file.place(statement.span.start), statement))
                .filter(|(place, _)| !place.is_in_library())
        };
        let recursion = Recursion::new(self);
        let advise = |advice: &str, applies: &dyn Fn(&Statement) -> bool| {
            let (place, _) = own().find(|(_, statement)| applies(statement))?;
            Some(advice.replace("{}", &format!("{}:{}", place.file, place.line)))
        };
        let most = own().map(|(_, statement)| variables(statement)).max().filter(|&most| most > 1);
        advise(
            "see whether the rule at {} ever stops, since it feeds on its own results",
            &|statement| recursion.may_not_stop(statement),
        )
        .or_else(|| {
            advise("see whether the range at {} is very large", &|statement| {
                has_range(statement, false)
            })
        })
        .or_else(|| {
            advise(
                "the rule at {} has the most variables, and each multiplies its instances",
                &|statement| Some(variables(statement)) == most,
            )
        })
        .or_else(|| {
            advise("see whether the range at {} is very large", &|statement| {
                has_range(statement, true)
            })
        })
    }
}

fn variables(statement: &Statement) -> usize {
    let mut names = Vec::new();
    statement.visit(&mut |_, expr| names.extend(expr.variables()));
    names.sort_unstable();
    names.dedup();
    names.len()
}

/// Whether it has a range that is large, or with `if_computed`, one that might be.
fn has_range(statement: &Statement, if_computed: bool) -> bool {
    let number = |end: &Expr| {
        if let ExprKind::Value(Term::Number(number)) = end.kind { Some(number) } else { None }
    };
    let mut found = false;
    statement.visit_all(&mut |expr| {
        if let ExprKind::Interval(low, high) = &expr.kind {
            found |= number(low)
                .zip(number(high))
                .map_or(if_computed, |(low, high)| low.abs_diff(high) >= LARGE_RANGE);
        }
    });
    found
}

/// Suits a job that has nothing to add about its search.
impl Adviser for Program {
    fn advice(&self, phase: Phase) -> Option<String> {
        self.grounding_advice().filter(|_| phase == Phase::Grounding)
    }
}
