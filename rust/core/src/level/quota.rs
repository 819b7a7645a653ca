//! Bounds on how many rooms of some sort a level holds.

use std::collections::BTreeMap;

use super::room::{Bounds, Room};
use super::room_set::RoomSet;
use crate::program::{Term, counted, did_you_mean};
use crate::{Error, Result};

/// The bounds of one flag or of one room.
#[derive(Debug, Clone)]
pub(crate) struct Quota {
    /// For messages: "a room with the flag `boss`".
    pub subject: String,
    /// For each room of the set, whether it counts.
    pub members: Vec<bool>,
    pub bounds: Bounds,
}

impl RoomSet {
    pub(crate) fn has_initial(&self) -> bool {
        self.rooms.iter().any(Room::is_initial)
    }

    pub(crate) fn can_start(&self, room: &Room) -> bool {
        room.is_initial() || !self.has_initial()
    }

    /// The flag bounds, with the default for `initial`.
    pub(crate) fn all_flag_bounds(&self) -> BTreeMap<Term, Bounds> {
        let mut flag_bounds = self.flag_bounds.clone();
        if self.has_initial() {
            flag_bounds.entry(Term::constant(Room::INITIAL)).or_insert(Bounds::exactly(1));
        }
        flag_bounds
    }

    pub(crate) fn quotas(&self) -> Vec<Quota> {
        let flags = self.all_flag_bounds().into_iter().map(|(flag, bounds)| Quota {
            subject: format!("a room with the flag `{}`", flag.label()),
            members: self.rooms.iter().map(|room| room.flags.contains(&flag)).collect(),
            bounds,
        });
        let rooms =
            self.rooms.iter().filter(|room| room.bounds != Bounds::default()).map(|room| Quota {
                subject: format!("the room `{}`", room.id.label()),
                members: self.rooms.iter().map(|other| other.id == room.id).collect(),
                bounds: room.bounds,
            });
        flags.chain(rooms).collect()
    }

    /// Catches bounds that plainly cannot hold in a level of at most `room_count` rooms.
    pub(crate) fn check_quotas(&self, room_count: u64) -> Result<()> {
        let impossible = |why: String| Err(Error::no_level(why));
        let flags = || self.rooms.iter().flat_map(|room| &room.flags);
        for (flag, bounds) in &self.flag_bounds {
            if bounds.min > 0 && !flags().any(|known| known == flag) {
                let (flag, hint) =
                    (flag.label(), did_you_mean(&flag.label(), flags().map(Term::label)));
                return impossible(format!(
                    "flag_bounds asks for {bounds} with the flag `{flag}`, but no room has \
                     it{hint}"
                ));
            }
        }
        for Quota { subject, bounds, .. } in self.quotas() {
            let times = counted(bounds.min, "time");
            if let Some(max) = bounds.max.filter(|&max| max < bounds.min) {
                return impossible(format!(
                    "{subject} must occur at least {times} and at most {max}"
                ));
            }
            if u64::from(bounds.min) > room_count {
                return impossible(format!(
                    "{subject} must occur at least {times}, in a level of {}",
                    counted(room_count, "room")
                ));
            }
        }
        Ok(())
    }
}
