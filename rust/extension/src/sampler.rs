//! `GDatalogSampler`.

use std::sync::Arc;

use asp_pcg::gdatalog::{Analyze, Engine, Method, Prepare, Sample, Sampler};
use asp_pcg::job::{Context, Job, Task};
use asp_pcg::level::GrowFloor;
use asp_pcg::program::Program;
use asp_pcg::{Error, Report, Result};
use godot::prelude::*;

use crate::convert::{self, List, Table, count};
use crate::job::{AspJob, AspResult, Origin};
use crate::level::{AspLevel, AspRoomSet, LayoutRooms, NodeRooms, Rooms};
use crate::program::{AspProgram, Assembled};
use crate::warnings;

/// Rolls loot, picks enemies and grows floors from rules with random draws (Generative Datalog).
///
/// A draw is written `@delta(Distribution, Signature...)`, as in
/// `enemy(@delta((orc(7), troll(3)), Cell), Cell) :- spawner(Cell).` The distributions are
/// `flip(N,D)`, `randint(Low,High)`, `binom(Trials,N,D)`, `poisson(N,D)` and weighted tuples.
/// Within a sample, the same distribution and signature are one draw.
///
/// ```gdscript
/// var roll: AspResult = await loot.sample({"player_stat": [[&"hp", hp]]}).finished
/// drop(roll.value("collectible"))
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Node)]
pub struct GDatalogSampler {
    /// Your rule files.
    #[export]
    programs: List<Option<Gd<AspProgram>>>,
    /// Values by name, which replace those names in the rules and win over `#const`.
    #[export]
    constants: Table,
    /// A call's result depends only on this, [member draw_index] and its inputs, within one version
    /// of the addon. With 0 each call takes a fresh seed, which [member AspResult.seed] reports.
    #[export]
    seed: i64,
    /// The number of the next call. Each sample and each floor raises it by one. Save it with
    /// [member seed], and restore both to go on with the same rolls.
    #[export(range = (0.0, 1000.0, or_greater))]
    draw_index: i64,
    /// Seconds that a job may run, or 0 for no limit.
    #[export(range = (0.0, 60.0, 0.01, or_greater, suffix = "s"))]
    #[init(val = 10.0)]
    time_limit: f64,

    /// Makes jobs use clingo even for rules that need no search. The models are the same, only
    /// slower, so this is for checking. [method sample_now] is not affected.
    #[export]
    force_clingo: bool,

    /// How many stable models a sample returns, or 0 for all. The seed picks which.
    #[export_group(name = "Sample")]
    #[export(range = (0.0, 100.0, or_greater))]
    #[init(val = 1)]
    max_models: i64,
    /// How often a sample draws again while the draws break a constraint. With enough redraws, the
    /// odds are those of the rules given that the constraints hold.
    #[export(range = (0.0, 1000.0, or_greater))]
    max_redraws: i64,

    /// With 0, [method analyze] is exact. Otherwise it estimates from this many samples.
    #[export_group(name = "Analysis")]
    #[export(range = (0.0, 100000.0, or_greater))]
    analysis_runs: i64,
    /// An exact analysis stops after this many branches, and reports what it left unexplored.
    #[export(range = (1.0, 1000000.0, or_greater))]
    #[init(val = Method::MAX_BRANCHES as i64)]
    max_branches: i64,

    /// The rooms that [method grow_floor] builds from. Rules may describe more with `room/1` facts.
    #[export_group(name = "Floor")]
    #[export]
    rooms: Rooms,
    /// More rooms, from a file that other nodes can use too.
    #[export]
    shared_rooms: Option<Gd<AspRoomSet>>,
    /// The fewest rooms in a floor.
    #[export(range = (1.0, 100.0, or_greater))]
    #[init(val = 8)]
    min_rooms: i64,
    /// The most rooms in a floor.
    #[export(range = (1.0, 100.0, or_greater))]
    #[init(val = 15)]
    max_rooms: i64,
    /// How many rooms may have each flag, as in [member AspGenerator.flag_bounds]. Rooms that are
    /// still missing when growth ends are put behind the doors farthest from the start.
    #[export]
    flag_bounds: Table,
    /// The fewest cells between two rooms that are not linked.
    #[export(range = (0.0, 10.0, or_greater))]
    room_gap: i64,
    /// By how many tiles the walls of [member AspRoom.painted] rooms overlap. With the thickness of a
    /// wall, two rooms share one wall in place of two.
    #[export(range = (0.0, 4.0))]
    wall_overlap: i64,
    /// The most storeys that a floor spans. With several, rules know a cell as `(X, Y, Z)`.
    #[export(range = (1.0, 10.0, or_greater))]
    #[init(val = 1)]
    storeys: i64,
    assembled: Assembled,
    /// Parses the rules in the background, ahead of the first `sample_now`.
    preparing: Option<Job>,
    base: Base<Node>,
}

#[godot_api]
impl GDatalogSampler {
    /// A job of [method sample] has found a stable model.
    #[signal]
    fn sampled(result: Gd<AspResult>);

    /// A job of [method analyze] has found the odds.
    #[signal]
    fn analyzed(result: Gd<AspResult>);

    /// A job of [method grow_floor] has grown a floor.
    #[signal]
    fn level_generated(level: Gd<AspLevel>);

    /// A job has ended with no result, or was cancelled.
    #[signal]
    fn failed(result: Gd<AspResult>);

