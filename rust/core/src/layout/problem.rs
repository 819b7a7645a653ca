//! A checked request, ready to be solved.

use super::catalogue::Catalogue;
use super::direction::{DIRECTION_FACTS, Direction};
use super::request::Generate;
use super::{slips, vocabulary};
use crate::datalog::{Plan, Shown};
use crate::job::{Context, exceeded};
use crate::level::domains::domains;
use crate::level::predicates::ROOM_FACTS;
use crate::level::quota::Quota;
use crate::level::room_set::RoomSet;
use crate::level::{Cell, Size};
use crate::level::{gather, predicates};
use crate::program::slips::{Slip, slips as find_slips};
use crate::program::syntax::{Signature, StatementKind};
use crate::program::{Inputs, Needs, Outline, Program, Term};
use crate::solver::Control;
use crate::{Error, Result, solver};

pub(super) struct Problem {
    pub set: RoomSet,
    pub quotas: Vec<Quota>,
    pub catalogue: Catalogue,
    /// Sorted, so that their order cannot change a seed's level.
    pub directions: Vec<Direction>,
    pub size: Size,
    pub room_count: usize,
    pub lock_count: usize,
    pub pins: Vec<Pin>,
    /// For each room of the set, whether play leads to it.
    pub goals: Vec<bool>,
    /// Whether the user's rules have soft preferences.
    pub minimizes: bool,
    /// Everything but the placements to choose from.
    pub inputs: Inputs,
    /// The part of that program that judges a draft.
    pub rules: Program,
    /// Likely slips in those rules.
    pub slips: Vec<Slip>,
    /// What the user's own rules define and use.
    pub outline: Outline,
}

/// A cell that a room must stand on, and the pieces that its pins allow.
pub(super) struct Pin {
    pub cell: Cell,
    pub pieces: Vec<usize>,
}

impl Problem {
    pub fn new(request: &Generate, context: &Context) -> Result<Self> {
        let Generate { size, room_count, .. } = *request;
        check_extent(size, room_count, context)?;
        // The library's own dungeon files are added below, after the settings are known.
        let (program, included) = request.inputs.program.split_off_library(vocabulary::FOLDER);
        let own = Inputs { program, ..request.inputs.clone() };
        let outline = solver::outline(&own.program, context)?;
        outline.check(&[])?;
        outline.refuse_play()?;
        outline
            .warnings(&own, &vocabulary::given())
            .into_iter()
            .for_each(|warning| context.warn(warning));

        let mut inputs = own.clone();
        inputs.facts.push(Term::function("grid_size", [size.width.into(), size.height.into()]));
        inputs.facts.push(Term::function(
            "room_count",
            [Term::Number(room_count.min(i32::MAX.into()) as i32)],
        ));
        let mut set = RoomSet::new(&request.rooms, &request.flag_bounds)?;
        let derive = |rooms: Vec<Term>, predicates: &[Signature]| {
            let facts = [inputs.facts.clone(), rooms].concat();
            derivable(&Inputs { facts, ..inputs.clone() }, predicates, context)
        };
        let facts = gather::settings(
            &mut set,
            ROOM_FACTS.iter().chain(&DIRECTION_FACTS),
            (&inputs, &outline),
            derive,
        )?;
        let directions = gather_directions(request, &facts, &set)?;
        inputs.facts.extend(set.facts().into_iter().chain(directions.iter().map(Direction::fact)));

        let mut paths: Vec<&str> = directions
            .iter()
            .map(Direction::encoding)
            .chain(vocabulary::extras(&own, &outline))
            .collect();
        paths.extend(
            included
                .into_iter()
                .filter(|path| !["dungeon/dungeon.lp", "dungeon/anywhere.lp"].contains(path)),
        );
        paths.push("dungeon/layout.lp");
        paths.sort_unstable();
        paths.dedup();
        paths.into_iter().try_for_each(|path| inputs.program.add_library(path))?;
        let taken = vocabulary::taken(&inputs.program);
        predicates::check_not_defined(&taken, &own, &outline)?;
        let slips = find_slips(&own, &outline, &domains(&set, &taken));
        let has_own_goal =
            directions.iter().any(|direction| matches!(direction, Direction::Goal(_)));
        slips.iter().for_each(|slip| context.warn(&slip.warning));
        slips::missed_settings(&own, &outline, &taken)
            .into_iter()
            .for_each(|warning| context.warn(warning));
        let needs_default_goal = !has_own_goal && inputs.program.has_library("dungeon/goal.lp");
        slips::missed_flags(&set, needs_default_goal)
            .into_iter()
            .for_each(|warning| context.warn(warning));
        vocabulary::check_constants(&own, &inputs.program)?;
        inputs.program.add_shows(&predicates::default_shows(&outline, &DIRECTION_FACTS))?;
        let rules = inputs.program.without_library(&vocabulary::GEOMETRY);
        inputs.program.add_generated("<layout>", &vocabulary::shows(&inputs.program))?;

        let minimizes = own
            .program
            .statements()
            .any(|(_, statement)| matches!(statement.kind, StatementKind::Minimize(_)));
        let locks = directions
            .iter()
            .map(|direction| if let Direction::Locks(count) = direction { *count } else { 0 });
        let lock_count = locks.max().unwrap_or(0) as usize;
        let quotas = set.quotas();
        let catalogue = Catalogue::new(&set, &quotas, room_count > 1);
        Ok(Self {
            pins: pins(&directions, &set, &catalogue),
            goals: goals(&directions, &set),
            rules,
            slips,
            outline,
            set,
            quotas,
            catalogue,
            directions,
            size,
            room_count: room_count as usize,
            lock_count,
            minimizes,
            inputs,
        })
    }
}

