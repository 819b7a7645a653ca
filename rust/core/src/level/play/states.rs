//! Lists all states that a player can get into, and tells from which the goal is lost.

use hashbrown::HashMap;

use super::player::{Passage, Player, Rules};
use super::zones::{Zone, zones};

/// More states than this are not looked at.
pub(super) const MOST_STATES: usize = 200_000;

#[derive(Clone, Copy)]
pub(super) enum Act {
    Take {
        room: usize,
        key: u32,
    },
    Pass(Passage),
    /// Spends a key, and stays.
    Unlock(Passage),
}

struct State {
    zone: usize,
    player: Player,
    /// The state before it on a shortest way, and what was done there.
    origin: Option<(usize, Act)>,
    sees_goal: bool,
}

pub(super) struct States<'a> {
    rules: &'a Rules<'a>,
    zones: Vec<Zone>,
    homes: Vec<usize>,
    /// By their distance from the start.
    list: Vec<State>,
    known: HashMap<(usize, Player), usize>,
    /// The states before and after each act.
    pub acts: Vec<(usize, usize, Act)>,
    /// By zone.
    is_seen: Vec<bool>,
    pub work: u64,
}

impl<'a> States<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let (zones, homes) = zones(rules);
        let (is_seen, work) = (vec![false; zones.len()], 20 * homes.len() as u64);
        let mut states = Self {
            rules,
            zones,
            homes,
            list: Vec::new(),
            known: HashMap::new(),
            acts: Vec::new(),
            is_seen,
            work,
        };
        states.enter(states.homes[0], rules.player(), None);
        let mut done = 0;
        while done < states.list.len() && states.is_complete() {
            states.expand(done);
            done += 1;
        }
        states
    }

    pub fn is_complete(&self) -> bool {
        self.list.len() <= MOST_STATES
    }

    pub fn is_seen(&self, room: usize) -> bool {
        self.is_seen[self.homes[room]]
    }

    /// The rooms around the player in `state`.
    pub fn rooms_after(&self, state: usize) -> Vec<usize> {
        let State { zone, player, .. } = &self.list[state];
        let zones = self.roam(*zone, &mut player.clone(), |_| {});
        (0..self.homes.len()).filter(|&room| zones.contains(&self.homes[room])).collect()
    }

    /// For each state, whether the goal can be reached from it.
    pub fn winnable(&self) -> Vec<bool> {
        self.reaching(|state| state.sees_goal)
    }

    /// For each state, whether the first zone can be reached from it.
    pub fn returning(&self) -> Vec<bool> {
        self.reaching(|state| state.zone == self.list[0].zone)
    }

    fn reaching(&self, is_end: impl Fn(&State) -> bool) -> Vec<bool> {
        let mut before = vec![Vec::new(); self.list.len()];
        self.acts.iter().for_each(|&(from, to, _)| before[to].push(from));
        let mut pending =
            Vec::from_iter((0..self.list.len()).filter(|&state| is_end(&self.list[state])));
        let mut reaches = vec![false; self.list.len()];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reaches[state], true) {
                pending.extend(&before[state]);
            }
        }
        reaches
    }

    /// What a player does to get into `state`, and then `last`, with all keys that they pick up.
    pub fn history(&self, state: usize, last: Act) -> Vec<Act> {
        let earlier =
            std::iter::successors(self.list[state].origin, |(state, _)| self.list[*state].origin);
        let (mut player, mut acts) = (self.rules.player(), Vec::new());
        let mut zone = self.homes[0];
        for act in Vec::from_iter(earlier).into_iter().rev().map(|(_, act)| act).chain([last]) {
            self.roam(zone, &mut player, |act| acts.push(act));
            acts.push(act);
            zone = self.perform(act, &mut player);
        }
        acts
    }

    /// Gives the zone in which it leaves the player.
    fn perform(&self, act: Act, player: &mut Player) -> usize {
        let (room, deed) = match act {
            Act::Take { room, key } => {
                (room, self.rules.lying(player, room).find(|it| it.0 == key).map(|it| it.1))
            }
            Act::Pass(passage) => (passage.to, self.rules.latch(player, passage)),
            Act::Unlock(passage) => (passage.from, self.rules.latch(player, passage)),
        };
        player.did(deed);
        self.homes[room]
    }

    /// From a final zone, goes wherever no key is spent and takes all keys. Gives the zones on the way.
    fn roam(&self, first: usize, player: &mut Player, mut note: impl FnMut(Act)) -> Vec<usize> {
        let (mut found, mut waiting, mut done) = (vec![first], Vec::new(), 0);
        while self.zones[first].is_final && done < found.len() {
            let zone = &self.zones[found[done]];
            for &room in &zone.stores {
                for (key, deed) in Vec::from_iter(self.rules.lying(player, room)) {
                    player.did(Some(deed));
                    note(Act::Take { room, key });
                }
            }
            waiting.extend(&zone.exits);
            waiting.retain(|&passage| {
                let passes =
                    self.rules.can_pass(player, passage) && !self.rules.spends(player, passage);
                if passes {
                    let next = self.perform(Act::Pass(passage), player);
                    found.extend((!found.contains(&next)).then_some(next));
                }
                !passes
            });
            done += 1;
        }
        found
    }

    fn enter(&mut self, zone: usize, mut player: Player, origin: Option<(usize, Act)>) {
        let around = self.roam(zone, &mut player, |_| {});
        self.work += 10 + 5 * around.len() as u64;
        let (zone, next) = (around.iter().copied().min().unwrap_or(zone), self.list.len());
        let index = *self.known.entry((zone, player.clone())).or_insert(next);
        self.acts.extend(origin.map(|(from, act)| (from, index, act)));
        if index == next {
            around.iter().for_each(|&zone| self.is_seen[zone] = true);
            let sees_goal = around.iter().any(|&zone| self.zones[zone].has_goal);
            self.list.push(State { zone, player, origin, sees_goal });
        }
    }

    fn expand(&mut self, state: usize) {
        let (mut player, mut acts) = (self.list[state].player.clone(), Vec::new());
        for zone in self.roam(self.list[state].zone, &mut player, |_| {}) {
            let Zone { stores, exits, is_final, .. } = &self.zones[zone];
            let mut offered = Vec::new();
            for &room in stores {
                // Copies in one zone are alike, so they may be taken in order.
                for (key, _) in self.rules.lying(&player, room) {
                    acts.extend((!offered.contains(&key)).then_some(Act::Take { room, key }));
                    offered.push(key);
                }
            }
            let is_new = |passage| {
                self.rules.can_pass(&player, passage)
                    && (!is_final || self.rules.spends(&player, passage))
            };
            acts.extend(exits.iter().copied().filter(|&passage| is_new(passage)).map(Act::Pass));
            // Where one can pass and come back, that is the same.
            let is_wasted = |&passage: &Passage| {
                self.rules.can_unlock(&player, passage)
                    && !(self.rules.can_pass(&player, passage) && self.rules.is_reversible(passage))
            };
            acts.extend(exits.iter().copied().filter(is_wasted).map(Act::Unlock));
        }
        for act in acts {
            let mut next = player.clone();
            let zone = self.perform(act, &mut next);
            self.enter(zone, next, Some((state, act)));
        }
    }
}
