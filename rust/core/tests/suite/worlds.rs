//! The five layers of a world, and how features settle their claims.

use asp_pcg::world::{Memory, World};

use crate::support::sketches::{atoms, feature, rectangle, world, world_in};
use crate::support::world_checker::{At, Atoms};

fn river() -> String {
    feature("ash", "river", &[(32, 0), (30, 30), (32, 63)])
}

fn road() -> String {
    feature("way", "road", &[(0, 20), (63, 24)])
}

fn made(rules: &str) -> Atoms {
    let report = world(rules, 64);
    assert_eq!(report.warnings, [""; 0]);
    atoms(&report)
}

fn mean_height(world: &Atoms, columns: std::ops::Range<i32>) -> i32 {
    let cells: Vec<At> = columns.flat_map(|x| (0..16).map(move |y| (x, y))).collect();
    cells.iter().map(|&cell| world.height(cell)).sum::<i32>() / cells.len() as i32
}

#[test]
fn ecotopes_give_their_heights_and_soils_and_blend_at_their_borders() {
    let stripes = "ecotope_size(32). ecotope((0, 0..5), sea). ecotope((1, 0..5), shore).
        ecotope((3, 0..5), desert). ecotope((4, 0..5), hills). ecotope((5, 0..5), mountains).";
    for (name, soil, heights) in [
        ("sea", "sea", 0..=0),
        ("shore", "sand", 1..=4),
        ("grassland", "grass", 6..=20),
        ("desert", "sand", 8..=26),
        ("hills", "heath", 22..=85),
        ("mountains", "rock", 80..=320),
    ] {
        let plain = made(&format!("ecotope_size(64). ecotope((0, 0), {name})."));
        assert!(
            plain.cells("elevation", "").iter().all(|&cell| heights.contains(&plain.height(cell))),
            "{name}"
        );
        assert!(plain.cells("ground", soil).len() > 1000, "{name}");
    }
    let mixed = atoms(&world(stripes, 192));
    assert!([0, 40, 72, 136, 176].map(|x| mean_height(&mixed, x..x + 16)).is_sorted());
    let cliff = made("ecotope((0..63, 0..63), grassland). ecotope((32..63, 0..63), hills).");
    assert!((0..63).all(|x| (cliff.height((x, 9)) - cliff.height((x + 1, 9))).abs() < 12));
}

#[test]
fn a_river_passes_its_points_and_carves_bed_and_banks() {
    let (bare, world) = (made(""), made(&river()));
    let course = &world.courses["ash"];
    assert!([(32, 0), (30, 30), (32, 63)].iter().all(|point| course.contains(point)));
    assert!(course.iter().all(|&cell| world.height(cell) < bare.height(cell)));
    assert!(world.cells("ground", "bank").len() > 100);
}

#[test]
fn a_river_drawn_uphill_still_falls_and_gets_a_warning() {
    let report = world(&(river() + "ecotope((0..63, 40..63), mountains)."), 64);
    let world = atoms(&report);
    assert!(world.courses["ash"].iter().map(|&cell| -world.height(cell)).is_sorted());
    assert!(report.warnings[0].starts_with("the river `ash` meets rising ground"));
}

#[test]
fn a_road_goes_around_a_hill_and_tunnels_under_a_range() {
    let line = feature("way", "road", &[(0, 32), (63, 32)]);
    let hill = made(&(line.clone() + "ecotope((26..38, 26..38), mountains)."));
    let highest =
        |cells: &mut dyn Iterator<Item = At>| cells.map(|cell| hill.height(cell)).max().unwrap();
    assert!(
        highest(&mut hill.courses["way"].iter().copied())
            < highest(&mut (0..64).map(|x| (x, 32))) / 2
    );
    let range = made(&(line + "ecotope((26..38, 0..63), mountains)."));
    assert!(range.cells("connection", "tunnel").len() > 5);
    assert!(range.cells("claim", "way").len() > range.cells("way", "").len(), "no embankment");
}

#[test]
fn a_road_bridges_a_river_and_leaves_it_as_it_was() {
    let (alone, both) = (made(&river()), made(&(river() + &road())));
    assert_eq!(alone.cells("claim", "ash"), both.cells("claim", "ash"));
    assert!(
        alone.cells("claim", "ash").iter().all(|&cell| alone.height(cell) == both.height(cell))
    );
    let bridge = both.cells("connection", "bridge");
    assert_eq!(bridge, &both.cells("claim", "ash") & &both.cells("claim", "way"));
    assert!((3..12).contains(&bridge.len()));
}

#[test]
fn roads_join_and_rivers_merge() {
    let rules = road()
        + &feature("lane", "road", &[(10, 0), (12, 50)])
        + &river()
        + &feature("beck", "river", &[(60, 40), (31, 50)]);
    let world = made(&rules);
    assert!(!world.cells("connection", "junction").is_empty());
    assert!(!world.cells("connection", "confluence").is_empty());
}

#[test]
fn a_connection_is_made_only_where_it_is_worth_its_cost() {
    let pond = made(&(road() + &rectangle("pond", "lake", (26, 16), (38, 28))));
    assert!(pond.cells("connection", "").is_empty());
    let loch = made(&(road() + &rectangle("loch", "lake", (28, 0), (36, 63))));
    assert!(!loch.cells("connection", "bridge").is_empty());
}

#[test]
fn a_road_that_cannot_get_across_says_so_and_goes_as_far_as_it_can() {
    for (rules, obstacle) in [
        (river() + "no_connection(way, river).", "the river `ash`"),
        ("ecotope((16..48, 0..63), sea).".to_owned(), "the sea"),
    ] {
        let report = world(&(rules + &road()), 64);
        let wanted = format!(
            "the road `way` cannot reach its point (63,24), because {obstacle} is in the way"
        );
        assert!(report.warnings[0].starts_with(&wanted), "{:?}", report.warnings);
        assert!(atoms(&report).courses["way"].len() > 8);
    }
}

