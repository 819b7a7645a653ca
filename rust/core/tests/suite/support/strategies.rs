//! Random values for property tests.

use asp_pcg::program::Term;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Property tests run the same cases every time.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn text() -> impl Strategy<Value = String> {
    prop_oneof!["[^\0]{0,12}", r#"["\\\n\r\t%*#().a ]{0,12}"#]
}

pub fn term() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        Just(Term::Infimum),
        Just(Term::Supremum),
        Just(Term::Number(i32::MIN)),
        any::<i32>().prop_map(Term::Number),
        text().prop_map(Term::String),
        "_?[a-c][A0_']?".prop_map(Term::constant),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        ("[fg]?", prop::collection::vec(inner, 0..3), any::<bool>()).prop_map(
            |(name, arguments, negative)| Term::Function {
                negative: negative && !name.is_empty(),
                name,
                arguments,
            },
        )
    })
}
