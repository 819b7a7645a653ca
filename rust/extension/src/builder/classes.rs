//! `AspLevelBuilder2D` and `AspLevelBuilder3D`.

use std::time::{Duration, Instant};

use godot::classes::Engine;
use godot::classes::object::ConnectFlags;
use godot::prelude::*;

use super::site::{Piece, Settings, Site};
use super::space::{Point, Space};
use crate::convert::{self, Table};
use crate::level::{AspDoorway, AspLevel, AspLink, AspPlacement, Rooms};
use crate::warnings;

/// Marks the children that a builder made, also in a saved scene.
const BUILT: &str = "asp_built";

macro_rules! builder {
    ($(#[$($doc:tt)*])* $name:ident: $base:ident, $interface:ident, $point:ident, $cell_size:literal) => {
        $(#[$($doc)*])*
        #[derive(GodotClass)]
        #[class(tool, init, base = $base)]
        pub struct $name {
            /// The extent of one cell from west to east and from north to south. A room scene of
            /// one cell should fill it exactly.
            #[export]
            #[init(val = Vector2::splat($cell_size))]
            cell_size: Vector2,
            /// Whether a room scene's origin is the middle of its origin cell. If not, it is the
            /// north-west corner, as with a tile map.
            #[export]
            centered: bool,
            /// Put on each link, between the two door markers. Draw it for a north wall; it is
            /// turned for the others.
            #[export]
            door_scene: Option<Gd<PackedScene>>,
            /// Takes the place of the other door scenes on a locked link.
            #[export]
            locked_door_scene: Option<Gd<PackedScene>>,
            /// Put at the marker of each sealed door. Draw it for a north wall.
            #[export]
            wall_scene: Option<Gd<PackedScene>>,
            /// Scenes by door kind, which take the place of [member door_scene].
            #[export]
            door_scenes: Table,
            /// Scenes by door kind, which take the place of [member wall_scene].
            #[export]
            wall_scenes: Table,
            /// Rooms whose scenes take the place of those in [member AspLevel.room_set]. Needed
            /// only for a level from JSON, for rooms given as facts, or to change a level's look.
            #[export]
            rooms: Rooms,
            /// The level that was built last, or null.
            #[var(no_set, usage_flags = [NONE])]
            level: Option<Gd<AspLevel>>,
            /// Counts builds and calls of `clear`, by which a build notices that it was replaced.
            generation: u64,
            /// The parts of `level` that were handed out. The next build lets go of them one by one,
            /// since a large level that took them all along would stall a frame.
            parts: Vec<Variant>,
            base: Base<$base>,
        }

        #[godot_api]
        impl $name {
            /// A room's scene has been added. If its script has a property `asp_placement`, that was
            /// set before `_ready`.
            #[signal]
            fn room_built(node: Gd<$base>, placement: Gd<AspPlacement>);

            /// A door's scene has been added. If its script has a property `asp_link`, that was set
            /// before `_ready`.
            #[signal]
            fn door_built(node: Gd<$base>, link: Gd<AspLink>);

            /// A wall's scene has been added. If its script has a property `asp_doorway`, that was
            /// set before `_ready`.
            #[signal]
            fn wall_built(node: Gd<$base>, doorway: Gd<AspDoorway>);

            /// The whole level stands.
            #[signal]
            fn built(level: Gd<AspLevel>);

            /// Replaces what was built before with the rooms, doors and walls of `level`, as
            /// children of this node. Prints an error and returns false if it cannot.
            #[func(gd_self)]
            fn build(this: Gd<Self>, level: Option<Gd<AspLevel>>) -> bool {
                report(Self::begin(&this, level).and_then(|mut site| Self::work(&this, &mut site, Duration::MAX).map(drop)))
            }

            /// As [method build], but spends about `milliseconds` a frame, so that a large level
            /// stalls none. The start room comes first. Await [signal built]. Building again, or
            /// [method clear], abandons it.
            #[func(gd_self)]
            fn build_gradually(this: Gd<Self>, level: Option<Gd<AspLevel>>, #[opt(default = 4.0)] milliseconds: f64) -> bool {
                let budget = Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default();
                report(Self::begin(&this, level).map(|site| Self::resume_next_frame(&this, site, budget)))
            }

            /// Removes what was built. Other children stay.
            #[func(gd_self)]
            fn clear(mut this: Gd<Self>) {
                this.bind_mut().level = None;
                this.bind_mut().generation += 1;
                this.bind_mut().parts.clear();
                let mut node = this.upcast();
                for child in built_children(&node) {
                    remove(&mut node, child, false);
                }
            }

            /// The scene that was built for `placement`, or null.
            #[func]
            fn room_node(&self, placement: Option<Gd<AspPlacement>>) -> Option<Gd<$base>> {
                self.base().try_get_node_as(&format!("Room{}", placement?.bind().index))
            }

            /// The scene that was built for `link`, or null.
            #[func]
            fn door_node(&self, link: Option<Gd<AspLink>>) -> Option<Gd<$base>> {
                self.base().try_get_node_as(&format!("Door{}", link?.bind().index))
            }

            /// The middle of `cell`, in this node's local space.
            #[func]
            fn cell_center(&self, cell: Vector2i) -> $point {
                $point::from_space(self.space().cell_center(convert::cell(cell)))
            }

            /// The cell at a point of this node's local space. Pass it to
            /// [method AspLevel.room_at] to learn which room a player is in.
            #[func]
            fn cell_at(&self, local_position: $point) -> Vector2i {
                self.space().cell_at(local_position.to_space())
            }
        }

        #[godot_api]
        impl $interface for $name {
            fn ready(&mut self) {
                warnings::keep_current(self.to_gd().upcast());
            }

            fn get_configuration_warnings(&self) -> PackedStringArray {
                convert::strings(self.space().check().err())
            }
        }

        impl $name {
            fn space(&self) -> Space {
                Space { cell_size: self.cell_size, centered: self.centered }
            }

            fn settings(&self) -> Settings {
                Settings {
                    space: self.space(),
                    root_class: stringify!($base),
                    rooms: self.rooms.clone(),
                    door_scene: self.door_scene.clone(),
                    locked_door_scene: self.locked_door_scene.clone(),
                    wall_scene: self.wall_scene.clone(),
                    door_scenes: self.door_scenes.clone(),
                    wall_scenes: self.wall_scenes.clone(),
                }
            }

            fn begin(this: &Gd<Self>, level: Option<Gd<AspLevel>>) -> Result<Site, String> {
                let level = level.ok_or("it is null; check `result.ok` first")?;
                let mut site = Site::new(level.clone(), this.bind().settings())?;
                site.rubble = built_children(&this.clone().upcast());
                let mut this = this.clone();
                let mut builder = this.bind_mut();
                (builder.level, builder.generation) = (Some(level), builder.generation + 1);
                (site.generation, site.old_parts) = (builder.generation, std::mem::take(&mut builder.parts));
                Ok(site)
            }

            /// Works for about `budget`, and tells whether any work is left. Nothing stays bound
            /// while scripts run, since they may call back, even to build anew.
            fn work(this: &Gd<Self>, site: &mut Site, budget: Duration) -> Result<bool, String> {
                let started = Instant::now();
                while this.is_instance_valid() && this.bind().generation == site.generation {
                    site.old_parts.pop();
                    if let Some(old) = site.rubble.pop() {
                        // A gradual build runs under no room's script, so it can free at once, within its budget.
                        remove(&mut this.clone().upcast(), old, budget < Duration::MAX);
                    } else if let Some(piece) = site.next_piece()? {
                        this.clone().bind_mut().parts.push(piece.part.clone());
                        add(this.clone().upcast(), piece);
                    } else {
                        this.clone().emit_signal("built", vslice![site.resource]);
                        break;
                    }
                    if started.elapsed() >= budget {
                        return Ok(true);
                    }
                }
                Ok(false)
            }

            fn resume_next_frame(this: &Gd<Self>, site: Site, budget: Duration) {
                let (builder, mut site) = (this.clone(), Some(site));
                next_frame(Callable::from_linked_fn("asp_pcg_build", this, move |_| {
                    let Some(mut site) = site.take() else { return };
                    report(Self::work(&builder, &mut site, budget).map(|unfinished| {
                        if unfinished && builder.is_instance_valid() {
                            Self::resume_next_frame(&builder, site, budget);
                        }
                    }));
                }));
            }
        }
    };
}

builder! {
    /// Turns an [AspLevel] into 2D scenes: a room scene for each placement, a door on each link,
    /// and a wall in each sealed doorway.
    ///
    /// ```gdscript
    /// generator.level_generated.connect(builder.build)
    /// await generator.generate().finished
    /// player.position = builder.cell_center(builder.level.start.cell)
    /// ```
    AspLevelBuilder2D: Node2D, INode2D, Vector2, 256.0
}

builder! {
    /// Turns an [AspLevel] into 3D scenes: a room scene for each placement, a door on each link,
    /// and a wall in each sealed doorway. The level lies flat, with east along +X and south along +Z.
    ///
    /// ```gdscript
    /// generator.level_generated.connect(builder.build)
    /// await generator.generate().finished
    /// player.position = builder.cell_center(builder.level.start.cell) + Vector3.UP
    /// ```
    AspLevelBuilder3D: Node3D, INode3D, Vector3, 10.0
}

fn add(mut builder: Gd<Node>, Piece { mut node, signal, part }: Piece) {
    node.set_meta(BUILT, &true.to_variant());
    builder.add_child(&node);
    if builder.is_instance_valid() && node.is_instance_valid() {
        builder.emit_signal(signal, &[node.to_variant(), part]);
    }
}

fn built_children(builder: &Gd<Node>) -> Vec<Gd<Node>> {
    let mark = StringName::from(BUILT);
    builder.get_children().iter_shared().filter(|child| child.has_meta(&mark)).collect()
}

fn remove(builder: &mut Gd<Node>, mut child: Gd<Node>, free_now: bool) {
    if child.is_instance_valid() && child.get_parent().as_ref() == Some(builder) {
        if free_now {
            return child.free();
        }
        child.queue_free();
        builder.remove_child(&child);
    }
}

/// The tree's signal also comes while it is paused, and for a node outside it.
fn next_frame(callable: Callable) {
    match Engine::singleton().get_main_loop() {
        Some(tree) => {
            crate::job::on_frame(&mut tree.upcast(), callable, ConnectFlags::ONE_SHOT.ord())
        }
        None => callable.call_deferred(&[]),
    }
}

fn report(outcome: Result<(), String>) -> bool {
    outcome.inspect_err(|why| godot_error!("cannot build the level: {why}")).is_ok()
}
