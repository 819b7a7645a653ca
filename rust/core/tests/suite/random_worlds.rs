//! Random sketches give consistent worlds, however they were arrived at.

use std::collections::BTreeMap;

use asp_pcg::program::Term;
use asp_pcg::world::Memory;

use crate::support::sketches::{RandomSketch, atoms, feature, rectangle, world, world_in};
use crate::support::world_checker::Atoms;

#[test]
fn a_hundred_random_sketches_are_consistent() {
    let mut seen = BTreeMap::<&str, usize>::new();
    for seed in 1..=100 {
        let (mut sketch, memory) = (RandomSketch::new(seed), Memory::default());
        let report = sketch.settle(&memory, seed);
        let (made, bare) =
            (atoms(&report), atoms(&world_in(&memory, &sketch.ground, sketch.side, seed)));
        let features: Vec<_> =
            sketch.features.iter().map(|(id, kind, ..)| (id.clone(), *kind)).collect();
        let faults = made.faults(&features, &bare);
        assert!(
            faults.is_empty(),
            "seed {seed}: {} faults, as {:?}",
            faults.len(),
            &faults[..faults.len().min(4)]
        );
        // A line passes each of its points, or says why not.
        for (id, kind, points, _) in sketch.features.iter().filter(|it| it.1.starts_with('r')) {
            let is_whole = points
                .iter()
                .all(|point| made.courses.get(id).is_some_and(|it| it.contains(point)));
            let is_excused =
                report.warnings.iter().any(|it| it.starts_with(&format!("the {kind} `{id}`")));
            assert!(is_whole || is_excused || report.warnings.len() == 20, "seed {seed}: {id}");
        }
        for kind in ["bridge", "tunnel", "junction", "confluence"] {
            *seen.entry(kind).or_default() +=
                usize::from(!made.cells("connection", kind).is_empty());
        }
        for predicate in ["building", "tree"] {
            *seen.entry(predicate).or_default() +=
                usize::from(!made.cells(predicate, "").is_empty());
        }
    }
    assert!(seen.values().all(|&worlds| worlds >= 15), "{seen:?}");
}

#[test]
fn an_edited_world_equals_the_same_sketch_made_afresh() {
    for seed in 1..=100 {
        let (mut sketch, memory) = (RandomSketch::new(seed), Memory::default());
        let (first, rules) = (sketch.settle(&memory, seed).world, sketch.rules());
        for _ in 0..2 {
            sketch.edit();
            let edited = sketch.settle(&memory, seed);
            let fresh = world_in(&Memory::default(), &sketch.rules(), sketch.side, seed);
            assert!(fresh.world.is_some(), "seed {seed}: {}", fresh.message);
            assert!(edited.world == fresh.world, "seed {seed}");
            assert_eq!(edited.warnings, fresh.warnings, "seed {seed}");
        }
        assert!(
            world_in(&memory, &rules, sketch.side, seed).world == first,
            "seed {seed}: undoing"
        );
    }
}

#[test]
fn the_checker_finds_faults_that_were_planted() {
    let rules = feature("ash", "river", &[(20, 0), (20, 47)])
        + &feature("way", "road", &[(0, 9), (47, 9)])
        + &rectangle("town", "city", (26, 20), (46, 44));
    let features = [("ash", "river"), ("way", "road"), ("town", "city")]
        .map(|(id, kind)| (id.to_owned(), kind));
    let (model, bare) = (world(&rules, 48).world.unwrap().model(), atoms(&world("", 48)));
    assert_eq!(Atoms::new(&model).faults(&features, &bare), [""; 0]);
    for (removed, added, fault) in [
        ("connection(", "a", "two claims"),
        ("elevation((20,47)", "elevation((20,47),99)", "flows uphill"),
        ("course(way,5,", "a", "is broken"),
        ("none", "tree((20,0),oak)", "a misplaced tree"),
        ("way((3", "a", "no street"),
        ("elevation((1,40)", "elevation((1,40),99)", "was reshaped"),
    ] {
        let kept = model.iter().filter(|atom| !atom.to_string().starts_with(removed)).cloned();
        let planted: Vec<Term> = kept.chain([added.parse().unwrap()]).collect();
        assert!(Atoms::new(&planted).faults(&features, &bare).concat().contains(fault), "{fault}");
    }
}
