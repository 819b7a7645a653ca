//! `AspGenerator`.

use asp_pcg::job::Context;
use asp_pcg::level::{Direction, Generate, Pick, Size};
use asp_pcg::program::{Inputs, Term};
use asp_pcg::{Error, Result, Solve};
use godot::prelude::*;

use crate::convert::{self, List, Table};
use crate::job::{AspJob, AspResult, Origin};
use crate::level::{
    AspLevel, AspRoomSet, Keys, LayoutRooms, NodeRooms, Plans, Rooms, key_settings, plain_plans,
};
use crate::program::{AspProgram, Assembled};
use crate::warnings;

const ANY_NUMBER: Vector2i = Vector2i::new(0, -1);

/// Lays out levels from your rooms and rules, and solves any Answer Set Program.
///
/// All work happens in the background. Each call reads the properties at once, so you may change
/// them and call again while a job runs.
///
/// ```gdscript
/// generator.room_count = 12
/// var result: AspResult = await generator.generate({"player_hp": hp}).finished
/// if result.ok:
///     $AspLevelBuilder2D.build(result.level)
/// else:
///     push_error(result.message)
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Node)]
pub struct AspGenerator {
    /// Your rule files. [method generate] needs none.
    #[export]
    programs: List<Option<Gd<AspProgram>>>,
    /// Values by name, which replace those names in the rules and win over `#const`.
    #[export]
    constants: Table,
    /// The same seed and inputs give the same result, within one version of the addon. With 0 each
    /// call takes a fresh seed, which [member AspResult.seed] reports.
    #[export]
    seed: i64,
    /// Seconds that a job may run, or 0 for no limit.
    #[export(range = (0.0, 60.0, 0.01, or_greater, suffix = "s"))]
    #[init(val = 10.0)]
    time_limit: f64,

    /// The rooms that [method generate] builds from. Rules may describe more with `room/1` facts.
    #[export_group(name = "Level")]
    #[export]
    rooms: Rooms,
    /// More rooms, from a file that other nodes can use too.
    #[export]
    shared_rooms: Option<Gd<AspRoomSet>>,
    /// Graphs of rooms, of which the level follows the one that the seed picks. Rules may give more
    /// after `#include "dungeon/plan.lp".`
    #[export]
    plans: Plans,
    /// The width and height of the grid, in cells.
    #[export]
    #[init(val = Vector2i::new(8, 8))]
    grid_size: Vector2i,
    /// How many storeys the grid has. With several, rules know a cell as `(X, Y, Z)`.
    #[export(range = (1.0, 10.0, or_greater))]
    #[init(val = 1)]
    storeys: i64,
    /// The exact number of rooms in a level. With a plan, that decides instead.
    #[export(range = (1.0, 100.0, or_greater))]
    #[init(val = 8)]
    room_count: i64,
    /// How many rooms may have each flag: `{"boss": 1, "treasure": Vector2i(0, 2)}`. An int is an
    /// exact number; a Vector2i is a minimum and a maximum, where -1 means no maximum. A flag that
    /// is not listed is free, except `initial`, which is 1.
    #[export]
    flag_bounds: Table,
    /// The fewest cells between two rooms that are not linked.
    #[export(range = (0.0, 10.0, or_greater))]
    room_gap: i64,
    /// By how many tiles the walls of [member AspRoom.painted] rooms overlap. With the thickness of a
    /// wall, two rooms share one wall in place of two.
    #[export(range = (0.0, 4.0))]
    wall_overlap: i64,

