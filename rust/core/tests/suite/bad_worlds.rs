//! A bad sketch is refused by feature and cause.

use asp_pcg::Status;
use asp_pcg::level::Size;
use asp_pcg::world::GenerateWorld;

use crate::support::sketches::{feature, rectangle, world};
use crate::support::{assert_fails, inputs, run, run_for};

#[test]
fn each_fault_is_named() {
    let wood = |points: &[_]| feature("wood", "forest", points);
    let town = rectangle("town", "city", (4, 4), (20, 20));
    for (rules, message) in [
        (
            feature("ash", "river", &[(1, 1)]),
            "the river `ash` has 1 point, but a line needs at least 2",
        ),
        (feature("way", "road", &[(1, 1), (1, 1)]), "the road `way` has 1 point"),
        (wood(&[]), "the forest `wood` has 0 points, but a polygon needs at least 3"),
        (
            wood(&[(0, 0), (9, 9), (9, 0), (0, 9)]),
            "the forest `wood` is a polygon that crosses itself: the edge from point 1 to 2 meets that from point 3 to 4",
        ),
        (wood(&[(0, 0), (5, 5), (9, 9)]), "crosses itself"),
        (wood(&[(0, 0), (8, 0), (8, 8), (4, 0), (0, 8)]), "crosses itself"),
        (
            wood(&[(0, 0), (32, 0), (5, 5)]),
            "the forest `wood` has its point 2 at (32,0), off the 32x32 map",
        ),
        (wood(&[(0, 0), (9, 0), (5, -2147483647)]), "off the 32x32 map"),
        (
            wood(&[]) + "feature_point(wood, 1, here).",
            "has here as its point 1, which is not a cell",
        ),
        (
            town.clone() + "feature_point(town, 1, (9, 9)).",
            "the city `town` has two points with the number 1",
        ),
        (
            "feature(ash, rivr).".into(),
            "the feature `ash` has the unknown type `rivr`; did you mean `river`?",
        ),
        ("feature(a, volcano).".into(), "there are city, forest, lake, river, road"),
        ("feature(a, (lake; city)).".into(), "feature(a,lake): there is also feature(a,city)"),
        (
            town.clone() + "feature_point(twon, 9, (1, 1)).",
            "no feature has the id `twon`; did you mean `town`?",
        ),
        (
            town.clone() + "feature_priority(town, high).",
            "feature_priority(town,high): the priority must be a number",
        ),
        (
            town.clone() + "city_model(town, fuedal).",
            "the city `town` has the unknown land-use model `fuedal`; did you mean `feudal`?",
        ),
        (
            town.clone() + "ecotope((0..31, 0..31), sea).",
            "the city `town` has no room to stand: all of its land is taken, such as by the sea",
        ),
        (town.clone() + &rectangle("mere", "lake", (0, 0), (31, 31)), "such as by the lake `mere`"),
        (
            town.clone() + "ecotope_type(crag, 0, 9000, 100, rock). ecotope((0..31, 0..31), crag).",
            "the city `town` has no room to stand: none of its land is flat enough",
        ),
        (town.clone() + "landmark((0, 0), mill).", "(0,0) is not a lot of the city `town`"),
        ("ecotope((1, 1), hils).".into(), "`hils` is an unknown ecotope; did you mean `hills`?"),
        (
            "ecotope_size(8). ecotope((4, 0), sea).".into(),
            "ecotope((4,0),sea): it is off the map, which is 4x4 in ecotopes",
        ),
        ("ecotope((1, 1), (sea; hills)).".into(), "the cell is also painted"),
        ("species(elm, 9, 3, 10, 1).".into(), "the greatest height must be a number from 9"),
        ("map_color(elm, green).".into(), "a colour is written as"),
        ("claim((1, 1), me).".into(), "<text>:1:1: `claim/2` is given by the world"),
        (
            "feature(a, lake) :- tree(_, oak).".into(),
            "`feature/2` is read before the world is made",
        ),
        (
            "{ landmark(Cell, mill) } :- ground(Cell, bank).".into(),
            "`landmark/2` is chosen before the world is finished",
        ),
    ] {
        assert_fails(&world(&rules, 32), Status::Error, message);
    }
}

#[test]
fn a_map_must_have_cells_and_not_too_many() {
    let sized = |width, height| run(GenerateWorld::new(inputs(""), Size::new(width, height)), 1);
    assert_fails(
        &sized(1001, 1000),
        Status::Limit,
        "a 1001x1000 map has 1001000 cells: over the `grid_cells` limit",
    );
    assert_fails(&sized(i32::MAX, i32::MAX), Status::Limit, "grid_cells");
    assert_fails(&sized(0, 9), Status::Error, "a map of 0x9 cannot be made");
}

#[test]
fn slips_get_warnings() {
    for (rules, warning) in [
        ("feature(ash).", "nothing reads `feature/1`; did you mean `feature/2`?"),
        ("a(Cell) :- conection(Cell, bridge).", "did you mean `connection`?"),
    ] {
        assert!(world(rules, 8).warnings.concat().contains(warning), "{rules}");
    }
}

#[test]
fn a_large_world_keeps_its_time_limit() {
    let rules = rectangle("town", "city", (0, 0), (999, 999));
    let report = run_for(GenerateWorld::new(inputs(&rules), Size::new(1000, 1000)), 0.05);
    assert_eq!(report.status, Status::Timeout);
}
