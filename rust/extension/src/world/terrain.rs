//! A world's ground and water as meshes, with a vertex in the middle of each cell.

use asp_pcg::level::Cell;
use asp_pcg::world::World;
use godot::classes::ArrayMesh;
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::prelude::*;

/// Heights come in tenths of a metre, and a cell is ten metres wide.
const TO_CELLS: f32 = 0.01;

/// The heights of the solid ground, in cells.
pub fn bed(world: &World) -> Vec<f32> {
    world
        .elevation
        .iter()
        .zip(&world.depth)
        .map(|(top, depth)| (top - depth) as f32 * TO_CELLS)
        .collect()
}

pub fn ground(world: &World) -> Gd<ArrayMesh> {
    mesh(world, &bed(world), |_| true)
}

/// It reaches one cell under the land, so that the ground draws the shore.
pub fn water(world: &World) -> Gd<ArrayMesh> {
    let level = |cell: Cell| {
        world.index(cell).filter(|&at| world.cover[at].is_water()).map(|at| world.elevation[at])
    };
    let beside =
        |cell: Cell| (0..9).filter_map(|at| level(cell + Cell::new(at % 3 - 1, at / 3 - 1))).min();
    let heights = world
        .size
        .cells()
        .map(|cell| level(cell).or_else(|| beside(cell)).unwrap_or(0) as f32 * TO_CELLS);
    mesh(world, &heights.collect::<Vec<_>>(), |corners| {
        corners.iter().any(|&at| world.cover[at].is_water())
    })
}

/// Has the squares between four cells that are `wanted`.
fn mesh(world: &World, heights: &[f32], wanted: impl Fn([usize; 4]) -> bool) -> Gd<ArrayMesh> {
    let (mut vertices, mut normals, mut places, mut indices) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut numbers = vec![None; heights.len()];
    let extent = Vector2::new(world.size.width as f32, world.size.height as f32);
    for cell in world.size.cells() {
        let cells = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|offset| cell + offset.into());
        let corners = cells.map(|cell| world.index(cell).unwrap_or(0));
        if !world.size.contains(cells[3]) || !wanted(corners) {
            continue;
        }
        // Split as a HeightMapShape3D splits its squares.
        for (cell, at) in [0, 1, 2, 1, 3, 2].map(|corner| (cells[corner], corners[corner])) {
            indices.push(*numbers[at].get_or_insert_with(|| {
                let height =
                    |offset: [i32; 2]| heights[world.index(cell + offset.into()).unwrap_or(at)];
                let middle = Vector2::new(cell.x as f32 + 0.5, cell.y as f32 + 0.5);
                vertices.push(Vector3::new(middle.x, heights[at], middle.y));
                normals.push(
                    Vector3::new(
                        height([-1, 0]) - height([1, 0]),
                        2.0,
                        height([0, -1]) - height([0, 1]),
                    )
                    .normalized(),
                );
                places.push(middle / extent);
                vertices.len() as i32 - 1
            }));
        }
    }
    let mut arrays = VarArray::new();
    arrays.resize(ArrayType::MAX.ord() as usize, &Variant::nil());
    let mut mesh = ArrayMesh::new_gd();
    if !indices.is_empty() {
        for (kind, values) in [
            (ArrayType::VERTEX, PackedVector3Array::from(vertices).to_variant()),
            (ArrayType::NORMAL, PackedVector3Array::from(normals).to_variant()),
            (ArrayType::TEX_UV, PackedVector2Array::from(places).to_variant()),
            (ArrayType::INDEX, PackedInt32Array::from(indices).to_variant()),
        ] {
            arrays.set(kind.ord() as usize, &values);
        }
        mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
    }
    mesh
}
