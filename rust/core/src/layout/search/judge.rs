//! Says how badly a draft breaks the rules and where, and reads the level off one that does not.

use super::facts::Facts;
use super::soften;
use crate::datalog::{Fault, Interface, Score, Scorer};
use crate::job::{Context, Phase};
use crate::layout::answer::Solution;
use crate::layout::board::{Board, Spot};
use crate::layout::plan::Part;
use crate::layout::problem::Problem;
use crate::layout::survey::Survey;
use crate::layout::{space, vocabulary};
use crate::level::Cell;
use crate::level::assemble::{Layout, Put};
use crate::program::syntax::Signature;
use crate::program::{Inputs, Term};
use crate::solver::{self, Control, Cost, Found, Search};
use crate::{Error, Result};

/// What a grounding costs in steps of the search: in itself, for each ground rule, and for each
/// guess that clingo then makes.
const SOLVER_WORK: [u64; 3] = [40_000, 250, 400];

/// A draft, measured from its start.
pub(super) type View<'v> = (&'v Board<'v>, &'v Survey);

pub(in crate::layout) struct Judge<'a> {
    problem: &'a Problem,
    pub(super) scorer: Scorer<'a>,
    pub(super) facts: Facts<'a>,
    /// The rules for clingo, as they are and softened, once they have been needed.
    programs: [Option<Inputs>; 2],
    seed: i64,
    context: &'a Context,
    solver_work: u64,
}

/// What clingo makes of a draft under softened rules.
pub(super) struct Verdict {
    /// `None` if no answer was found at all.
    pub solution: Option<Solution>,
    pub faults: Vec<Fault>,
}

impl<'a> Judge<'a> {
    pub fn new(problem: &'a Problem, seed: i64, context: &'a Context) -> Result<Self> {
        let outline = solver::outline(&problem.rules, context)?;
        let given = Facts::signatures(problem);
        let is_private = |used: &&Signature| {
            used.name.starts_with('_')
                && !given.contains(used)
                && !outline.defined.contains_key(used)
        };
        let unknown: Vec<_> = problem.outline.undefined().filter(is_private).cloned().collect();
        let taken = if problem.lock_count > 0 { Vec::from(lock_signatures()) } else { Vec::new() };
        let interface =
            Interface { given: &given, taken: &taken, unknown: &unknown, size: problem.room_count };
        let Inputs { constants, facts, .. } = &problem.inputs;
        let mut scorer = Scorer::new(&problem.rules, constants, facts, &interface, context)?;
        if scorer.is_partial() {
            // A fault in a rule that was left out must not wait for a good draft.
            Control::ground(&problem.inputs, None, context)?;
        }
        let facts = Facts::new(problem, &mut scorer);
        Ok(Self { problem, scorer, facts, programs: [None, None], seed, context, solver_work: 0 })
    }

    /// The steps that it has taken.
    pub fn work(&self) -> u64 {
        self.scorer.work + self.solver_work
    }

    /// See [`Scorer::score`].
    pub(super) fn score(
        &mut self,
        view: View,
        weights: &[f64],
        limit: f64,
    ) -> Result<Option<Score>> {
        self.scorer.begin();
        self.scorer.work += 4 * view.1.rooms.len() as u64;
        self.facts.give(view, &mut self.scorer, |scorer, predicate| scorer.reads(predicate, false));
        self.scorer.score(weights, limit)
    }

    /// The level of the draft that was scored last.
    pub(super) fn solution(
        &mut self,
        view @ (board, survey): View,
        cost: Cost,
    ) -> Result<Solution> {
        let problem = self.problem;
        self.facts.give(view, &mut self.scorer, |scorer, predicate| {
            scorer.reads(predicate, true) && !scorer.reads(predicate, false)
        });
        let atoms = self.scorer.answer()?;
        self.scorer.choices().keep();
        let put = |spot: Spot| {
            let piece = &board.pieces[spot.piece];
            Put { room: &problem.set.rooms[piece.room], cell: spot.cell, pose: piece.pose }
        };
        let [locks, keys] = lock_signatures().map(|signature| self.numbered(&signature));
        let mut layout = Layout {
            puts: survey.rooms.iter().map(|room| put(room.spot)).collect(),
            start: survey.rooms[0].spot.cell,
            open_walls: survey.links.iter().map(|(.., exit)| exit.wall()).collect(),
            locks: locks?.into_iter().collect(),
            keys: keys?,
            ..problem.empty_layout()
        };
        for (plan, room) in
            problem.plan.iter().flat_map(|plan| survey.rooms.iter().map(move |room| (plan, room)))
        {
            match room.vertex.map(|vertex| plan.part(vertex)) {
                Some(Part::Node(node)) => {
                    _ = layout.nodes.insert(room.spot.cell, plan.nodes[node].name.label())
                }
                Some(Part::Corridor(way)) => {
                    _ = layout.passages.insert(room.spot.cell, plan.ends(way).map(Term::label))
                }
                None => {}
            }
        }
        let hints = if problem.minimizes { self.hints(survey) } else { Vec::new() };
        Ok(Solution {
            level: layout.into_level(self.seed, problem.size, atoms)?,
            cost,
            optimal: None,
            hints,
        })
    }

