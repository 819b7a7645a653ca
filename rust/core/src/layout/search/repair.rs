//! The loop of the search: edit, score, and keep or undo.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::flips;
use super::judge::{Judge, Verdict};
use super::moves::{self, Focus, Move, Record};
use super::tune;
use crate::datalog::{Blame, Score, Value};
use crate::job::{Context, Phase};
use crate::layout::answer::Solution;
use crate::layout::draft::{Draft, lottery};
use crate::layout::problem::Problem;
use crate::layout::space;
use crate::layout::survey::Survey;
use crate::level::Cell;
use crate::program::Term;
use crate::solver::{Cost, Search};
use crate::{Result, seed};

/// Conflicts that clingo gets for judging one draft.
const VERDICT_BUDGET: u64 = 500;

pub(in crate::layout) struct Repair<'a> {
    draft: Draft<'a>,
    judge: Judge<'a>,
    /// The draft as it was last kept, if there is one.
    kept: Option<Kept>,
    /// By statement. After the rules' own come two more: all that only clingo can judge, and being
    /// cheaper than `ceiling`.
    weights: Vec<f64>,
    records: Vec<Record>,
    /// The cost that a level must stay below.
    pub ceiling: Option<Cost>,
    /// Atoms that clingo should try as true.
    prefer: &'a [Term],
    /// The edits since the draft got better, and since it was at its best.
    idle: [usize; 2],
    /// How many edits it may stay below its best before it is dropped.
    patience: usize,
    least: f64,
    /// The work of the last scoring that ran to its end.
    scoring_work: u64,
    seed: i64,
    context: &'a Context,
}

struct Kept {
    survey: Survey,
    score: Score,
    blames: Vec<Blame>,
    tolerance: f64,
}

impl<'a> Repair<'a> {
    pub fn new(
        problem: &'a Problem,
        prefer: &'a [Term],
        seed: i64,
        context: &'a Context,
    ) -> Result<Self> {
        let judge = Judge::new(problem, seed, context)?;
        let statements = judge.scorer.statements().len() + 2;
        Ok(Self {
            draft: Draft::new(problem, seed::stream(seed, "draft", 0)),
            judge,
            kept: None,
            weights: vec![1.0; statements],
            records: vec![Record::default(); statements],
            ceiling: None,
            prefer,
            idle: [0; 2],
            patience: (tune("PAT0", 300.0) + tune("PAT1", 10.0) * problem.room_count as f64)
                as usize,
            least: f64::INFINITY,
            scoring_work: 1,
            seed,
            context,
        })
    }

    /// The steps that it has taken.
    pub fn work(&self) -> u64 {
        self.draft.work + self.judge.work()
    }

    /// Goes on until it has a level, or its work has come to `until`.
    pub fn run(&mut self, until: u64) -> Result<Option<Solution>> {
        self.context.enter(Phase::Sketching);
        while self.work() < until {
            self.context.check()?;
            let solution = match self.kept.take().filter(|_| self.idle[1] < self.patience) {
                Some(kept) => self.step(kept)?,
                None => self.restart()?,
            };
            if solution.is_some() {
                return Ok(solution);
            }
        }
        Ok(None)
    }

    fn restart(&mut self) -> Result<Option<Solution>> {
        if self.idle[1] >= self.patience {
            self.patience += self.patience / tune("PATG", 8.0) as usize;
        }
        if tune("DBG", 0.0) > 0.0 {
            eprintln!("restart at work {} least {}", self.work(), self.least);
        }
        (self.idle, self.least) = ([0; 2], f64::INFINITY);
        self.weights.fill(1.0);
        self.draft.work += 100;
        if !self.draft.grow(self.context)? {
            return Ok(None);
        }
        self.judge.scorer.choices().forget();
        self.judge.scorer.choices().ask_anew(self.draft.random.random());
        Ok(self.assess(true, f64::INFINITY, None)?.flatten())
    }

