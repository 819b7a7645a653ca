//! Plain blocks for doors and walls that have no scene.

use asp_pcg::level::Link;
use godot::classes::{BoxMesh, MeshInstance3D, Polygon2D, StandardMaterial3D};
use godot::prelude::*;

use super::space::Space;

/// The metadata of a stand-in, by which the editor plugin's `baker.gd` knows that it has no file.
const MARK: &str = "asp_stand_in";

pub(super) const WALL: Color = Color::from_rgb(0.2, 0.22, 0.28);

/// As on the editor's map.
pub(super) fn door_color(link: &Link) -> Color {
    match link {
        Link { lock: Some(_), .. } => Color::from_rgb(0.95, 0.76, 0.31),
        Link { one_way: true, .. } => Color::from_rgb(1.0, 0.54, 0.24),
        Link { shortcut: true, .. } => Color::from_rgb(0.5, 0.94, 1.0),
        _ => Color::from_rgb(0.91, 0.93, 0.97),
    }
}

pub(super) fn is_one(node: &Gd<Node>) -> bool {
    node.has_meta(MARK)
}

/// For a north wall. `cells` is its width and its depth, and in 3D `height` is a part of a storey.
pub(super) fn block(space: Space, cells: Vector2, height: f32, color: Color) -> Gd<Node> {
    let size = cells * space.cell_size.x.min(space.cell_size.y);
    let mut node: Gd<Node> = match space.storey_height {
        None => {
            let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
            let mut flat = Polygon2D::new_alloc();
            let slanted = |at| space.lattice().transform().basis_xform(at * cells);
            let corner = |at| if space.isometric { slanted(at) } else { at * size };
            flat.set_polygon(&corners.map(|(x, y)| corner(Vector2::new(x, y))).into());
            flat.set_color(color);
            flat.upcast()
        }
        Some(storey) => {
            let (mut mesh, mut paint) = (BoxMesh::new_gd(), StandardMaterial3D::new_gd());
            paint.set_albedo(color);
            // Half of it is below the floor.
            mesh.set_size(Vector3::new(size.x, 2.0 * height * storey, size.y));
            mesh.set_material(&paint);
            let mut solid = MeshInstance3D::new_alloc();
            solid.set_mesh(&mesh);
            solid.upcast()
        }
    };
    node.set_meta(MARK, &true.to_variant());
    node
}
