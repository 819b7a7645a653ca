//! Weighs a room for a free place. The factors are tuned by looking at sheets of levels.

use super::board::Square;
use super::mending::Mend;
use super::pacing::Urgency;
use super::{Sketcher, Spot, power};

/// For each wall that it would share with a room that it is not linked to.
const TOUCHING: f64 = 0.25;
/// For each further door that it would leave to be met.
pub(super) const BRANCHING: f64 = 0.3;
/// For ending a passage before its planned length.
const ENDING_EARLY: f64 = 0.1;
/// For a room that must be placed soon, at the end of a passage.
const DUE: f64 = 200.0;
/// For such a room anywhere else in the passage.
const DUE_LATER: f64 = 0.002;
/// For a door that follows the planned route.
const ON_ROUTE: f64 = 1000.0;
/// For each door that leads nearer to the rest of the level, from a pinned room.
const HOMING: f64 = 12.0;

impl Sketcher<'_> {
    /// The weight of a new room, by its own weight and by what it would do to the sketch.
    pub(super) fn appeal(&self, spot: Spot, mend: &Mend) -> f64 {
        let (mut answered, mut fresh, mut spare, mut joins, mut touching, mut homing) =
            (0, 0, 0, 0, 0, 0);
        let mut on_route = false;
        for (exit, wall) in self.board.walls(spot) {
            match self.board.at(exit.beyond()) {
                Square::Blocked if wall.required => return 0.0,
                Square::Blocked => continue,
                Square::Free if wall.required => fresh += 1,
                Square::Free => spare += usize::from(wall.door.is_some()),
                Square::Room(_) if self.board.is_open(exit.reversed()) => {
                    if wall.door != self.board.door(exit.reversed()) {
                        return 0.0;
                    }
                    answered += 1;
                    continue;
                }
                Square::Room(_) if wall.required => joins += 1,
                Square::Room(_) => touching += 1,
            }
            on_route |=
                wall.door.is_some() && mend.route.as_ref().is_some_and(|route| route.leads(exit));
            homing += usize::from(
                wall.door.is_some()
                    && mend.field.is_some_and(|field| field(exit.beyond()) < field(exit.cell)),
            );
        }
        // One room can meet two loose doors, but seldom more.
        let loose = (mend.loose.len() + 1 + fresh).saturating_sub(answered);
        if joins > 0 && !mend.may_loop || fresh > 0 && loose > 2 * (mend.budget - 1) {
            return 0.0;
        }
        let ends = fresh == 0 && (spare == 0 || joins > 0);
        let timing = match self.urgency(spot.piece) {
            Urgency::Due if mend.budget == 1 => DUE,
            Urgency::Due if ends => 1.0,
            Urgency::Due => DUE_LATER,
            Urgency::Early => 0.0,
            Urgency::None => 1.0,
        };
        let length = if ends && loose == 0 && mend.budget > 1 && mend.field.is_none() {
            ENDING_EARLY
        } else {
            1.0
        };
        let shape = power(TOUCHING, touching)
            * power(
                if mend.route.is_some() { 1.0 / ON_ROUTE } else { BRANCHING },
                (fresh + joins).saturating_sub(1),
            )
            * power(HOMING, homing.min(1));
        self.board.pieces[spot.piece].weight
            * timing
            * length
            * shape
            * if on_route { ON_ROUTE } else { 1.0 }
    }
}
