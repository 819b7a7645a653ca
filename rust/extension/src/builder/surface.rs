//! The look of a wall, for a plain block that is to match it.

use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::classes::{ArrayMesh, BoxMesh, GridMap, Material, Mesh, MeshInstance3D};
use godot::obj::IndexEnum;
use godot::prelude::*;

#[derive(Default)]
pub(super) struct Surface {
    pub material: Option<Gd<Material>>,
    /// A model's texture may be an atlas, which a block must not show whole. So it takes this point of it.
    texel: Option<Vector2>,
    /// Low-poly kits keep their colours in the vertices.
    color: Option<Color>,
}

impl Surface {
    /// That of the wall which `node` draws near a `point` of its own space.
    pub fn of(node: &Gd<Node>, point: Vector3) -> Option<Self> {
        match_class! { node.clone(),
            solid @ MeshInstance3D => {
                let (index, look) = likeliest_face(&solid.get_mesh()?, point)?;
                Some(Self { material: solid.get_active_material(index), ..look })
            },
            grid @ GridMap => {
                let distance = |at: &Vector3i| grid.map_to_local(*at).distance_to(point);
                let at = grid.get_used_cells().iter_shared().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
                let mesh = grid.get_mesh_library()?.get_item_mesh(grid.get_cell_item(at))?;
                let (index, look) = likeliest_face(&mesh, mesh.get_aabb().center())?;
                Some(Self { material: mesh.surface_get_material(index), ..look })
            },
            other => {
                let material = ["material_override", "material"].iter().find_map(|&name| other.get(name).try_to().ok());
                Some(Self { material, ..Self::default() })
            },
        }
    }

    pub fn block(&self, size: Vector3) -> Gd<Mesh> {
        let mut block = BoxMesh::new_gd();
        block.set_size(size);
        let (mut arrays, mut mesh) = (block.get_mesh_arrays(), ArrayMesh::new_gd());
        let count = part::<PackedVector3Array>(&arrays, ArrayType::VERTEX).len();
        if let Some(texel) = self.texel {
            arrays.set(
                ArrayType::TEX_UV.to_index(),
                &PackedVector2Array::from(vec![texel; count]).to_variant(),
            );
        }
        if let Some(color) = self.color {
            arrays.set(
                ArrayType::COLOR.to_index(),
                &PackedColorArray::from(vec![color; count]).to_variant(),
            );
        }
        mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
        mesh.upcast()
    }
}

fn part<T: FromGodot + Default>(arrays: &VarArray, kind: ArrayType) -> T {
    arrays.get(kind.to_index()).and_then(|part| part.try_to().ok()).unwrap_or_default()
}

/// The upright triangle that looks largest from `point`: its surface, and its look.
fn likeliest_face(mesh: &Gd<Mesh>, point: Vector3) -> Option<(i32, Surface)> {
    let mut faces = Vec::new();
    for surface in 0..mesh.get_surface_count() {
        let arrays = mesh.surface_get_arrays(surface);
        let (points, texels): (PackedVector3Array, PackedVector2Array) =
            (part(&arrays, ArrayType::VERTEX), part(&arrays, ArrayType::TEX_UV));
        let colors = part::<PackedColorArray>(&arrays, ArrayType::COLOR);
        let listed = part::<PackedInt32Array>(&arrays, ArrayType::INDEX).to_vec();
        let order = if listed.is_empty() { (0..points.len() as i32).collect() } else { listed };
        for corners in order.chunks_exact(3) {
            let corners = [0, 1, 2].map(|nth| corners[nth] as usize);
            let [a, b, c] = corners.map(|at| points.get(at).unwrap_or_default());
            let normal = (b - a).cross(c - a);
            let size =
                normal.x.hypot(normal.z) / (1.0 + point.distance_squared_to((a + b + c) / 3.0));
            let texel = corners
                .iter()
                .map(|&at| texels.get(at))
                .sum::<Option<Vector2>>()
                .map(|sum| sum / 3.0);
            faces.push((
                size,
                surface,
                Surface { material: None, texel, color: colors.get(corners[0]) },
            ));
        }
    }
    faces.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, surface, look)| (surface, look))
}
