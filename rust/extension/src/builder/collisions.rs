//! Gives 3D rooms the collisions that they lack, and keeps those of mirrored ones working.
//!
//! Physics and navigation take a mirrored triangle for its own back, so that floors face down. So what
//! collides is mirrored back, and gets mirrored shapes instead. Meshes stay as they are.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use godot::classes::{
    CollisionPolygon3D, CollisionShape3D, ConcavePolygonShape3D, ConvexPolygonShape3D, GridMap,
    HeightMapShape3D, Mesh, MeshInstance3D, MeshLibrary, Shape3D, StaticBody3D,
};
use godot::prelude::*;

use super::fillers::add_marked;
use crate::reading::{Canvas, Scene, Solids, csg_mesh, own_transform};

const FLIP: Vector3 = Vector3::new(-1.0, 1.0, 1.0);
const MIRROR: Transform3D = Transform3D::new(Basis::from_diagonal(-1.0, 1.0, 1.0), Vector3::ZERO);

/// What was made for one level, by the resource that it was made from.
#[derive(Default)]
pub(super) struct Collisions {
    solid: HashMap<InstanceId, Gd<Resource>>,
    mirrored: HashMap<InstanceId, Gd<Resource>>,
}

impl Collisions {
    /// Makes the meshes at these `paths` collide.
    pub fn add(&mut self, root: &Gd<Node>, paths: &[String]) {
        for node in paths.iter().filter_map(|path| root.get_node_or_null(path)) {
            match_class! { node.clone(),
                solid @ MeshInstance3D => {
                    let shape = solid.get_mesh().and_then(|mesh| self.shape_of(&mesh));
                    shape.into_iter().for_each(|shape| add_marked(&node, body_of(&shape).upcast(), "Body"));
                },
                mut grid @ GridMap => {
                    let library = grid.get_mesh_library().map(|library| self.with_shapes(&library));
                    grid.set_mesh_library(library.as_ref());
                },
                mut csg => csg.set("use_collision", &true.to_variant()),
            }
        }
    }

    /// Goes through `node` and all under it. `is_mirrored` tells whether its parent is.
    pub fn unmirror(&mut self, node: &Gd<Node>, is_mirrored: bool) {
        let mut is_mirrored = is_mirrored != (own_transform(node).basis.determinant() < 0.0);
        let children = node.get_children();
        if is_mirrored && self.mirror_back(node) {
            is_mirrored = false;
            set_transform(node, own_transform(node) * MIRROR);
            children
                .iter_shared()
                .for_each(|child| set_transform(&child, MIRROR * own_transform(&child)));
        }
        children.iter_shared().for_each(|child| self.unmirror(&child, is_mirrored));
    }

    /// Tells whether the node itself is to be mirrored back. One that also draws gets a twin for that.
    fn mirror_back(&mut self, node: &Gd<Node>) -> bool {
        match_class! { node.clone(),
            mut collider @ CollisionShape3D => {
                let shape = collider.get_shape().map(|shape| self.mirrored_shape(&shape));
                collider.set_shape(shape.as_ref());
                true
            },
            mut collider @ CollisionPolygon3D => {
                let points = collider.get_polygon();
                collider.set_polygon(&points.as_slice().iter().rev().map(|at| Vector2::new(-at.x, at.y)).collect());
                true
            },
            grid @ GridMap => {
                self.add_twin(grid);
                false
            },
            mut other => {
                if other.is_class("NavigationRegion3D") {
                    let mesh = self.mirrored_navigation(&other.get("navigation_mesh"));
                    other.set("navigation_mesh", &mesh);
                    return true;
                }
                let collides = other.is_class("CSGShape3D") && other.get("use_collision").booleanize();
                let shape = collides.then(|| csg_mesh(&other)?.create_trimesh_shape()).flatten();
                if let Some(shape) = shape {
                    let mut body = body_of(&self.mirrored_shape(&shape.upcast()));
                    body.set_transform(MIRROR);
                    ["collision_layer", "collision_mask"].iter().for_each(|&property| body.set(property, &other.get(property)));
                    other.set("use_collision", &false.to_variant());
                    add_marked(node, body.upcast(), "Body");
                }
                // Mirroring a body back would spoil an animation of it.
                node.get_class() == "StaticBody3D"
            },
        }
    }

