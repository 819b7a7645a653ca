//! Probabilities that are exact where they can be, and never round to zero.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

/// A fraction with a longer denominator is kept as a logarithm: reducing it would take too long.
pub(crate) const MAX_EXACT_BITS: u64 = 1 << 15;

/// A probability: an exact fraction, or a logarithm if it is irrational or enormous.
///
/// ```
/// use asp_pcg::gdatalog::Probability;
///
/// let both = Probability::ratio(7, 10).times(&Probability::ratio(3, 10));
/// assert_eq!((both.fraction().as_deref(), both.value()), (Some("21/100"), 0.21));
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Probability(Form);

#[derive(Debug, Clone, PartialEq)]
enum Form {
    /// In lowest terms. Most probabilities fit, and need no allocation.
    Small(u64, u64),
    Large(Box<BigRational>),
    Logarithm(f64),
}

impl Probability {
    /// Impossible.
    pub const ZERO: Self = Self(Form::Small(0, 1));
    /// Certain.
    pub const ONE: Self = Self(Form::Small(1, 1));

    /// `numerator` in `denominator`, which must not be 0.
    pub fn ratio(numerator: u64, denominator: u64) -> Self {
        let common = numerator.gcd(&denominator);
        Self(Form::Small(numerator / common, denominator / common))
    }

    /// The probability with this natural logarithm.
    pub fn from_ln(logarithm: f64) -> Self {
        Self(Form::Logarithm(logarithm.min(0.0)))
    }

    pub(crate) fn large_ratio(numerator: BigUint, denominator: BigUint) -> Self {
        if denominator.bits() > MAX_EXACT_BITS {
            return Self::from_ln(large_ln(&numerator) - large_ln(&denominator));
        }
        Self::from_rational(BigRational::new(numerator.into(), denominator.into()))
    }

    fn from_rational(value: BigRational) -> Self {
        match (value.numer().to_u64(), value.denom().to_u64()) {
            (Some(numerator), Some(denominator)) => Self(Form::Small(numerator, denominator)),
            _ if value.denom().bits() > MAX_EXACT_BITS => {
                Self::from_ln(Self(Form::Large(Box::new(value))).ln())
            }
            _ => Self(Form::Large(Box::new(value))),
        }
    }

    fn rational(&self) -> Option<BigRational> {
        match &self.0 {
            Form::Small(numerator, denominator) => {
                Some(BigRational::new_raw((*numerator).into(), (*denominator).into()))
            }
            Form::Large(value) => Some((**value).clone()),
            Form::Logarithm(_) => None,
        }
    }

    /// The nearest float. Below about 1e-308 that is 0; [`Probability::ln`] still tells.
    pub fn value(&self) -> f64 {
        match &self.0 {
            Form::Small(numerator, denominator) => *numerator as f64 / *denominator as f64,
            Form::Large(value) => value.to_f64().unwrap_or(0.0),
            Form::Logarithm(logarithm) => libm::exp(*logarithm),
        }
    }

    /// The natural logarithm.
    pub fn ln(&self) -> f64 {
        match &self.0 {
            Form::Small(..) => libm::log(self.value()),
            Form::Large(value) => {
                large_ln(value.numer().magnitude()) - large_ln(value.denom().magnitude())
            }
            Form::Logarithm(logarithm) => *logarithm,
        }
    }

    /// The exact value in lowest terms, such as `77/600`, if it is known.
    pub fn fraction(&self) -> Option<String> {
        self.rational().map(|value| value.to_string())
    }

    /// Whether it is exactly impossible.
    pub fn is_zero(&self) -> bool {
        self.ln() == f64::NEG_INFINITY
    }

    /// The probability that this and an independent event both happen.
    pub fn times(&self, other: &Self) -> Self {
        Self::product([self, other])
    }

    /// The probability that all of some independent events happen.
    pub fn product<'a>(factors: impl IntoIterator<Item = &'a Self, IntoIter: Clone>) -> Self {
        let factors = factors.into_iter();
        // Reducing is the slow part, so it is done once, and machine words are filled first.
        let mut small = (1u64, 1u64);
        let mut large: Option<(BigUint, BigUint)> = None;
        for factor in factors.clone() {
            if let Form::Small(above, below) = factor.0
                && let (Some(above), Some(below)) =
                    (small.0.checked_mul(above), small.1.checked_mul(below))
            {
                small = (above, below);
                continue;
            }
            let (numerator, denominator) = large.get_or_insert_with(|| (1u8.into(), 1u8.into()));
            match &factor.0 {
                Form::Small(above, below) if denominator.bits() <= MAX_EXACT_BITS => {
                    *numerator *= small.0;
                    *denominator *= small.1;
                    small = (*above, *below);
                }
                Form::Large(value) if denominator.bits() <= MAX_EXACT_BITS => {
                    *numerator *= value.numer().magnitude();
                    *denominator *= value.denom().magnitude();
                }
                _ => return Self::from_ln(factors.map(Self::ln).sum()),
            }
        }
        match large {
            Some((numerator, denominator)) => {
                Self::large_ratio(numerator * small.0, denominator * small.1)
            }
            None => Self::ratio(small.0, small.1),
        }
    }

    /// The probability that this or an event that excludes it happens.
    pub fn plus(&self, other: &Self) -> Self {
        if let (Form::Small(a, b), Form::Small(c, d)) = (&self.0, &other.0)
            && let Some(common) = (b / b.gcd(d)).checked_mul(*d)
            && let Some(sum) =
                a.saturating_mul(common / b).checked_add(c.saturating_mul(common / d))
        {
            return Self::ratio(sum, common);
        }
        match (self.rational(), other.rational()) {
            (Some(a), Some(b)) => Self::from_rational(a + b),
            _ if self.is_zero() => other.clone(),
            _ => {
                let (low, high) = (self.ln().min(other.ln()), self.ln().max(other.ln()));
                Self::from_ln(high + libm::log1p(libm::exp(low - high)))
            }
        }
    }

    /// The probability that this does not happen.
    pub fn complement(&self) -> Self {
        match self.rational() {
            Some(value) => Self::from_rational(
                (BigRational::from(BigInt::from(1)) - value).max(BigRational::zero()),
            ),
            None => Self::from_ln(libm::log(-libm::expm1(self.ln()))),
        }
    }

    /// `scale` times this, to the nearest integer.
    pub(crate) fn scaled(&self, scale: i32) -> i32 {
        let exact = self
            .rational()
            .and_then(|value| (value * BigInt::from(scale)).round().to_integer().to_i32());
        exact.unwrap_or_else(|| (self.value() * f64::from(scale)).round() as i32)
    }
}

fn large_ln(value: &BigUint) -> f64 {
    let dropped = value.bits().saturating_sub(64);
    libm::log((value >> dropped).to_f64().unwrap_or(0.0)) + dropped as f64 * std::f64::consts::LN_2
}

/// A short fraction as it is, anything else as a decimal that stays readable however small.
impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fraction().filter(|fraction| fraction.len() <= 15) {
            Some(fraction) => f.write_str(&fraction),
            None if self.is_zero() || self.value() >= 1e-4 => write!(f, "{:.6}", self.value()),
            None => {
                let digits = self.ln() / std::f64::consts::LN_10;
                write!(f, "{:.3}e{}", libm::exp10(digits - digits.floor()), digits.floor())
            }
        }
    }
}
