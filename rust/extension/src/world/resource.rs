//! `AspWorld`.

use std::sync::Arc;

use asp_pcg::level::Cell;
use asp_pcg::world::{Name, World};
use godot::classes::image::Format;
use godot::classes::{ArrayMesh, Image};
use godot::prelude::*;

use super::terrain;
use crate::convert;

/// The longest side of a texture that every renderer takes.
const MAX_PIXELS: i64 = 16384;

/// A generated overworld map.
///
/// Pass it to [AspWorldBuilder2D] or [AspWorldBuilder3D]. A seed gives the same world only within one
/// version of the addon, so to keep a world, save it: with [method to_json], or as a resource.
///
/// ```gdscript
/// for building: Dictionary in world.buildings:
///     if building.kind == &"inn":
///         print("an inn at ", building.cell, ", ", world.elevation_at(building.cell), " m up")
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspWorld {
    /// The width and height, in cells.
    #[var(no_set, get, usage_flags = [NONE])]
    map_size: PhantomVar<Vector2i>,
    /// The seed that made the world.
    #[var(no_set, get, usage_flags = [NONE])]
    seed: PhantomVar<i64>,
    /// From the highest priority down, each as `{id, type, course}`. The course of a river or a road
    /// is an Array of cells.
    #[var(no_set, get, usage_flags = [NONE])]
    features: PhantomVar<Array<VarDictionary>>,
    /// Each as `{cell, size, kind}`: a square with that north-west cell.
    #[var(no_set, get, usage_flags = [NONE])]
    buildings: PhantomVar<Array<VarDictionary>>,
    /// Each as `{cell, species}`.
    #[var(no_set, get, usage_flags = [NONE])]
    trees: PhantomVar<Array<VarDictionary>>,
    /// Each cell of a bridge, tunnel, junction or confluence, as `{cell, kind, feature, height}`. The
    /// feature is the one that crosses, and the height is that of the road there, or else of the water.
    #[var(no_set, get, usage_flags = [NONE])]
    connections: PhantomVar<Array<VarDictionary>>,
    /// What a resource file stores: the text of [method to_json].
    #[var(get = to_json, set = set_json, usage_flags = [STORAGE])]
    json: PhantomVar<GString>,
    #[init(val = Arc::new(World::EMPTY))]
    world: Arc<World>,
    /// Stored text that could not be read, kept so that saving again loses nothing.
    unreadable: Option<GString>,
}

#[godot_api]
impl AspWorld {
    /// Reads the text of [method to_json]. If it is damaged or from a newer version, this prints an
    /// error and returns null.
    #[func]
    fn from_json(json: GString) -> Option<Gd<Self>> {
        let world =
            World::from_json(&json.to_string()).inspect_err(|error| godot_error!("{error}"));
        world.ok().map(|world| Self::new(Arc::new(world)))
    }

    /// The world as JSON, with its format version.
    #[func]
    fn to_json(&self) -> GString {
        self.unreadable.clone().unwrap_or_else(|| GString::from(&self.world.to_json()))
    }

    /// A map in text, for a fixed-width font.
    #[func]
    fn to_map(&self) -> GString {
        GString::from(&self.world.map())
    }

    /// A map with `scale` pixels along a cell, or as many as a texture can hold. A `bare` one is for
    /// draping over a terrain: it has no shading, trees, buildings or bridges.
    #[func]
    fn to_image(
        &self,
        #[opt(default = 4)] scale: i64,
        #[opt(default = false)] bare: bool,
    ) -> Option<Gd<Image>> {
        let longest = i64::from(self.world.size.width.max(self.world.size.height));
        if longest == 0 {
            return None;
        }
        let picture = self.world.picture(scale.min(MAX_PIXELS / longest).max(1) as i32, bare);
        let (size, bytes) = (picture.size, PackedByteArray::from(picture.bytes));
        Image::create_from_data(size.width, size.height, false, Format::RGB8, &bytes)
    }

    /// The height of the ground at `cell`, or of the water on it, in metres. It is 0 off the map.
    #[func]
    fn elevation_at(&self, cell: Vector2i) -> f64 {
        self.index(cell).map_or(0.0, |at| metres(self.world.elevation[at]))
    }

    /// `sea`, `lake`, `river`, `bank`, `road`, `street`, or else the soil. It is empty off the map.
    #[func]
    fn ground_at(&self, cell: Vector2i) -> StringName {
        self.index(cell).map(|at| self.name(self.world.ground(at))).unwrap_or_default()
    }

