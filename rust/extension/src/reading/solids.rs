//! All that collides in a scene.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use godot::classes::MeshInstance3D;
use godot::prelude::*;

use super::colliders::{self, Face};
use super::drawing::is_shown;
use super::maps::Map;
use super::part::{Part, names_a_door};
use super::scene::{Scene, flat, lineage, stated_part};

#[derive(Clone)]
pub struct Solid {
    pub faces: Rc<[Face]>,
    pub transform: Transform3D,
    pub bounds: Aabb,
    /// The path of its node.
    pub path: Rc<str>,
    /// If it is a tile: the index of its map, and its index there.
    pub tile: Option<(usize, usize)>,
    /// Whether a script or an animation may take it away.
    pub may_move: bool,
    /// Whether its name calls it a door or a gate.
    pub is_door: bool,
    /// Whether it collides on none of the physics layers of the room's tiles, and so perhaps only with
    /// sight or with shots.
    pub is_on_other_layer: bool,
    /// Whether it is a mesh that stands in for collisions which the scene lacks.
    pub is_mesh: bool,
}

pub struct Solids {
    pub all: Vec<Solid>,
}

impl Solids {
    pub fn of(scene: &Scene) -> Self {
        let mut found = Self { all: Vec::new() };
        for (index, map) in scene.maps.iter().enumerate() {
            found.add_tiles(index, map, scene.is_flat);
        }
        let counts = |node: &Gd<Node>| {
            stated_part(&scene.root, node).is_none_or(|part| part.is_solid(scene.is_flat))
        };
        let mut meshes = Vec::new();
        for (node, transform) in scene.nodes.iter().filter(|(node, _)| counts(node)) {
            let is_csg = node.is_class("CSGShape3D");
            if is_collider(node) {
                found.all.extend(Solid::of_node(
                    scene,
                    node,
                    colliders::of_node(node).into(),
                    *transform,
                ));
            } else if is_csg && node.get("use_collision").booleanize() {
                let faces = colliders::csg_mesh(node).iter().flat_map(colliders::of_mesh).collect();
                found.all.extend(Solid::of_node(scene, node, faces, *transform));
            } else if (is_csg || node.is_class("MeshInstance3D")) && is_shown(&scene.root, node) {
                meshes.extend(mesh_of(node).map(|mesh| (node, mesh, *transform)));
            }
        }
        // Imported meshes have no collisions unless they are asked for. Then a chest may have some, but not its room.
        let drawn = meshes
            .iter()
            .map(|(_, mesh, transform)| *transform * mesh.get_aabb())
            .reduce(Aabb::merge);
        if 2.0 * area(found.bounds()) < area(drawn) {
            let mut known = HashMap::<_, Rc<[Face]>>::new();
            for (node, mesh, transform) in meshes {
                let faces = known
                    .entry(mesh.instance_id())
                    .or_insert_with(|| colliders::of_mesh(&mesh).into());
                found.all.extend(
                    Solid::of_node(scene, node, faces.clone(), transform)
                        .map(|solid| Solid { is_mesh: true, ..solid }),
                );
            }
        }
        // A script on the whole building does not make that a gate.
        let whole = area(found.bounds());
        for solid in &mut found.all {
            let is_small = 8.0 * area(Some(solid.bounds)) < whole;
            (solid.may_move, solid.is_door) =
                (solid.may_move && is_small, solid.is_door && is_small);
        }
        found
    }

    pub fn bounds(&self) -> Option<Aabb> {
        self.all.iter().map(|solid| solid.bounds).reduce(Aabb::merge)
    }

    /// Not if only a layer of grass or a ceiling lacks collisions.
    pub fn are_mostly_meshes(&self) -> bool {
        let real = self.all.iter().filter(|solid| !solid.is_mesh).map(|solid| solid.bounds);
        2.0 * area(real.reduce(Aabb::merge)) < area(self.bounds())
    }

    fn add_tiles(&mut self, index: usize, map: &Map, is_flat: bool) {
        let is_bare =
            map.hinted != Some(Part::Prop) && map.kinds.values().all(|kind| kind.faces.is_empty());
        let mut shapes = BTreeMap::new();
        for (&id, kind) in map
            .kinds
            .iter()
            .filter(|(_, kind)| kind.stated.is_none_or(|part| part.is_solid(is_flat)))
        {
            let faces: Rc<[Face]> =
                if is_bare { map.drawn_faces(id).into() } else { kind.faces.clone() };
            shapes.extend(around(faces.as_flattened()).map(|bounds| (id, (faces.clone(), bounds))));
        }
        for (nth, (at, id)) in map.tiles.iter().enumerate() {
            let Some((faces, bounds)) = shapes.get(id) else { continue };
            let transform = map.transform.translated_local(map.canvas.origin(*at));
            self.all.push(Solid {
                faces: faces.clone(),
                transform,
                bounds: transform * *bounds,
                path: map.path.clone(),
                tile: Some((index, nth)),
                may_move: false,
                is_door: false,
                is_on_other_layer: false,
                is_mesh: is_bare,
            });
        }
    }
}

impl Solid {
    /// Whether it is sure to stop the player, always.
    pub fn is_fixed(&self) -> bool {
        !(self.may_move || self.is_door || self.is_on_other_layer)
    }

