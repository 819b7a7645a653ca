//! `AspResult`.

use std::sync::{Arc, OnceLock};

use asp_pcg::gdatalog::{Draw, Probability, server_reply};
use asp_pcg::level::Unmet;
use asp_pcg::program::Term;
use asp_pcg::{Model, Report, Status};
use godot::prelude::*;

use super::analysis::AspAnalysis;
use crate::convert::{self, strings};
use crate::level::{AspLevel, Rooms};
use crate::world::AspWorld;

/// How a job ended, and what it found.
///
/// ```gdscript
/// var result: AspResult = await generator.solve({"hp": 3}).finished
/// if result.ok:
///     for row: Array in result.atoms("enemy"):
///         spawn(row[0], row[1])
/// else:
///     push_error(result.message)
/// ```
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub struct AspResult {
    /// Whether there is a result. If not, [member message] says why.
    #[var(no_set)]
    ok: bool,
    /// `"ok"`; `"unsatisfiable"` if it is proven that nothing obeys the rules; `"timeout"`;
    /// `"cancelled"`; `"limit"` if the job grew too large; or `"error"` for bad input.
    #[var(no_set)]
    status: GString,
    /// What went wrong, where, and what to do. Empty if [member ok].
    #[var(no_set)]
    message: GString,
    /// If the solver proved that no answer exists: a minimal set of your settings and rules that
    /// cannot all hold. [member message] lists them too.
    #[var(no_set)]
    conflict: PackedStringArray,
    /// Likely slips in the rules. They are also printed to Godot's output.
    #[var(no_set)]
    warnings: PackedStringArray,
    /// The seed that was used, never 0. Set it on the node to get this result again.
    #[var(no_set)]
    seed: i64,
    /// Each answer as the text of its shown atoms. Use [method atoms] and [method value] to get
    /// values. After a timeout it holds the answers found until then.
    #[var(no_set, get)]
    models: PhantomVar<Array<PackedStringArray>>,
    /// The number of answers: all that exist if they were counted, else the size of
    /// [member models].
    #[var(no_set)]
    count: i64,
    /// The cost of the answer under `#minimize`, highest priority first. Empty without one.
    #[var(no_set)]
    cost: PackedInt64Array,
    /// False only if there is a [member cost] and a cheaper answer may exist, as when time ran out.
    #[var(no_set)]
    optimal: bool,
    /// The level, if one was asked for and found.
    #[var(no_set)]
    pub(super) level: Option<Gd<AspLevel>>,
    /// The world, if one was asked for and made.
    #[var(no_set)]
    pub(super) world: Option<Gd<AspWorld>>,
    /// If [method AspGenerator.generate] ran out of time with neither a level nor a proof: the
    /// closest level that it found, else null. All its rooms are joined and can be built, so a game
    /// may play it, but it breaks what [member unmet] lists.
    #[var(no_set)]
    nearest: Option<Gd<AspLevel>>,
    /// The settings and rules that [member nearest] breaks, each a Dictionary with `statement` (as in
    /// [member conflict]) and `rooms`, the indices of the rooms at fault in [member AspLevel.rooms].
    #[var(no_set, get)]
    unmet: PhantomVar<Array<VarDictionary>>,
    /// The odds that [method GDatalogSampler.analyze] found, else null.
    #[var(no_set)]
    analysis: Option<Gd<AspAnalysis>>,
    /// The probability that all [member draws] come out as they did; 1 if there are none.
    #[var(no_set)]
    probability: f64,
    /// Its natural logarithm, which stays useful where the probability is too small for a float.
    #[var(no_set)]
    log_probability: f64,
    /// The probability as an exact fraction, such as `"21/100"`. Empty if it is irrational, as with
    /// `poisson`, or has thousands of digits.
    #[var(no_set, get)]
    exact_probability: PhantomVar<GString>,
    /// The random draws of a sample or a grown floor, each a Dictionary with `distribution` (its
    /// text), `signature` (an Array), `outcome` and `probability`.
    #[var(no_set, get)]
    draws: PhantomVar<Array<VarDictionary>>,
    /// For a sampler, what evaluated the rules: `"compiled"`, which takes microseconds, or
    /// `"clingo"`. Empty for other results.
    #[var(no_set, get)]
    evaluator: PhantomVar<GString>,
    /// Why that [member evaluator] ran. For clingo it names the rule that needs a search.
    #[var(no_set, get)]
    evaluator_reason: PhantomVar<GString>,
    /// Where the work went: `seconds`, `sketching_seconds`, `grounding_seconds`, `search_seconds`,
    /// `ground_rules` and `choices`.
    #[var(no_set, get)]
    statistics: PhantomVar<VarDictionary>,
    report: Arc<Report>,
    /// All atoms of the world. They are many, so they are made on first use.
    world_models: OnceLock<[Model; 1]>,
}

#[godot_api]
impl AspResult {
    /// The arguments of each atom of `predicate` in the answer numbered `model`, sorted.
    /// `enemy(orc,(3,9))` gives the row `[&"orc", Vector2i(3, 9)]`.
    #[func]
    fn atoms(&self, predicate: GString, #[opt(default = 0)] model: i64) -> Array<VarArray> {
        convert::rows(self.model(model), &predicate.to_string())
    }

    /// The argument of the one atom of `predicate`: `&"orc"` for `boss(orc)`. It is `true` for an
    /// atom with no arguments, an Array for one with several, and null if there is no such atom.
    #[func]
    fn value(&self, predicate: GString, #[opt(default = 0)] model: i64) -> Variant {
        convert::value(self.model(model), &predicate.to_string())
    }