    fn add_twin(&mut self, mut grid: Gd<GridMap>) {
        let Some(library) = grid.get_mesh_library() else { return };
        let mut twin = GridMap::new_alloc();
        let same = [
            "cell_size",
            "cell_center_x",
            "cell_center_y",
            "cell_center_z",
            "cell_scale",
            "collision_layer",
            "collision_mask",
            "collision_priority",
            "physics_material",
            "bake_navigation",
        ];
        same.iter().for_each(|&property| twin.set(property, &grid.get(property)));
        twin.set_mesh_library(&self.mirrored_library(&library));
        twin.set_transform(MIRROR);
        for at in grid.get_used_cells().iter_shared() {
            let turned = MIRROR.basis * grid.get_cell_item_basis(at) * MIRROR.basis;
            let id = [grid.get_cell_item(at), grid.get_orthogonal_index_from_basis(turned), 0, 0];
            Canvas::Solid(twin.clone())
                .paint(Vector3i { x: -at.x - i32::from(grid.get_center_x()), ..at }, Some(id));
        }
        grid.set_collision_layer(0);
        grid.set_collision_mask(0);
        grid.set_bake_navigation(false);
        add_marked(&grid.upcast(), twin.upcast(), "Collisions");
    }

    fn shape_of(&mut self, mesh: &Gd<Mesh>) -> Option<Gd<Shape3D>> {
        let shape = match self.solid.entry(mesh.instance_id()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(mesh.create_trimesh_shape()?.upcast()),
        };
        shape.clone().try_cast().ok()
    }

    fn with_shapes(&mut self, library: &Gd<MeshLibrary>) -> Gd<MeshLibrary> {
        if let Some(known) = self.solid.get(&library.instance_id()) {
            return known.clone().cast();
        }
        let mut copy = library.duplicate_resource();
        for &item in library
            .get_item_list()
            .as_slice()
            .iter()
            .filter(|&&item| library.get_item_shapes(item).is_empty())
        {
            if let Some(shape) = library.get_item_mesh(item).and_then(|mesh| self.shape_of(&mesh)) {
                copy.set_item_shapes(item, &varray![&shape, library.get_item_mesh_transform(item)]);
            }
        }
        self.solid.insert(library.instance_id(), copy.clone().upcast());
        copy
    }

    fn once<T: Inherits<Resource>>(
        &mut self,
        original: &Gd<T>,
        mirror: impl FnOnce(&mut Self) -> Gd<T>,
    ) -> Gd<T> {
        if let Some(known) = self.mirrored.get(&original.instance_id()) {
            return known.clone().cast();
        }
        let made = mirror(self);
        self.mirrored.insert(original.instance_id(), made.clone().upcast());
        made
    }

    /// Boxes, spheres, capsules and cylinders are their own mirror images.
    fn mirrored_shape(&mut self, shape: &Gd<Shape3D>) -> Gd<Shape3D> {
        self.once(shape, |_| {
            match_class! { shape.clone(),
                it @ ConcavePolygonShape3D => {
                    let mut copy = it.duplicate_resource();
                    copy.set_faces(&it.get_faces().as_slice().iter().rev().map(|&at| at * FLIP).collect());
                    copy.upcast()
                },
                it @ ConvexPolygonShape3D => {
                    let mut copy = it.duplicate_resource();
                    copy.set_points(&it.get_points().as_slice().iter().map(|&at| at * FLIP).collect());
                    copy.upcast()
                },
                it @ HeightMapShape3D => {
                    let (mut copy, heights) = (it.duplicate_resource(), it.get_map_data());
                    let rows = heights.as_slice().chunks(it.get_map_width().max(1) as usize);
                    copy.set_map_data(&rows.flat_map(|row| row.iter().rev().copied()).collect());
                    copy.upcast()
                },
                other => other,
            }
        })
    }

