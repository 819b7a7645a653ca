//! Makes the nodes of one level, each at its place.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use asp_pcg::level::{Cell, Level, Pose, Side};
use godot::prelude::*;

use super::geometry::Geometry;
use super::openings::open_walls;
use super::settings::{Fittings, Settings};
use super::space::{Space, place};
use super::stand_ins;
use super::steps::Step;
use crate::level::{AspLevel, Marked, Survey, flat, vector};

/// Two doors that differ by no more than this in height are level, in metres.
const LEVEL: f32 = 0.25;
/// The part of a cell by which two doors that meet may differ along their wall.
const ASKEW: f32 = 0.08;

pub(super) struct Site {
    space: Space,
    level: Arc<Level>,
    fittings: Fittings,
    /// By room id.
    rooms: HashMap<String, (Gd<PackedScene>, Arc<Survey>)>,
    /// The wrong geometry that was found and not yet taken.
    pub warnings: Vec<String>,
    /// The rooms and markers that a warning has named, since each may be used many times.
    blamed: HashSet<(String, String)>,
}

/// A doorway in the builder's space.
struct Opening<'a> {
    room_id: &'a str,
    marker: Option<&'a Marked>,
    middle: Vector3,
    /// The middle of its cells' wall.
    wall: Vector3,
}

impl Site {
    /// Finds what can go wrong before anything is built or cleared.
    pub fn new(resource: &AspLevel, settings: &Settings) -> Result<Self, String> {
        let (level, fittings, space) =
            (resource.plain().clone(), settings.fittings()?, settings.space);
        let listed = [&resource.room_set, &settings.rooms].map(|rooms| rooms.0.iter_shared());
        let known: HashMap<_, _> = (listed.into_iter().flatten().flatten())
            .filter_map(|room| {
                Some((room.bind().label(), (room.bind().scene.clone()?, room.clone())))
            })
            .collect();
        let (mut rooms, mut warnings, mut blamed) = (HashMap::new(), Vec::new(), HashSet::new());
        for room in &level.rooms {
            let id = &room.room_id;
            if !rooms.contains_key(id) {
                let (scene, resource) = known.get(id).ok_or_else(|| {
                    format!(
                        "the room `{id}` has no scene; add an AspRoom with that id and a scene to \
                         `rooms`"
                    )
                })?;
                let survey = settings.survey(&resource.bind(), scene)?;
                let footprint = room
                    .cells
                    .iter()
                    .map(|&cell| room.pose().drawn(cell - room.cell).on(0))
                    .collect();
                for (marker, why) in (Geometry { id, survey: &survey, footprint, space }).faults() {
                    blamed.insert((id.clone(), marker));
                    warnings.push(why);
                }
                rooms.insert(id.clone(), (scene.clone(), survey));
            }
            if room.turns % 2 == 1 && space.cell_size.x != space.cell_size.y {
                return Err(format!(
                    "the room `{id}` is turned, which needs a square cell_size, not {}",
                    space.cell_size
                ));
            }
        }
        Ok(Self { space, level, fittings, rooms, warnings, blamed })
    }

    /// All the warnings that a build would give.
    pub fn check(mut self) -> Vec<String> {
        for index in 0..self.level.links.len() {
            self.meet(index);
        }
        self.warnings
    }

    pub fn parent(&self, step: Step) -> Option<Step> {
        step.parent(&self.level)
    }

    /// `None` for a door or a wall that has no scene and no stand-in.
    pub fn make(&mut self, step: Step) -> Result<Option<Gd<Node>>, String> {
        let turned = |side: Side| Pose {
            turns: if side.is_hatch() { 0 } else { side as u8 },
            mirrored: false,
        };
        let (node, point, pose) = match step {
            Step::Storey(_) if self.space.storey_height.is_some() => {
                return Ok(Some(Node3D::new_alloc().upcast()));
            }
            Step::Storey(_) => return Ok(Some(Node2D::new_alloc().upcast())),
            Step::Room(index) => {
                let room = &self.level.rooms[index];
                let (scene, survey) = &self.rooms[&room.room_id];
                let node = instance(scene)?;
                if let Some(painting) = survey.painting() {
                    open_walls(&node, room, painting, self.space.storey_height);
                }
                (Some(node), self.space.locate(room, survey, Vector3::ZERO), room.pose())
            }
            Step::Door(index) => {
                let point = self.meet(index);
                let link = &self.level.links[index];
                let side = if link.direction < 0 { link.side.opposite() } else { link.side };
                let cells = if self.is_painted(link.rooms[0]) {
                    Vector2::new(link.width as f32, 0.5)
                } else {
                    Vector2::new(link.width as f32 - 0.8, 0.2)
                };
                let stand_in = || self.stand_in(cells, 0.03, stand_ins::door_color(link));
                (
                    self.fittings.door(link).map(instance).transpose()?.or_else(stand_in),
                    point,
                    turned(side),
                )
            }
            Step::Wall(room, slot) => {
                let doorway = &self.level.rooms[room].doorways[slot];
                let point = self.opening(room, doorway.cell, doorway.side, doorway.width).middle;
                let is_open = !self.is_painted(room) && !doorway.side.is_hatch();
                let stand_in = || {
                    is_open.then(|| {
                        self.stand_in(
                            Vector2::new(doorway.width as f32 - 0.75, 0.05),
                            0.25,
                            stand_ins::WALL,
                        )
                    })?
                };
                (
                    self.fittings.wall(doorway).map(instance).transpose()?.or_else(stand_in),
                    point,
                    turned(doorway.side),
                )
            }
        };
        Ok(node.inspect(|node| place(node, point, pose)))
    }

