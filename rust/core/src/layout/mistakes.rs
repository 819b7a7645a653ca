//! Catches plain mistakes before solving. The solver would find them slowly, and say less.

use super::catalogue::Piece;
use super::demands::describe;
use super::direction::{Direction, DoorState};
use super::key_mistakes;
use super::problem::Problem;
use crate::job::Context;
use crate::program::{Term, counted, did_you_mean};
use crate::{Error, Result};

pub(super) fn check(problem: &Problem, context: &Context) -> Result<()> {
    problem.plan_fault.clone().map_or(Ok(()), Err)?;
    problem
        .directions
        .iter()
        .try_for_each(|direction| check_direction(problem, direction, context))?;
    problem.set.check_quotas(problem.room_count as u64)?;
    key_mistakes::check(problem, context)?;
    check_storeys(problem)?;
    check_doors(problem, context)?;
    check_space(problem)
}

fn impossible(why: String) -> Result<()> {
    Err(Error::no_level(why))
}

fn check_direction(problem: &Problem, direction: &Direction, context: &Context) -> Result<()> {
    let Problem { set, size, room_count, .. } = problem;
    let say = |what: &str| format!("{}, but {what}", describe(problem, direction));
    let flags = || set.rooms.iter().flat_map(|room| &room.flags);
    for flag in direction.flags().into_iter().filter(|&flag| !flags().any(|known| known == flag)) {
        let hint = did_you_mean(&flag.label(), flags().map(Term::label));
        context.warn(say(&format!("no room has the flag `{}`{hint}", flag.label())));
    }
    let too_few = || {
        impossible(say(&match &problem.plan {
            Some(plan) => format!("{} has at most {}", plan.title(), counted(room_count, "room")),
            None => format!("room_count is {room_count}; raise it"),
        }))
    };
    let locks = problem.lock_count;
    match direction {
        Direction::Room(cell, ..)
        | Direction::Start(cell)
        | Direction::Door(cell, ..)
        | Direction::Key(cell, _)
        | Direction::Node(cell, _)
            if !size.contains(*cell) =>
        {
            Err(Error::input(say(&format!("that is off the {size} grid"))))
        }
        Direction::Room(_, id, turns) => match set.index_of(id).map(|index| &set.rooms[index]) {
            None => {
                let hint = did_you_mean(&id.label(), set.rooms.iter().map(|room| room.id.label()));
                Err(Error::input(say(&format!("there is no such room{hint}"))))
            }
            Some(room)
                if turns.is_some_and(|turns| room.poses().all(|pose| pose.number() != turns)) =>
            {
                Err(Error::input(say(match (room.rotates, room.mirrors) {
                    (true, true) => "turns go from 0 to 3, and from 4 to 7 if it is mirrored",
                    (true, false) => "turns go from 0 to 3",
                    (false, _) => "that room does not rotate",
                })))
            }
            Some(_) => Ok(()),
        },
        Direction::Key(_, key @ 1..) | Direction::Door(_, _, DoorState::Locked(key))
            if !(1..=locks).contains(&(*key as usize)) =>
        {
            Err(Error::input(say(&format!("lock_count is {locks}"))))
        }
        Direction::Locks(count) if *count as usize != locks => {
            Err(Error::input(say(&format!("it is also given as {locks}"))))
        }
        Direction::Locks(_) if locks >= *room_count => too_few(),
        Direction::DeadEnds(bounds) if bounds.min as usize >= *room_count => too_few(),
        Direction::Distance(flag, bounds)
            if bounds.min as usize >= *room_count
                && set.flag_bounds.get(flag).is_some_and(|bounds| bounds.min > 0) =>
        {
            too_few()
        }
        _ => Ok(()),
    }
}

