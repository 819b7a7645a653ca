//! Switches a part of a level off and on, with its collisions and its navigation.

use godot::classes::node::ProcessMode;
use godot::prelude::*;

use crate::reading::nodes;

/// The metadata of a node that is off: the values that it had, by property.
const KEPT: &str = "_asp_when_enabled";

/// Disabling the processing takes bodies and areas out of the physics, but not these.
const SWITCHES: [(&str, &str); 6] = [
    ("TileMapLayer", "enabled"),
    ("NavigationRegion2D", "enabled"),
    ("NavigationRegion3D", "enabled"),
    ("NavigationLink2D", "enabled"),
    ("NavigationLink3D", "enabled"),
    ("CSGShape3D", "use_collision"),
];

pub(super) fn set_enabled(piece: &Gd<Node>, enabled: bool) {
    if enabled != piece.has_meta(KEPT) {
        return;
    }
    for (mut node, _) in nodes(piece, Transform3D::IDENTITY) {
        if enabled {
            let kept = if node.has_meta(KEPT) {
                node.get_meta(KEPT).try_to().unwrap_or_default()
            } else {
                VarDictionary::new()
            };
            kept.iter_shared()
                .for_each(|(property, value)| node.set(&property.to_string(), &value));
            node.remove_meta(KEPT);
            continue;
        }
        let own = SWITCHES.iter().filter(|(class, _)| node.is_class(*class));
        let mut changes = Vec::from_iter(own.map(|&(_, property)| (property, false.to_variant())));
        changes.extend(node.is_class("GridMap").then(|| ("collision_layer", 0.to_variant())));
        if node == *piece {
            changes.extend([
                ("visible", false.to_variant()),
                ("process_mode", ProcessMode::DISABLED.to_variant()),
            ]);
        }
        let mut kept = VarDictionary::new();
        for (property, value) in changes {
            kept.set(property, &node.get(property));
            node.set(property, &value);
        }
        if !kept.is_empty() {
            node.set_meta(KEPT, &kept.to_variant());
        }
    }
}
