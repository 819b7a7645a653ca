//! Checks every plan, and lets the seed pick one.

use rand::Rng;

use super::direction::Direction;
use super::plan::{Graph, Plan, Stock};
use crate::program::{Program, Term, counted, did_you_mean};
use crate::{Error, Result, seed};

/// The plan to follow, if there are any, and what plainly rules out a level. One bad plan does so for
/// every seed, so that it is found at once. `count` is the number of rooms if that is given.
/// `is_safe` is asked of each plan that has passed all else.
pub(super) fn choose(
    plans: Vec<Plan>,
    stock: Stock,
    count: Option<usize>,
    directions: &mut [Direction],
    is_safe: impl Fn(&Graph, &[Direction]) -> Result<()>,
    (program, seed): (&Program, i64),
) -> Result<(Option<Graph>, Option<Error>)> {
    let limit = count.unwrap_or(usize::MAX).min(stock.size.area() as usize);
    let graphs = plans.into_iter().map(|plan| Graph::new(plan, count, limit, program));
    let mut graphs = graphs.collect::<Result<Vec<_>>>()?;
    let mut fault = graphs.iter_mut().find_map(|graph| {
        graph.choose_pieces(stock, program).and_then(|()| is_safe(graph, directions)).err()
    });
    let ids =
        Vec::from_iter(graphs.iter().filter_map(|graph| graph.plan.id.as_ref().map(Term::label)));
    for direction in &*directions {
        let Direction::Plan(id) = direction else { continue };
        graphs.retain(|graph| graph.plan.id.as_ref().is_some_and(|own| own.label() == id.label()));
        if graphs.is_empty() {
            let hint = did_you_mean(&id.label(), &ids);
            return Err(Error::input(format!(
                "{direction}, but there is no such plan, or another is pinned too{hint}"
            )));
        }
    }
    let fits = |graph: &Graph| {
        count.is_none_or(|count| (graph.fewest_rooms()..=graph.vertex_count()).contains(&count))
    };
    if graphs.iter().any(fits) {
        graphs.retain(fits);
    } else if let Some((graph, count)) = graphs.first().zip(count) {
        let most = graph.plan.links.iter().map(|link| link.corridors.max).sum::<Option<u32>>();
        let rooms = match graph.fewest_rooms() {
            fewest if most == Some(0) => counted(fewest, "room"),
            fewest if count < fewest => format!("at least {fewest} rooms"),
            _ => format!("at most {} rooms", graph.vertex_count()),
        };
        fault.get_or_insert(Error::no_level(format!(
            "room_count is {count}, but {} has {rooms}",
            graph.title()
        )));
    }
    if graphs.is_empty() {
        return Ok((None, None));
    }
    let graph = graphs.swap_remove(seed::stream(seed, "plan", 0).random_range(0..graphs.len()));
    for direction in directions {
        let Direction::Node(_, name) = direction else { continue };
        let Some(node) = graph.find_node(name) else {
            let hint =
                did_you_mean(&name.label(), graph.nodes.iter().map(|node| node.name.label()));
            return Err(Error::input(format!(
                "{direction}, but {} has no such node{hint}",
                graph.title()
            )));
        };
        *name = graph.nodes[node].name.clone();
    }
    Ok((Some(graph), fault))
}
