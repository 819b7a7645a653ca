//! Adds and removes a builder's children, at once or across frames.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use godot::classes::Engine;
use godot::classes::object::ConnectFlags;
use godot::prelude::*;

use super::built_nodes::BuiltNodes;
use super::instancer::Instancer;
use super::settings::Settings;
use super::steps::Step;
use super::switch;
use crate::level::AspLevel;

// Baked scenes store both. The editor plugin's `baker.gd` writes them.
/// The metadata of a child that was built: the name of its step.
const BUILT: &str = "asp_built";
/// The metadata of a builder with a baked level: that level.
const BAKED: &str = "asp_level";

/// A builder of either dimension. It is never bound here, so scripts may call it, even to build
/// anew.
pub(super) struct Children {
    pub builder: Gd<Node>,
    pub built: BuiltNodes,
}

struct Build {
    children: Children,
    level: Gd<AspLevel>,
    instancer: Instancer,
    generation: u64,
    /// The time for each frame, if it is spread over frames.
    budget: Option<Duration>,
    /// What the last build left, to be removed first.
    to_remove: Vec<Gd<Node>>,
    old_parts: Vec<Variant>,
    steps: std::vec::IntoIter<Step>,
}

impl Children {
    /// Builds at once, or with a `budget` from the next frame on. Tells whether all went well.
    pub fn build(
        self,
        level: Option<Gd<AspLevel>>,
        settings: &Settings,
        budget: Option<Duration>,
    ) -> bool {
        report(self.begin(level, settings, budget).and_then(|build| {
            if budget.is_none() {
                return build.work();
            }
            build.resume_next_frame();
            Ok(())
        }))
    }

    pub fn clear(mut self) {
        self.restart(None);
        for child in self.built_children() {
            self.remove_later(child);
        }
    }

    pub fn set_storey_enabled(&self, storey: i32, enabled: bool) {
        self.adopt_baked();
        let Some(level) = self.built.level().map(|level| level.bind().plain().clone()) else {
            return;
        };
        let disabled = self.built.switch(storey, enabled);
        for step in Step::all(&level).into_iter().filter(|step| !matches!(step, Step::Storey(_))) {
            self.built
                .node(step)
                .inspect(|node| switch::set_enabled(node, !step.is_disabled(&level, &disabled)));
        }
    }

    /// What [`Instancer::check`] says of `level`, going by the nodes that stand if they are its own.
    pub fn check(
        &self,
        level: Option<Gd<AspLevel>>,
        settings: &Settings,
    ) -> Result<Vec<String>, String> {
        self.adopt_baked();
        let level = level.ok_or("the level is null")?;
        let is_standing = self.built.level().as_ref() == Some(&level)
            && self.built.is_complete()
            && self.built.disabled().is_empty();
        let instancer = Instancer::new(&level.bind(), settings)?;
        Ok(instancer.check(|step| self.built.node(step).filter(|_| is_standing)))
    }

    /// Takes on a level that was baked in the editor, as if it had just been built.
    pub fn adopt_baked(&self) {
        let is_due = self.built.generation() == 0 && self.builder.has_meta(BAKED);
        if !is_due || Engine::singleton().is_editor_hint() {
            return;
        }
        let Ok(level) = self.builder.get_meta(BAKED).try_to::<Gd<AspLevel>>() else { return };
        self.built.restart(Some(level.clone()));
        let steps = Step::all(level.bind().plain());
        let steps: HashMap<_, _> = steps.into_iter().map(|step| (step.name(), step)).collect();
        let mut children = self.built_children();
        if level.bind().plain().size.storeys > 1 {
            children.extend(Vec::from_iter(children.iter().flat_map(built_under)));
        }
        for mut child in children {
            if let Some(&step) = steps.get(&child.get_meta(BUILT).to_string()) {
                self.built.note(step, child.instance_id(), step.introduce(&mut child, &level));
            }
        }
        self.built.complete();
    }

    fn begin(
        mut self,
        level: Option<Gd<AspLevel>>,
        settings: &Settings,
        budget: Option<Duration>,
    ) -> Result<Build, String> {
        let level = level.ok_or("it is null; check `result.ok` first")?;
        let instancer = Instancer::new(&level.bind(), settings)?;
        let steps = Step::all(level.bind().plain()).into_iter();
        let old_parts = self.restart(Some(level.clone()));
        if let Ok(mut flat) = self.builder.clone().try_cast::<Node2D>() {
            flat.set("isometric", &instancer.space.isometric.to_variant());
            let is_y_sorted = flat.is_y_sort_enabled() || instancer.is_y_sorted();
            flat.set_y_sort_enabled(is_y_sorted);
        }
        let (generation, to_remove) = (self.built.generation(), self.built_children());
        Ok(Build {
            children: self,
            level,
            instancer,
            generation,
            budget,
            to_remove,
            old_parts,
            steps,
        })
    }

