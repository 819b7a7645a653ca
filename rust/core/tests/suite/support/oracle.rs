//! Has clingo judge a level under the whole encoding, with no help from the generator's search.

use asp_pcg::job::Limits;
use asp_pcg::level::{Generate, Level};
use asp_pcg::program::{Disk, Inputs, Program, Source};
use asp_pcg::{Report, Solve};

/// Takes the level as facts.
const REPLAY: &str = include_str!("../../../../../tests/bench/replay.lp");

/// Solves the rules of `request` for just this level, in which its shown atoms must hold.
pub fn replay(request: &Generate, level: &Level) -> Report {
    let size = level.size;
    let mut facts =
        format!("grid_size({},{}). room_count({}).", size.width, size.height, request.room_count);
    for room in &level.rooms {
        facts += &format!(
            "level_room({},{},{},{}).",
            room.cell, room.room_id, room.turns, room.distance
        );
        facts.extend(room.keys.iter().map(|key| format!("level_key({},{key}).", room.cell)));
    }
    for link in &level.links {
        facts += &format!("level_link({},{},{}).", link.cell, link.side, link.lock.unwrap_or(0));
    }
    facts.extend(level.atoms.iter().map(|atom| format!(":- not {atom}.")));
    let sources = request
        .inputs
        .program
        .sources()
        .cloned()
        .chain([Source::new("replay", REPLAY), Source::new("level", &facts)]);
    super::run(
        Solve::new(Inputs::new(Program::load(sources, &Disk, &Limits::default()).unwrap())),
        1,
    )
}
