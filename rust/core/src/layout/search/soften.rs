//! Turns the user's constraints into costs, so that clingo can say which a draft breaks.

use crate::Result;
use crate::datalog::Fault;
use crate::program::syntax::{Atom, Expr, ExprKind, Sign, Span, Statement};
use crate::program::walk::Role;
use crate::program::{Edit, Program, Term};

/// `_broken((File, Start, End), Values)` holds for each instance of a constraint that is broken.
const BROKEN: &str = "_broken";

/// Above that of any preference.
pub(super) const PRIORITY: i32 = i32::MAX;

/// All files must be parsed.
pub(super) fn softened(program: &Program) -> Result<Program> {
    let mut softened = program.rewritten(|file, statement, edits| {
        let is_constraint = statement.head().is_some_and(|head| {
            matches!((&head.atom, head.sign), (Atom::Boolean(false), Sign::Plain))
        });
        if is_constraint && !file.trusted && file.code[statement.span.range()].starts_with(":-") {
            let number =
                program.files.iter().position(|known| std::ptr::eq(&**known, file)).unwrap_or(0);
            let Span { start, end } = statement.span;
            let values: String =
                variables(statement).into_iter().map(|name| format!("{name},")).collect();
            edits.push(Edit::insert(
                statement.span.start,
                format!("{BROKEN}(({number}, {start}, {end}), ({values})) "),
            ));
        }
    });
    let costs =
        format!("#defined {BROKEN}/2. #show {BROKEN}/2. :~ {BROKEN}(S, V). [1@{PRIORITY}, S, V]");
    softened.add_generated("<softened>", &costs)?;
    Ok(softened)
}

/// The broken instance that `atom` stands for, if it is such an atom. `program` is not softened.
pub(super) fn fault(atom: &Term, program: &Program) -> Option<Fault> {
    let [place, values] = atom.arguments_of(BROKEN)? else { return None };
    let numbers: Option<Vec<_>> = place
        .arguments_of("")?
        .iter()
        .map(|number| usize::try_from(number.as_number()?).ok())
        .collect();
    let [file, start, end] = numbers?[..] else { return None };
    let statement = (program.files.get(file)?.clone(), Span { start, end });
    Some(Fault {
        statement,
        switch: None,
        subjects: [values.arguments_of("")?.to_vec(), Vec::new()],
    })
}

/// Those in the positive atoms of the body, outside of pools.
fn variables(statement: &Statement) -> Vec<&str> {
    let mut names = Vec::new();
    for literal in statement
        .body
        .iter()
        .filter(|literal| literal.sign == Sign::Plain && matches!(literal.atom, Atom::Symbolic(_)))
    {
        literal.visit(Role::Uses, &mut |_, atom| gather(atom, &mut names));
    }
    names.sort_unstable();
    names.dedup();
    names
}

fn gather<'a>(expr: &'a Expr, names: &mut Vec<&'a str>) {
    match &expr.kind {
        ExprKind::Variable(name) if name != "_" => names.push(name),
        ExprKind::Pool(_) => {}
        _ => expr.parts().for_each(|part| gather(part, names)),
    }
}
