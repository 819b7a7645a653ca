use asp_pcg::level::{FORMAT_VERSION, Level};
use proptest::prelude::*;

use crate::support::judge::Demand::Locks;
use crate::support::plan_checker::Facts;
use crate::support::plans::{assert_plays, json, source};
use crate::support::player::Game;
use crate::support::spec::Spec;
use crate::support::strategies::{seeded, term, text};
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

#[test]
fn the_sample_of_each_format_version_opens_whole() {
    let samples = (1..=FORMAT_VERSION).map(|version| {
        let path =
            format!("{}/../../tests/samples/level_v{version}.json", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let level = Level::from_json(&text).unwrap();
        assert_eq!(json(&level), text.parse::<serde_json::Value>().unwrap()["level"]);
        level
    });
    let [level, planned] = <[Level; 2]>::try_from(Vec::from_iter(samples)).unwrap();
    Facts::of(source(include_str!("../../../../tests/samples/plan_v2.lp")))
        .check_plan(&json(&planned));
    assert!(planned.plan.is_some() && planned.rooms.iter().any(|room| room.mirrored));
    assert!(Locks(2).holds(&Spec::mixed_rooms().check(&level.to_json(), (12, 12), 14)));
    assert_eq!(
        (level.seed, level.atoms[0].to_string()),
        (7, "note(\"caf\u{e9} \\\"x\\\"\",-f(1))".to_owned())
    );
}

#[test]
fn the_sample_with_storeys_and_keys_opens_whole() {
    let text = include_str!("../../../../tests/samples/tower_v2.json");
    let level = Level::from_json(text).unwrap();
    assert_eq!(json(&level), text.parse::<serde_json::Value>().unwrap()["level"]);
    let rooms = include_str!("../../../../tests/samples/tower_v2.lp").split("%!").next().unwrap();
    assert_plays(&level, &Facts::of(source(rooms)), true);
    let damaged = Level::from_json(&text.replace("\"direction\":-1", "\"direction\":0"));
    assert!(damaged.unwrap_err().to_string().contains("has a bad direction"));
}

#[test]
fn a_level_of_format_1_is_saved_again_as_it_was_and_can_be_played() {
    let text = include_str!("../../../../tests/samples/level_v1.json");
    let level = Level::from_json(text).unwrap();
    let [old, new] =
        [text, &level.to_json()].map(|json| json.parse::<serde_json::Value>().unwrap());
    assert_eq!(
        (&old["level"], &old["version"], &new["version"]),
        (&new["level"], &1.into(), &2.into())
    );
    Game::new(&new["level"]).follow(&serde_json::to_value(level.walkthrough()).unwrap());
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_ids_and_atoms_survive_json(id in text(), atoms in prop::collection::vec(term(), 0..4), seed in any::<i64>()) {
        let mut level = Level { seed, atoms, ..level() };
        level.rooms[0].room_id = id;
        prop_assert_eq!(Level::from_json(&level.to_json()), Ok(level));
    }
}
