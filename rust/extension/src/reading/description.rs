//! What the scene of a room says about it. It is read once, and holds no Godot object.

use std::collections::{BTreeMap, BTreeSet};

use asp_pcg::level::{Cell, Side};
use godot::prelude::*;

use super::body::Body;
use super::drawing::{Drawing, from_above};
use super::footprint::{cells_in, span_of};
use super::habits::Habits;
use super::lattice::vector;
use super::markers::{Marked, find_markers};
use super::openings::{self, Opening};
use super::painting::Painting;
use super::part::Part;
use super::scene::{Scene, lying};
use super::shape::{Shape, edges};
use super::solids::{Solid, Solids, around};
use super::walk_map::WalkMap;
use super::{commonest, lanes, large_props, walls};

const DOUBTFUL_LAYER: &str = "a body stands in one of its openings, but is taken not to stop the player, since it is on another physics layer than the walls; to settle it, end its name in `-air` or `-obstacle`";

/// Where a room's cells come from.
#[derive(Clone, PartialEq)]
pub enum Sizing {
    /// From its tiles. If they come in several sizes, from those of this size if there are any.
    Painted(Vector2),
    /// From what the scene draws, in cells of this size.
    Measured(Vector2),
    Listed(Vec<Cell>),
}

pub struct Description {
    pub sizing: Sizing,
    pub markers: Vec<Marked>,
    /// Around all that the scene draws. It is not needed of a painted room.
    pub drawn: Option<Rect2>,
    /// For listed cells it is only a guess, which `automatic` markers go by.
    pub shape: Option<Shape>,
    /// There is none for listed cells, nor where nothing is solid.
    pub interior: Option<Interior>,
    /// Whether its root's script takes an `asp_placement`.
    is_scripted: bool,
    pub is_y_sorted: bool,
}

/// What a walker would find in a room.
pub struct Interior {
    pub is_flat: bool,
    /// Whether meshes stood in for its collisions.
    pub lacks_collisions: bool,
    /// That of each storey's floor. In 2D there is one for all.
    pub heights: Vec<f32>,
    /// As [`WalkMap::floors`].
    pub floors: Vec<usize>,
    pub openings: Vec<Opening>,
    /// The cells at the edge of a room that is not painted, where its wall is whole.
    pub shut: BTreeSet<(Cell, Side)>,
    pub painting: Option<Painting>,
    /// For the viewport: rectangles of cell space.
    pub areas: Vec<(Part, Rect2)>,
    /// What was only guessed.
    pub doubts: Vec<String>,
}

impl Description {
    /// Of a room with no scene.
    pub fn blank() -> Self {
        let (markers, drawn, shape, interior, is_scripted, is_y_sorted) = Default::default();
        Self {
            sizing: Sizing::Listed(Vec::new()),
            markers,
            drawn,
            shape,
            interior,
            is_scripted,
            is_y_sorted,
        }
    }

    pub fn of(scene: &Gd<PackedScene>, sizing: Sizing, storeys: usize) -> Result<Self, String> {
        with_instance(scene, |scene| Self::of_instance(scene, sizing, storeys))?
    }

    pub fn of_instance(scene: &Scene, sizing: Sizing, storeys: usize) -> Result<Self, String> {
        let mut markers = find_markers(scene)?;
        let is_listed = matches!(sizing, Sizing::Listed(_));
        let is_painted = matches!(sizing, Sizing::Painted(_));
        let solids = (!is_listed).then(|| Solids::of(scene));
        let drawing = (!is_painted).then(|| Drawing::of(scene));
        let drawn = drawing.as_ref().and_then(|drawing| match sizing {
            Sizing::Measured(size) => drawing.bounds_on(size),
            _ => drawing.bounds(),
        });
        let shape = match (&sizing, &drawing, &solids) {
            (Sizing::Measured(size), Some(drawing), _) => Some(Shape::measured(drawing, *size)?),
            (Sizing::Listed(cells), ..) => {
                let marked = around(&Vec::from_iter(markers.iter().map(|marker| marker.position)));
                let bounds = drawn.into_iter().chain(marked.map(from_above)).reduce(Rect2::merge);
                bounds.and_then(|bounds| Shape::stretched(cells, bounds))
            }
            (Sizing::Painted(size), _, Some(solids)) => {
                Some(Shape::painted(scene, solids, &markers, *size)?)
            }
            _ => None,
        };
        for marker in markers.iter_mut().filter(|marker| marker.is_automatic || !is_listed) {
            marker.fault =
                marker.put_on_wall(shape.as_ref(), if is_painted { "tile" } else { "cell" }).err();
        }
        let read = |(solids, shape): (&Solids, &Shape)| {
            (is_painted || !solids.all.is_empty())
                .then(|| Interior::read(scene, solids, shape, is_painted, storeys, &markers))
        };
        let interior = solids.as_ref().zip(shape.as_ref()).and_then(read);
        let properties = scene
            .root
            .get_script()
            .map(|script| script.get_script_property_list())
            .unwrap_or_default();
        let is_scripted = properties
            .iter_shared()
            .any(|property| property.get_or_nil("name").to_string() == "asp_placement");
        let is_y_sorted = scene.root.get("y_sort_enabled").booleanize();
        Ok(Self { sizing, markers, drawn, shape, interior, is_scripted, is_y_sorted })
    }

