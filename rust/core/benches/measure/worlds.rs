//! Worlds: making one, moving one of its points, and one of ten times the size.

use std::time::Instant;

use asp_pcg::job::{Context, Job};
use asp_pcg::level::Size;
use asp_pcg::program::{Inputs, Term};
use asp_pcg::world::{GenerateWorld, Memory};
use serde_json::{Value, json};

use crate::{inputs, median};

const VALLEY: &str = include_str!("../../../../tests/worlds/valley.lp");
const SIDE: i32 = 256;

pub fn measure() -> Value {
    let sketch = sketch();
    let afresh = |copies: [i32; 2]| {
        median(
            (1..=5)
                .map(|seed| seconds(&tiled(&sketch, copies), copies, seed, &Memory::default()))
                .collect(),
        )
    };
    // Each point in turn moves six cells towards the middle, and then back.
    let (memory, mut moves) = (Memory::default(), Vec::new());
    for index in
        (0..sketch.len()).filter(|&index| sketch[index].arguments_of("feature_point").is_some())
    {
        let mut moved = sketch.clone();
        moved[index] = shifted(&sketch[index], 0, |at, _| at + 6 * (SIDE / 2 - at).signum());
        seconds(&sketch, [1, 1], 1, &memory);
        moves.push(seconds(&moved, [1, 1], 1, &memory));
    }
    json!({
        "whole": afresh([1, 1]),
        "tenfold": afresh([5, 2]),
        "points": moves.len(),
        "slowest_move": moves.iter().copied().fold(0.0, f64::max),
        "move": median(moves),
    })
}

/// The valley as plain facts, as a node in Godot would give it.
fn sketch() -> Vec<Term> {
    let shown = "#show ecotope/2. #show feature/2. #show feature_point/3. #show city_model/2.";
    let solve = asp_pcg::Solve::new(inputs(&format!("{VALLEY}{shown}")));
    Job::start(solve, 1, Context::default()).wait().models.remove(0)
}

/// The atom for the `copy` of its feature, with `place` applied to its cell's two numbers.
fn shifted(atom: &Term, copy: i32, place: impl Fn(i32, usize) -> i32) -> Term {
    let (name, arguments) = atom.as_function().unwrap();
    let each = arguments.iter().enumerate().map(|(at, argument)| match argument.arguments_of("") {
        Some(cell) => {
            Term::tuple((0..2).map(|axis| place(cell[axis].as_number().unwrap(), axis).into()))
        }
        None if at == 0 && copy > 0 => Term::constant(format!("{argument}{copy}")),
        None => argument.clone(),
    });
    Term::function(name, each)
}

/// Copies that mirror each other, so that their coasts and mountains meet.
fn tiled(sketch: &[Term], [across, down]: [i32; 2]) -> Vec<Term> {
    let copy = |copy: i32| {
        sketch.iter().map(move |atom| {
            let side = if atom.arguments_of("ecotope").is_some() { SIDE / 8 } else { SIDE };
            shifted(atom, copy, |at, axis| {
                let tile = [copy % across, copy / across][axis];
                tile * side + if tile % 2 == 0 { at } else { side - 1 - at }
            })
        })
    };
    (0..across * down).flat_map(copy).collect()
}

fn seconds(sketch: &[Term], [across, down]: [i32; 2], seed: i64, memory: &Memory) -> f64 {
    let started = Instant::now();
    let mut given: Inputs = inputs("ecotope_size(8).");
    for (name, arguments) in sketch.iter().filter_map(Term::as_function) {
        given.add_facts(name, [arguments.to_vec()]).unwrap();
    }
    let mut request = GenerateWorld::new(given, Size::new(SIDE * across, SIDE * down));
    request.memory = memory.clone();
    let report = Job::start(request, seed, Context::default()).wait();
    assert!(report.world.is_some(), "{}", report.message);
    started.elapsed().as_secs_f64()
}
