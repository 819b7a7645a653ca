//! Asks for other choices than those of the draft as it stands.

use rand::Rng;

use super::judge::{Judge, lock_signatures};
use super::locks;
use crate::datalog::{Blame, Choices, Value};
use crate::layout::board::Id;
use crate::layout::draft::{Draft, lottery};
use crate::layout::survey::Survey;
use crate::level::Cell;

/// The odds of an atom for naming the place in question, and for each other blamed term in it.
const HERE: f64 = 300.0;
const BLAMED: f64 = 6.0;

/// Flips an atom, most likely one about `room`, `target` or what is blamed. Tells whether there
/// was any.
pub(super) fn flip(
    judge: &mut Judge,
    draft: &mut Draft,
    (room, target): (Id, Option<Cell>),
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
    // Else the many atoms that are false would crowd out the few that are true.
    let is_chosen = draft.random.random_bool(0.3);
    let offers = choices.offers().iter().map(|offer| {
        let odds: f64 = choices.arguments(offer).iter().map(odds).product();
        (
            (offer.key, !offer.is_chosen),
            if offer.is_chosen == is_chosen { odds } else { odds * 1e-6 },
        )
    });
    draft.work += 2 * choices.offers().len() as u64;
    let Some((key, holds)) = lottery(offers, &mut draft.random) else { return false };
    choices.asked.insert(key, holds);
    true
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
