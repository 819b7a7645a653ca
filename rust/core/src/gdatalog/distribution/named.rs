//! The built-in distributions over integers.

use num_bigint::BigUint;
use rand::Rng;
use statrs::function::factorial::{ln_binomial, ln_factorial};

use super::Distribution;
use crate::gdatalog::Probability;
use crate::program::Term;
use crate::seed::Random;

pub(super) const NAMES: [&str; 4] = ["flip", "randint", "binom", "poisson"];

/// Keeps every likely outcome of `poisson` inside 32 bits.
const MAX_RATE: f64 = 1e9;

/// A binomial's probabilities are exact up to this size of their denominator.
const EXACT_BINOMIAL_BITS: u64 = 4096;

#[derive(Clone, Copy)]
enum Named {
    Flip(Odds),
    Uniform(i32, i32),
    Binomial(u64, Odds),
    Poisson(f64),
}

#[derive(Clone, Copy)]
struct Odds {
    wins: u64,
    total: u64,
}

/// `None` if `name` is not built in.
pub(super) fn create(
    name: &str,
    parameters: &[Term],
) -> Option<Result<Box<dyn Distribution>, String>> {
    let named = match name {
        "flip" => numbers(parameters, "flip(N,D)")
            .and_then(|[wins, total]| Odds::new(wins, total).map(Named::Flip)),
        "randint" => numbers(parameters, "randint(Low,High)").and_then(|[low, high]| {
            (low <= high)
                .then_some(Named::Uniform(low, high))
                .ok_or_else(|| format!("{low} is above {high}; put the lower bound first"))
        }),
        "binom" => numbers(parameters, "binom(Trials,N,D)").and_then(|[trials, wins, total]| {
            let trials = u64::try_from(trials).map_err(|_| "the number of trials is below 0")?;
            Ok(Named::Binomial(trials, Odds::new(wins, total)?))
        }),
        "poisson" => numbers(parameters, "poisson(N,D)").and_then(|[events, period]| {
            let rate = f64::from(events) / f64::from(period);
            let valid = period > 0 && (0.0..=MAX_RATE).contains(&rate);
            valid
                .then_some(Named::Poisson(rate))
                .ok_or_else(|| format!("the rate N/D must be from 0 to {MAX_RATE}, with D above 0"))
        }),
        _ => return None,
    };
    Some(named.map(|named| Box::new(named) as _))
}

fn numbers<const N: usize>(parameters: &[Term], form: &str) -> Result<[i32; N], String> {
    if parameters.len() != N {
        return Err(format!("it takes {N} arguments, as in `{form}`, not {}", parameters.len()));
    }
    let mut numbers = [0; N];
    for (number, parameter) in numbers.iter_mut().zip(parameters) {
        *number = parameter.as_number().ok_or_else(|| format!("`{parameter}` is not a number"))?;
    }
    Ok(numbers)
}

impl Odds {
    fn new(wins: i32, total: i32) -> Result<Self, String> {
        if total < 1 || !(0..=total).contains(&wins) {
            return Err(format!(
                "{wins}/{total} is not a probability; N must be from 0 to D, and D above 0"
            ));
        }
        Ok(Self { wins: wins as u64, total: total as u64 })
    }

    fn chance(self) -> f64 {
        self.wins as f64 / self.total as f64
    }
}

impl Named {
    /// The lowest possible outcome, the likeliest and the highest.
    fn landmarks(self) -> [i64; 3] {
        let binomial = |trials: u64, odds: Odds| {
            let (mode, all) = (((trials + 1) * odds.wins / odds.total).min(trials), trials);
            [
                if odds.wins == odds.total { all } else { 0 },
                mode,
                if odds.wins == 0 { 0 } else { all },
            ]
            .map(|value| value as i64)
        };
        match self {
            Self::Flip(odds) => binomial(1, odds),
            Self::Binomial(trials, odds) => binomial(trials, odds),
            Self::Uniform(low, high) => [low.into(), low.into(), high.into()],
            Self::Poisson(rate) => [0, rate as i64, if rate == 0.0 { 0 } else { i32::MAX.into() }],
        }
    }

    fn mass_at(self, outcome: i64) -> Probability {
        let [lowest, _, highest] = self.landmarks();
        if lowest == highest || !(lowest..=highest).contains(&outcome) {
            return Probability::ratio(u64::from(outcome == lowest), 1);
        }
        let count = outcome as u64;
        match self {
            Self::Flip(Odds { wins, total }) => {
                Probability::ratio(if outcome == 1 { wins } else { total - wins }, total)
            }
            Self::Uniform(..) => Probability::ratio(1, (highest - lowest + 1) as u64),
            Self::Poisson(rate) => {
                Probability::from_ln(outcome as f64 * rate.ln() - rate - ln_factorial(count))
            }
            Self::Binomial(trials, odds)
                if trials * u64::from(odds.total.ilog2() + 1) > EXACT_BINOMIAL_BITS =>
            {
                let (wins, losses) = (
                    count as f64 * odds.chance().ln(),
                    (trials - count) as f64 * (-odds.chance()).ln_1p(),
                );
                Probability::from_ln(ln_binomial(trials, count) + wins + losses)
            }
            Self::Binomial(trials, Odds { wins, total }) => {
                let power = |base: u64, exponent: u64| BigUint::from(base).pow(exponent as u32);
                let ways = num_integer::binomial(BigUint::from(trials), BigUint::from(count));
                Probability::large_ratio(
                    ways * power(wins, count) * power(total - wins, trials - count),
                    power(total, trials),
                )
            }
        }
    }
}

impl Distribution for Named {
    fn sample(&self, random: &mut Random) -> Term {
        // The constructors refuse only a rate of 0, whose outcome is 0.
        Term::Number(match *self {
            Self::Flip(Odds { wins, total }) => (random.random_range(0..total) < wins).into(),
            Self::Uniform(low, high) => random.random_range(low..=high),
            Self::Binomial(trials, odds) => rand_distr::Binomial::new(trials, odds.chance())
                .map_or(0, |law| random.sample(law) as i32),
            Self::Poisson(rate) => {
                rand_distr::Poisson::new(rate).map_or(0, |law| random.sample(law) as i32)
            }
        })
    }

    fn probability(&self, outcome: &Term) -> Probability {
        outcome.as_number().map_or(Probability::ZERO, |outcome| self.mass_at(outcome.into()))
    }

    /// All of these fall away from one peak, so it walks outwards by the likelier side.
    fn outcomes(&self) -> Box<dyn Iterator<Item = Term>> {
        let (this, [lowest, peak, highest]) = (*self, self.landmarks());
        let (mut below, mut above) = (peak - 1, peak);
        Box::new(std::iter::from_fn(move || {
            let downwards = below >= lowest
                && (above > highest || this.mass_at(below).ln() > this.mass_at(above).ln());
            let (next, step) = if downwards { (&mut below, -1) } else { (&mut above, 1) };
            let outcome = std::mem::replace(next, *next + step);
            (lowest..=highest).contains(&outcome).then_some(Term::Number(outcome as i32))
        }))
    }
}
