//! The ways to edit a draft that follows a plan.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::focus::Focus;
use super::moves::{Move, few, shift};
use crate::Result;
use crate::layout::draft::Draft;
use crate::layout::placing::Placer;

/// The moves that keep the plan's graph.
pub(super) fn has(kind: Move) -> bool {
    use Move::*;
    matches!(
        kind,
        Repick | Replace | Exchange | Rework | Reattach | Stretch | Shift | Flip | Spread | Rekey
    )
}

/// Tells whether the draft has changed.
pub(super) fn make(
    kind: Move,
    focus: &Focus,
    placer: &mut Placer,
    draft: &mut Draft,
) -> Result<bool> {
    let is_wanted = |room: usize| draft.wanted.get(room) == Some(&true);
    let holders = Vec::from_iter(
        draft
            .board
            .rooms()
            .iter()
            .copied()
            .filter(|&id| id != focus.room && is_wanted(draft.board.piece(id).room)),
    );
    let other = holders.choose(&mut draft.random).copied().unwrap_or_else(|| draft.any_room());
    let (Some(vertex), Some(partner)) = (draft.board.vertex(focus.room), draft.board.vertex(other))
    else {
        return Ok(false);
    };
    let [own, its] = [focus.room, other].map(|id| draft.board.piece(id).room);
    let (follows, size, by) =
        (draft.random.random_bool(0.6), few(1, &mut draft.random), shift(focus, draft));
    let Draft { board, wanted, .. } = draft;
    placer.edit(board, |placer| {
        match kind {
            Move::Repick => {
                placer.favour(vertex, |room| wanted.get(room) == Some(&true) && room != own);
                placer.redraw(vertex, 1, follows);
            }
            Move::Replace
                if placer
                    .favour(vertex, |room| room != own && wanted.get(room) != Some(&false)) =>
            {
                placer.redraw(vertex, 1, follows)
            }
            Move::Exchange if own != its && placer.favour(vertex, |room| room == its) => {
                placer.favour(partner, |room| room == own);
                placer.redraw(partner, 1, false);
                placer.redraw(vertex, 1, follows);
            }
            Move::Rework => placer.redraw(vertex, 1 + size * size, follows),
            Move::Reattach => placer.relocate(vertex),
            Move::Stretch => return placer.stretch(vertex),
            Move::Shift => return placer.shift(by),
            _ => return false,
        }
        true
    })
}
