//! Parses rule files with clingo's parser.

use std::cell::RefCell;
use std::ffi::c_void;
use std::sync::Arc;

use clingo_sys as sys;

use super::ast::Ast;
use super::ast_reader::Reader;
use super::ffi::{self, MESSAGE_LIMIT, Mailbox, c_string, check};
use super::lock::Lock;
use super::messages::LineMap;
use crate::Result;
use crate::job::Context;
use crate::program::syntax::Statement;
use crate::program::{File, Outline, Program};

/// The statements of `file`, parsed on first use.
pub(super) fn statements<'a>(file: &'a Arc<File>, context: &Context) -> Result<&'a [Statement]> {
    if let Some(statements) = file.statements.get() {
        return Ok(statements);
    }
    let mut lines = LineMap::default();
    let code = c_string(lines.join(std::slice::from_ref(file)))?;
    let parsing = Parsing {
        reader: Reader { file },
        context,
        lock: RefCell::new(Some(Lock::acquire(context)?)),
        mailbox: Mailbox::default(),
        statements: RefCell::default(),
    };
    let data = std::ptr::from_ref(&parsing).cast_mut().cast();
    // SAFETY: the lock is held, and both callbacks get the data they expect, alive for the call.
    let outcome = check(unsafe {
        let (no_control, mailbox) = (std::ptr::null_mut(), parsing.mailbox.as_data());
        sys::clingo_ast_parse_string(
            code.as_ptr(),
            Some(on_statement),
            data,
            no_control,
            Some(ffi::log),
            mailbox,
            MESSAGE_LIMIT,
        )
    });
    lines.explain(&parsing.mailbox, outcome)?;
    Ok(file.statements.get_or_init(|| parsing.statements.take()))
}

/// Parses all of `program`, and sums it up.
pub(crate) fn outline(program: &Program, context: &Context) -> Result<Outline> {
    let mut outline = Outline::default();
    for file in &program.files {
        outline.add(file, statements(file, context)?);
    }
    Ok(outline)
}

struct Parsing<'a> {
    reader: Reader<'a>,
    context: &'a Context,
    lock: RefCell<Option<Lock>>,
    mailbox: Mailbox,
    statements: RefCell<Vec<Statement>>,
}

unsafe extern "C" fn on_statement(node: *mut sys::clingo_ast_t, data: *mut c_void) -> bool {
    // SAFETY: `statements` passes a live `Parsing`.
    let parsing = unsafe { &*data.cast::<Parsing>() };
    parsing.mailbox.shield(|| {
        Lock::share(&mut parsing.lock.borrow_mut(), parsing.context)?;
        // SAFETY: clingo passes a live node.
        let statement = parsing.reader.statement(&unsafe { Ast::acquire(node) }?)?;
        parsing.statements.borrow_mut().push(statement);
        Ok(())
    })
}
