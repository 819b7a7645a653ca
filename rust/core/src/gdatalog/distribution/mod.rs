//! Probability distributions, and how terms name them.

mod mass;
mod named;
mod weighted;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::Probability;
use crate::program::{Term, did_you_mean};
use crate::seed::Random;

/// A distribution whose parameters are already checked.
pub trait Distribution {
    /// Draws an outcome, using nothing but `random`.
    fn sample(&self, random: &mut Random) -> Term;

    /// The probability of an outcome of this distribution.
    fn probability(&self, outcome: &Term) -> Probability;

    /// Every possible outcome once, likeliest first. It may be endless.
    fn outcomes(&self) -> Box<dyn Iterator<Item = Term>>;
}

type Factory = dyn Fn(&[Term]) -> Result<Box<dyn Distribution>, String> + Send + Sync;

/// The distributions that `@delta` knows: weighted tuples, `flip`, `randint`, `binom`, `poisson`,
/// and any that you register.
///
/// ```
/// use asp_pcg::gdatalog::Distributions;
/// use asp_pcg::program::Term;
///
/// let mut distributions = Distributions::default();
/// distributions.register("die", |parameters| match parameters {
///     [Term::Number(sides)] => {
///         Distributions::default().create(&format!("randint(1,{sides})").parse()?)
///     }
///     _ => Err("it takes the number of sides".to_owned()),
/// });
/// assert_eq!(distributions.create(&"die(6)".parse()?)?.outcomes().count(), 6);
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Default)]
pub struct Distributions {
    registered: BTreeMap<String, Arc<Factory>>,
}

impl Distributions {
    /// Makes `name(...)` a distribution. `factory` gets its parameters, and says what is wrong with
    /// bad ones.
    pub fn register(
        &mut self,
        name: &str,
        factory: impl Fn(&[Term]) -> Result<Box<dyn Distribution>, String> + Send + Sync + 'static,
    ) {
        self.registered.insert(name.to_owned(), Arc::new(factory));
    }

    /// The distribution that `term` stands for.
    pub fn create(&self, term: &Term) -> Result<Box<dyn Distribution>, String> {
        let Some((name, parameters)) = term.as_function() else {
            return Err(format!(
                "`{term}` is not a distribution; write one such as `flip(1,2)` or \
                 `(orc(7),troll(3))`"
            ));
        };
        let created = match self.registered.get(name) {
            Some(factory) => factory(parameters),
            None if name.is_empty() => weighted::create(parameters),
            None => named::create(name, parameters)
                .ok_or_else(|| self.unknown(name, parameters.len()))?,
        };
        created.map_err(|why| format!("`{term}`: {why}"))
    }

    /// Refuses a name that is no distribution.
    pub(crate) fn check_name(&self, name: &str, arity: usize) -> Result<(), String> {
        if name.is_empty() || self.names().any(|known| known == name) {
            Ok(())
        } else {
            Err(self.unknown(name, arity))
        }
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        named::NAMES.into_iter().chain(self.registered.keys().map(String::as_str))
    }

    fn unknown(&self, name: &str, arity: usize) -> String {
        let hint = match did_you_mean(name, self.names()) {
            _ if name.starts_with("wikipedia_") => {
                "; the Wikipedia functions are left out, so pass the links in as facts".to_owned()
            }
            hint if !hint.is_empty() => hint,
            _ if arity == 1 => format!(
                "; a weighted choice needs its own brackets and a comma, as in \
                 `@delta(({name}(1), none(1)))`"
            ),
            _ => format!(
                "; there are {} and weighted tuples",
                self.names().collect::<Vec<_>>().join(", ")
            ),
        };
        format!("unknown distribution `{name}`{hint}")
    }
}

impl fmt::Debug for Distributions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}
