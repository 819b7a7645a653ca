//! Decides which definition of each constant holds.

use std::collections::{BTreeMap, HashMap};

use crate::program::syntax::{Expr, ExprKind, StatementKind};
use crate::program::{Diagnostic, Program, Term};

/// The value of each name. One that is given wins over `#const`, and `[override]` over a default.
pub(super) fn definitions(
    program: &Program,
    given: &BTreeMap<String, Term>,
) -> Result<HashMap<String, Expr>, Diagnostic> {
    let value =
        |term: &Term| Expr { span: Default::default(), kind: ExprKind::Value(term.clone()) };
    let mut table: HashMap<String, (bool, Expr)> =
        given.iter().map(|(name, term)| (name.clone(), (true, value(term)))).collect();
    for (file, statement) in program.statements() {
        let StatementKind::Const { name, value, overrides } = &statement.kind else { continue };
        match table.get(name) {
            Some((earlier, _)) if earlier == overrides => {
                return Err(file
                    .place(statement.span.start)
                    .says("this constant is defined twice"));
            }
            Some((true, _)) => {}
            _ => _ = table.insert(name.clone(), (*overrides, value.clone())),
        }
    }
    Ok(table.into_iter().map(|(name, (_, value))| (name, value)).collect())
}
