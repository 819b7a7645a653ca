//! What a room's scene shows from above: sprites, polygons, panels, tiles and meshes.

use godot::classes::{Geometry2D, MeshInstance3D, Polygon2D, Sprite2D};
use godot::prelude::*;

use super::scene::{flat, lying, nodes};
use super::tiles::Tiles;

const PANELS: [&str; 4] = ["ColorRect", "TextureRect", "NinePatchRect", "Panel"];
/// What is under these does not lie in the room.
const ELSEWHERE: [&str; 3] = ["CanvasLayer", "Parallax2D", "Viewport"];

/// The box around each thing, with its outline if it has one.
pub struct Drawing(Vec<(Rect2, Option<PackedVector2Array>)>);

impl Drawing {
    pub fn of(root: &Gd<Node>) -> Self {
        let mut things = Vec::new();
        for tiles in Tiles::all(root, None) {
            things.extend(tiles.painted.keys().map(|&cell| (tiles.square(cell), None)));
        }
        for (node, transform) in nodes(root).into_iter().filter(|(node, _)| is_shown(node)) {
            let points = Vec::from_iter(corners(&node).into_iter().map(|at| flat(transform * at)));
            let outline = node.is_class("Polygon2D").then(|| points.as_slice().into());
            things.extend(around(points).map(|bounds| (bounds, outline)));
        }
        things.retain(|(bounds, _)| bounds.is_finite());
        Self(things)
    }

    pub fn bounds(&self) -> Option<Rect2> {
        self.0.iter().map(|thing| thing.0).reduce(Rect2::merge)
    }

    pub fn covers(&self, point: Vector2) -> bool {
        let is_inside = |outline| Geometry2D::singleton().is_point_in_polygon(point, outline);
        self.0.iter().any(|(bounds, outline)| {
            bounds.contains_point(point) && outline.as_ref().is_none_or(is_inside)
        })
    }
}

pub fn around(points: impl IntoIterator<Item = Vector2>) -> Option<Rect2> {
    points.into_iter().map(|point| Rect2::new(point, Vector2::ZERO)).reduce(Rect2::merge)
}

fn is_shown(node: &Gd<Node>) -> bool {
    std::iter::successors(Some(node.clone()), |node| node.get_parent()).all(|node| {
        node.get("visible").try_to().unwrap_or(true)
            && !ELSEWHERE.iter().any(|&class| node.is_class(class))
    })
}

/// In the node's own space.
fn corners(node: &Gd<Node>) -> Vec<Vector3> {
    let of_box = |Aabb { position, size }| {
        let corner = |bits: u8| {
            Vector3::new(f32::from(bits & 1), f32::from(bits >> 1 & 1), f32::from(bits >> 2))
        };
        (0..8).map(|bits| position + size * corner(bits)).collect()
    };
    let of_rect = |rect: Rect2| of_box(Aabb::new(lying(rect.position), lying(rect.size)));
    match_class! { node.clone(),
        sprite @ Sprite2D => sprite.get_texture().map(|_| of_rect(sprite.get_rect())).unwrap_or_default(),
        shape @ Polygon2D => shape.get_polygon().as_slice().iter().map(|&at| lying(at + shape.get_offset())).collect(),
        solid @ MeshInstance3D => solid.get_mesh().map(|mesh| of_box(mesh.get_aabb())).unwrap_or_default(),
        // A CSG node has no mesh outside the tree.
        other => match (other.get("size").try_to::<Vector3>(), other.get("size").try_to()) {
            (Ok(size), _) if other.is_class("CSGBox3D") && other.get("operation").try_to().unwrap_or(0) == 0 => of_box(Aabb::new(-size / 2.0, size)),
            (_, Ok(size)) if PANELS.iter().any(|&class| other.is_class(class)) => of_rect(Rect2::new(Vector2::ZERO, size)),
            _ => Vec::new(),
        },
    }
}
