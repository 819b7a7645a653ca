//! Where included files come from.

use std::io::ErrorKind;
use std::path::Path;

use super::source::Source;

/// Finds the files that `#include` names. The rule library is tried after it.
pub trait Loader {
    /// The file that `path` means inside the file named `from`: `None` if there is none, an error
    /// if it cannot or may not be read.
    fn load(&self, from: &str, path: &str) -> Result<Option<Source>, String>;

    /// A key that is equal for all names of one file, so that it is read once.
    fn identity(&self, name: &str) -> String {
        name.to_owned()
    }
}

/// Finds nothing, which leaves only the rule library.
pub struct LibraryOnly;

impl Loader for LibraryOnly {
    fn load(&self, _from: &str, _path: &str) -> Result<Option<Source>, String> {
        Ok(None)
    }
}

/// Finds files on disk, beside the including file.
pub struct Disk;

impl Disk {
    /// Reads `path`, or gives `None` if it does not exist.
    pub fn read(path: &Path) -> Result<Option<Source>, String> {
        match std::fs::File::open(path).and_then(|file| Source::read(path.to_string_lossy(), file))
        {
            Ok(source) => Ok(Some(source)),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(format!("cannot read {}: {error}", path.display())),
        }
    }
}

impl Loader for Disk {
    fn load(&self, from: &str, path: &str) -> Result<Option<Source>, String> {
        Self::read(&Path::new(from).with_file_name("").join(path))
    }

    fn identity(&self, name: &str) -> String {
        std::fs::canonicalize(name)
            .map_or_else(|_| name.to_owned(), |path| path.display().to_string())
    }
}

/// `path` as seen from the file `from`, in a tree with `/` between folders. `None` if it climbs
/// out of the tree.
pub fn resolve_beside(from: &str, path: &str) -> Option<String> {
    let mut parts: Vec<&str> = Vec::new();
    let folder = from.rsplit_once('/').map_or("", |(folder, _)| folder);
    for part in folder.split('/').chain(path.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
