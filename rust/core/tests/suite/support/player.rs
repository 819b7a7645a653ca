//! Plays a level in every way, from its JSON alone. It shares no code with the generators, and takes
//! none of their short cuts: a state is a room, the keys picked up and the doors opened.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

#[derive(Clone, PartialEq, Eq, Hash, Default)]
struct State {
    room: usize,
    /// Each by its room and its number.
    taken: BTreeSet<(usize, u64)>,
    opened: BTreeSet<usize>,
}

struct Door {
    rooms: [usize; 2],
    lock: Option<u64>,
    /// By the end that one comes from.
    needs: [Vec<u64>; 2],
    is_shut: [bool; 2],
    is_barred: [bool; 2],
}

pub struct Game {
    doors: Vec<Door>,
    lying: Vec<Vec<u64>>,
    goals: Vec<usize>,
    used_up: Vec<u64>,
    at_start: Vec<u64>,
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn numbers(list: &Value) -> Vec<u64> {
    items(list).map(|number| number.as_u64().unwrap()).collect()
}

impl Game {
    pub fn new(level: &Value) -> Self {
        let door = |link: &Value| {
            let against = |what: &str| {
                [-1, 1].map(|direction| link[what] == true && link["direction"] == direction)
            };
            Door {
                rooms: [0, 1].map(|end| numbers(&link["rooms"])[end] as usize),
                lock: link["lock"].as_u64(),
                needs: [0, 1].map(|end| numbers(&link["needs"][end])),
                is_shut: against("one_way"),
                is_barred: against("shortcut"),
            }
        };
        let flags = level.get("goal_flags").cloned().unwrap_or(vec!["boss"].into());
        let is_goal =
            |room: &Value| items(&room["flags"]).any(|flag| items(&flags).any(|it| it == flag));
        let goals = Vec::from_iter(
            items(&level["rooms"]).enumerate().filter(|(_, room)| is_goal(room)).map(|it| it.0),
        );
        let keys = |what: &str| {
            items(&level["keys"])
                .filter(|key| key[what] == true)
                .map(|key| key["number"].as_u64().unwrap())
                .collect()
        };
        Self {
            doors: items(&level["links"]).map(door).collect(),
            lying: items(&level["rooms"]).map(|room| numbers(&room["keys"])).collect(),
            goals: if goals.is_empty() { vec![0] } else { goals },
            used_up: keys("used_up"),
            at_start: keys("at_start"),
        }
    }

    /// The same with no such key anywhere.
    pub fn without(mut self, key: u64) -> Self {
        self.lying.iter_mut().for_each(|keys| keys.retain(|&other| other != key));
        self
    }

    fn has(&self, state: &State, key: u64) -> bool {
        let found = state.taken.iter().filter(|it| it.1 == key).count()
            + usize::from(self.at_start.contains(&key));
        let spent = state
            .opened
            .iter()
            .filter(|&&door| self.doors[door].lock == Some(key) && self.used_up.contains(&key));
        found > spent.count()
    }

    /// The state after opening a door, and that after going through it.
    fn try_door(&self, state: &State, index: usize) -> [Option<State>; 2] {
        let door = &self.doors[index];
        let Some(end) = (0..2).find(|&end| door.rooms[end] == state.room && !door.is_shut[end])
        else {
            return [None, None];
        };
        let mut next = state.clone();
        if !state.opened.contains(&index) {
            if door.is_barred[end] || door.lock.is_some_and(|key| !self.has(state, key)) {
                return [None, None];
            }
            let stays_open =
                door.is_barred[1 - end] || door.lock.is_some_and(|key| self.used_up.contains(&key));
            next.opened.extend(stays_open.then_some(index));
        }
        let can_go = door.needs[end].iter().all(|&key| self.has(state, key));
        [Some(next.clone()), can_go.then_some(State { room: door.rooms[1 - end], ..next })]
    }

    /// All states, each with those that lead to it.
    fn explore(&self) -> Vec<(State, Vec<usize>)> {
        let (mut states, mut known) =
            (vec![(State::default(), Vec::new())], HashMap::from([(State::default(), 0)]));
        for index in 0.. {
            let Some((state, _)) = states.get(index).cloned() else { break };
            let takes = self.lying[state.room].iter().map(|&key| State {
                taken: state.taken.iter().copied().chain([(state.room, key)]).collect(),
                ..state.clone()
            });
            for next in takes
                .chain((0..self.doors.len()).flat_map(|door| self.try_door(&state, door)).flatten())
            {
                let number = *known.entry(next.clone()).or_insert(states.len());
                states.extend((number == states.len()).then_some((next, Vec::new())));
                states[number].1.push(index);
            }
        }
        states
    }

    pub fn can_be_won(&self) -> bool {
        self.explore().iter().any(|(state, _)| self.goals.contains(&state.room))
    }

    /// A room in which the player can be trapped, or one that no play visits.
    pub fn fault(&self) -> Option<String> {
        let states = self.explore();
        let mut pending = Vec::from_iter(
            (0..states.len()).filter(|&index| self.goals.contains(&states[index].0.room)),
        );
        let mut wins = vec![false; states.len()];
        while let Some(index) = pending.pop() {
            pending.extend(states[index].1.iter().filter(|_| !wins[index]));
            wins[index] = true;
        }
        let visited = BTreeSet::from_iter(states.iter().map(|(state, _)| state.room));
        let unvisited = (0..self.lying.len())
            .find(|room| !visited.contains(room))
            .map(|room| format!("room {room} is never visited"));
        unvisited.or(wins
            .iter()
            .position(|wins| !wins)
            .map(|index| format!("trapped in room {}", states[index].0.room)))
    }

    /// Panics unless the `steps` of a walkthrough can be played, and end at the goal.
    pub fn follow(&self, steps: &Value) {
        let mut state = State::default();
        for (index, step) in items(steps).enumerate() {
            if index > 0 {
                let [_, through] = self.try_door(&state, step["link"].as_u64().unwrap() as usize);
                state = through.expect("a step cannot be taken");
            }
            assert!(
                step["room"] == state.room
                    && numbers(&step["takes"])
                        .iter()
                        .all(|key| self.lying[state.room].contains(key))
            );
            state.taken.extend(numbers(&step["takes"]).into_iter().map(|key| (state.room, key)));
        }
        assert!(
            steps[0].is_object() && self.goals.contains(&state.room),
            "it does not end at the goal"
        );
    }
}