    /// The shape, if the room's cells come from it.
    pub fn own_shape(&self) -> Option<&Shape> {
        self.shape.as_ref().filter(|_| !matches!(self.sizing, Sizing::Listed(_)))
    }

    pub fn painting(&self) -> Option<&Painting> {
        self.interior.as_ref()?.painting.as_ref()
    }

    /// Only a script can change the walls of a room that is not painted, so one that knows its doors may.
    pub fn shuts_own_doorways(&self) -> bool {
        self.is_scripted && self.painting().is_none()
    }

    /// Fails if a marker's door cannot be told.
    pub fn check(&self) -> Result<(), String> {
        self.markers.iter().find_map(|marker| marker.fault.clone()).map_or(Ok(()), Err)
    }
}

/// Runs `read` on a passing instance of `scene`.
pub fn with_instance<T>(
    scene: &Gd<PackedScene>,
    read: impl FnOnce(&Scene) -> T,
) -> Result<T, String> {
    let root = scene.can_instantiate().then(|| scene.instantiate()).flatten();
    let root = root.ok_or("its scene cannot be instantiated")?;
    let found = read(&Scene::of(&root));
    root.free();
    Ok(found)
}

impl Interior {
    /// `None` in 2D, where an opening serves all storeys.
    pub fn storey_of(&self, opening: &Opening) -> Option<i32> {
        let miss = |storey: &usize| (self.heights[*storey] - opening.middle.y).abs();
        let nearest = (0..self.heights.len()).min_by(|a, b| miss(a).total_cmp(&miss(b)));
        nearest.filter(|_| !self.is_flat).map(|storey| storey as i32)
    }

    /// On each storey, those of the floor that has most of them.
    pub fn main_openings(&self) -> impl Iterator<Item = &Opening> {
        self.openings.iter().filter(|opening| {
            let beside = self
                .openings
                .iter()
                .filter(|other| self.storey_of(other) == self.storey_of(opening));
            self.likeliest(beside.map(|other| other.region)) == Some(opening.region)
        })
    }

    /// The region that occurs most often, and of those the likeliest floor.
    pub fn likeliest(&self, regions: impl Iterator<Item = usize>) -> Option<usize> {
        let rank = |region| (self.floors.iter().position(|&floor| floor == region), region);
        commonest(regions.map(rank)).map(|((_, region), _)| region)
    }