    /// The names of the predicates that have atoms in the answer numbered `model`, sorted.
    #[func]
    fn predicates(&self, #[opt(default = 0)] model: i64) -> PackedStringArray {
        convert::predicates(self.model(model))
    }

    /// A sample in the shape of the reply of the `gdatalog` Python server: `state`, `models` and
    /// `delta_terms`, or only `error`. A game built on that server can read it unchanged.
    #[func]
    fn to_server_reply(&self) -> VarDictionary {
        convert::from_json(&server_reply(&self.report)).try_to().unwrap_or_default()
    }

    #[func]
    fn get_evaluator(&self) -> GString {
        self.report.evaluation.as_ref().map_or("", |evaluation| evaluation.describe().0).into()
    }

    #[func]
    fn get_evaluator_reason(&self) -> GString {
        self.report.evaluation.as_ref().map_or("", |evaluation| evaluation.describe().1).into()
    }

    #[func]
    fn get_exact_probability(&self) -> GString {
        let probability = self.report.probability.as_ref().unwrap_or(&Probability::ONE);
        GString::from(&probability.fraction().unwrap_or_default())
    }

    #[func]
    fn get_draws(&self) -> Array<VarDictionary> {
        let entry = |draw: &Draw| {
            vdict! {
                "distribution" => draw.distribution.to_string(),
                "signature" => &convert::row(&draw.signature),
                "outcome" => &convert::to_variant(&draw.outcome),
                "probability" => draw.probability.value(),
            }
        };
        self.report.draws.iter().map(entry).collect()
    }

    #[func]
    fn get_unmet(&self) -> Array<VarDictionary> {
        let entry = |unmet: &Unmet| {
            let rooms: PackedInt32Array = unmet.rooms.iter().map(|&room| room as i32).collect();
            vdict! { "statement" => unmet.statement.as_str(), "rooms" => &rooms }
        };
        self.report.unmet.iter().map(entry).collect()
    }

    #[func]
    fn get_models(&self) -> Array<PackedStringArray> {
        convert::models(self.all_models())
    }

    #[func]
    fn get_statistics(&self) -> VarDictionary {
        convert::from_json(&serde_json::json!(self.report.statistics)).try_to().unwrap_or_default()
    }
}

#[godot_api]
impl IRefCounted for AspResult {
    fn to_string(&self) -> GString {
        let separator = if self.ok { "" } else { ": " };
        GString::from(&format!("<AspResult {}{separator}{}>", self.status, self.message))
    }
}

impl AspResult {
    /// Wraps `report`, and prints its warnings.
    pub fn new(report: Arc<Report>, rooms: Option<&Rooms>) -> Gd<Self> {
        // A door that has no place in its scene may be why there is no level.
        let is_stuck =
            matches!(report.status, Status::Unsatisfiable | Status::Timeout | Status::Limit);
        let of_rooms = rooms
            .filter(|_| is_stuck)
            .into_iter()
            .flat_map(|rooms| rooms.0.iter_shared().flatten());
        let mut warnings = report.warnings.clone();
        warnings.extend(of_rooms.flat_map(|room| room.bind().lost_doors()));
        print_warnings(&warnings);
        let wrap = |level| AspLevel::new(level, rooms.cloned().unwrap_or_default());
        Gd::from_object(Self {
            ok: report.status == Status::Ok,
            status: GString::from(&report.status.to_string()),
            message: GString::from(&report.message),
            conflict: strings(&report.conflict),
            warnings: strings(&warnings),
            seed: report.seed,
            models: PhantomVar::default(),
            count: report.count.unwrap_or(report.models.len() as u64) as i64,
            cost: report.cost.as_slice().into(),
            optimal: report.optimal.unwrap_or(true),
            level: report.level.clone().map(wrap),
            world: report.world.clone().map(AspWorld::new),
            world_models: OnceLock::new(),
            nearest: report.nearest.clone().map(wrap),
            unmet: PhantomVar::default(),
            analysis: report.analysis.clone().map(AspAnalysis::new),
            probability: report.probability.as_ref().map_or(1.0, Probability::value),
            log_probability: report.probability.as_ref().map_or(0.0, Probability::ln),
            exact_probability: PhantomVar::default(),
            draws: PhantomVar::default(),
            evaluator: PhantomVar::default(),
            evaluator_reason: PhantomVar::default(),
            statistics: PhantomVar::default(),
            report,
        })
    }

    pub fn report(&self) -> &Report {
        &self.report
    }

    fn all_models(&self) -> &[Model] {
        match &self.report.world {
            Some(world) => self.world_models.get_or_init(|| [world.model()]),
            None => &self.report.models,
        }
    }

    fn model(&self, index: i64) -> &[Term] {
        let model = usize::try_from(index).ok().and_then(|index| self.all_models().get(index));
        if model.is_none() && index != 0 {
            godot_error!("there is no model {index}: the result has {}", self.report.models.len());
        }
        model.map_or(&[], Vec::as_slice)
    }
}

/// The editor previews on each keystroke and for many seeds, so there a repeat stays silent.
fn print_warnings(warnings: &[String]) {
    static LAST: std::sync::Mutex<Vec<String>> = std::sync::Mutex::new(Vec::new());
    if !warnings.is_empty()
        && godot::classes::Engine::singleton().is_editor_hint()
        && LAST
            .lock()
            .is_ok_and(|mut last| std::mem::replace(&mut *last, warnings.to_vec()) == warnings)
    {
        return;
    }
    for warning in warnings {
        godot::global::push_warning(vslice![warning.as_str()]);
    }
}