    /// How many locked doors lie between the start and the goal, one behind the other. Each key can
    /// be reached before its lock, and no lock can be walked around. See [member AspLink.lock] and
    /// [member AspPlacement.keys].
    #[export_group(name = "Direction")]
    #[export(range = (0.0, 10.0, or_greater))]
    lock_count: i64,
    /// Named keys and abilities. No order of finding and spending them can trap the player.
    #[export]
    keys: Keys,
    /// The flag of the room that play leads to, for locks, keys and [member off_main_path].
    #[export]
    #[init(val = Direction::DEFAULT_GOAL.into())]
    goal_flag: StringName,
    /// How many doors lie between the start and the rooms with a flag, in the form of
    /// [member flag_bounds]: `{"boss": Vector2i(6, -1)}`.
    #[export]
    distance_bounds: Table,
    /// Flags whose rooms lie on no shortest way from the start to the goal.
    #[export]
    off_main_path: PackedStringArray,
    /// The fewest and the most loops, where -1 means no maximum. `(0, 0)` gives a tree.
    #[export]
    #[init(val = ANY_NUMBER)]
    loop_bounds: Vector2i,
    /// The fewest and the most rooms with one open door, not counting the start.
    #[export]
    #[init(val = ANY_NUMBER)]
    dead_end_bounds: Vector2i,
    /// The fewest and the most storeys that have rooms.
    #[export]
    #[init(val = ANY_NUMBER)]
    storey_bounds: Vector2i,
    /// How many rooms have their origin on a storey, in the form of [member flag_bounds]:
    /// `{0: Vector2i(10, 20), 2: 5}`.
    #[export]
    storey_rooms: Table,
    /// Each room with the key's flag has a door to a room with the value's flag:
    /// `{"boss": "shrine"}`. A value may be an Array of flags, and then all must hold.
    #[export]
    must_adjoin: Table,
    /// No room with the key's flag has a door to a room with the value's flag, or one of its flags.
    #[export]
    must_not_adjoin: Table,
    /// Room ids by the cell of their origin: `{Vector2i(0, 3): "entrance"}`. Give `["hall", 1]` to
    /// fix the quarter turns too. A Vector3i has the storey as its `z`.
    #[export]
    pinned_rooms: Table,
    /// Nodes of the plan by the cell of their room's origin: `{Vector2i(0, 3): "entrance"}`.
    #[export]
    pinned_nodes: Table,
    /// Cells that no room may cover, on any storey.
    #[export]
    blocked_cells: List<Vector2i>,
    /// How much work goes into the soft preferences (`#minimize`, `:~`) of your rules. The work is
    /// counted, not timed, so a seed repeats. With 0 it goes on until the level is proven best or
    /// [member time_limit] is reached.
    #[export(range = (0.0, 20.0, or_greater))]
    #[init(val = 1)]
    preference_effort: i64,
    /// Makes every possible level exactly as likely as any other. It lists them all, so it suits
    /// only small grids, and it ignores [member AspRoom.weight].
    #[export]
    uniform: bool,

    /// How many answers [method solve] returns, or 0 for all. Under `#minimize`, how many of the
    /// best.
    #[export_group(name = "Solve")]
    #[export(range = (0.0, 100.0, or_greater))]
    #[init(val = 1)]
    max_models: i64,
    /// Makes [method solve] count all answers into [member AspResult.count] and return none.
    #[export]
    count_only: bool,
    assembled: Assembled,
    base: Base<Node>,
}

#[godot_api]
impl AspGenerator {
    /// A job of [method generate] has found a level.
    #[signal]
    fn level_generated(level: Gd<AspLevel>);

    /// A job of [method solve] has found an answer.
    #[signal]
    fn solved(result: Gd<AspResult>);

    /// A job has ended with no result, or was cancelled.
    #[signal]
    fn failed(result: Gd<AspResult>);

    /// Starts to lay out a level, in which every door is met by a door, every room can be reached,
    /// and all rules of [member programs] hold.
    ///
    /// `facts` tells the rules about the game. It maps each predicate to one value, or to an Array
    /// of rows: `{"player_hp": 2, "stat": [[&"speed", 3], [&"luck", 1]]}`. An int is a number, a
    /// StringName a constant, a String a quoted string, and Vector2i, Vector3i and Array are
    /// tuples. `true` alone states a fact with no arguments, and `false` leaves it out.
    #[func(gd_self)]
    fn generate(this: Gd<Self>, #[opt(default = Table::default())] facts: Table) -> Gd<AspJob> {
        Self::start_layout(&this, &facts, Ok)
    }

    /// Starts to lay out anew the rooms of `level` that touch `area`, a rectangle of cells. All
    /// other rooms stay, with the doors between them and their locks and keys. The result has the
    /// grid and the room count of `level`, and obeys all other properties. The area lies on `storey`, or
    /// with -1 on all.
    #[func(gd_self)]
    fn regenerate(
        this: Gd<Self>,
        level: Option<Gd<AspLevel>>,
        area: Rect2i,
        #[opt(default = Table::default())] facts: Table,
        #[opt(default = -1)] storey: i64,
    ) -> Gd<AspJob> {
        Self::start_layout(&this, &facts, |layout| {
            let level = level.ok_or_else(|| Error::input("the level to regenerate is null"))?;
            Ok(layout.redoing(level.bind().plain(), |cell| {
                area.abs().contains_point(convert::vector(cell))
                    && (storey < 0 || i64::from(cell.z) == storey)
            }))
        })
    }

    /// Starts to solve [member programs] as they are, with no dungeon rules added. `facts` is as
    /// for [method generate].
    ///
    /// Under `#minimize` the result is the best answer. If time runs out first it is the best so
    /// far, and [member AspResult.optimal] is false.
    #[func]
    fn solve(&self, #[opt(default = Table::default())] facts: Table) -> Gd<AspJob> {
        let request = self.request(&facts, |inputs| {
            if self.programs.0.is_empty() {
                return Err(Error::input(
                    "there is nothing to solve; add a rule file to `programs`",
                ));
            }
            Ok(Solve {
                inputs,
                models: convert::count("max_models", self.max_models)?,
                count: self.count_only,
            })
        });
        AspJob::start(request, self.seed, self.origin())
    }
}

