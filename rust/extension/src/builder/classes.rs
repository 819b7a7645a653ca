//! `AspLevelBuilder2D` and `AspLevelBuilder3D`.

use std::time::Duration;

use godot::prelude::*;

use super::built_nodes::BuiltNodes;
use super::children::Children;
use super::settings::Settings;
use super::space::{Point, Space};
use super::steps::Step;
use crate::convert::{self, Table};
use crate::level::{AspDoorway, AspLevel, AspLink, AspPlacement, NodeRooms, Rooms};
use crate::warnings;

/// The settings that only one of the two builders has.
struct Dimension {
    storey_height: Option<f32>,
    isometric: bool,
    adds_collisions: bool,
}

macro_rules! builder {
    (
        $(#[$($doc:tt)*])*
        $name:ident: $base:ident, $interface:ident, $point:ident, $cell_size:literal,
        fields { $($fields:tt)* }
        methods { $($methods:tt)* }
    ) => {
        $(#[$($doc)*])*
        #[derive(GodotClass)]
        #[class(tool, init, base = $base)]
        pub struct $name {
            /// The extent of one cell from west to east and from north to south. A room scene of
            /// one cell should fill it exactly.
            #[export]
            #[init(val = Vector2::splat($cell_size))]
            cell_size: Vector2,
            $($fields)*
            /// Whether a room scene's origin is the middle of its origin cell. If not, it is the
            /// north-west corner, as with a tile map.
            #[export]
            centered: bool,
            /// Put on each link, between the two door markers. Draw it for a north wall; it is
            /// turned for the others. A hatch gets only a scene for its kind or its lock, unturned.
            #[export]
            door_scene: Option<Gd<PackedScene>>,
            /// Takes the place of the other door scenes on a locked link.
            #[export]
            locked_door_scene: Option<Gd<PackedScene>>,
            /// Takes the place of [member door_scene] on a one-way link. Draw it to be passed northward.
            #[export]
            one_way_scene: Option<Gd<PackedScene>>,
            /// Takes the place of [member door_scene] on a shortcut. Draw it to be opened northward.
            #[export]
            shortcut_scene: Option<Gd<PackedScene>>,
            /// Put at the marker of each sealed door. Draw it for a north wall.
            #[export]
            wall_scene: Option<Gd<PackedScene>>,
            /// Scenes by door kind, which take the place of [member door_scene].
            #[export]
            door_scenes: Table,
            /// Scenes by door kind, which take the place of [member wall_scene].
            #[export]
            wall_scenes: Table,
            /// Whether a door or a wall that has no scene gets a plain block with no collision, to show
            /// what connects. It is on for a builder that is made in the editor.
            #[export]
            stand_ins: bool,
            /// Whether an opening at a door that leads nowhere is walled up like the wall beside it, if
            /// there is no [member wall_scene] for it.
            #[export]
            #[init(val = true)]
            seal_openings: bool,
            /// Rooms whose scenes take the place of those in [member AspLevel.room_set]. Needed
            /// only for a level from JSON, for rooms given as facts, or to change a level's look.
            #[export]
            rooms: Rooms,
            /// The level that was built last, or that was baked in the editor. Else null.
            #[var(no_set, get, usage_flags = [NONE])]
            level: PhantomVar<Option<Gd<AspLevel>>>,
            built: BuiltNodes,
            base: Base<$base>,
        }

        #[godot_api]
        impl $name {
            /// A room's scene has been added. If its script has a property `asp_placement`, that
            /// was set before `_ready`.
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
            /// children of this node. If it cannot, it prints why, leaves the old level standing
            /// and returns false.
            #[func(gd_self)]
            fn build(this: Gd<Self>, level: Option<Gd<AspLevel>>) -> bool {
                let (children, settings) = (this.bind().children(), this.bind().settings());
                children.build(level, &settings, None)
            }

            /// As [method build], but spends about `milliseconds` a frame, so that a large level
            /// stalls none. The start room comes first. Await [signal built]. Building again, or
            /// [method clear], abandons it.
            #[func(gd_self)]
            fn build_gradually(
                this: Gd<Self>,
                level: Option<Gd<AspLevel>>,
                #[opt(default = 4.0)] milliseconds: f64,
            ) -> bool {
                let budget = Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default();
                let (children, settings) = (this.bind().children(), this.bind().settings());
                children.build(level, &settings, Some(budget))
            }

            /// What is wrong with the scenes of `rooms`, for this builder: a marker that is off its wall
            /// or faces inward, a door with no way onto the floor, an opening with no door, a room that is
            /// larger than its footprint, another cell size. Each text names its room and marker.
            #[func(gd_self)]
            fn check_rooms(this: Gd<Self>, rooms: Rooms) -> PackedStringArray {
                let settings = this.bind().settings();
                convert::strings(settings.check_rooms(&rooms))
            }

            /// The error or the warnings that [method build] would print, and then what a walk through the
            /// level's collisions finds: a doorway that is blocked, a room out of reach, a gap to the outside.
            /// It walks the nodes that stand if `level` is the one that was built, and else builds passing
            /// ones. Door scenes are taken to be open.
            #[func(gd_self)]
            fn check_level(this: Gd<Self>, level: Option<Gd<AspLevel>>) -> PackedStringArray {
                let (children, settings) = (this.bind().children(), this.bind().settings());
                convert::strings(children.check(level, &settings).unwrap_or_else(|why| vec![why]))
            }

            /// Removes what was built. Other children stay.
            #[func(gd_self)]
            fn clear(this: Gd<Self>) {
                let children = this.bind().children();
                children.clear();
            }

            /// The scene that was built for `placement`, or null.
            #[func]
            fn room_node(&self, placement: Option<Gd<AspPlacement>>) -> Option<Gd<$base>> {
                self.node_of(Step::Room(placement?.bind().index as usize))
            }

            /// The scene that was built for `link`, or null.
            #[func]
            fn door_node(&self, link: Option<Gd<AspLink>>) -> Option<Gd<$base>> {
                self.node_of(Step::Door(link?.bind().index as usize))
            }

            /// The parent of all that was built on `storey`, to hide it or to move it. A room is on
            /// the storey of its origin. A level of one storey has none, and gives null.
            #[func]
            fn storey_node(&self, storey: i64) -> Option<Gd<$base>> {
                self.node_of(Step::Storey(convert::storey(storey)))
            }

            /// Switches all that was built on `storey` off or on: its looks, scripts, collisions and
            /// navigation. Stairs stay on while one of their storeys is. A new build starts with all on.
            #[func(gd_self)]
            fn set_storey_enabled(this: Gd<Self>, storey: i64, enabled: bool) {
                let children = this.bind().children();
                children.set_storey_enabled(convert::storey(storey), enabled);
            }

            /// The middle of the floor of `cell`, in this node's local space.
            #[func]
            fn cell_center(&self, cell: Vector2i, #[opt(default = 0)] storey: i64) -> $point {
                let cell = convert::cell(cell).on(convert::storey(storey));
                $point::from_space(self.space().cell_center(cell))
            }

            $($methods)*

            /// The cell at a point of this node's local space. Pass it to
            /// [method AspLevel.room_at] to learn which room a player is in.
            #[func]
            fn cell_at(&self, local_position: $point) -> Vector2i {
                self.space().cell_at(local_position.to_space())
            }

            #[func]
            fn get_level(&self) -> Option<Gd<AspLevel>> {
                self.children().adopt_baked();
                self.built.level()
            }
        }

        #[godot_api]
        impl $interface for $name {
            #[func(gd_self)]
            fn enter_tree(this: Gd<Self>) {
                let children = this.bind().children();
                children.adopt_baked();
            }

            fn ready(&mut self) {
                warnings::keep_current(self.to_gd().upcast());
            }

            fn get_configuration_warnings(&self) -> PackedStringArray {
                convert::strings(self.settings().check_rooms(&rooms_beside(&self.to_gd().upcast())))
            }
        }

        impl $name {
            fn space(&self) -> Space {
                let Dimension { storey_height, isometric, .. } = self.dimension();
                Space { cell_size: self.cell_size, storey_height, centered: self.centered, isometric, overlap: 0 }
            }

            fn node_of(&self, step: Step) -> Option<Gd<$base>> {
                self.children().adopt_baked();
                self.built.node(step)?.try_cast().ok()
            }

            fn settings(&self) -> Settings {
                Settings {
                    space: self.space(),
                    root_class: stringify!($base),
                    rooms: self.rooms.clone(),
                    door_scene: self.door_scene.clone(),
                    locked_door_scene: self.locked_door_scene.clone(),
                    one_way_scene: self.one_way_scene.clone(),
                    shortcut_scene: self.shortcut_scene.clone(),
                    wall_scene: self.wall_scene.clone(),
                    door_scenes: self.door_scenes.clone(),
                    wall_scenes: self.wall_scenes.clone(),
                    stand_ins: self.stand_ins,
                    seals_openings: self.seal_openings,
                    adds_collisions: self.dimension().adds_collisions,
                }
            }

            /// The parts of a build that must go on while this node is not bound.
            fn children(&self) -> Children {
                Children { builder: self.base().clone().upcast(), built: self.built.clone() }
            }
        }
    };
}

/// The rooms of the generators and samplers in the scene of `builder`. With several builders there,
/// it is not known which of them are its own.
fn rooms_beside(builder: &Gd<Node>) -> Rooms {
    let scene = builder.get_owner().unwrap_or_else(|| builder.clone());
    let all = |classes: [&str; 2]| {
        let found = classes.map(|class| scene.find_children_ex("*").type_(class).done());
        Vec::from_iter(found.iter().flat_map(Array::iter_shared))
    };
    let mut rooms = Rooms::default();
    if all(["AspLevelBuilder2D", "AspLevelBuilder3D"]).iter().all(|other| other == builder) {
        for room in all(["AspGenerator", "GDatalogSampler"])
            .iter()
            .flat_map(|node| Vec::from_iter(NodeRooms::of(node).all().0.iter_shared()))
        {
            if !rooms.0.contains(room.as_ref()) {
                rooms.0.push(room.as_ref());
            }
        }
    }
    rooms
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
    AspLevelBuilder2D: Node2D, INode2D, Vector2, 256.0,
    fields {
        /// Whether cells are the diamonds of isometric tiles, of which [member cell_size] is the
        /// `tile_size`. East is then down and to the right. Building a level of painted rooms sets it.
        #[export]
        isometric: bool,
    }
    methods {}
}

impl AspLevelBuilder2D {
    fn dimension(&self) -> Dimension {
        Dimension { storey_height: None, isometric: self.isometric, adds_collisions: false }
    }
}

builder! {
    /// Turns an [AspLevel] into 3D scenes: a room scene for each placement, a door on each link,
    /// and a wall in each sealed doorway. East is along +X and south along +Z, and storeys are
    /// stacked along +Y.
    ///
    /// ```gdscript
    /// generator.level_generated.connect(builder.build)
    /// await generator.generate().finished
    /// player.position = builder.cell_center(builder.level.start.cell) + Vector3.UP
    /// ```
    AspLevelBuilder3D: Node3D, INode3D, Vector3, 10.0,
    fields {
        /// From the floor of one storey to that of the next.
        #[export]
        #[init(val = 4.0)]
        storey_height: f32,
        /// Whether the meshes of a room that has no collisions get some, as imported models need.
        #[export]
        add_collisions: bool,
    }
    methods {
        /// The storey at a point of this node's local space. It allows for standing a little below
        /// its floor.
        #[func]
        fn storey_at(&self, local_position: Vector3) -> i64 {
            (local_position.y / self.storey_height + 0.05).floor() as i64
        }
    }
}

impl AspLevelBuilder3D {
    fn dimension(&self) -> Dimension {
        Dimension {
            storey_height: Some(self.storey_height),
            isometric: false,
            adds_collisions: self.add_collisions,
        }
    }
}