/// The atoms of `predicates`, each with whether it is certain. clingo is asked only if it must be,
/// since jobs wait for each other there.
fn derivable(
    inputs: &Inputs,
    predicates: &[Signature],
    context: &Context,
) -> Result<Vec<(Term, bool)>> {
    let needs = Needs::of(predicates, &inputs.program);
    let Ok(plan) = Plan::new(&inputs.program, &inputs.constants, |it| needs.takes(it)) else {
        return Control::ground(inputs, None, context)?.derivable(predicates);
    };
    let atoms = plan.run(&[&inputs.facts], Shown::Only(predicates), None, context)?;
    Ok(atoms.into_iter().flatten().map(|atom| (atom, true)).collect())
}

fn pins(directions: &[Direction], set: &RoomSet, catalogue: &Catalogue) -> Vec<Pin> {
    let mut pins: Vec<Pin> = Vec::new();
    for direction in directions {
        let Direction::Room(cell, id, turns) = direction else { continue };
        let room = set.index_of(id);
        let is_allowed = |&piece: &usize| {
            let piece = &catalogue.pieces[piece];
            Some(piece.room) == room && turns.is_none_or(|turns| turns == piece.turns)
        };
        match pins.last_mut().filter(|pin| pin.cell == *cell) {
            Some(pin) => pin.pieces.retain(is_allowed),
            None => pins.push(Pin {
                cell: *cell,
                pieces: (0..catalogue.pieces.len()).filter(is_allowed).collect(),
            }),
        }
    }
    pins
}

fn goals(directions: &[Direction], set: &RoomSet) -> Vec<bool> {
    let mut flags: Vec<_> =
        directions
            .iter()
            .filter_map(|direction| {
                if let Direction::Goal(flag) = direction { Some(flag.clone()) } else { None }
            })
            .collect();
    if flags.is_empty() {
        flags.push(Term::constant(Direction::DEFAULT_GOAL));
    }
    set.rooms.iter().map(|room| flags.iter().any(|flag| room.flags.contains(flag))).collect()
}

fn gather_directions(request: &Generate, facts: &[Term], set: &RoomSet) -> Result<Vec<Direction>> {
    let mut directions = request.directions.clone();
    for direction in &mut directions {
        direction.fact().validate().map_err(|why| Error::input(format!("{direction}: {why}")))?;
        // A level knows its rooms by label, which loses the form of an id such as `hall(1)`.
        if let Direction::Room(_, id @ Term::String(_), _) = direction
            && let Some(room) = set.rooms.iter().find(|room| room.id.label() == id.label())
        {
            *id = room.id.clone();
        }
    }
    for fact in facts {
        let refuse = |why| {
            Error::input(format!("`{fact}`: {why}")).at_any(request.inputs.program.place_of(fact))
        };
        directions.extend(Direction::from_fact(fact).map_err(refuse)?);
    }
    directions.sort();
    directions.dedup();
    Ok(directions)
}

fn check_extent(size: Size, room_count: i64, context: &Context) -> Result<()> {
    if size.width < 1 || size.height < 1 {
        return Err(Error::input(format!(
            "grid_size is {size}; its width and height must be at least 1"
        )));
    }
    if room_count < 1 {
        return Err(Error::input(format!("room_count is {room_count}; it must be at least 1")));
    }
    if size.area() > context.limits.grid_cells {
        return Err(exceeded(
            "grid_cells",
            context.limits.grid_cells,
            &format!("a {size} grid has {} cells", size.area()),
        ));
    }
    Ok(())
}