    /// Starts to draw one outcome. `facts` is as for [method AspGenerator.generate].
    ///
    /// If the draws leave no stable model, the status is `"unsatisfiable"`; see
    /// [member max_redraws].
    #[func]
    fn sample(&mut self, #[opt(default = Table::default())] facts: Table) -> Gd<AspJob> {
        let job = self.start(&facts, "sampled", |sampler| self.sample_of(sampler));
        self.advance();
        job
    }

    /// Draws one outcome and returns it at once, in microseconds, with no signal. It gives what
    /// [method sample] would, and raises [member draw_index] alike.
    ///
    /// The rules must need no search: no choices, no `#minimize`, and no rule that depends on its
    /// own result through `not` or an aggregate. Otherwise the result is an error that names the
    /// rule. It runs beside any job without waiting. Only parsing a rule file takes a turn with
    /// other jobs, and that starts in the background when the node becomes ready.
    #[func]
    fn sample_now(&mut self, #[opt(default = Table::default())] facts: Table) -> Gd<AspResult> {
        let report = match self.request(self.assembled.recent(&self.programs), &facts, |sampler| {
            self.sample_of(sampler)
        }) {
            Ok((sample, context)) => sample.now(self.seed, &context),
            Err(error) => Report::failure(error, asp_pcg::seed::resolve(self.seed)),
        };
        self.advance();
        AspResult::new(Arc::new(report), None)
    }

    /// Starts to find the odds of every outcome, into [member AspResult.analysis]. It leaves
    /// [member draw_index] alone, so showing the odds does not change the rolls.
    ///
    /// If time runs out, the result holds what was found until then, with a warning.
    #[func]
    fn analyze(&self, #[opt(default = Table::default())] facts: Table) -> Gd<AspJob> {
        self.start(&facts, "analyzed", |sampler| {
            let method = Method::new(
                count("analysis_runs", self.analysis_runs)?,
                count("max_branches", self.max_branches)?,
            );
            Ok(Analyze { sampler, method })
        })
    }

    /// Starts to grow a floor from a first room. For each door the rules see the floor so far and
    /// give `next_room(Type)`: a flag, a room id, or `none`. A room of that type with a facing door
    /// is placed if there is space, and otherwise the door is sealed.
    ///
    /// `#include "tables/neighbours.lp".` has such rules ready.
    #[func(gd_self)]
    fn grow_floor(
        mut this: Gd<Self>,
        #[opt(default = Table::default())] facts: Table,
    ) -> Gd<AspJob> {
        let (rooms, overlap) = (this.bind().node_rooms(), this.bind().wall_overlap);
        let rooms = rooms.plain(overlap);
        let mut node = this.bind_mut();
        let job = node.start(&facts, "level_generated", |sampler| node.floor_of(sampler, rooms?));
        node.advance();
        job
    }
}

#[godot_api]
impl INode for GDatalogSampler {
    fn ready(&mut self) {
        // A fault in the rules is left for the first call to report.
        let request =
            self.request(self.assembled.current(&self.programs), &Table::default(), |sampler| {
                Ok(Prepare(sampler.inputs))
            });
        self.preparing = request.ok().map(|(task, context)| Job::start(task, 1, context));
        warnings::keep_current(self.to_gd().upcast());
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        let check = |sampler: Sampler| {
            self.sample_of(sampler.clone())?;
            Ok(if self.node_rooms().is_empty() {
                Vec::new()
            } else {
                self.floor_of(sampler, self.node_rooms().plain(self.wall_overlap)?)?
                    .check_settings()
            })
        };
        let warnings =
            self.request(self.assembled.current(&self.programs), &Table::default(), check);
        warnings::of_trial(warnings)
    }
}

impl GDatalogSampler {
    fn advance(&mut self) {
        self.draw_index = self.draw_index.wrapping_add(1);
    }

    fn sample_of(&self, sampler: Sampler) -> Result<Sample> {
        Ok(Sample {
            sampler,
            models: count("max_models", self.max_models)?,
            redraws: count("max_redraws", self.max_redraws)?,
        })
    }

    fn floor_of(&self, mut sampler: Sampler, rooms: LayoutRooms) -> Result<GrowFloor> {
        let flag_bounds = convert::bounds_by_flag(&self.flag_bounds, "flag_bounds")?;
        Ok(GrowFloor {
            room_gap: self.room_gap,
            storeys: self.storeys,
            rooms: rooms.stated_in(&mut sampler.inputs),
            flag_bounds,
            ..GrowFloor::new(sampler, self.min_rooms, self.max_rooms)
        })
    }

    fn node_rooms(&self) -> NodeRooms {
        NodeRooms::new(&self.rooms, &self.shared_rooms)
    }

    fn request<T>(
        &self,
        program: Result<Program>,
        facts: &Table,
        task: impl FnOnce(Sampler) -> Result<T>,
    ) -> Result<(T, Context)> {
        if self.programs.0.is_empty() {
            return Err(Error::input("there is nothing to sample; add a rule file to `programs`"));
        }
        let inputs = convert::inputs(program?, &self.constants, facts)?;
        let engine = if self.force_clingo { Engine::Clingo } else { Engine::Either };
        let sampler =
            Sampler { engine, draw_index: self.draw_index as u64, ..Sampler::new(inputs) };
        Ok((task(sampler)?, convert::context(self.time_limit)?))
    }

    fn start<T: Task>(
        &self,
        facts: &Table,
        signal: &'static str,
        task: impl FnOnce(Sampler) -> Result<T>,
    ) -> Gd<AspJob> {
        let origin = Origin::new(self.base().instance_id(), signal, &self.node_rooms());
        AspJob::start(
            self.request(self.assembled.current(&self.programs), facts, task),
            self.seed,
            origin,
        )
    }
}
