//! Grows and edits a layout, knowing nothing of the rules.
//!
//! A draft is always a real arrangement of the rooms: none overlap, every open door is met, and all
//! are connected. An edit that cannot leave it so says that it failed, and is undone.

mod branches;
mod edits;
mod fitting;
mod flow;
mod growth;
mod odds;
mod passage;
mod pins;
mod quotas;
mod route;
mod router;
mod state;
mod storeys;

pub(super) use passage::{Aim, Passage};
pub(super) use state::{Draft, lottery, power};
