//! Judges directions on a checked level. It shares no code with the generator.

use std::collections::BTreeSet;

use super::checker::{Graph, distances, point};
use super::spec::Point;

#[derive(Debug, Clone)]
pub enum Demand {
    Locks(usize),
    Distance(&'static str, usize, usize),
    OffMainPath(&'static str),
    Loops(usize, usize),
    DeadEnds(usize, usize),
    Adjoin(&'static str, &'static str),
    Apart(&'static str, &'static str),
    Pinned(Point, String),
    Blocked(Point),
    /// A rule of the user's own: no room with the flag is anchored in this column.
    NotInColumn(&'static str, i64),
}

impl Demand {
    pub fn rule(&self) -> String {
        match self {
            Self::Locks(count) => format!("lock_count({count})."),
            Self::Distance(flag, min, max) => format!("distance_bounds({flag},{min},{max})."),
            Self::OffMainPath(flag) => format!("off_main_path({flag})."),
            Self::Loops(min, max) => format!("loop_bounds({min},{max})."),
            Self::DeadEnds(min, max) => format!("dead_end_bounds({min},{max})."),
            Self::Adjoin(flag, other) => format!("must_adjoin({flag},{other})."),
            Self::Apart(flag, other) => format!("must_not_adjoin({flag},{other})."),
            Self::Pinned(cell, id) => format!("pinned_room({cell:?},{id})."),
            Self::Blocked(cell) => format!("blocked_cell({cell:?})."),
            Self::NotInColumn(flag, x) => format!(":- flagged(({x},_),{flag})."),
        }
    }

    pub fn holds(&self, graph: &Graph) -> bool {
        let Graph { neighbours, distances: steps, flags, level } = graph;
        let rooms = level["rooms"].as_array().unwrap();
        let with =
            |flag: &'static str| (0..flags.len()).filter(move |&room| flags[room].contains(&flag));
        let adjoins =
            |room: usize, flag| neighbours[room].iter().any(|&other| flags[other].contains(flag));
        match self {
            Self::Locks(count) => locks_work(graph, *count),
            Self::Distance(flag, min, max) => {
                with(flag).all(|room| (*min..=*max).contains(&steps[room]))
            }
            Self::OffMainPath(flag) => with("boss").all(|goal| {
                let to_goal = distances(neighbours, goal);
                with(flag).all(|room| steps[room] + to_goal[room].unwrap() > steps[goal])
            }),
            Self::Loops(min, max) => {
                (*min..=*max).contains(&(neighbours.concat().len() / 2 + 1 - rooms.len()))
            }
            Self::DeadEnds(min, max) => (*min..=*max)
                .contains(&neighbours[1..].iter().filter(|links| links.len() == 1).count()),
            Self::Adjoin(flag, other) => with(flag).all(|room| adjoins(room, other)),
            Self::Apart(flag, other) => !with(flag).any(|room| adjoins(room, other)),
            Self::Pinned(cell, id) => {
                rooms.iter().any(|room| point(&room["cell"]) == *cell && room["room_id"] == *id)
            }
            Self::Blocked(cell) => rooms
                .iter()
                .flat_map(|room| room["cells"].as_array().unwrap())
                .all(|covered| point(covered) != *cell),
            Self::NotInColumn(flag, x) => {
                with(flag).all(|room| point(&rooms[room]["cell"]).0 != *x)
            }
        }
    }
}

/// Plays the level: with all keys it can be finished, and without any one of them it cannot.
fn locks_work(graph: &Graph, count: usize) -> bool {
    let links = graph.level["links"].as_array().unwrap();
    let walk = |lost_key: u64| {
        let mut reached = BTreeSet::from([0]);
        loop {
            let lying = reached
                .iter()
                .flat_map(|&room: &usize| graph.level["rooms"][room]["keys"].as_array().unwrap());
            let held: BTreeSet<u64> =
                lying.map(|key| key.as_u64().unwrap()).filter(|&key| key != lost_key).collect();
            let open = links
                .iter()
                .filter(|link| link["lock"].as_u64().is_none_or(|lock| held.contains(&lock)));
            let ends =
                open.map(|link| [0, 1].map(|end| link["rooms"][end].as_u64().unwrap() as usize));
            let next: Vec<_> = ends
                .filter(|ends| reached.contains(&ends[0]) != reached.contains(&ends[1]))
                .flatten()
                .collect();
            if next.is_empty() {
                return reached;
            }
            reached.extend(next);
        }
    };
    let bars_the_way = |key| {
        let reached = walk(key);
        reached.len() < graph.flags.len()
            && reached.iter().all(|&room| !graph.flags[room].contains(&"boss"))
    };
    links.iter().filter(|link| link["lock"].is_u64()).count() == count
        && walk(0).len() == graph.flags.len()
        && (1..=count as u64).all(bars_the_way)
}
