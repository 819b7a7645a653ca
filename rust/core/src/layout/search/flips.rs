//! Asks for other choices than those of the draft as it stands.

use rand::Rng;

use super::focus::Focus;
use super::judge::{Judge, lock_signatures};
use super::locks;
use crate::datalog::{Blame, Choices, Value};
use crate::layout::draft::{Draft, lottery};
use crate::layout::survey::Survey;

/// The odds of an atom for naming the place in question, and for each other blamed term in it.
const HERE: f64 = 300.0;
const BLAMED: f64 = 6.0;

/// Flips an atom, most likely one about `room`, `target` or what is blamed. Tells whether there
/// was any.
pub(super) fn flip(
    judge: &mut Judge,
    draft: &mut Draft,
    &Focus { room, target, .. }: &Focus,
    blame: &Blame,
) -> bool {
    let walls = draft.board.open_doors(room).map(|(exit, _)| exit.wall());
    let cells: Vec<_> = walls.chain([draft.board.spot(room).cell]).chain(target).collect();
    let here: Vec<_> =
        cells.into_iter().map(|cell| judge.scorer.terms().pair(cell.x, cell.y)).collect();
    let (choices, pull) = (judge.scorer.choices(), if draft.chance(0.7) { HERE } else { 1.0 });
    let odds = |value: &Value| match value {
        _ if here.contains(value) => pull,
        _ if blame.subjects[0].contains(value) => BLAMED,
        _ => 1.0,
    };
    // Two flips can move a choice, where one would only add or drop it. Which way each goes is
    // settled first, or the many atoms that are false would crowd out the few that are true.
    let ways: &[bool] =
        [&[true][..], &[true], &[false], &[true, false]][draft.random.random_range(0..4)];
    let flips: Vec<_> = ways
        .iter()
        .filter_map(|&holds| {
            let offers = choices.offers().iter().filter(|offer| offer.is_chosen != holds);
            let offers = offers
                .map(|offer| (offer.key, choices.arguments(offer).iter().map(odds).product()));
            draft.work += choices.offers().len() as u64;
            Some((lottery(offers, &mut draft.random)?, holds))
        })
        .collect();
    choices.asked.extend(flips);
    !choices.asked.is_empty()
}

/// Asks for the locks and keys that suit the draft.
pub(super) fn suggest_locks(judge: &mut Judge, draft: &mut Draft, survey: &Survey) {
    let places = locks::suggest(draft.problem, survey, &mut draft.random);
    draft.work += 3 * survey.rooms.len() as u64;
    for (index, signature) in lock_signatures().iter().enumerate() {
        let Some(predicate) = judge.scorer.predicate(signature) else { continue };
        judge.scorer.choices().dictated.push(predicate);
        for (cells, number) in places.iter().zip(1..) {
            let arguments =
                [judge.scorer.terms().pair(cells[index].x, cells[index].y), Value::Number(number)];
            judge.scorer.choices().asked.insert(Choices::key(predicate, &arguments), true);
        }
    }
}