#[test]
fn the_lower_priority_yields_unless_an_instance_overrides_it() {
    let rules = road() + &rectangle("wood", "forest", (20, 10), (44, 34));
    let (usual, sacred) = (made(&rules), made(&(rules + "feature_priority(wood, 99).")));
    assert!(usual.cells("claim", "wood").len() < 25 * 25 - 20);
    assert_eq!(sacred.cells("claim", "wood").len(), 25 * 25);
    assert!(
        sacred.courses["way"].ends_with(&[(63, 24)]) && sacred.cells("connection", "").is_empty()
    );
}

#[test]
fn removing_a_feature_gives_its_land_back() {
    let (memory, wood) = (Memory::default(), rectangle("wood", "forest", (10, 10), (50, 50)));
    let [before, crossed, after] =
        ["", &river(), ""].map(|more| world_in(&memory, &(wood.clone() + more), 64, 1).world);
    assert!(before == after && before != crossed);
}

#[test]
fn species_keep_to_their_ground_and_their_distance() {
    let ground = "ecotope((0..19, 0..63), desert). ecotope((44..63, 0..63), hills).";
    let world = made(&(rectangle("wood", "forest", (0, 0), (63, 63)) + ground));
    for (species, soils, heights) in [
        ("cactus", &["sand"][..], 7..=60),
        ("oak", &["grass", "heath"], 3..=60),
        ("pine", &["grass", "heath", "rock"], 12..=200),
    ] {
        let trees = world.cells("tree", species);
        assert!(trees.len() > 10, "{species}");
        assert!(
            trees.iter().all(|&cell| soils.contains(&world.values("soil", cell)[0].as_str())),
            "{species}"
        );
        assert!(trees.iter().all(|&cell| heights.contains(&world.height(cell))), "{species}");
    }
    let trees = world.cells("tree", "");
    assert!(
        trees.iter().all(|&(x, y)| !trees.contains(&(x + 1, y)) && !trees.contains(&(x, y + 1)))
    );
}

#[test]
fn each_land_use_model_builds_its_own_town_around_a_river() {
    let town = river() + &rectangle("town", "city", (6, 6), (58, 58));
    for (model, centre, landmark, other) in
        [("mercantile", "market", "hall", "keep"), ("feudal", "castle", "keep", "hall")]
    {
        let world = made(&format!("{town} city_model(town, {model})."));
        let built = world.cells("building", "");
        assert!(built.iter().any(|cell| cell.0 < 25) && built.iter().any(|cell| cell.0 > 38));
        assert!(!world.cells("connection", "bridge").is_empty());
        let seat = world.cells("building", landmark);
        assert!(seat.len() == 9 && seat.iter().any(|&cell| world.has("land_use", cell, centre)));
        assert!(world.cells("building", other).is_empty());
    }
}

#[test]
fn an_edit_changes_only_what_it_touches() {
    let sketch = |end: At, paint: &str| {
        rectangle("town", "city", (80, 80), (120, 120))
            + &rectangle("wood", "forest", (4, 4), (60, 40))
            + &feature("ash", "river", &[(100, 40), (104, 127)])
            + &feature("way", "road", &[(2, 12), end])
            + paint
    };
    let memory = Memory::default();
    let run = |rules: String| {
        let world = atoms(&world_in(&memory, &rules, 128, 3));
        (world, crate::support::text(&memory.restructured()))
    };
    let (first, _) = run(sketch((40, 14), ""));
    let (moved, restructured) = run(sketch((40, 26), ""));
    assert_eq!(restructured, "way wood");
    let changed = first.differences(&moved);
    assert!(changed.len() > 50 && changed.iter().all(|&(x, y)| x < 52 && y < 38));
    let (painted, restructured) = run(sketch((40, 26), "ecotope((92..108, 100..112), hills)."));
    assert_eq!(restructured, "ash town");
    assert!(moved.differences(&painted).iter().all(|&(x, y)| x > 70 && y > 70));
}

#[test]
fn a_saved_world_opens_whole_and_a_damaged_one_is_refused() {
    let json = include_str!("../../../../tests/samples/world_v1.json");
    let saved = World::from_json(json).unwrap();
    assert_eq!(saved.to_json(), json.trim_end());
    assert!(
        !saved.buildings.is_empty() && !saved.trees.is_empty() && !saved.connections.is_empty()
    );
    for (damaged, why) in [
        (json[..json.len() / 2].to_owned(), "not a whole saved world"),
        (json.replacen("\"width\":32", "\"width\":33", 1), "does not fit"),
        (json.replacen("\"species\":", "\"species\":60", 1), "that it lacks"),
        (json.replacen("\"size\":1,", "\"size\":2000000000,", 1), "off its map"),
        (json.replacen("\"version\":1", "\"version\":99", 1), "update the addon"),
    ] {
        let error = World::from_json(&damaged).unwrap_err().to_string();
        assert!(error.contains(why), "{error}");
    }
}

#[test]
fn the_smallest_and_thinnest_maps_can_be_made_and_drawn() {
    for (side, rules) in [
        (1, String::new()),
        (2, feature("a", "river", &[(0, 0), (1, 1)]) + &feature("b", "road", &[(1, 0), (0, 1)])),
    ] {
        let world = world(&rules, side).world.unwrap();
        assert_eq!(world.picture(3, false).bytes.len() as i32, 27 * side * side);
        assert_eq!(world.map().lines().count() as i32, side);
    }
}
