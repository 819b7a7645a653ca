//! Evaluates stratified programs in Rust, with no search and no lock.
//!
//! A program is lowered to simple goals (`statement`, `lower`), each rule's goals are put in an
//! order that binds variables before their use (`schedule`), and rules are grouped into `strata`.
//! A `Machine` then derives atoms bottom-up. It must give exactly clingo's models, so anything in
//! doubt is left to clingo.
//!
//! A `Plan` runs a program for a sampler. A `Scorer` runs one over changing facts, and says how
//! badly each constraint is broken.

mod choices;
mod goal;
mod lower;
mod machine;
mod memory;
mod operand;
mod plan;
mod relation;
mod schedule;
mod scoring;
mod statement;
mod strata;
mod unpool;
mod value;

pub(crate) use choices::Choices;
pub(crate) use goal::Predicate;
pub(crate) use plan::{Plan, Shown};
pub(crate) use scoring::{Blame, Fault, Interface, Score, Scorer};
pub(crate) use value::Value;

/// Why a statement is outside the compiled fragment, as the end of "this rule ...".
type Outside = &'static str;