    fn step(&mut self, mut kept: Kept) -> Result<Option<Solution>> {
        let cheaper = self.weights.len() - 1;
        kept.score.grades[cheaper] = self.excess(&kept.score.cost);
        let (work, total) = (self.work(), self.total(&kept.score));
        let grades = kept.score.grades.iter().zip(&self.weights).map(|(grade, weight)| {
            if *grade > 0.0 { grade.clamp(1.0, tune("CAP", 4.0)) * weight } else { 0.0 }
        });
        let statement = lottery(grades.enumerate(), &mut self.draft.random).unwrap_or(cheaper);
        let is_cost =
            |blame: &&Blame| statement == cheaper && kept.score.grades[blame.statement] == 0.0;
        let blames: Vec<_> = kept
            .blames
            .iter()
            .filter(|blame| blame.statement == statement || is_cost(blame))
            .collect();
        let nobody = Blame::default();
        let [blame, second] =
            [0; 2].map(|_| blames.choose(&mut self.draft.random).copied().unwrap_or(&nobody));
        let cells = [blame, second].map(|blame| self.blamed_cell(blame));
        let focus = Focus::new(cells, &mut self.draft, &kept.survey);
        self.favour_named(blame);
        let may_flip =
            self.judge.scorer.statements().get(statement).copied().unwrap_or(statement == cheaper);
        let kind = self.records[statement].pick(may_flip, &mut self.draft.random);
        let relaxed =
            self.draft.chance(tune("RELAX", 0.1) + self.idle[0] as f64 / tune("RELAXI", 500.0));
        self.draft.tolerance = if relaxed { 1.0 } else { kept.tolerance };
        self.draft.work += 30;
        self.judge.scorer.choices().ask_anew(self.draft.random.random());

        let last_resorts = self.draft.board.last_resorts;
        let is_made = match kind {
            Move::Flip => {
                let mut flip = || {
                    flips::flip(&mut self.judge, &mut self.draft, (focus.room, focus.target), blame)
                };
                flip()
            }
            _ => moves::make(kind, &focus, &mut self.draft, &kept.survey),
        };
        let mut outcome = None;
        if is_made {
            let must_help = kind == Move::Replace || self.draft.board.last_resorts > last_resorts;
            let slack = f64::from((self.draft.random.random::<u32>() >> 0).leading_zeros())
                - tune("SL0", 3.0);
            let limit = if must_help {
                total - 1e-6
            } else {
                total
                    + 1e-6
                    + slack.max(0.0)
                        * tune("SLACK", 0.5)
                        * self.weights[statement]
                        * kept.score.counts.get(statement).map_or(1.0, |&n| {
                            (kept.score.grades[statement] / n.max(1) as f64).min(1.0)
                        })
            };
            let suggests = kind != Move::Flip && self.draft.chance(0.5);
            outcome = self.assess(suggests, limit, Some(&kept))?;
        }
        let cost = (self.work() - work) as f64 / self.scoring_work as f64;
        let has_helped = self
            .kept
            .as_ref()
            .is_some_and(|now| self.total(&now.score) < self.total(&kept.score) - 1e-6);
        self.records[statement].add(kind, has_helped, cost);
        if tune("DBG", 0.0) > 1.0 {
            eprintln!(
                "{statement} {kind:?} made {is_made} kept {} helped {has_helped} {:?} {:?}",
                outcome.is_some(),
                kept.score.grades,
                self.weights
            );
        }
        if outcome.is_none() {
            self.draft.board.undo(0);
            self.kept = Some(kept);
        }
        self.idle = [if has_helped { 0 } else { self.idle[0] + 1 }, self.idle[1] + 1];
        if self.idle[0] % tune("BUMPN", 20.0) as usize == tune("BUMPN", 20.0) as usize - 1 {
            self.reweigh();
        }
        Ok(outcome.flatten())
    }