    fn restart(&mut self, level: Option<Gd<AspLevel>>) -> Vec<Variant> {
        self.builder.remove_meta(BAKED);
        self.built.restart(level)
    }

    fn built_children(&self) -> Vec<Gd<Node>> {
        built_under(&self.builder)
    }

    fn holds(&self, child: &Gd<Node>) -> bool {
        self.builder.is_instance_valid()
            && child.is_instance_valid()
            && child.get_parent().as_ref() == Some(&self.builder)
    }

    /// The child's own script may be the one that is running.
    fn remove_later(&mut self, mut child: Gd<Node>) {
        if self.holds(&child) {
            child.queue_free();
            self.builder.remove_child(&child);
        }
    }
}

impl Build {
    fn is_current(&self) -> bool {
        self.children.builder.is_instance_valid()
            && self.children.built.generation() == self.generation
    }

    fn work(mut self) -> Result<(), String> {
        let started = Instant::now();
        while self.is_current() {
            self.old_parts.pop();
            if let Some(old) = self.to_remove.pop() {
                self.remove(old);
            } else if let Some(step) = self.steps.next() {
                self.add(step)?;
            } else {
                self.children.built.complete();
                self.children.builder.emit_signal("built", vslice![self.level]);
                break;
            }
            if self.budget.is_some_and(|budget| started.elapsed() >= budget) && self.is_current() {
                self.resume_next_frame();
                break;
            }
        }
        Ok(())
    }

    fn remove(&mut self, old: Gd<Node>) {
        match self.budget {
            // It runs under no room's script, so it can free at once, within its budget.
            Some(_) if self.children.holds(&old) => match (old.get_child_count() > 0)
                .then(|| old.get_child(-1))
                .flatten()
                .filter(|piece| piece.has_meta(BUILT))
            {
                // A whole storey would be too much for one frame.
                Some(piece) => {
                    piece.free();
                    self.to_remove.push(old);
                }
                None => old.free(),
            },
            _ => self.children.remove_later(old),
        }
    }

    fn add(&mut self, step: Step) -> Result<(), String> {
        let made = self.instancer.make(step);
        self.instancer.warnings.drain(..).for_each(|warning| godot_warn!("{warning}"));
        let Some(mut node) = made? else { return Ok(()) };
        let name = step.name();
        node.set_name(&name);
        node.set_meta(BUILT, &name.to_variant());
        let part = step.introduce(&mut node, &self.level);
        let Children { builder, built } = &mut self.children;
        built.note(step, node.instance_id(), part.clone());
        if matches!(step, Step::Storey(_)) {
            node.set("y_sort_enabled", &builder.get("y_sort_enabled"));
        } else if step.is_disabled(&self.instancer.level, &built.disabled()) {
            switch::set_enabled(&node, false);
        }
        let storey = self.instancer.parent(step).and_then(|storey| built.node(storey));
        storey.unwrap_or_else(|| builder.clone()).add_child(&node);
        if let Some(signal) =
            step.signal().filter(|_| builder.is_instance_valid() && node.is_instance_valid())
        {
            builder.emit_signal(signal, &[node.to_variant(), part]);
        }
        Ok(())
    }

    /// The tree's signal also comes while it is paused, and for a node outside it.
    fn resume_next_frame(self) {
        let (builder, mut build) = (self.children.builder.clone(), Some(self));
        let resume = Callable::from_linked_fn("asp_pcg_build", &builder, move |_| {
            report(build.take().map_or(Ok(()), Self::work));
        });
        match Engine::singleton().get_main_loop() {
            Some(tree) => {
                crate::job::on_frame(&mut tree.upcast(), resume, ConnectFlags::ONE_SHOT.ord())
            }
            None => resume.call_deferred(&[]),
        }
    }
}

fn built_under(parent: &Gd<Node>) -> Vec<Gd<Node>> {
    let mark = StringName::from(BUILT);
    parent.get_children().iter_shared().filter(|child| child.has_meta(&mark)).collect()
}

fn report(outcome: Result<(), String>) -> bool {
    outcome.inspect_err(|why| godot_error!("cannot build the level: {why}")).is_ok()
}
