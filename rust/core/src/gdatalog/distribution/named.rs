//! The built-in distributions over integers. They use `libm`, which rounds alike on every platform.

use num_bigint::BigUint;
use rand::Rng;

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

fn ln_factorial(count: u64) -> f64 {
    libm::lgamma(count as f64 + 1.0)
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

    /// Draws by taking the masses of outcomes off a random number, from the peak outwards. `rise`
    /// is how much likelier an outcome is than the one below it.
    fn walk(self, rise: impl Fn(f64) -> f64, random: &mut Random) -> i32 {
        let [lowest, peak, highest] = self.landmarks();
        let top = self.mass_at(peak).value();
        // Rounding may leave a sliver that no outcome takes, and then it draws again.
        loop {
            let mut left = random.random::<f64>() - top;
            let (mut below, mut above, mut last) = ((peak, top), (peak, top), peak);
            while left >= 0.0 {
                let down = if below.0 > lowest { below.1 / rise(below.0 as f64) } else { 0.0 };
                let up = if above.0 < highest { above.1 * rise((above.0 + 1) as f64) } else { 0.0 };
                let (side, step, mass) =
                    if down > up { (&mut below, -1, down) } else { (&mut above, 1, up) };
                if mass < top * f64::EPSILON {
                    break;
                }
                *side = (side.0 + step, mass);
                (last, left) = (side.0, left - mass);
            }
            if left < 0.0 {
                return last as i32;
            }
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
                Probability::from_ln(outcome as f64 * libm::log(rate) - rate - ln_factorial(count))
            }
            Self::Binomial(trials, odds)
                if trials * u64::from(odds.total.ilog2() + 1) > EXACT_BINOMIAL_BITS =>
            {
                let (wins, losses) = (
                    count as f64 * libm::log(odds.chance()),
                    (trials - count) as f64 * libm::log1p(-odds.chance()),
                );
                let ways =
                    ln_factorial(trials) - ln_factorial(count) - ln_factorial(trials - count);
                Probability::from_ln(ways + wins + losses)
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
        Term::Number(match *self {
            Self::Flip(Odds { wins, total }) => (random.random_range(0..total) < wins).into(),
            Self::Uniform(low, high) => random.random_range(low..=high),
            Self::Binomial(trials, Odds { wins, total }) => {
                let odds = wins as f64 / (total - wins) as f64;
                self.walk(|count| (trials as f64 - count + 1.0) / count * odds, random)
            }
            Self::Poisson(rate) => self.walk(|count| rate / count, random),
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
