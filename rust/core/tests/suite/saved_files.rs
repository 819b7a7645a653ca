//! Rule files as editors save them.

use asp_pcg::Solve;
use asp_pcg::program::{Disk, Inputs, Program};

use crate::support::*;

#[test]
fn every_encoding_and_line_end_gives_the_clean_files_result() {
    let folder = tempfile::tempdir().unwrap();
    let (first, second) = (folder.path().join("mes règles.lp"), folder.path().join("après.lp"));
    std::fs::write(&second, "next.").unwrap();
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "% café\nname(\"Zoé\").\n#include \"après.lp\".\nb :- name(_). % no final \
                    newline"
            .replace('\n', line_end);
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            (mark.to_owned() + &text).encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let forms = [
            text.clone().into_bytes(),
            format!("\u{feff}{text}").into_bytes(),
            text.chars().map(|character| character as u8).collect(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            utf16("", u16::to_be_bytes),
        ];
        for bytes in forms {
            std::fs::write(&first, bytes).unwrap();
            let sources = [&first, &second].map(|path| Disk::read(path).unwrap().unwrap());
            let program = Program::load(sources, &Disk, &Default::default()).unwrap();
            assert_eq!(models(&run(Solve::new(Inputs::new(program)), 1)), ["b next name(\"Zoé\")"]);
        }
    }
}
