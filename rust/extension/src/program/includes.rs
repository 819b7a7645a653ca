//! Resolves includes through Godot's file system, which also sees inside an exported pack.

use asp_pcg::Result;
use asp_pcg::program::{Loader, Program, Source, resolve_beside};
use godot::classes::file_access::ModeFlags;
use godot::classes::{FileAccess, ResourceLoader};
use godot::global::error_string;
use godot::prelude::*;

use super::AspProgram;
use crate::convert::{List, strings};

/// Gathers `programs` and all that they include.
pub(super) fn assemble(programs: &List<Option<Gd<AspProgram>>>) -> Result<Program> {
    let programs = programs.filled("programs")?;
    let sources = programs
        .iter()
        .enumerate()
        .map(|(index, program)| program.bind().to_source(format!("programs[{index}]")));
    Program::load(sources, &GameFiles, &crate::limits::current())
}

/// The project's files that `source` includes, directly or not. There are none if one is missing.
pub(super) fn included(source: Option<Source>) -> PackedStringArray {
    let program = Program::load(source, &GameFiles, &crate::limits::current()).unwrap_or_default();
    strings(program.sources().skip(1).map(Source::name).filter(|name| name.starts_with("res://")))
}

/// The files of `res://` and `user://`, and no others.
pub(super) struct GameFiles;

impl Loader for GameFiles {
    fn load(&self, from: &str, path: &str) -> Result<Option<Source>, String> {
        let outside =
            || format!("\"{path}\" is outside res:// and user://, so it cannot be included");
        let target = resolve(from, path).ok_or_else(outside)?;
        // A loaded resource may have been edited since, and must not count twice.
        let loaded = ResourceLoader::singleton().get_cached_ref(&target);
        match loaded.and_then(|resource| resource.try_cast::<AspProgram>().ok()) {
            Some(program) => Ok(Some(program.bind().to_source(target))),
            None => read(&target),
        }
    }
}

fn resolve(from: &str, path: &str) -> Option<String> {
    let split = |full: &str| {
        ["res://", "user://"]
            .into_iter()
            .find_map(|root| Some((root, full.strip_prefix(root)?.to_owned())))
    };
    let (root, from, path) = match (split(path), split(from)) {
        (Some((root, path)), _) => (root, String::new(), path),
        _ if path.starts_with(['/', '\\']) => return None,
        (None, Some((root, from))) => (root, from, path.to_owned()),
        (None, None) => ("res://", String::new(), path.to_owned()),
    };
    // A colon could name a drive or another scheme.
    let inside = resolve_beside(&from, &path).filter(|_| !path.contains(':'))?;
    Some(format!("{root}{inside}"))
}

/// Reads and decodes a file, or gives `None` if it does not exist.
pub(super) fn read(path: &str) -> Result<Option<Source>, String> {
    if !FileAccess::file_exists(path) {
        return Ok(None);
    }
    let unreadable = |why: &dyn std::fmt::Display| format!("cannot read {path}: {why}");
    let failure = || unreadable(&error_string(FileAccess::get_open_error().ord().into()));
    let mut file = FileAccess::open(path, ModeFlags::READ).ok_or_else(failure)?;
    let length = file.get_length();
    if length > Source::MAX_BYTES {
        return Err(unreadable(&Source::TOO_LARGE));
    }
    Ok(Some(Source::from_bytes(path, file.get_buffer(length as i64).as_slice())))
}