    /// The id of the feature that won `cell`, or an empty one.
    #[func]
    fn claim_at(&self, cell: Vector2i) -> StringName {
        let owner = self.index(cell).and_then(|at| self.world.claim[at]);
        owner.map(|owner| self.id(owner)).unwrap_or_default()
    }

    /// The colour that the rules give to a soil, species or kind. Any other is grey.
    #[func]
    fn color_of(&self, name: GString) -> Color {
        let label = self.world.names.iter().find(|label| name == label.name.label().as_str());
        label.map_or(Color::GRAY, |label| {
            Color::from_rgba8(label.color[0], label.color[1], label.color[2], 255)
        })
    }

    /// As [method AspResult.atoms], for the world's predicates and for those that your rules show.
    #[func]
    fn atoms(&self, predicate: GString) -> Array<VarArray> {
        let predicate = predicate.to_string();
        convert::rows(&self.world.atoms_of(&predicate), &predicate)
    }

    /// The heights of the solid ground row by row, as a [HeightMapShape3D] takes them. Here and in
    /// the meshes, a cell is one unit wide and one unit high.
    #[func]
    fn height_map(&self) -> PackedFloat32Array {
        terrain::bed(&self.world).into()
    }

    /// The solid ground, with UVs for [method to_image].
    #[func]
    fn ground_mesh(&self) -> Gd<ArrayMesh> {
        terrain::ground(&self.world)
    }

    /// The surface of all water.
    #[func]
    fn water_mesh(&self) -> Gd<ArrayMesh> {
        terrain::water(&self.world)
    }

    #[func]
    fn set_json(&mut self, json: GString) {
        let world =
            World::from_json(&json.to_string()).inspect_err(|error| godot_error!("{error}"));
        self.unreadable = world.is_err().then_some(json);
        self.world = Arc::new(world.unwrap_or(World::EMPTY));
    }

    #[func]
    fn get_map_size(&self) -> Vector2i {
        Vector2i::new(self.world.size.width, self.world.size.height)
    }

    #[func]
    fn get_seed(&self) -> i64 {
        self.world.seed
    }

    #[func]
    fn get_features(&self) -> Array<VarDictionary> {
        let features = (0..).zip(&self.world.features).map(|(number, feature)| {
            let course: Array<Vector2i> =
                feature.course.iter().copied().map(convert::vector).collect();
            let kind = StringName::from(&feature.kind.label());
            vdict! { "id" => &self.id(number), "type" => &kind, "course" => &course }
        });
        features.collect()
    }

    #[func]
    fn get_buildings(&self) -> Array<VarDictionary> {
        let buildings = self.world.buildings.iter().map(|it| {
            vdict! { "cell" => convert::vector(it.cell), "size" => it.size, "kind" => &self.name(it.kind) }
        });
        buildings.collect()
    }

    #[func]
    fn get_trees(&self) -> Array<VarDictionary> {
        let trees = self.world.trees.iter();
        trees.map(|it| vdict! { "cell" => convert::vector(it.cell), "species" => &self.name(it.species) }).collect()
    }

    #[func]
    fn get_connections(&self) -> Array<VarDictionary> {
        let height = |cell: Cell| {
            let at = self.world.index(cell).unwrap_or(0);
            metres(self.world.way[at].map_or(self.world.elevation[at], |way| way.height))
        };
        let connections = self.world.connections.iter().map(|it| {
            vdict! {
                "cell" => convert::vector(it.cell),
                "kind" => &self.name(it.kind),
                "feature" => &self.id(it.feature),
                "height" => height(it.cell),
            }
        });
        connections.collect()
    }
}

impl AspWorld {
    pub fn new(world: Arc<World>) -> Gd<Self> {
        let mut resource = Self::new_gd();
        resource.bind_mut().world = world;
        resource
    }

    fn index(&self, cell: Vector2i) -> Option<usize> {
        self.world.index(convert::cell(cell))
    }

    fn name(&self, name: Name) -> StringName {
        StringName::from(&self.world.label(name).name.label())
    }

    fn id(&self, feature: u32) -> StringName {
        StringName::from(&self.world.features[feature as usize].id.label())
    }
}

fn metres(tenths: i32) -> f64 {
    f64::from(tenths) / 10.0
}