/// Whether the storeys can hold what their bounds ask for.
fn check_storeys(problem: &Problem) -> Result<()> {
    let (mut least, mut most, mut guilty) =
        (0, vec![u64::MAX; problem.size.storeys as usize], Vec::new());
    let mut needed = std::collections::BTreeMap::new();
    for direction in &problem.directions {
        let say = |what: String| format!("{}, but {what}", describe(problem, direction));
        match *direction {
            Direction::Storeys(bounds) => least = least.max(bounds.min as usize),
            Direction::StoreyRooms(storey, bounds) => {
                let off = || {
                    Error::input(say(format!(
                        "the grid has {}, counted from 0",
                        counted(problem.size.storeys, "storey")
                    )))
                };
                let (most, needed) = (
                    most.get_mut(storey as usize).ok_or_else(off)?,
                    needed.entry(storey).or_insert(0),
                );
                (*most, *needed) = (
                    bounds.max.map_or(*most, |max| (*most).min(max.into())),
                    bounds.min.max(*needed),
                );
            }
            _ => continue,
        }
        guilty.push(describe(problem, direction));
    }
    least = least.max(needed.values().filter(|&&rooms| rooms > 0).count());
    let leads_on = |piece: &Piece| {
        piece.bounds.storeys() > 1 || piece.doors.iter().any(|door| door.side.is_hatch())
    };
    let why = if least > most.len() {
        format!("the grid has {}; raise `storeys`", counted(most.len(), "storey"))
    } else if least > 1 && !problem.catalogue.pieces.iter().any(leads_on) {
        "no room leads to another storey; add stairs or hatches".to_owned()
    } else if needed.values().map(|&rooms| rooms as usize).sum::<usize>().max(least)
        > problem.room_count
    {
        format!("there are only {}", counted(problem.room_count, "room"))
    } else if most.into_iter().fold(0, u64::saturating_add) < problem.fewest_rooms as u64 {
        format!("there are {}", counted(problem.fewest_rooms, "room"))
    } else {
        return Ok(());
    };
    impossible(format!("{}, but {why}", guilty.join("; ")))
}

/// A room with a door that nothing can meet is never placed.
fn check_doors(problem: &Problem, context: &Context) -> Result<()> {
    let Problem { set, catalogue, .. } = problem;
    let why = |room: usize| {
        catalogue.unusable[room]
            .as_ref()
            .map(|why| format!("the room `{}` cannot be placed: {why}", set.rooms[room].id.label()))
    };
    let mut needs: Vec<(String, Vec<bool>)> = vec![(
        "a room to start in".to_owned(),
        set.rooms.iter().map(|room| set.can_start(room)).collect(),
    )];
    needs.extend(
        problem
            .quotas
            .iter()
            .filter(|quota| quota.bounds.min > 0)
            .map(|quota| (quota.subject.clone(), quota.members.clone())),
    );
    for direction in &problem.directions {
        if let Direction::Room(_, id, _) = direction
            && let Some(room) = set.index_of(id).filter(|&room| why(room).is_some())
        {
            needs.push((
                "its pinned rooms".to_owned(),
                (0..set.rooms.len()).map(|other| other == room).collect(),
            ));
        }
    }
    for (subject, members) in needs {
        let reasons: Option<Vec<_>> =
            (0..members.len()).filter(|&room| members[room]).map(why).collect();
        if let Some(reasons) = reasons {
            return impossible(format!(
                "it needs {subject}, and {}",
                reasons[..reasons.len().min(3)].join("; ")
            ));
        }
    }
    (0..set.rooms.len()).filter_map(why).for_each(|reason| context.warn(reason));
    Ok(())
}

fn check_space(problem: &Problem) -> Result<()> {
    let Problem { size, fewest_rooms: room_count, .. } = *problem;
    let blocked = problem
        .directions
        .iter()
        .filter(|direction| matches!(direction, Direction::Blocked(cell) if size.contains(*cell)))
        .count();
    let smallest =
        problem.catalogue.pieces.iter().map(|piece| piece.cells.len()).min().unwrap_or(1);
    if (room_count as u64).saturating_mul(smallest as u64) <= size.area() - blocked as u64 {
        return Ok(());
    }
    let each = if smallest > 1 { format!(" of at least {smallest} cells") } else { String::new() };
    let less = if blocked > 0 {
        format!(" with {}", counted(blocked, "blocked cell"))
    } else {
        String::new()
    };
    impossible(format!(
        "{}{each} do not fit a {size} grid{less}; raise grid_size or lower room_count",
        counted(room_count, "room")
    ))
}
