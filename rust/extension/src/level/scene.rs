//! Walks a room's scene. A 2D scene lies in the X-Z plane.

use godot::classes::CanvasItem;
use godot::prelude::*;

/// All nodes under `root`, and that itself, each with its transform relative to it.
pub fn nodes(root: &Gd<Node>) -> Vec<(Gd<Node>, Transform3D)> {
    let (mut found, mut pending) = (Vec::new(), vec![(root.clone(), Transform3D::IDENTITY)]);
    while let Some((node, transform)) = pending.pop() {
        pending.extend(
            node.get_children()
                .iter_shared()
                .map(|child| (child.clone(), transform * own_transform(child))),
        );
        found.push((node, transform));
    }
    found
}

fn own_transform(node: Gd<Node>) -> Transform3D {
    match node.try_cast::<CanvasItem>() {
        Ok(flat) => {
            let Transform2D { a, b, origin } = flat.get_transform();
            Transform3D::from_cols(lying(a), Vector3::UP, lying(b), lying(origin))
        }
        Err(node) => {
            node.try_cast::<Node3D>().map_or(Transform3D::IDENTITY, |solid| solid.get_transform())
        }
    }
}

pub fn lying(point: Vector2) -> Vector3 {
    Vector3::new(point.x, 0.0, point.y)
}

pub fn flat(point: Vector3) -> Vector2 {
    Vector2::new(point.x, point.z)
}
