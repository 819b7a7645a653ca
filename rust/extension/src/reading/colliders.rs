//! Godot's shapes and meshes as triangles.

use std::f32::consts::TAU;

use godot::classes::{
    BoxShape3D, CapsuleShape2D, CapsuleShape3D, CircleShape2D, CollisionPolygon2D,
    CollisionPolygon3D, ConcavePolygonShape2D, ConcavePolygonShape3D, ConvexPolygonShape2D,
    ConvexPolygonShape3D, CsgShape3D, CylinderShape3D, Geometry2D, Mesh, RectangleShape2D,
    SegmentShape2D, SphereShape3D, collision_polygon_2d::BuildMode,
};
use godot::prelude::*;

use super::scene::lying;

/// Clockwise as seen from outside, as in Godot.
pub type Face = [Vector3; 3];

/// It has none for a shape that is endless or only a ray.
pub fn of_shape(shape: Gd<Resource>) -> Vec<Face> {
    match_class! { shape,
        it @ RectangleShape2D => of_rect(Rect2::new(-it.get_size() / 2.0, it.get_size())),
        it @ CircleShape2D => of_polygon(&ring(it.get_radius(), 0.0).collect()),
        it @ CapsuleShape2D => of_polygon(&ring(it.get_radius(), it.get_height() / 2.0 - it.get_radius()).collect()),
        it @ ConvexPolygonShape2D => of_polygon(&it.get_points()),
        it @ ConcavePolygonShape2D => it.get_segments().as_slice().chunks_exact(2).map(|ends| line(ends[0], ends[1])).collect(),
        it @ SegmentShape2D => vec![line(it.get_a(), it.get_b())],
        it @ BoxShape3D => of_box(Aabb::new(-it.get_size() / 2.0, it.get_size())),
        it @ CylinderShape3D => column(it.get_radius(), it.get_height()),
        it @ CapsuleShape3D => column(it.get_radius(), it.get_height()),
        it @ SphereShape3D => column(it.get_radius(), it.get_radius() * 2.0),
        it @ ConvexPolygonShape3D => hull(it.get_points().as_slice()),
        it @ ConcavePolygonShape3D => {
            let mut faces = triples(&it.get_faces());
            if it.is_backface_collision_enabled() {
                faces.extend(faces.clone().into_iter().map(|[a, b, c]| [a, c, b]));
            }
            faces
        },
        _ => Vec::new(),
    }
}

/// Of a node that gives its parent a shape.
pub fn of_node(node: &Gd<Node>) -> Vec<Face> {
    match_class! { node.clone(),
        it @ CollisionPolygon2D => {
            let points = it.get_polygon();
            if it.get_build_mode() == BuildMode::SOLIDS {
                return of_polygon(&points);
            }
            let points = points.as_slice();
            points.iter().zip(points.iter().cycle().skip(1)).map(|(&a, &b)| line(a, b)).collect()
        },
        it @ CollisionPolygon3D => {
            let ends = |at: Vector3| [-0.5, 0.5].map(|half| Vector3::new(at.x, at.z, half * it.get_depth()));
            of_polygon(&it.get_polygon()).into_iter().flat_map(|face| hull(face.map(ends).as_flattened())).collect()
        },
        other => other.get("shape").try_to().map(of_shape).unwrap_or_default(),
    }
}

pub fn of_mesh(mesh: &Gd<Mesh>) -> Vec<Face> {
    triples(&mesh.get_faces())
}

/// The mesh of a CSG tree's root. Godot would make it only a frame after that enters the tree.
pub fn csg_mesh(node: &Gd<Node>) -> Option<Gd<Mesh>> {
    let mut csg = node.clone().try_cast::<CsgShape3D>().ok().filter(|csg| csg.is_root_shape())?;
    if csg.get_meshes().is_empty() {
        csg.try_call("_update_shape", &[]).ok()?;
    }
    csg.get_meshes().get(1)?.try_to().ok()
}

pub fn of_polygon(points: &PackedVector2Array) -> Vec<Face> {
    let order = Geometry2D::singleton().triangulate_polygon(points);
    let corner = |index: i32| lying(points[index as usize]);
    order.as_slice().chunks_exact(3).map(|at| [at[0], at[1], at[2]].map(corner)).collect()
}

pub fn of_rect(rect: Rect2) -> Vec<Face> {
    let [a, b, c, d] = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
        .map(|(x, y)| lying(rect.position + rect.size * Vector2::new(x, y)));
    vec![[a, b, c], [a, c, d]]
}

pub fn of_box(bounds: Aabb) -> Vec<Face> {
    hull(&corners(bounds))
}

pub fn corners(Aabb { position, size }: Aabb) -> [Vector3; 8] {
    let bit = |bits: usize, nth: usize| (bits >> nth & 1) as f32;
    std::array::from_fn(|bits| {
        position + size * Vector3::new(bit(bits, 0), bit(bits, 1), bit(bits, 2))
    })
}

fn triples(points: &PackedVector3Array) -> Vec<Face> {
    points.as_slice().chunks_exact(3).map(|at| [at[0], at[1], at[2]]).collect()
}

fn line(from: Vector2, to: Vector2) -> Face {
    [from, to, to].map(lying)
}

/// Around a circle whose halves are pulled apart by `stretch` each.
fn ring(radius: f32, stretch: f32) -> impl Iterator<Item = Vector2> {
    (0..8).map(move |step| {
        let at = Vector2::from_angle((step as f32 + 0.5) * TAU / 8.0) * radius;
        at + Vector2::new(0.0, stretch * at.y.signum())
    })
}

fn column(radius: f32, height: f32) -> Vec<Face> {
    let ends = |at| [-0.5, 0.5].map(|half| lying(at) + Vector3::UP * half * height);
    hull(&Vec::from_iter(ring(radius, 0.0).flat_map(ends)))
}

/// Triangles that cover the hull of the outermost `points` in 26 directions. They may overlap.
fn hull(points: &[Vector3]) -> Vec<Face> {
    let mut outer = Vec::new();
    for index in 0..27 {
        let toward = Vector3i::new(index % 3 - 1, index / 3 % 3 - 1, index / 9 - 1).to_vector3();
        let farthest = points.iter().max_by(|a, b| a.dot(toward).total_cmp(&b.dot(toward)));
        outer.extend(farthest.copied().filter(|point| !outer.contains(point)));
    }
    let outer = if points.len() <= 26 { points } else { &outer };
    let mut faces = Vec::new();
    for (first, &a) in outer.iter().enumerate() {
        for (second, &b) in outer.iter().enumerate().skip(first + 1) {
            for &c in &outer[second + 1..] {
                let Some(normal) = (c - a).cross(b - a).try_normalized() else { continue };
                let is_behind =
                    |normal: Vector3| outer.iter().all(|&at| (at - a).dot(normal) < 1e-3);
                faces.extend(is_behind(normal).then_some([a, b, c]));
                faces.extend(is_behind(-normal).then_some([a, c, b]));
            }
        }
    }
    faces
}