    fn stand_in(&self, cells: Vector2, height: f32, color: Color) -> Option<Gd<Node>> {
        self.fittings.stand_ins.then(|| stand_ins::block(self.space, cells, height, color))
    }

    fn is_painted(&self, room: usize) -> bool {
        self.rooms[&self.level.rooms[room].room_id].1.painting().is_some()
    }

    /// Where the two doors of a link meet. It adds a warning if they do not.
    fn meet(&mut self, index: usize) -> Vector3 {
        let link = &self.level.links[index];
        let mut ends = [
            self.opening(link.rooms[0], link.cell, link.side, link.width),
            self.opening(
                link.rooms[1],
                link.cell.beside(link.side),
                link.side.opposite(),
                link.width,
            ),
        ];
        // The one that is farther from the middle of its wall is likelier to be wrong.
        ends.sort_by(|a, b| b.middle.distance_to(b.wall).total_cmp(&a.middle.distance_to(a.wall)));
        let [far, near] = &ends;
        let (point, gap, along) =
            ((far.middle + near.middle) / 2.0, far.middle - near.middle, vector(link.side.along()));
        let (Some(marker), Some(other), false) = (far.marker, near.marker, link.side.is_hatch())
        else {
            return point;
        };
        let sideways = flat(gap).dot(along).abs();
        let why = if gap.y.abs() > LEVEL {
            format!(
                "differ in height by {}; put a door of an upper floor on the next `storey`, in a room of more `storeys`, and check storey_height",
                gap.y.abs()
            )
        } else if sideways > ASKEW * self.space.cell_size.dot(along) {
            format!(
                "are {sideways} apart along their wall; put all doors of a `kind` at the same place"
            )
        } else {
            return point;
        };
        let warning = format!(
            "the room `{}`: the marker {} does not meet the marker {} of `{}`: they {why}",
            far.room_id, marker.path, other.path, near.room_id
        );
        if self.blamed.insert((far.room_id.to_owned(), marker.path.clone())) {
            self.warnings.push(warning);
        }
        point
    }

    /// A doorway's middle is at its marker, if it has one. In a painted room that gives only the height.
    fn opening(&self, room: usize, cell: Cell, side: Side, width: u32) -> Opening<'_> {
        let (room, space) = (&self.level.rooms[room], self.space);
        let survey = &*self.rooms[&room.room_id].1;
        let marked = survey.markers.iter().find_map(|marker| {
            let door = &marker.door;
            let step = door.places().position(|at| {
                room.pose().door(at, door.side, door.width) == (cell - room.cell, side)
            })?;
            let slid = space.extent(door.side.along()) * (step as f32 - door.slide as f32 / 2.0);
            Some((marker, space.locate(room, survey, marker.position + slid)))
        });
        let wall =
            space.wall_center(cell, side) + space.extent(side.along()) * (width - 1) as f32 / 2.0;
        let middle = match marked {
            Some((_, point)) if survey.painting().is_some() => Vector3 { y: point.y, ..wall },
            _ => marked.map_or(wall, |(_, point)| point),
        };
        Opening { room_id: &room.room_id, marker: marked.map(|(marker, _)| marker), middle, wall }
    }
}

fn instance(scene: &Gd<PackedScene>) -> Result<Gd<Node>, String> {
    scene
        .instantiate()
        .ok_or_else(|| format!("the scene {} cannot be instantiated", scene.get_path()))
}
