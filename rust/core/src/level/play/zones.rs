//! Joins the rooms between which any player moves freely, since it is all one where among them they are.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::unionfind::UnionFind;

use super::player::{Passage, Rules};

#[derive(Default)]
pub(super) struct Zone {
    /// The rooms that hold keys.
    pub stores: Vec<usize>,
    /// The passages to other zones, and those within it that take a key away.
    pub exits: Vec<Passage>,
    pub has_goal: bool,
    /// Whether every step from here on can be taken back, but for spending a key. Then a key that is
    /// left lying can always be fetched, so it may as well be taken.
    pub is_final: bool,
}

/// The zones, and for each room its own.
pub(super) fn zones(rules: &Rules) -> (Vec<Zone>, Vec<usize>) {
    let all = || rules.passages.iter().flatten().copied();
    let mut graph = DiGraph::<(), (), usize>::with_capacity(rules.passages.len(), 0);
    rules.passages.iter().for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(
        all().filter(|&passage| rules.is_free(passage)).map(|passage| (passage.from, passage.to)),
    );
    let (mut zones, mut homes) = (Vec::new(), vec![0; rules.passages.len()]);
    for part in kosaraju_scc(&graph) {
        let rooms = Vec::from_iter(part.into_iter().map(|room| room.index()));
        rooms.iter().for_each(|&room| homes[room] = zones.len());
        let stores = rooms
            .iter()
            .copied()
            .filter(|&room| !rules.level.rooms[room].keys.is_empty())
            .collect();
        zones.push(Zone {
            has_goal: rooms.iter().any(|&room| rules.goals[room]),
            stores,
            ..Zone::default()
        });
    }
    let (mut blocks, mut points_of_no_return, newcomer) =
        (UnionFind::new(zones.len()), Vec::new(), rules.player());
    for passage in all() {
        let [from, to] = [homes[passage.from], homes[passage.to]];
        zones[from]
            .exits
            .extend((from != to || rules.spends(&newcomer, passage)).then_some(passage));
        if rules.is_reversible(passage) {
            blocks.union(from, to);
        } else if from != to {
            points_of_no_return.push(from);
        }
    }
    let mut is_final = vec![true; zones.len()];
    points_of_no_return.into_iter().for_each(|zone| is_final[blocks.find(zone)] = false);
    zones
        .iter_mut()
        .enumerate()
        .for_each(|(index, zone)| zone.is_final = is_final[blocks.find(index)]);
    (zones, homes)
}
