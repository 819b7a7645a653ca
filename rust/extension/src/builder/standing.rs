//! What a builder remembers of the level that stands under it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use godot::prelude::*;

use super::steps::Step;
use crate::level::AspLevel;

/// Shared with the build under way. No borrow outlives a call, since scripts may call back.
#[derive(Clone, Default)]
pub(super) struct Standing(Rc<RefCell<Record>>);

#[derive(Default)]
struct Record {
    level: Option<Gd<AspLevel>>,
    /// Counts restarts, by which a build notices that it was replaced.
    generation: u64,
    nodes: HashMap<Step, InstanceId>,
    parts: Vec<Variant>,
}

impl Standing {
    /// Starts over with `level`. Gives the parts of the old one, to be let go of one by one: a
    /// large level that took them all along would stall a frame.
    pub fn restart(&self, level: Option<Gd<AspLevel>>) -> Vec<Variant> {
        let generation = self.generation() + 1;
        self.0.replace(Record { level, generation, ..Record::default() }).parts
    }

    pub fn note(&self, step: Step, node: InstanceId, part: Variant) {
        let mut record = self.0.borrow_mut();
        record.nodes.entry(step).or_insert(node);
        record.parts.push(part);
    }

    pub fn generation(&self) -> u64 {
        self.0.borrow().generation
    }

    pub fn level(&self) -> Option<Gd<AspLevel>> {
        self.0.borrow().level.clone()
    }

    pub fn node(&self, step: Step) -> Option<Gd<Node>> {
        Gd::try_from_instance_id(*self.0.borrow().nodes.get(&step)?).ok()
    }
}
