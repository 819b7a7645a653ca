//! `AspGenerator`.

use asp_pcg::job::Context;
use asp_pcg::level::{Generate, Size};
use asp_pcg::program::Inputs;
use asp_pcg::{Error, Result, Solve};
use godot::prelude::*;

use crate::convert::{self, List, Table};
use crate::job::{AspJob, AspResult, Origin};
use crate::level::{AspLevel, Rooms, plain_rooms};
use crate::program::{self, AspProgram};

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
    /// The width and height of the grid, in cells.
    #[export]
    #[init(val = Vector2i::new(8, 8))]
    grid_size: Vector2i,
    /// The exact number of rooms in a level.
    #[export(range = (1.0, 100.0, or_greater))]
    #[init(val = 8)]
    room_count: i64,
    /// How many rooms may have each flag: `{"boss": 1, "treasure": Vector2i(0, 2)}`. An int is an
    /// exact number; a Vector2i is a minimum and a maximum, where -1 means no maximum. A flag that
    /// is not listed is free, except `initial`, which is 1.
    #[export]
    flag_bounds: Table,

    /// How many answers [method solve] returns, or 0 for all. Under `#minimize`, how many of the
    /// best.
    #[export_group(name = "Solve")]
    #[export(range = (0.0, 100.0, or_greater))]
    #[init(val = 1)]
    max_models: i64,
    /// Makes [method solve] count all answers into [member AspResult.count] and return none.
    #[export]
    count_only: bool,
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
    #[func]
    fn generate(&self, #[opt(default = Table::default())] facts: Table) -> Gd<AspJob> {
        let request = self.request(&facts, |inputs| {
            let size = Size::new(self.grid_size.x, self.grid_size.y);
            Ok(Generate {
                rooms: plain_rooms(&self.rooms)?,
                flag_bounds: convert::flag_bounds(&self.flag_bounds)?,
                ..Generate::new(inputs, size, self.room_count)
            })
        });
        AspJob::start(request, self.seed, self.origin())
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

impl AspGenerator {
    fn request<T>(
        &self,
        facts: &Table,
        task: impl FnOnce(Inputs) -> Result<T>,
    ) -> Result<(T, Context)> {
        let inputs = convert::inputs(program::assemble(&self.programs)?, &self.constants, facts)?;
        Ok((task(inputs)?, convert::context(self.time_limit)?))
    }

    fn origin(&self) -> Origin {
        Origin {
            node: self.base().instance_id(),
            signal: "solved",
            rooms: List(self.rooms.0.duplicate_shallow()),
        }
    }
}