    /// A square that blocks the way in 2D.
    pub fn square(transform: Transform3D) -> Self {
        let faces = colliders::of_rect(Rect2::new(Vector2::ZERO, Vector2::ONE)).into();
        let bounds = transform * Aabb::new(Vector3::ZERO, Vector3::new(1.0, 0.0, 1.0));
        Self {
            faces,
            transform,
            bounds,
            path: "".into(),
            tile: None,
            may_move: false,
            is_door: false,
            is_on_other_layer: false,
            is_mesh: false,
        }
    }

    fn of_node(
        scene: &Scene,
        node: &Gd<Node>,
        faces: Rc<[Face]>,
        transform: Transform3D,
    ) -> Option<Self> {
        let moves = |node: Gd<Node>| {
            node.get_class().begins_with("AnimatableBody") || !node.get("script").is_nil()
        };
        let bounds = Some(transform * around(faces.as_flattened())?)
            .filter(|bounds| flat(bounds.size).is_finite())?;
        let path = scene.root.get_path_to(node).to_string().into();
        let is_free = stated_part(&scene.root, node).is_none();
        let is_door = |node: Gd<Node>| names_a_door(&node.get_name().to_string());
        let of_tiles = scene.maps.iter().fold(0, |layers, map| layers | map.physics_layers());
        let own =
            node.get_parent().and_then(|body| body.get("collision_layer").try_to::<u32>().ok());
        Some(Self {
            faces,
            transform,
            bounds,
            path,
            tile: None,
            may_move: is_free && lineage(&scene.root, node).any(moves),
            is_door: is_free && lineage(&scene.root, node).any(is_door),
            is_on_other_layer: is_free
                && of_tiles != 0
                && own.is_some_and(|own| own & (of_tiles | 1) == 0),
            is_mesh: false,
        })
    }

    /// The box around what it has inside `area`, both in the space that `to_space` leads to.
    pub fn within(&self, to_space: Transform3D, area: Aabb) -> Option<Aabb> {
        if !touch(to_space * self.bounds, area) {
            return None;
        }
        let transform = to_space * self.transform;
        let clipped = self.faces.iter().filter_map(|face| {
            let mut piece = Polygon::from(face.map(|point| transform * point));
            for axis in [Vector3Axis::Y, Vector3Axis::X, Vector3Axis::Z] {
                piece = piece.between(axis, area.position[axis], area.end()[axis]);
            }
            around(piece.points())
        });
        clipped.reduce(Aabb::merge)
    }
}

/// A triangle with some of it cut off.
#[derive(Clone, Copy)]
pub struct Polygon([Vector3; 10], usize);

impl From<Face> for Polygon {
    fn from(face: Face) -> Self {
        Self(std::array::from_fn(|index| face[index % 3]), 3)
    }
}

impl Polygon {
    pub fn points(&self) -> &[Vector3] {
        &self.0[..self.1]
    }

    pub fn between(self, axis: Vector3Axis, low: f32, high: f32) -> Self {
        self.keeping(|point| point[axis] - low).keeping(|point| high - point[axis])
    }

    fn keeping(self, margin: impl Fn(Vector3) -> f32) -> Self {
        let mut kept = Self(self.0, 0);
        let mut keep = |point| {
            if let Some(place) = kept.0.get_mut(kept.1) {
                *place = point;
                kept.1 += 1;
            }
        };
        for (index, &to) in self.points().iter().enumerate() {
            let from = self.0[index.checked_sub(1).unwrap_or(self.1 - 1)];
            let (before, after) = (margin(from), margin(to));
            if (before < 0.0) != (after < 0.0) {
                keep(from.lerp(to, before / (before - after)));
            }
            if after >= 0.0 {
                keep(to);
            }
        }
        kept
    }
}

/// As seen from above.
fn area(bounds: Option<Aabb>) -> f32 {
    bounds.map_or(0.0, |bounds| bounds.size.x * bounds.size.z)
}

pub fn around(points: &[Vector3]) -> Option<Aabb> {
    let low = points.iter().copied().reduce(Vector3::coord_min)?;
    Some(Aabb::new(low, points.iter().copied().fold(low, Vector3::coord_max) - low))
}

/// Unlike `Aabb::intersects`, it holds for flat boxes too.
pub fn touch(a: Aabb, b: Aabb) -> bool {
    let overlap = a.end().coord_min(b.end()) - a.position.coord_max(b.position);
    overlap.x >= 0.0 && overlap.y >= 0.0 && overlap.z >= 0.0
}

fn mesh_of(node: &Gd<Node>) -> Option<Gd<godot::classes::Mesh>> {
    colliders::csg_mesh(node).or_else(|| node.clone().try_cast::<MeshInstance3D>().ok()?.get_mesh())
}

/// Whether it is a shape of a static body that stops a walker from all sides.
fn is_collider(node: &Gd<Node>) -> bool {
    let is_static = |body: Gd<Node>| {
        (body.is_class("StaticBody2D") || body.is_class("StaticBody3D"))
            && body.get("collision_layer").booleanize()
    };
    node.get_class().begins_with("Collision")
        && node.get_parent().is_some_and(is_static)
        && !["disabled", "one_way_collision"].iter().any(|&switch| node.get(switch).booleanize())
}
