//! What a room's scene shows from above: sprites, polygons, panels, tiles and meshes.

use godot::classes::{Geometry2D, MeshInstance3D, Polygon2D, Sprite2D};
use godot::prelude::*;

use super::colliders::{corners, csg_mesh};
use super::commonest;
use super::scene::{Scene, flat, lineage, lying};
use super::solids::around;

const PANELS: [&str; 4] = ["ColorRect", "TextureRect", "NinePatchRect", "Panel"];
/// What is under these does not lie in the room.
const ELSEWHERE: [&str; 3] = ["CanvasLayer", "Parallax2D", "Viewport"];
/// In metres, how far walls may stand out beyond the floor.
const WALL_OVERHANG: f32 = 1.5;

/// In metres. What is smaller may be a rug or a tray.
const SMALLEST_SLAB: f32 = 0.4;

/// The box around each thing, with its outline if it has one.
pub struct Drawing(Vec<(Aabb, Option<PackedVector2Array>)>);

impl Drawing {
    pub fn of(scene: &Scene) -> Self {
        let mut things = Vec::new();
        for map in &scene.maps {
            let size = lying(map.tile_size());
            // Where large meshes are only placed by the grid, the small ones say nothing of cells either.
            let large =
                Vec::from_iter(map.tiles.iter().filter_map(|&(at, id)| map.oversized(at, id)));
            let squares = map
                .tiles
                .iter()
                .filter(|_| 4 * large.len() < map.tiles.len())
                .map(|&(at, _)| Aabb::new(map.middle(at) - size / 2.0, size));
            things.extend(squares.chain(large.iter().copied()).map(|bounds| (bounds, None)));
        }
        for (node, transform) in scene.nodes.iter().filter(|(node, _)| is_shown(&scene.root, node))
        {
            let points = Vec::from_iter(outline(node).into_iter().map(|at| *transform * at));
            let polygon =
                node.is_class("Polygon2D").then(|| points.iter().copied().map(flat).collect());
            things.extend(around(&points).map(|bounds| (bounds, polygon)));
        }
        things.retain(|(bounds, _)| bounds.is_finite());
        Self(things)
    }

    pub fn bounds(&self) -> Option<Rect2> {
        self.0.iter().map(|thing| from_above(thing.0)).reduce(Rect2::merge)
    }

    /// Those of its floor if that fills whole cells, so that walls may stand out. Else those of all.
    pub fn bounds_on(&self, cell_size: Vector2) -> Option<Rect2> {
        let is_on_grid = |floor: &Rect2| {
            let miss = (floor.size / cell_size - (floor.size / cell_size).round()).abs();
            miss.x.max(miss.y) < 0.02
        };
        self.floor_pieces().into_iter().reduce(Rect2::merge).filter(is_on_grid).or(self.bounds())
    }

    pub fn covers(&self, point: Vector2) -> bool {
        let is_inside = |outline| Geometry2D::singleton().is_point_in_polygon(point, outline);
        self.0.iter().any(|(bounds, outline)| {
            from_above(*bounds).contains_point(point) && outline.as_ref().is_none_or(is_inside)
        })
    }

    /// The slabs of a 3D room's floor, or the shell that holds it, if they reach to its walls. In a modular
    /// kit those straddle the floor's edge, so it is the floor that lies on the grid.
    pub fn floor_pieces(&self) -> Vec<Rect2> {
        let Some(all) = self.bounds() else { return Vec::new() };
        let is_floor = |bounds: &Aabb| {
            let Vector3 { x, y, z } = bounds.size;
            y < x.min(z) / 2.0 && x.min(z) > SMALLEST_SLAB || 2.0 * x * z > all.area()
        };
        let slabs = Vec::from_iter(self.0.iter().map(|thing| thing.0).filter(is_floor));
        // Shelves and plinths are flat too, but they do not lie where most slabs do.
        let size = |slab: &Aabb| (flat(slab.size) * 100.0).round().to_vector2i().to_tuple();
        let usual = commonest(slabs.iter().map(size)).filter(|&((x, z), count)| {
            count > 1 && 2e-4 * x as f32 * z as f32 * count as f32 > all.area()
        });
        let usual = usual.and_then(|(usual, _)| slabs.iter().find(|slab| size(slab) == usual));
        let is_aligned = |slab: &&Aabb| {
            usual.is_none_or(|usual| {
                let halves = [slab.position, slab.end()]
                    .map(|corner| flat(corner - usual.position) / flat(usual.size) * 2.0);
                halves.iter().all(|halves| halves.distance_to(halves.round()) < 0.1)
            })
        };
        let pieces = Vec::from_iter(slabs.iter().filter(is_aligned).copied().map(from_above));
        let floor = pieces.iter().copied().reduce(Rect2::merge);
        if floor.is_some_and(|floor| floor.grow(WALL_OVERHANG).encloses(all)) {
            pieces
        } else {
            Vec::new()
        }
    }
}

pub fn from_above(bounds: Aabb) -> Rect2 {
    Rect2::new(flat(bounds.position), flat(bounds.size))
}

pub fn is_shown(root: &Gd<Node>, node: &Gd<Node>) -> bool {
    lineage(root, node).all(|node| {
        node.get("visible").try_to().unwrap_or(true)
            && !ELSEWHERE.iter().any(|&class| node.is_class(class))
    })
}

/// The corners of what `node` draws, in its own space.
pub fn outline(node: &Gd<Node>) -> Vec<Vector3> {
    let of_box = |bounds| corners(bounds).to_vec();
    let of_rect = |rect: Rect2| of_box(Aabb::new(lying(rect.position), lying(rect.size)));
    match_class! { node.clone(),
        sprite @ Sprite2D => sprite.get_texture().map(|_| of_rect(sprite.get_rect())).unwrap_or_default(),
        shape @ Polygon2D => shape.get_polygon().as_slice().iter().map(|&at| lying(at + shape.get_offset())).collect(),
        solid @ MeshInstance3D => solid.get_mesh().map(|mesh| of_box(mesh.get_aabb())).unwrap_or_default(),
        other => match (other.get("size").try_to::<Vector3>(), other.get("size").try_to()) {
            // Boxes count one by one, so that they can make a room that is no rectangle.
            (Ok(size), _) if other.is_class("CSGBox3D") && other.get("operation").try_to().unwrap_or(0) == 0 => of_box(Aabb::new(-size / 2.0, size)),
            (_, Ok(size)) if PANELS.iter().any(|&class| other.is_class(class)) => of_rect(Rect2::new(Vector2::ZERO, size)),
            _ if other.is_class("CSGCombiner3D") && !other.find_children_ex("*").type_("CSGBox3D").owned(false).done().is_empty() => Vec::new(),
            _ => csg_mesh(&other).map(|mesh| of_box(mesh.get_aabb())).unwrap_or_default(),
        },
    }
}