    /// Scores the board, and keeps it unless that comes to more than `limit`. If it is kept and
    /// breaks nothing, it also gives its level.
    fn assess(
        &mut self,
        suggests: bool,
        limit: f64,
        before: Option<&Kept>,
    ) -> Result<Option<Option<Solution>>> {
        let (solver, work) = (self.weights.len() - 2, self.judge.scorer.work);
        let survey = Survey::new(
            &self.draft.board,
            self.draft.board.start().unwrap_or(self.draft.board.rooms()[0]),
        );
        debug_assert_eq!(survey.rooms.len(), self.draft.board.rooms().len());
        if survey.rooms.len() != self.draft.board.rooms().len() {
            panic!("in pieces");
        }
        let clutter = survey.tight_loops() as f64
            - before.map_or(0.0, |before| before.survey.tight_loops() as f64);
        let limit = limit - tune("CLUTTER", 1.1) * clutter.max(0.0);
        if limit < 0.0 && clutter > 0.0 {
            return Ok(None);
        }
        if suggests && self.draft.problem.lock_count > 0 {
            flips::suggest_locks(&mut self.judge, &mut self.draft, &survey);
        }
        let Some(mut score) =
            self.judge.score((&self.draft.board, &survey), &self.weights, limit)?
        else {
            return Ok(None);
        };
        self.scoring_work = self.judge.scorer.work - work;
        let is_clean = score.grades.iter().all(|&grade| grade == 0.0);
        let asks_solver = is_clean && self.judge.scorer.is_partial();
        let (mut blames, mut solution) = (Vec::new(), None);
        score.grades.push(before.map_or(0.0, |before| before.score.grades[solver]));
        if asks_solver {
            self.judge.scorer.choices().keep();
            let prefer = [self.prefer, &self.judge.scorer.chosen()].concat();
            let search = self.search(&prefer, VERDICT_BUDGET);
            match self.judge.verdict((&self.draft.board, &survey), search)? {
                Verdict::Level(level) => {
                    (score.grades[solver], score.cost, solution) =
                        (0.0, level.cost.clone(), Some(*level))
                }
                Verdict::Broken(broken) => {
                    score.grades[solver] =
                        if broken.is_empty() { survey.rooms.len() } else { broken.len() } as f64;
                    blames.extend(
                        broken.into_iter().map(|blame| Blame { statement: solver, ..blame }),
                    );
                }
            }
        }
        score.grades.push(self.excess(&score.cost));
        if self.total(&score) > limit
            && before.is_some_and(|before| {
                !asks_solver || before.score.grades[solver] > 0.0 || solution.is_some()
            })
        {
            return Ok(None);
        }
        self.draft.board.commit();
        let plain: f64 = score.grades.iter().sum();
        if !asks_solver {
            self.judge.scorer.choices().keep();
            blames = self.judge.scorer.blame(&mut self.draft.random)?;
            if plain == 0.0 {
                solution = Some(self.solution(&survey, score.cost.clone())?);
            }
        }
        if plain < self.least * (1.0 - 1e-6) || plain == 0.0 {
            (self.least, self.idle[1]) = (if plain == 0.0 { f64::INFINITY } else { plain }, 0);
        }
        // However mildly a statement is broken, it must weigh as much as a plain fault.
        for ((weight, grade), &count) in
            self.weights.iter_mut().zip(&score.grades).zip(&score.counts)
        {
            *weight = if count > 0 {
                weight.max(count as f64 / grade)
            } else {
                weight.min(tune("WMAX", 100.0))
            };
        }
        let tolerance = before.map_or(self.draft.tolerance, |before| before.tolerance);
        self.kept = Some(Kept { survey, score, blames, tolerance });
        Ok(Some(solution.filter(|_| plain == 0.0)))
    }

    fn solution(&mut self, survey: &Survey, cost: Cost) -> Result<Solution> {
        let solution = self.judge.solution((&self.draft.board, survey), cost)?;
        if self.prefer.is_empty() || self.judge.scorer.choices().offers().is_empty() {
            return Ok(solution);
        }
        let prefer = [self.prefer, &self.judge.scorer.chosen()].concat();
        let search = self.search(&prefer, VERDICT_BUDGET);
        let closer = self.judge.solve_choices((&self.draft.board, survey), search)?;
        Ok(closer.filter(|closer| !solution.cost.is_below(&closer.cost)).unwrap_or(solution))
    }

