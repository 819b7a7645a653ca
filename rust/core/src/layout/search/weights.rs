//! How much each statement counts. One that stays broken counts ever more, until mending it is
//! worth breaking others.

use rand::Rng;

use crate::datalog::Score;
use crate::layout::draft::lottery;
use crate::seed::Random;

/// After so many failed edits in a row, a statement's weight is multiplied by this much.
const RAISE: (usize, f64) = (20, 1.2);
const HEAVIEST: f64 = 2000.0;

/// The share of their extra weight that the statements which hold keep at each raise.
const DECAY: f64 = 0.99;

/// The most that levelling divides a weight by.
const MOST_LEVELLED: f64 = 10.0;

/// More instances than this do not make a statement likelier to be worked on.
const MOST_PRESSING: f64 = 4.0;

/// One edit in 2 to the power of one more than this may make things worse, by so many instances.
/// Half as many may by twice as much, and so on.
const SLACK: (u32, f64) = (3, 0.5);

pub(super) struct Weights {
    pub values: Vec<f64>,
    /// For each statement, the edits against it since one helped.
    pub failures: Vec<usize>,
    /// A statement that counts for nothing until all others hold.
    pub excused: Option<usize>,
}

/// The grade of a usual instance of a broken statement.
fn usual(score: &Score, statement: usize) -> f64 {
    score.grades[statement] / score.counts[statement].max(1) as f64
}

impl Weights {
    pub fn new(statements: usize) -> Self {
        Self { values: vec![1.0; statements], failures: vec![0; statements], excused: None }
    }

    pub fn total(&self, score: &Score) -> f64 {
        score.grades.iter().zip(&self.values).map(|(grade, weight)| grade * weight).sum()
    }

    /// Makes a statement that is far from holding count no more than a plain fault, so that no
    /// fault is worth a step towards it.
    pub fn level(&mut self, score: &Score) {
        for (statement, weight) in self.values.iter_mut().enumerate() {
            *weight = 1.0 / usual(score, statement).clamp(1.0, MOST_LEVELLED);
        }
    }

    /// Makes a statement that is mildly broken count as much as a plain fault.
    pub fn follow(&mut self, score: &Score) {
        for (statement, weight) in self.values.iter_mut().enumerate() {
            match usual(score, statement) {
                0.0 => *weight = weight.min(HEAVIEST),
                mild @ ..1.0 => *weight = weight.max(1.0 / mild),
                _ => {}
            }
        }
        if let Some(excused) = self.excused {
            self.values[excused] = 0.0;
            if self.total(score) == 0.0 {
                (self.values[excused], self.excused) = (1.0, None);
            }
        }
    }

    /// A broken statement to work on.
    pub fn pick(&self, score: &Score, random: &mut Random) -> Option<usize> {
        let odds = |statement: usize| {
            self.values[statement]
                * score.grades[statement].min(MOST_PRESSING * usual(score, statement).min(1.0))
        };
        lottery((0..self.values.len()).map(|statement| (statement, odds(statement))), random)
    }

    /// How much worse an edit against `statement` may make the total. Mostly nothing.
    pub fn slack(&self, score: &Score, statement: usize, random: &mut Random) -> f64 {
        let luck = random.random::<u32>().leading_zeros().saturating_sub(SLACK.0);
        f64::from(luck) * SLACK.1 * self.values[statement] * usual(score, statement).min(1.0)
    }

    /// Takes note of an edit against `statement`, after which the draft has `score`.
    pub fn record(&mut self, score: &Score, statement: usize, has_helped: bool) {
        let failures = &mut self.failures[statement];
        *failures = if has_helped { 0 } else { *failures + 1 };
        if *failures == 0 || !failures.is_multiple_of(RAISE.0) {
            return;
        }
        let most = HEAVIEST / usual(score, statement).min(1.0);
        self.values[statement] = (self.values[statement] * RAISE.1).min(most);
        for (weight, _) in
            self.values.iter_mut().zip(&score.grades).filter(|(_, grade)| **grade == 0.0)
        {
            *weight = 1.0 + (*weight - 1.0) * DECAY;
        }
    }
}
