use asp_pcg::Solve;
use asp_pcg::program::Term;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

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

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_printed_term_reads_back(term in term()) {
        prop_assert_eq!(term.to_string().parse(), Ok(term));
    }

    #[test]
    fn facts_and_constants_pass_through_clingo_unchanged_and_in_its_order(a in term(), b in term()) {
        let mut inputs = inputs("#show. #show (A, given) : fact(A). #show less : fact(A), A < given.");
        inputs.add_facts("fact", [vec![a.clone()]]).unwrap();
        inputs.set_constant("given", b.clone()).unwrap();
        let expected = (a < b).then(|| Term::constant("less")).into_iter().chain([Term::tuple([a, b])]);
        prop_assert_eq!(run(Solve::new(inputs), 1).models, [expected.collect::<Vec<_>>()]);
    }

    #[test]
    fn a_label_survives_as_a_term(label in prop_oneof![text(), "-?[0-9]{1,11}", "not|[a-z]{1,3}"]) {
        let term = Term::from_label(&label);
        prop_assert_eq!((term.validate(), term.label()), (Ok(()), label));
    }
}
