//! A user's rules extend a world's tables, make demands of its cities, and read the result.

use asp_pcg::Status;
use asp_pcg::world::Memory;

use crate::support::sketches::{atoms, feature, rectangle, world, world_in};
use crate::support::{assert_fails, models};

fn towns() -> String {
    feature("ash", "river", &[(20, 0), (22, 95)])
        + &rectangle("upton", "city", (4, 4), (40, 36))
        + &rectangle("downton", "city", (8, 56), (44, 90))
}

#[test]
fn each_town_gets_one_mill_by_the_river_however_that_is_written() {
    for demand in [
        "1 { landmark(Lot, mill) : lot_near(Lot, river) } 1 :- city(_).",
        "{ landmark(Lot, mill) } :- lot_near(Lot, ash).  town(Id) :- feature(Id, city).
         milled(Id) :- landmark(Lot, mill), lot(Lot, District), district(District, Id).
         :- town(Id), not milled(Id).",
    ] {
        let report = world(&(towns() + demand), 96);
        let world = atoms(&report);
        assert_eq!(report.warnings, [""; 0]);
        let (mills, river) = (world.cells("building", "mill"), world.cells("claim", "ash"));
        for town in ["upton", "downton"] {
            assert_eq!((&mills & &world.cells("claim", town)).len(), 1);
        }
        assert!(mills.iter().all(|mill| {
            river.iter().any(|it| (it.0 - mill.0).abs().max((it.1 - mill.1).abs()) <= 2)
        }));
    }
}

#[test]
fn a_demand_that_a_town_cannot_meet_names_the_town_and_the_rule() {
    let rules = towns()
        + &rectangle("dryton", "city", (60, 40), (90, 70))
        + "%! a mill by the river\n1 { landmark(Lot, mill) : lot_near(Lot, river) } 1 :- city(_).";
    let report = world(&rules, 96);
    assert_fails(&report, Status::Unsatisfiable, "the city `dryton` cannot be planned");
    assert_eq!(report.conflict, ["<text>:6: a mill by the river"]);
}

#[test]
fn attraction_and_repulsion_place_the_uses_of_a_new_model() {
    let model = |weight: i32| {
        let rules = format!(
            "{} city_model((upton; downton), port). model_centre(port, market). model_share(port, homes, 0, 100).
            model_share(port, docks, 30, 30). attraction(port, docks, river, {weight}).
            use_density(docks, 90). use_building(docks, crane, 1).", towns());
        let cranes = atoms(&world(&rules, 96)).cells("building", "crane");
        cranes.iter().map(|crane| (crane.0 - 21).abs()).sum::<i32>() / cranes.len() as i32
    };
    assert!(model(5) + 2 < model(-5), "{} and {}", model(5), model(-5));
}

#[test]
fn a_preference_counts_in_a_city() {
    let rules = towns()
        + "1 { landmark(Lot, well) : lot(Lot, _) } 1 :- city(_).
        #minimize { 1@2, Lot : landmark(Lot, well), not lot_near(Lot, river); 0@1 : city(_) }.
        wet(Lot) :- landmark(Lot, well), lot_near(Lot, river).";
    assert_eq!(models(&world(&rules, 96))[0].matches("wet(").count(), 2);
}

#[test]
fn types_connections_species_and_ecotopes_can_be_added() {
    let rules = feature("cut", "canal", &[(30, 0), (30, 63)])
        + &feature("way", "trail", &[(0, 30), (63, 30)])
        + &rectangle("wood", "forest", (0, 0), (63, 20))
        + "feature_type(canal, river, 45). type_width(canal, 2). feature_type(trail, road, 25).
        connects(trail, canal, ford, 1, 12).
        ecotope_type(swamp, 2, 3, 0, mud). ecotope((0..63, 0..63), swamp).
        species(mangrove, 0, 5, 30, 1). species_soil(mangrove, mud, 1).";
    let world = atoms(&world(&rules, 64));
    assert!(
        !world.cells("connection", "ford").is_empty()
            && world.cells("connection", "bridge").is_empty()
    );
    assert_eq!(world.cells("tree", "mangrove"), world.cells("tree", ""));
    assert!(world.cells("tree", "").len() > 100);
}

#[test]
fn a_sketch_may_be_drawn_or_chosen_by_rules() {
    let rules = "feature(ash, river). feature_point(ash, 1, (@delta(randint(5, 25)), 0)).
        1 { feature_point(ash, 2, ((3; 28), 31)) } 1.";
    let ends = (1..=12).map(|seed| {
        let course = atoms(&world_in(&Memory::default(), rules, 32, seed)).courses["ash"].clone();
        (course[0].0, course[course.len() - 1].0)
    });
    let (sources, mouths): (std::collections::BTreeSet<_>, std::collections::BTreeSet<_>) =
        ends.unzip();
    assert!(sources.len() > 4 && mouths.len() == 2);
}

#[test]
fn rules_read_the_finished_world_and_may_reject_it() {
    let crossing =
        feature("ash", "river", &[(16, 0), (16, 31)]) + &feature("way", "road", &[(0, 9), (31, 9)]);
    let troll = crossing.clone()
        + "lair(Cell) :- connection(Cell, bridge), ground(Cell, river).
        1 { troll(Cell) : lair(Cell) } 1.";
    let shown = models(&world(&troll, 32)).remove(0);
    assert!(
        shown.contains("lair(")
            && shown.matches("troll(").count() == 1
            && !shown.contains("feature")
    );
    assert!(!models(&world(&(troll + "#show troll/1."), 32))[0].contains("lair("));
    let report = world(&(crossing + "%! no bridges\n:- connection(_, bridge)."), 32);
    assert_fails(&report, Status::Unsatisfiable, "no bridges");
}

#[test]
fn changed_rules_are_not_answered_from_memory() {
    let memory = Memory::default();
    for kind in ["well", "shrine"] {
        let rules = towns() + &format!("1 {{ landmark(Lot, {kind}) : lot(Lot, _) }} 1 :- city(_).");
        assert_eq!(atoms(&world_in(&memory, &rules, 96, 1)).cells("building", kind).len(), 2);
    }
}
