//! `AspLevelBuilder2D` and `AspLevelBuilder3D`.

use godot::prelude::*;

use super::site::{Piece, Settings, Site};
use super::space::{Point, Space};
use crate::convert::{self, Table};
use crate::level::{AspDoorway, AspLevel, AspLink, AspPlacement, Rooms};

/// Marks the children that a builder made, also in a saved scene.
const BUILT: &str = "asp_built";

macro_rules! builder {
    ($(#[$($doc:tt)*])* $name:ident: $base:ident, $point:ident, $cell_size:literal) => {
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
            /// Counts calls of `clear`, by which a build notices that it was replaced.
            generation: u64,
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
                let outcome = Self::begin(&this, level).and_then(|site| Self::finish(&this, site));
                outcome.inspect_err(|why| godot_error!("cannot build the level: {why}")).is_ok()
            }

            /// Removes what was built. Other children stay.
            #[func(gd_self)]
            fn clear(mut this: Gd<Self>) {
                this.bind_mut().level = None;
                this.bind_mut().generation += 1;
                remove_built(this.upcast());
            }

            /// The scene that was built for `placement`, or null.
            #[func]
            fn room_node(&self, placement: Option<Gd<AspPlacement>>) -> Option<Gd<$base>> {
                self.base().try_get_node_as(&format!("Room{}", placement?.bind().index))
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
                let site = Site::new(level.clone(), this.bind().settings())?;
                Self::clear(this.clone());
                this.clone().bind_mut().level = Some(level);
                Ok(site)
            }

            /// Nothing stays bound while scripts run, since they may call back, even to build anew.
            fn finish(this: &Gd<Self>, mut site: Site) -> Result<(), String> {
                let generation = this.bind().generation;
                while this.is_instance_valid() && this.bind().generation == generation {
                    let Some(piece) = site.next_piece()? else {
                        this.clone().emit_signal("built", vslice![site.resource]);
                        break;
                    };
                    add(this.clone().upcast(), piece);
                }
                Ok(())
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
    AspLevelBuilder2D: Node2D, Vector2, 256.0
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
    AspLevelBuilder3D: Node3D, Vector3, 10.0
}

fn add(mut builder: Gd<Node>, Piece { mut node, signal, part }: Piece) {
    node.set_meta(BUILT, &true.to_variant());
    builder.add_child(&node);
    if builder.is_instance_valid() && node.is_instance_valid() {
        builder.emit_signal(signal, &[node.to_variant(), part]);
    }
}

fn remove_built(mut builder: Gd<Node>) {
    for mut child in builder.get_children().iter_shared() {
        if child.is_instance_valid() && child.has_meta(BUILT) {
            builder.remove_child(&child);
            child.queue_free();
        }
    }
}