    /// The bindings leave out navigation, which Godot calls experimental.
    fn mirrored_navigation(&mut self, mesh: &Variant) -> Variant {
        let Ok(mesh) = mesh.try_to::<Gd<Resource>>() else { return Variant::nil() };
        let mirrored = self.once(&mesh, |_| {
            let (mut copy, vertices) = (
                mesh.duplicate_resource(),
                mesh.get("vertices").try_to::<PackedVector3Array>().unwrap_or_default(),
            );
            let vertices: PackedVector3Array =
                vertices.as_slice().iter().map(|&at| at * FLIP).collect();
            let reversed = |polygon: Variant| {
                let mut corners = polygon.try_to::<PackedInt32Array>().unwrap_or_default();
                corners.reverse();
                corners.to_variant()
            };
            let polygons: VarArray = mesh
                .get("polygons")
                .try_to::<VarArray>()
                .unwrap_or_default()
                .iter_shared()
                .map(reversed)
                .collect();
            copy.set("vertices", &vertices.to_variant());
            copy.set("polygons", &polygons.to_variant());
            copy
        });
        mirrored.to_variant()
    }

    /// It has no meshes.
    fn mirrored_library(&mut self, library: &Gd<MeshLibrary>) -> Gd<MeshLibrary> {
        self.once(library, |this| {
            let mut copy = MeshLibrary::new_gd();
            for &item in library.get_item_list().as_slice() {
                let mut mirrored = |entry: Variant| match (
                    entry.try_to::<Gd<Shape3D>>(),
                    entry.try_to::<Transform3D>(),
                ) {
                    (Ok(shape), _) => this.mirrored_shape(&shape).to_variant(),
                    (_, place) => (MIRROR * place.unwrap_or_default() * MIRROR).to_variant(),
                };
                copy.create_item(item);
                copy.set_item_name(item, &library.get_item_name(item));
                copy.set_item_shapes(
                    item,
                    &library
                        .get_item_shapes(item)
                        .iter_shared()
                        .map(&mut mirrored)
                        .collect::<VarArray>(),
                );
                let navigation = library.clone().call("get_item_navigation_mesh", vslice![item]);
                copy.call(
                    "set_item_navigation_mesh",
                    &[item.to_variant(), this.mirrored_navigation(&navigation)],
                );
                copy.set_item_navigation_mesh_transform(
                    item,
                    MIRROR * library.get_item_navigation_mesh_transform(item) * MIRROR,
                );
                copy.set_item_navigation_layers(item, library.get_item_navigation_layers(item));
            }
            copy
        })
    }
}

/// The paths of the nodes in `root` whose meshes had to stand in for collisions.
pub(super) fn lacking(root: &Gd<Node>) -> Vec<String> {
    let solids = Solids::of(&Scene::of(root));
    let paths = solids.all.iter().filter(|solid| solid.is_mesh).map(|solid| solid.path.to_string());
    Vec::from_iter(std::collections::BTreeSet::from_iter(paths))
}

fn body_of(shape: &Gd<Shape3D>) -> Gd<StaticBody3D> {
    let (body, mut collider) = (StaticBody3D::new_alloc(), CollisionShape3D::new_alloc());
    collider.set_shape(shape);
    add_marked(&body.clone().upcast(), collider.upcast(), "Shape");
    body
}

fn set_transform(node: &Gd<Node>, transform: Transform3D) {
    if let Ok(mut solid) = node.clone().try_cast::<Node3D>() {
        solid.set_transform(transform);
    }
}
