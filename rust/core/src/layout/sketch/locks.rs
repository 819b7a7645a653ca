//! Picks places for locks and keys that play well: zones of like size, keys off the way.

use rand::Rng;

use super::aims::Aims;
use super::survey::Survey;
use crate::level::Cell;
use crate::seed::Random;

/// For each lock, its wall and the room for its key. Empty if the sketch has no place for them.
pub(super) fn choose(survey: &Survey, aims: &Aims, random: &mut Random) -> Vec<(Cell, Cell)> {
    if aims.locks == 0 {
        return Vec::new();
    }
    let (gates, goal) = survey.gates(&aims.goals);
    if gates.len() < aims.locks {
        return Vec::new();
    }
    let rooms = &survey.rooms;
    let parent = |room: usize| rooms[room].parent.map_or(0, |(parent, _)| parent);
    let mut behind = vec![1usize; rooms.len()];
    (1..rooms.len()).rev().for_each(|room| behind[parent(room)] += behind[room]);

    let (mut chosen, mut next) = (Vec::new(), 0);
    for later in (0..aims.locks).rev() {
        let ideal = rooms.len() * (later + 1) / (aims.locks + 1);
        let best = (next..gates.len() - later)
            .min_by_key(|&gate| behind[gates[gate]].abs_diff(ideal))
            .unwrap_or(next);
        chosen.push(gates[best]);
        next = best + 1;
    }

    // How far a player must leave the way to the goal to reach each room.
    let mut detour = vec![usize::MAX; rooms.len()];
    std::iter::successors(Some(goal), |&room| rooms[room].parent.map(|(parent, _)| parent))
        .for_each(|room| detour[room] = 0);
    let mut zone = vec![0; rooms.len()];
    for room in 1..rooms.len() {
        zone[room] = zone[parent(room)] + usize::from(chosen.contains(&room));
        detour[room] = detour[room].min(detour[parent(room)] + 1);
    }
    let place = |(index, &gate): (usize, &usize)| {
        let appeal = |room: usize| (detour[room], room != 0, room != parent(gate));
        let key = (0..rooms.len())
            .filter(|&room| zone[room] == index)
            .max_by_key(|&room| (appeal(room), random.random::<u32>()))?;
        Some((rooms[gate].parent?.1, rooms[key].spot.cell))
    };
    chosen.iter().enumerate().filter_map(place).collect()
}
