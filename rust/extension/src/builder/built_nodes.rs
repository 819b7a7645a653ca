//! What a builder remembers of the level that stands under it.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use godot::prelude::*;

use super::steps::Step;
use crate::level::AspLevel;

/// Shared with the build under way. No lock outlives a call, since scripts may call back.
#[derive(Clone, Default)]
pub(super) struct BuiltNodes(Arc<Mutex<Record>>);

#[derive(Default)]
struct Record {
    level: Option<Gd<AspLevel>>,
    /// Counts restarts, by which a build notices that it was replaced.
    generation: u64,
    nodes: HashMap<Step, InstanceId>,
    parts: Vec<Variant>,
    is_complete: bool,
    /// The storeys that are switched off.
    disabled: BTreeSet<i32>,
}

impl BuiltNodes {
    fn record(&self) -> MutexGuard<'_, Record> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts over with `level`. Gives the parts of the old one, to be let go of one by one: a
    /// large level that took them all along would stall a frame.
    pub fn restart(&self, level: Option<Gd<AspLevel>>) -> Vec<Variant> {
        let generation = self.generation() + 1;
        let old = std::mem::replace(
            &mut *self.record(),
            Record { level, generation, ..Record::default() },
        );
        old.parts
    }

    pub fn note(&self, step: Step, node: InstanceId, part: Variant) {
        let mut record = self.record();
        record.nodes.entry(step).or_insert(node);
        record.parts.push(part);
    }

    /// Gives all that are off then.
    pub fn switch(&self, storey: i32, enabled: bool) -> BTreeSet<i32> {
        let disabled = &mut self.record().disabled;
        _ = if enabled { disabled.remove(&storey) } else { disabled.insert(storey) };
        disabled.clone()
    }

    pub fn complete(&self) {
        self.record().is_complete = true;
    }

    pub fn is_complete(&self) -> bool {
        self.record().is_complete
    }

    pub fn disabled(&self) -> BTreeSet<i32> {
        self.record().disabled.clone()
    }

    pub fn generation(&self) -> u64 {
        self.record().generation
    }

    pub fn level(&self) -> Option<Gd<AspLevel>> {
        self.record().level.clone()
    }

    pub fn node(&self, step: Step) -> Option<Gd<Node>> {
        Gd::try_from_instance_id(*self.record().nodes.get(&step)?).ok()
    }
}
