use asp_pcg::Solve;
use asp_pcg::program::Term;
use proptest::prelude::*;

use crate::support::strategies::{seeded, term, text};
use crate::support::*;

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
