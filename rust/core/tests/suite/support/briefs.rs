//! The designers' demands in `tests/briefs`.

use std::path::{Path, PathBuf};

use asp_pcg::job::Limits;
use asp_pcg::level::Generate;
use asp_pcg::program::{Disk, Inputs, Program, Source};

/// The briefs whose header expects `status`, each with its name and as its header says to run it.
pub fn briefs(status: &str) -> Vec<(String, Generate)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/briefs");
    let mut paths: Vec<PathBuf> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let brief = |path: &PathBuf| {
        let text = std::fs::read_to_string(path).ok()?;
        let header = |label: &str| text.lines().find_map(|line| line.strip_prefix(label)).unwrap();
        let ["--size", size, "--rooms", rooms] =
            header("% Run: ").split(' ').collect::<Vec<_>>()[..]
        else {
            panic!("{path:?} has an unusual header")
        };
        let source = Source::new(path.to_str().unwrap(), &text);
        let inputs = Inputs::new(Program::load([source], &Disk, &Limits::default()).unwrap());
        let request = Generate::new(inputs, size.parse().unwrap(), rooms.parse().unwrap());
        (header("% Expect: ") == status)
            .then(|| (path.file_stem().unwrap().to_string_lossy().into_owned(), request))
    };
    paths.iter().filter_map(brief).collect()
}