    /// The cells and numbers of the locks or the keys.
    fn numbered(&self, signature: &Signature) -> Result<Vec<(Cell, u32)>> {
        let read = |atom: Term| match atom.as_function()? {
            (_, [cell, number]) => {
                Some((Cell::from_term(cell)?, u32::try_from(number.as_number()?).ok()?))
            }
            _ => None,
        };
        let predicate = self.scorer.predicate(signature).filter(|_| self.problem.lock_count > 0);
        let mut pairs: Vec<_> = predicate
            .into_iter()
            .flat_map(|predicate| self.scorer.atoms(predicate))
            .map(read)
            .collect::<Option<_>>()
            .ok_or_else(|| {
                Error::input(format!(
                    "the rules derive `{signature}`, but that name is the generator's own"
                ))
            })?;
        pairs.sort_unstable();
        Ok(pairs)
    }

    /// The atoms to prefer so that clingo finds the draft that was kept last.
    pub(super) fn hints(&self, survey: &Survey) -> Vec<Term> {
        [space::atoms(self.problem, survey), self.scorer.chosen()].concat()
    }

    /// Has clingo decide the rules' own choices for a draft.
    pub(super) fn solve_choices(&mut self, view: View, search: Search) -> Result<Option<Solution>> {
        let inputs = self.with_draft(view, false)?;
        self.solve(&inputs, search)
    }

    pub(super) fn solve(&mut self, inputs: &Inputs, search: Search) -> Result<Option<Solution>> {
        Solution::read(self.find(inputs, search)?, self.problem, self.seed)
    }

    /// Has clingo judge a draft by all rules, also those that cannot be scored.
    pub(super) fn verdict(&mut self, view: View, search: Search) -> Result<Verdict> {
        let inputs = self.with_draft(view, true)?;
        let mut found = self.find(&inputs, search)?;
        let mut faults = Vec::new();
        for model in &mut found.models {
            model.retain(|atom| {
                soften::fault(atom, &self.problem.rules).map(|fault| faults.push(fault)).is_none()
            });
        }
        found.cost.forget(soften::PRIORITY);
        Ok(Verdict { solution: Solution::read(found, self.problem, self.seed)?, faults })
    }

    /// The rules with a draft as facts, which unlike the encoding's geometry cost nothing for each
    /// cell.
    fn with_draft(&mut self, view: View, is_soft: bool) -> Result<Inputs> {
        let problem = self.problem;
        let mut inputs = match &mut self.programs[usize::from(is_soft)] {
            Some(inputs) => inputs.clone(),
            empty => {
                let mut program =
                    if is_soft { soften::softened(&problem.rules)? } else { problem.rules.clone() };
                program.add_generated("<layout>", &vocabulary::shows(&program))?;
                empty.insert(Inputs { program, ..problem.inputs.clone() }).clone()
            }
        };
        let covers = Signature::new("covers", 2, false);
        let skipped =
            self.scorer.predicate(&covers).filter(|_| !problem.outline.used.contains_key(&covers));
        self.scorer.begin();
        self.facts.give(view, &mut self.scorer, |_, predicate| Some(predicate) != skipped);
        inputs
            .facts
            .extend(self.facts.predicates().flat_map(|predicate| self.scorer.atoms(predicate)));
        Ok(inputs)
    }

    fn find(&mut self, inputs: &Inputs, search: Search) -> Result<Found> {
        let (before, mut found) = (solver_work(self.context), Found::default());
        Control::ground(inputs, None, self.context)?
            .collect(Search { models: 1, ..search }, &mut found)?;
        self.solver_work += SOLVER_WORK[0] + solver_work(self.context) - before;
        self.context.enter(Phase::Sketching);
        Ok(found)
    }
}

pub(in crate::layout) fn grounding_work(rules: u64) -> u64 {
    SOLVER_WORK[1] * rules
}

/// All that clingo has done for this job, in steps of the search.
pub(in crate::layout) fn solver_work(context: &Context) -> u64 {
    let mut work = 0;
    context.count(|statistics| {
        work = grounding_work(statistics.ground_rules) + SOLVER_WORK[2] * statistics.choices
    });
    work
}

pub(super) fn lock_signatures() -> [Signature; 2] {
    [Signature::new("_lock", 2, false), Signature::new("key", 2, false)]
}