    /// Lets clingo try the draft as it stands: with other choices if they are all that is wrong, or
    /// with `refill`, with other rooms in its places.
    pub fn consult(&mut self, refill: bool, conflicts: u64) -> Result<Option<Solution>> {
        let Some(kept) = self.kept.take() else { return Ok(None) };
        let mut statements = kept.score.grades.iter().zip(self.judge.scorer.statements());
        let is_choice = statements.all(|(&grade, &has_choices)| grade == 0.0 || has_choices);
        let prefer = [self.prefer, &self.judge.hints(&kept.survey)].concat();
        let (search, view) = (self.search(&prefer, conflicts), (&self.draft.board, &kept.survey));
        let solution = if refill && self.draft.space() == 0 {
            self.judge.solve(&space::refill(self.draft.problem, view.0, view.1), search)?
        } else if !refill && is_choice {
            self.judge.solve_choices(view, search)?
        } else {
            None
        };
        if tune("DBG", 0.0) > 0.0 {
            eprintln!("consult {refill} {is_choice} at {} -> {}", self.work(), solution.is_some());
        }
        self.kept = Some(kept);
        Ok(solution)
    }

    pub fn has_choices(&self) -> bool {
        self.judge.scorer.is_partial() || self.judge.scorer.statements().contains(&true)
    }

    /// The atoms to prefer so that clingo starts from the draft.
    pub fn hints(&self) -> Vec<Term> {
        self.kept.as_ref().map(|kept| self.judge.hints(&kept.survey)).unwrap_or_default()
    }

    fn search<'s>(&self, prefer: &'s [Term], conflicts: u64) -> Search<'s> {
        let random = Some(seed::stream(self.seed, "layout", self.work()));
        Search { random, prefer, conflict_budget: Some(conflicts), ..Search::default() }
    }

    fn total(&self, score: &Score) -> f64 {
        score.grades.iter().zip(&self.weights).map(|(grade, weight)| grade * weight).sum()
    }

    /// How far `cost` is from being below the ceiling.
    fn excess(&self, cost: &Cost) -> f64 {
        self.ceiling.as_ref().map_or(0.0, |ceiling| (cost.excess_over(ceiling) + 1).max(0) as f64)
    }

    /// Makes the broken statements weigh more against the others.
    fn reweigh(&mut self) {
        let Some(kept) = &self.kept else { return };
        for (weight, &grade) in self.weights.iter_mut().zip(&kept.score.grades) {
            *weight = if grade > 0.0 {
                (*weight * tune("BUMP", 1.15)).min(tune("WMAX", 100.0) / grade.min(1.0))
            } else {
                1.0 + (*weight - 1.0) * tune("DECAY", 0.95)
            };
        }
    }

    fn blamed_cell(&mut self, blame: &Blame) -> Option<Cell> {
        if self.draft.chance(tune("ANY", 0.1)) {
            return None;
        }
        let (terms, size) = (self.judge.scorer.terms(), self.draft.problem.size);
        let cell = |value: &Value| {
            terms.as_pair(*value).map(Cell::from).filter(|&cell| size.contains(cell))
        };
        let cells = blame.subjects.iter().zip([1.0, 0.5]).flat_map(|(subjects, odds)| {
            subjects.iter().filter_map(cell).map(move |cell| (cell, odds / subjects.len() as f64))
        });
        lottery(cells, &mut self.draft.random)
    }

    /// Sometimes has the next edit favour the rooms with an id or a flag that is blamed.
    fn favour_named(&mut self, blame: &Blame) {
        self.draft.wanted.clear();
        let named = blame.subjects[0]
            .iter()
            .filter_map(|value| Some((self.judge.facts.named.get(value)?, 1.0)));
        if self.draft.chance(0.4)
            && let Some(rooms) = lottery(named, &mut self.draft.random)
        {
            self.draft.wanted.resize(self.draft.problem.set.rooms.len(), false);
            rooms.iter().for_each(|&room| self.draft.wanted[room] = true);
        }
    }
}
