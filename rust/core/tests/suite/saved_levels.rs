use asp_pcg::level::Level;

use crate::support::*;

fn level() -> Level {
    let rules = format!("{SEVENTEEN_ROOMS} note(\"a \\\"b\\\"\", Cell) :- start(Cell).");
    Level::clone(&run(dungeon(&rules, 5, 5, 9), 3).level.unwrap())
}

#[test]
fn a_level_survives_json() {
    assert_eq!(Level::from_json(&level().to_json()), Ok(level()));
}

#[test]
fn a_truncated_level_is_refused() {
    let json = level().to_json();
    for length in 0..json.len() {
        assert!(
            Level::from_json(&json[..length])
                .unwrap_err()
                .to_string()
                .contains("not a whole saved level")
        );
    }
}

#[test]
fn a_level_of_a_newer_version_is_refused() {
    let error = Level::from_json(r#"{"format": "asp-pcg-level", "version": 99, "floors": []}"#)
        .unwrap_err();
    assert!(error.to_string().contains("format version 99"), "{error}");
}
