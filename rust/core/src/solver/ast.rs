//! A safe handle on a node of clingo's syntax tree.

use std::ptr::NonNull;

use clingo_sys::{self as sys, clingo_ast_attribute_e as Attribute};

use super::ffi::{fetch, text};
use super::symbol;
use crate::program::syntax::Span;
use crate::program::{File, Term};
use crate::{Error, Result};

/// One counted reference to a node. Asking for an attribute that the node lacks is an error.
pub(super) struct Ast(NonNull<sys::clingo_ast_t>);

impl Ast {
    /// # Safety
    /// `node` must be a live node.
    pub unsafe fn acquire(node: *mut sys::clingo_ast_t) -> Result<Self> {
        // SAFETY: by the contract.
        unsafe { sys::clingo_ast_acquire(node) };
        Self::adopt(node).ok_or_else(missing)
    }

    fn adopt(node: *mut sys::clingo_ast_t) -> Option<Self> {
        NonNull::new(node).map(Self)
    }

    fn get<T>(
        &self,
        getter: unsafe extern "C" fn(
            *mut sys::clingo_ast_t,
            sys::clingo_ast_attribute_t,
            *mut T,
        ) -> bool,
        attribute: Attribute,
    ) -> Result<T> {
        // SAFETY: the node is live, and getters check the attribute and write on success.
        unsafe {
            fetch(|out| getter(self.0.as_ptr(), attribute as sys::clingo_ast_attribute_t, out))
        }
    }

    pub fn kind(&self) -> Result<sys::clingo_ast_type_e> {
        // SAFETY: the node is live.
        unsafe { fetch(|out| sys::clingo_ast_get_type(self.0.as_ptr(), out)) }.map(|kind| kind as _)
    }

    pub fn number(&self, attribute: Attribute) -> Result<usize> {
        self.get(sys::clingo_ast_attribute_get_number, attribute).map(|number| number as usize)
    }

    pub fn string(&self, attribute: Attribute) -> Result<String> {
        // SAFETY: clingo gives an interned C string.
        self.get(sys::clingo_ast_attribute_get_string, attribute)
            .map(|string| unsafe { text(string) })
    }

    pub fn term(&self, attribute: Attribute) -> Result<Term> {
        // SAFETY: the symbol comes from clingo.
        unsafe { symbol::read(self.get(sys::clingo_ast_attribute_get_symbol, attribute)?) }
    }

    pub fn child(&self, attribute: Attribute) -> Result<Ast> {
        Self::adopt(self.get(sys::clingo_ast_attribute_get_ast, attribute)?).ok_or_else(missing)
    }

    pub fn optional(&self, attribute: Attribute) -> Result<Option<Ast>> {
        self.get(sys::clingo_ast_attribute_get_optional_ast, attribute).map(Self::adopt)
    }

    /// Converts each node of a list.
    pub fn each<T>(
        &self,
        attribute: Attribute,
        mut convert: impl FnMut(&Ast) -> Result<T>,
    ) -> Result<Vec<T>> {
        let length = self.get(sys::clingo_ast_attribute_size_ast_array, attribute)?;
        let attribute = attribute as sys::clingo_ast_attribute_t;
        (0..length)
            .map(|index| {
                // SAFETY: the node is live, and the index is checked.
                let item = unsafe {
                    fetch(|out| {
                        sys::clingo_ast_attribute_get_ast_at(self.0.as_ptr(), attribute, index, out)
                    })
                };
                convert(&Self::adopt(item?).ok_or_else(missing)?)
            })
            .collect()
    }

    pub fn span(&self, file: &File) -> Result<Span> {
        let attribute = sys::clingo_ast_attribute_e_clingo_ast_attribute_location;
        let at = self.get(sys::clingo_ast_attribute_get_location, attribute)?;
        Ok(Span {
            start: file.offset(at.begin_line, at.begin_column),
            end: file.offset(at.end_line, at.end_column),
        })
    }
}

impl Drop for Ast {
    fn drop(&mut self) {
        // SAFETY: gives back the one reference that this handle owns.
        unsafe { sys::clingo_ast_release(self.0.as_ptr()) };
    }
}

fn missing() -> Error {
    Error::Internal("a syntax node is missing".to_owned())
}
