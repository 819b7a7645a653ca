//! Asks for other choices than those of the draft as it stands.

use hashbrown::HashMap;
use rand::Rng;

use super::focus::Focus;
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
    &Focus { room, target, .. }: &Focus,
    blame: &Blame,
) -> bool {
    let walls = draft.board.open_doors(room).map(|(exit, _)| exit.wall());
    let cells: Vec<_> = walls.chain([draft.board.spot(room).cell]).chain(target).collect();
    let here: Vec<_> = cells.into_iter().map(|cell| judge.value(cell)).collect();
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
            let arguments = [judge.value(cells[index]), Value::Number(number)];
            judge.scorer.choices().asked.insert(Choices::key(predicate, &arguments), true);
        }
    }
}

/// Asks that some cells get what is chosen for others. Each pair is a cell and its model.
fn copy(judge: &mut Judge, draft: &mut Draft, pairs: &[[Cell; 2]]) -> bool {
    let values = |pair: &[Cell; 2]| pair.map(|cell| judge.value(cell));
    let (pairs, choices): (Vec<_>, _) =
        (pairs.iter().map(values).collect(), judge.scorer.choices());
    let mut asked = Vec::new();
    for offer in choices.offers() {
        let arguments = choices.arguments(offer);
        for [cell, model] in pairs.iter().filter(|[_, model]| arguments.contains(model)) {
            let copy: Vec<_> =
                arguments.iter().map(|value| if value == model { *cell } else { *value }).collect();
            asked.push((Choices::key(offer.predicate, &copy), offer.is_chosen));
        }
    }
    draft.work += (choices.offers().len() * (1 + pairs.len() / 8)) as u64;
    choices.asked.extend(asked);
    !choices.asked.is_empty()
}

/// Gives a patch of rooms what is chosen for the one next to it.
pub(super) fn spread(judge: &mut Judge, draft: &mut Draft, room: Id) -> bool {
    let Some((_, model)) = draft.any_link(room) else { return false };
    let (model, size) =
        if draft.chance(0.5) { (model, 1) } else { (room, 2 << draft.random.random_range(0..4)) };
    let patch = draft.walk(room, |rooms| rooms.len() >= size);
    let pairs: Vec<_> = patch
        .iter()
        .take(size)
        .map(|&id| [id, model].map(|id| draft.board.spot(id).cell))
        .collect();
    copy(judge, draft, &pairs)
}

/// Gives the rooms that stand where none did `before` what is chosen for the room they hang on,
/// or in a plan, for the room that had their part.
pub(super) fn inherit(judge: &mut Judge, draft: &mut Draft, survey: &Survey, before: &Survey) {
    let (mut models, mut pairs) = (Vec::new(), Vec::new());
    let parts: HashMap<_, _> =
        before.rooms.iter().filter_map(|room| Some((room.vertex?, room.spot.cell))).collect();
    for room in &survey.rooms {
        let is_old = before
            .place_of(room.id)
            .is_some_and(|old| before.rooms[old].spot.cell == room.spot.cell);
        let model =
            room.parent.filter(|_| !is_old).map_or(room.spot.cell, |(parent, _)| models[parent]);
        let model = room.vertex.and_then(|vertex| parts.get(&vertex).copied()).unwrap_or(model);
        models.push(model);
        pairs.extend((model != room.spot.cell).then_some([room.spot.cell, model]));
    }
    copy(judge, draft, &pairs);
}