    fn read(
        scene: &Scene,
        solids: &Solids,
        shape: &Shape,
        is_painted: bool,
        storeys: usize,
        markers: &[Marked],
    ) -> Self {
        let (is_flat, lattice) = (scene.is_flat, shape.lattice);
        let body = Body::new(
            is_flat,
            is_painted,
            lattice.cell_size,
            &shape.cells,
            solids.bounds().unwrap_or_default(),
        );
        let (mut fixed, loose): (Vec<_>, Vec<_>) =
            solids.all.iter().cloned().partition(Solid::is_fixed);
        let walk = |solids: &[Solid]| WalkMap::new(solids, lattice.to_cells(), &shape.cells, body);
        // In 3D the floor tells which tiles are in the way. In 2D those tell where the floor is.
        let early = (!is_flat).then(|| walk(&fixed));
        let heights =
            early.as_ref().map_or(vec![0.0], |map| floor_heights(map, shape, storeys, markers));
        let mut painting = is_painted.then(|| Painting::new(scene, solids, shape, body, &heights));
        let mut doubts = Vec::from_iter(
            scene
                .maps
                .iter()
                .flat_map(|map| map.kinds.values())
                .filter_map(|kind| kind.fault.clone()),
        );
        for storey in painting.iter_mut().flat_map(|painting| &mut painting.storeys) {
            let (guessed, assumed) = walls::sort(storey, &shape.cells, is_flat);
            doubts.extend(guessed);
            fixed.extend(assumed.into_iter().map(|cell| {
                Solid::square(lattice.to_scene().translated_local(lying(vector(cell))))
            }));
        }
        let map = early.unwrap_or_else(|| walk(&fixed));
        let mut openings = openings::find(&map, &fixed, shape);
        for opening in &mut openings {
            if let Some(painting) = &painting {
                opening.trim(|cell| {
                    painting.storeys[0].at(cell).iter().any(|tile| tile.solid.is_some())
                });
            }
            for solid in opening.blockers(&loose, lattice.to_cells(), &body) {
                if solid.is_on_other_layer && !solid.is_door {
                    doubts.push(DOUBTFUL_LAYER.to_owned());
                } else {
                    opening.plug = None;
                }
            }
        }
        doubts.sort();
        doubts.dedup();
        if let Some(Painting { layers, storeys }) = &mut painting {
            for storey in storeys {
                lanes::trace(storey, &shape.cells, &map, &openings);
                if is_flat {
                    storey.habits = Habits::of(storey, shape, layers);
                    storey.large_props = large_props::find(storey, &scene.maps);
                }
            }
        }
        let doors = loose.iter().filter(|solid| solid.is_door);
        let ground = painting.iter().flat_map(|painting| {
            doors.clone().filter_map(|door| Opening::behind(door, &painting.storeys[0], shape))
        });
        for hidden in Vec::from_iter(ground) {
            if !openings.iter().any(|other| other.meets(hidden.cell, hidden.side, hidden.width)) {
                openings.push(hidden);
            }
        }
        let is_shut = |&(cell, side): &(Cell, Side)| {
            let blocks = |along| {
                (-1..=body.wall_inset)
                    .any(|depth| map.is_blocked(body.spot(cell, side, along, depth), heights[0]))
            };
            !is_painted && heights.len() == 1 && (0..body.along(side)).all(blocks)
        };
        Self {
            is_flat,
            lacks_collisions: solids.are_mostly_meshes(),
            floors: map.floors(),
            openings,
            shut: edges(&shape.cells).into_iter().filter(is_shut).collect(),
            areas: areas(shape, painting.as_ref(), &map, heights[0]),
            painting,
            heights,
            doubts,
        }
    }
}

/// That of the floor along the walls, and then of each storey that a marker stands on.
fn floor_heights(map: &WalkMap, shape: &Shape, storeys: usize, markers: &[Marked]) -> Vec<f32> {
    let mut heights =
        vec![map.floors().first().map_or(0.0, |&region| map.height_of(&shape.cells, region))];
    let mut marked = BTreeMap::new();
    marked.extend(
        markers
            .iter()
            .filter(|marker| !marker.door.side.is_hatch())
            .map(|marker| (marker.door.cell.z, marker.position.y)),
    );
    let lift = marked.get(&0).map_or(0.0, |y| heights[0] - y);
    for storey in 1..storeys {
        let least = heights[storey - 1] + map.body.height;
        let of_marker = marked.get(&(storey as i32)).map(|y| y + lift).filter(|&y| y >= least);
        let stands = shape.cells.iter().flat_map(|&cell| {
            map.stands(map.body.spot(cell, Side::North, map.body.spots.x / 2, map.body.spots.y / 2))
        });
        let levels = stands
            .filter(|stand| stand.floor >= least)
            .map(|stand| (stand.floor * 100.0).round() as i32);
        heights.push(
            of_marker.or(commonest(levels).map(|(level, _)| level as f32 / 100.0)).unwrap_or(least),
        );
    }
    heights
}

/// A painted room is shown cell by cell, and any other spot by spot.
fn areas(
    shape: &Shape,
    painting: Option<&Painting>,
    map: &WalkMap,
    floor: f32,
) -> Vec<(Part, Rect2)> {
    let (span, floors) = (span_of(&shape.cells), map.floors());
    let scale = if painting.is_some() { Vector2i::ONE } else { map.body.spots };
    let part = |at: Cell| {
        let spot = Vector2i::new(at.x, at.y);
        shape.cells.get(&Cell::new(at.x.div_euclid(scale.x), at.y.div_euclid(scale.y)))?;
        Some(match painting {
            Some(painting) => painting.storeys[0].part(at),
            None if map.stands(spot).iter().any(|stand| floors.first() == Some(&stand.region)) => {
                Part::Floor
            }
            None if map.is_blocked(spot, floor) => Part::Wall,
            None => Part::Air,
        })
    };
    let all = Vec::from_iter(
        cells_in(Rect2i::new(span.position * scale, span.size * scale))
            .filter_map(|at| Some((part(at)?, at))),
    );
    let columns = all.chunk_by(|a, b| a.0 == b.0 && a.1.beside(Side::South) == b.1);
    let area = |run: &[(Part, Cell)]| {
        Rect2::new(
            vector(run[0].1) / scale.to_vector2(),
            Vector2::new(1.0, run.len() as f32) / scale.to_vector2(),
        )
    };
    columns.map(|run| (run[0].0, area(run))).collect()
}
