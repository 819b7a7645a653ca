//! Converts between terms and clingo's symbols.

use clingo_sys::{self as sys, clingo_symbol_t as Symbol};

use super::ffi::{c_string, fetch, slice, text};
use super::lock::Lock;
use crate::program::{MAX_NESTING, MAX_TERM_SIZE, Term, too_deep};
use crate::{Error, Result};

/// Interns `term`. clingo never frees a symbol.
pub(super) fn intern(term: &Term, _lock: &Lock) -> Result<Symbol> {
    let mut symbol = 0;
    // SAFETY: the lock guards the symbol table, and every pointer outlives its call.
    unsafe {
        match term {
            Term::Infimum => sys::clingo_symbol_create_infimum(&mut symbol),
            Term::Supremum => sys::clingo_symbol_create_supremum(&mut symbol),
            Term::Number(number) => sys::clingo_symbol_create_number(*number, &mut symbol),
            Term::String(string) => {
                let string = c_string(string.as_str())?;
                symbol = fetch(|out| sys::clingo_symbol_create_string(string.as_ptr(), out))?;
            }
            Term::Function { name, arguments, negative } => {
                let name = c_string(name.as_str())?;
                let items =
                    arguments.iter().map(|item| intern(item, _lock)).collect::<Result<Vec<_>>>()?;
                symbol = fetch(|out| {
                    sys::clingo_symbol_create_function(
                        name.as_ptr(),
                        items.as_ptr(),
                        items.len(),
                        !negative,
                        out,
                    )
                })?;
            }
        }
    }
    Ok(symbol)
}

/// Copies a symbol out. Symbols never change, so this needs no lock.
///
/// # Safety
/// `symbol` must come from clingo.
pub(super) unsafe fn read(symbol: Symbol) -> Result<Term> {
    // SAFETY: by the contract.
    unsafe { read_within(symbol, MAX_NESTING, &mut { MAX_TERM_SIZE }) }
}

unsafe fn read_within(symbol: Symbol, depth: usize, parts: &mut usize) -> Result<Term> {
    *parts = parts.checked_sub(1).ok_or_else(|| Error::Limit(too_deep()))?;
    // SAFETY: each accessor matches the symbol's type, and what it points to is never freed.
    unsafe {
        Ok(match sys::clingo_symbol_type(symbol) as sys::clingo_symbol_type_e {
            sys::clingo_symbol_type_e_clingo_symbol_type_infimum => Term::Infimum,
            sys::clingo_symbol_type_e_clingo_symbol_type_supremum => Term::Supremum,
            sys::clingo_symbol_type_e_clingo_symbol_type_number => {
                Term::Number(fetch(|out| sys::clingo_symbol_number(symbol, out))?)
            }
            sys::clingo_symbol_type_e_clingo_symbol_type_string => {
                Term::String(text(fetch(|out| sys::clingo_symbol_string(symbol, out))?))
            }
            _ => {
                let mut length = 0;
                let items = fetch(|out| sys::clingo_symbol_arguments(symbol, out, &mut length))?;
                let arguments = slice(items, length).iter().map(|&item| {
                    read_within(
                        item,
                        depth.checked_sub(1).ok_or_else(|| Error::Limit(too_deep()))?,
                        parts,
                    )
                });
                Term::Function {
                    name: text(fetch(|out| sys::clingo_symbol_name(symbol, out))?),
                    arguments: arguments.collect::<Result<_>>()?,
                    negative: fetch(|out| sys::clingo_symbol_is_negative(symbol, out))?,
                }
            }
        })
    }
}
