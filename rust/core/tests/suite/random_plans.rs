//! Plans that are read off a layout, and so are known to have one.

use asp_pcg::level::Level;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::plans::*;
use crate::support::*;

/// The left, top, right and bottom edge.
type Box = [i32; 4];

/// Heaps up boxes, each against another, and links some more of those that share enough wall.
fn heap(nodes: usize, random: &mut ChaCha8Rng) -> String {
    let kinds = Vec::from_iter(
        (0..random.random_range(2..8)).map(|_| [0; 2].map(|_| random.random_range(4..14))),
    );
    let (width, mut rules) =
        (random.random_range(1..=2), "#include \"dungeon/plan.lp\".".to_owned());
    for (kind, [wide, high]) in kinds.iter().map(|size| size.map(|side| side - 1)).enumerate() {
        rules += &format!(
            "room({kind}). room_cell({kind}, (0..{wide}, 0..{high})). room_flag({kind}, pool({})).",
            kind % 2
        );
        for (cell, side, last) in [
            ((0, 0), "north", wide),
            ((0, high), "south", wide),
            ((0, 0), "west", high),
            ((wide, 0), "east", high),
        ] {
            let (x, y) = if matches!(side, "north" | "south") {
                (format!("0..{}", last + 1 - width), cell.1.to_string())
            } else {
                (cell.0.to_string(), format!("0..{}", last + 1 - width))
            };
            rules += &format!("room_optional_door({kind}, ({x}, {y}), {side}).");
        }
    }
    rules += &format!("door_width(plain, {width}).");
    let shared =
        |a: Box, b: Box| [0, 1].map(|axis| a[axis + 2].min(b[axis + 2]) - a[axis].max(b[axis]));
    let mut boxes: Vec<Box> = Vec::new();
    while boxes.len() < nodes {
        let (kind, count) = (random.random_range(0..kinds.len()), boxes.len());
        let host = count.saturating_sub(random.random_range(1..12));
        let [x, y] = [0, 1].map(|axis| {
            boxes.get(host).map_or(0, |host| host[axis] + random.random_range(-14..14))
        });
        let new = [x, y, x + kinds[kind][0], y + kinds[kind][1]];
        let touches =
            |other: Box| matches!(shared(new, other), [0, length] | [length, 0] if length >= width);
        if count > 0 && !touches(boxes[host])
            || boxes.iter().any(|&other| shared(new, other).iter().all(|&length| length > 0))
        {
            continue;
        }
        rules += &format!("plan_room({count}, pool({})).", kind % 2);
        for other in (0..count)
            .filter(|&other| other == host || touches(boxes[other]) && random.random_bool(0.5))
        {
            rules += &format!("plan_link({other}, {count}).");
        }
        boxes.push(new);
    }
    rules
}

fn cases() -> u64 {
    std::env::var("ASP_PCG_FUZZ").map_or(1, |times| times.parse().unwrap())
}

#[test]
fn plans_of_heaped_boxes_are_laid_out() {
    for case in 0..40 * cases() {
        let mut random = ChaCha8Rng::seed_from_u64(case);
        let rules = heap(random.random_range(5..=80), &mut random);
        checked(&rules, &planned(&rules, 400), 1);
    }
}

/// Its graph, with each node free to be any room that has its flags.
fn plan_of(level: &Level) -> Option<String> {
    let mut rules = "#include \"dungeon/plan.lp\". room_flag(Room, any) :- room(Room).".to_owned();
    for (index, room) in level.rooms.iter().enumerate() {
        rules +=
            &format!("plan_room({index}, {}).", room.flags.first().map_or("any", String::as_str));
    }
    let pairs = std::collections::BTreeSet::from_iter(level.links.iter().map(|link| link.rooms));
    rules.extend(pairs.iter().map(|[a, b]| format!("plan_link({a}, {b}).")));
    (pairs.len() == level.links.len()).then_some(rules)
}

#[test]
fn plans_of_generated_levels_are_laid_out_again() {
    let mut tried = 0;
    for seed in 1..=10 * cases() as i64 {
        for (rooms, count, side) in
            [(SEVENTEEN_ROOMS, 15, 8), (SEVENTEEN_ROOMS, 50, 20), (MIXED_ROOMS, 30, 30)]
        {
            let Some(plan) = plan_of(level_of(&run(dungeon(rooms, side, side, count), seed)))
            else {
                continue;
            };
            let rules = format!("{rooms} {plan}");
            tried += checked(&rules, &planned(&rules, side), 1).len();
        }
    }
    assert!(tried >= 20);
}
