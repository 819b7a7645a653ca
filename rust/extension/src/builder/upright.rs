//! Turns and mirrors a 2D room by moving what is in it, so that its art stays upright.

use std::collections::HashSet;

use asp_pcg::level::Cell;
use godot::prelude::*;

use super::doorways::Edit;
use super::placed::Placed;
use crate::reading::{LargeProp, flat, nodes, outline, own_transform, span_of};

/// A node with none of these under it is an outline, such as a collision shape, and turns.
const PICTURES: [&str; 8] = [
    "Sprite2D",
    "AnimatedSprite2D",
    "Control",
    "Marker2D",
    "Light2D",
    "CPUParticles2D",
    "GPUParticles2D",
    "Camera2D",
];

/// `posing` is in the scene's space, in which `parent` has that `transform`. The `layers` stay
/// where they are, since their tiles are moved instead.
pub(super) fn move_nodes(
    parent: &Gd<Node>,
    transform: Transform3D,
    posing: Transform3D,
    layers: &[Gd<Node>],
) {
    for mut child in
        parent.get_children().iter_shared().filter(|child| child.is_class("CanvasItem"))
    {
        let own = transform * own_transform(&child);
        let holds_layer = layers.iter().any(|layer| *layer == child || child.is_ancestor_of(layer));
        let is_group = child.get_class() == "Node2D"
            && child.get_child_count() > 0
            && child.get_scene_file_path().is_empty()
            && child.get_script().is_none();
        if holds_layer || is_group {
            move_nodes(&child, own, posing, layers);
            continue;
        }
        let to_parent = transform.affine_inverse();
        let inside = nodes(&child, own);
        let is_picture =
            inside.iter().any(|(node, _)| PICTURES.iter().any(|&class| node.is_class(class)));
        if !is_picture
            && let Ok(mut item) = child.clone().try_cast::<Node2D>()
            && inside.iter().any(|(node, _)| node.get_class() != "Node2D")
        {
            let Transform3D { basis, origin } = to_parent * posing * own;
            item.set_transform(Transform2D::from_cols(
                flat(basis.col_a()),
                flat(basis.col_c()),
                flat(origin),
            ));
            continue;
        }
        // A picture that starts at its origin is held by its middle.
        let corners = outline(&child);
        let is_cornered = corners.first() == Some(&Vector3::ZERO);
        let grip = own * if is_cornered { corners[corners.len() - 1] / 2.0 } else { Vector3::ZERO };
        let position = child.get("position").try_to::<Vector2>().unwrap_or_default();
        child.set(
            "position",
            &(position + flat(to_parent.basis * (posing * grip - grip))).to_variant(),
        );
    }
}

/// How far the tiles of a large prop move together, so that it stands on the cells that its base lands on.
/// There is no such way if it would then cover another tile, or stick out of the room.
pub(super) fn shift_of(prop: &LargeProp, edit: &Edit, placed: Placed) -> Option<Cell> {
    let landed = HashSet::from_iter(prop.base.iter().map(|&cell| placed.shown(cell)));
    let shift = crate::convert::cell(span_of(&landed).position - span_of(&prop.base).position);
    let is_free = |&cell: &Cell| {
        let drawn = placed.drawn_at_shown(cell + shift);
        prop.cells.contains(&drawn)
            || edit.shape.cells.contains(&drawn)
                && edit.at(drawn).iter().all(|tile| tile.slot != prop.slot)
    };
    (prop.base.iter().all(|&cell| landed.contains(&(cell + shift)))
        && prop.cells.iter().all(is_free))
    .then_some(shift)
}
