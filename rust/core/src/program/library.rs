//! The rule library of `encodings/`, compiled into the binary.

use include_dir::{Dir, include_dir};

use super::source::Source;

static LIBRARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../encodings");

/// What the names of library files start with in messages.
pub(super) const PREFIX: &str = "library:";

/// The library file at `path`, such as `dungeon/layout.lp`.
pub fn source(path: &str) -> Option<Source> {
    let file = LIBRARY.get_file(path)?;
    Some(Source::from_bytes(format!("{PREFIX}{path}"), file.contents()))
}

/// The paths of all rule files in the library, sorted.
pub fn paths() -> Vec<String> {
    let files = LIBRARY.dirs().flat_map(Dir::files);
    let mut paths: Vec<_> = files
        .map(|file| file.path().to_string_lossy().replace('\\', "/"))
        .filter(|path| path.ends_with(".lp"))
        .collect();
    paths.sort();
    paths
}
