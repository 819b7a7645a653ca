//! `AspProgram`.

use std::sync::atomic::{AtomicU64, Ordering};

use asp_pcg::program::Source;
use godot::prelude::*;

/// Counts changes to the text of any program, by which a cache knows that it may be stale.
pub(super) static EDITS: AtomicU64 = AtomicU64::new(0);

/// Rules in the language of clingo.
///
/// Files that end in `.lp` or `.asp` load as this resource, in the editor and in an exported game.
/// `#include "other.lp".` looks beside the including file, then in the addon's rule library.
///
/// ```gdscript
/// generator.programs = [load("res://rules/floor.lp"), AspProgram.from_text("hard_mode.")]
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspProgram {
    /// The text of the rules.
    #[export(multiline)]
    #[var(set)]
    pub(super) source: GString,
    /// The file that it was read from, which a copy or an uncached load does not know otherwise.
    origin: GString,
    base: Base<Resource>,
}

#[godot_api]
impl AspProgram {
    /// A program with no file. Its includes are looked for in `res://`. Never build the text from
    /// what a player types: pass such values as facts.
    #[func]
    fn from_text(source: GString) -> Gd<Self> {
        Self::new(source, GString::new())
    }

    /// A copy of a file of the addon's rule library, such as `"mazes/perfect.lp"`, to read or to change.
    /// It is null if there is no such file. To use the file as it is, include it.
    #[func]
    fn from_library(path: GString) -> Option<Gd<Self>> {
        let source = asp_pcg::program::library::source(&path.to_string())?;
        Some(Self::from_text(source.text().into()))
    }

    /// The paths in `res://` of all files that the rules include, directly or through others. It is
    /// empty while an include cannot be found.
    #[func]
    fn included_files(&self) -> PackedStringArray {
        super::includes::included(Some(self.to_source(String::new())))
    }

    #[func]
    fn set_source(&mut self, source: GString) {
        self.source = source;
        EDITS.fetch_add(1, Ordering::Relaxed);
        self.base_mut().emit_changed();
    }
}

impl AspProgram {
    pub(super) fn new(source: GString, origin: GString) -> Gd<Self> {
        Gd::from_init_fn(|base| Self { source, origin, base })
    }

    /// The rules under the name of their file, or `fallback` if they have none.
    pub(super) fn to_source(&self, fallback: String) -> Source {
        let names = [self.base().get_path(), self.origin.clone()];
        let name = names.iter().find(|name| !name.is_empty()).map_or(fallback, GString::to_string);
        Source::new(name, &self.source.to_string())
    }
}