#[godot_api]
impl INode for AspGenerator {
    fn ready(&mut self) {
        warnings::keep_current(self.to_gd().upcast());
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        // With rules and no rooms, the node may be meant for `solve` alone.
        let lays_out = !self.node_rooms().is_empty() || self.programs.0.is_empty();
        let warnings = self.request(&Table::default(), |inputs| {
            Ok(if lays_out {
                self.layout(inputs, self.node_rooms().plain(self.wall_overlap)?)?.check_settings()
            } else {
                Vec::new()
            })
        });
        warnings::of_trial(warnings)
    }
}

impl AspGenerator {
    fn node_rooms(&self) -> NodeRooms {
        NodeRooms::new(&self.rooms, &self.shared_rooms)
    }

    fn request<T>(
        &self,
        facts: &Table,
        task: impl FnOnce(Inputs) -> Result<T>,
    ) -> Result<(T, Context)> {
        let inputs =
            convert::inputs(self.assembled.current(&self.programs)?, &self.constants, facts)?;
        Ok((task(inputs)?, convert::context(self.time_limit)?))
    }

    fn start_layout(
        this: &Gd<Self>,
        facts: &Table,
        adjust: impl FnOnce(Generate) -> Result<Generate>,
    ) -> Gd<AspJob> {
        let (rooms, overlap) = (this.bind().node_rooms(), this.bind().wall_overlap);
        let rooms = rooms.plain(overlap);
        let node = this.bind();
        let request = node.request(facts, |inputs| adjust(node.layout(inputs, rooms?)?));
        AspJob::start(request, node.seed, node.origin())
    }

    fn layout(&self, mut inputs: Inputs, rooms: LayoutRooms) -> Result<Generate> {
        Ok(Generate {
            rooms: rooms.stated_in(&mut inputs),
            flag_bounds: convert::bounds_by_flag(&self.flag_bounds, "flag_bounds")?,
            plans: plain_plans(&self.plans)?,
            plan_decides_count: true,
            room_gap: self.room_gap,
            directions: self.directions()?,
            effort: convert::count("preference_effort", self.preference_effort)?,
            pick: if self.uniform { Pick::Uniform } else { Pick::Any },
            ..Generate::new(inputs, self.size(), self.room_count)
        })
    }

    fn size(&self) -> Size {
        Size {
            width: self.grid_size.x,
            height: self.grid_size.y,
            storeys: convert::storey(self.storeys),
        }
    }

    /// Properties at their defaults say nothing, and so leave the rules free to.
    fn directions(&self) -> Result<Vec<Direction>> {
        let label = |text: &dyn ToString| Term::from_label(&text.to_string());
        let mut directions = convert::pins(&self.pinned_rooms)?;
        directions.extend(convert::node_pins(&self.pinned_nodes)?);
        // A grid that is too large is refused later.
        let storeys = 0..if self.size().area() <= crate::limits::current().grid_cells {
            self.size().storeys
        } else {
            0
        };
        for cell in self.blocked_cells.0.iter_shared().map(convert::cell) {
            directions.extend(storeys.clone().map(|storey| Direction::Blocked(cell.on(storey))));
        }
        directions.extend(convert::storey_rooms(&self.storey_rooms)?);
        directions.extend(key_settings(&self.keys)?);
        directions.extend(
            self.off_main_path.as_slice().iter().map(|flag| Direction::OffMainPath(label(flag))),
        );
        let distances = convert::bounds_by_flag(&self.distance_bounds, "distance_bounds")?;
        directions
            .extend(distances.into_iter().map(|(flag, bounds)| Direction::Distance(flag, bounds)));
        directions.extend(convert::flag_pairs(
            &self.must_adjoin,
            "must_adjoin",
            Direction::MustAdjoin,
        )?);
        directions.extend(convert::flag_pairs(
            &self.must_not_adjoin,
            "must_not_adjoin",
            Direction::MustNotAdjoin,
        )?);
        if self.lock_count != 0 {
            directions.push(Direction::Locks(
                convert::count("lock_count", self.lock_count)?.try_into().unwrap_or(u32::MAX),
            ));
        }
        if self.goal_flag != Direction::DEFAULT_GOAL && !self.goal_flag.is_empty() {
            directions.push(Direction::Goal(label(&self.goal_flag)));
        }
        let counts = [
            ("loop_bounds", self.loop_bounds, Direction::Loops as fn(_) -> _),
            ("dead_end_bounds", self.dead_end_bounds, Direction::DeadEnds),
            ("storey_bounds", self.storey_bounds, Direction::Storeys),
        ];
        for (name, bounds, direction) in
            counts.into_iter().filter(|(_, bounds, _)| *bounds != ANY_NUMBER)
        {
            directions.push(direction(
                convert::bounds(&bounds.to_variant())
                    .map_err(|why| Error::input(format!("{name}: {why}")))?,
            ));
        }
        Ok(directions)
    }

    fn origin(&self) -> Origin {
        Origin::new(self.base().instance_id(), "solved", &self.node_rooms())
    }
}
