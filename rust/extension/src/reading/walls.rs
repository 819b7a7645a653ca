//! Tells a painted room's walls and its floor from all else.
//!
//! The wall is what collides along the room's edge, and all tiles of the same sort that touch it. A crate
//! that leans on it is of another sort, and so stays an obstacle.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use asp_pcg::level::{Cell, Side};
use godot::prelude::*;

use super::commonest;
use super::footprint::groups;
use super::lanes::inward;
use super::lattice::vector;
use super::maps::Slot;
use super::painting::{Storey, Tile};
use super::part::{Part, TILE_DATA};
use super::shape::edges;

/// A wall begins within so many cells of the room's edge.
const DEEPEST_INSET: usize = 4;
/// How far in rows that line a wall are looked for.
const DEEPEST_LINING: usize = 10;

type Sort = (usize, [i32; 3]);

struct Sorter<'a> {
    storey: &'a mut Storey,
    cells: &'a HashSet<Cell>,
    is_flat: bool,
    /// For each side, the cells from each of its edge cells inward.
    lines: [Vec<Vec<Cell>>; 4],
    has_lining: bool,
    doubts: Vec<String>,
}

/// Gives each tile its part. Returns what was only guessed, and the cells that stop a walker though
/// nothing collides in them.
pub fn sort(storey: &mut Storey, cells: &HashSet<Cell>, is_flat: bool) -> (Vec<String>, Vec<Cell>) {
    let edges = edges(cells);
    let lines = Side::ALL.map(|side| {
        let own = edges.iter().filter(|edge| edge.1 == side);
        own.map(|&(cell, _)| inward(cell, side, cells).take(DEEPEST_LINING).collect()).collect()
    });
    let mut sorter =
        Sorter { storey, cells, is_flat, lines, has_lining: false, doubts: Vec::new() };
    let has_solid_walls = sorter.find_solid_walls();
    if !has_solid_walls && is_flat {
        sorter.guess_walls();
    }
    let assumed = sorter.assume_solid(has_solid_walls);
    if !has_solid_walls {
        sorter.find_solid_walls();
    }
    sorter.find_ground();
    sorter.add_unfloored();
    while sorter.add_solid_lining() || is_flat && sorter.add_painted_lining() {}
    sorter.add_caps();
    sorter.find_ground();
    sorter.name_the_floor();
    (sorter.doubts, assumed)
}

fn may_be_wall(tile: &Tile) -> bool {
    tile.solid.is_some() && (!tile.is_settled || tile.part == Part::Wall)
}

/// Whether it may yet turn out to be wall.
fn is_open(tile: &Tile) -> bool {
    !tile.is_settled && tile.part != Part::Wall && tile.hinted != Some(Part::Prop)
}

fn advice() -> String {
    format!(
        "set the tiles' custom data `{TILE_DATA}` to `wall` or `obstacle`, or put them on a layer whose name ends in `-wall` or `-obstacle`"
    )
}

impl Sorter<'_> {
    fn tiles_mut(&mut self, cell: Cell) -> impl Iterator<Item = &mut Tile> {
        self.storey.tiles.get_mut(&cell).into_iter().flatten()
    }

    fn mark(&mut self, cells: impl IntoIterator<Item = Cell>, is_wall: impl Fn(&Tile) -> bool) {
        for cell in cells {
            self.tiles_mut(cell)
                .filter(|tile| !tile.is_settled && is_wall(tile))
                .for_each(|tile| tile.part = Part::Wall);
        }
    }

    fn wall_maps(&self) -> BTreeSet<usize> {
        self.storey
            .tiles
            .values()
            .flatten()
            .filter(|tile| tile.part == Part::Wall)
            .map(|tile| tile.slot.map)
            .collect()
    }

    fn find_solid_walls(&mut self) -> bool {
        let storey = &*self.storey;
        let is_solid = |cell: &&Cell| storey.at(**cell).iter().any(may_be_wall);
        let (mut seeds, mut insets) = (BTreeSet::new(), [None; 4]);
        for (lines, inset) in self.lines.iter().zip(&mut insets) {
            let solid_at = |depth: usize| {
                lines.iter().filter_map(|line| line.get(depth).filter(is_solid)).count()
            };
            *inset = (0..DEEPEST_INSET).find(|&depth| 2 * solid_at(depth) >= lines.len());
            let depth = inset.map_or(0, |inset| inset + 1);
            seeds.extend(lines.iter().filter_map(|line| line.iter().take(depth).find(is_solid)));
        }
        // What collides on top of the wall, on a layer of its own, is a prop.
        let mut counts = BTreeMap::new();
        let solid = |cell: Cell| storey.at(cell).iter().filter(|tile| may_be_wall(tile));
        seeds
            .iter()
            .flat_map(|&cell| solid(cell))
            .for_each(|tile| *counts.entry(tile.slot.map).or_insert(0) += 1);
        let sorts = |&cell: &Cell| {
            let map = solid(cell).map(|tile| tile.slot.map).max_by_key(|map| counts[map]);
            solid(cell).filter(move |tile| Some(tile.slot.map) == map).map(|tile| tile.sort)
        };
        let sorts = BTreeSet::from_iter(seeds.iter().flat_map(sorts));
        let is_wall = |tile: &Tile| {
            may_be_wall(tile) && sorts.contains(&tile.sort) || tile.part == Part::Wall
        };
        let alike = storey
            .tiles
            .iter()
            .filter(|(_, tiles)| tiles.iter().any(is_wall))
            .map(|(&cell, _)| cell);
        let joined = groups(alike.collect())
            .into_iter()
            .filter(|group| seeds.iter().any(|seed| group.contains(seed)));
        self.mark(Vec::from_iter(joined.flatten()), is_wall);
        self.storey.insets = insets;
        !seeds.is_empty()
    }

    /// With no collisions to go by, it asks the layers' names, then the navigation, and then the looks.
    fn guess_walls(&mut self) {
        let all = || self.storey.tiles.values().flatten();
        if all().any(|tile| tile.part == Part::Wall) {
            return;
        }
        let is_named = |tile: &Tile| tile.hinted == Some(Part::Wall);
        let cells = Vec::from_iter(self.storey.tiles.keys().copied());
        if (1..self.cells.len()).contains(&all().filter(|tile| is_named(tile)).count()) {
            return self.mark(cells, is_named);
        }
        // Later layers come first.
        let top = |cell: &Cell| {
            self.storey.at(*cell).iter().find(|tile| is_open(tile)).map(|tile| tile.sort)
        };
        let rim = HashSet::<Cell>::from_iter(self.lines.iter().flatten().map(|line| line[0]));
        let has_navigation = all().any(|tile| tile.is_navigable);
        let sorts: BTreeSet<Sort> = if has_navigation {
            let is_barred =
                |cell: &&Cell| !self.storey.at(**cell).iter().any(|tile| tile.is_navigable);
            rim.iter().filter(is_barred).filter_map(top).collect()
        } else {
            let core = core(self.cells);
            let share = |cells: &HashSet<Cell>, sort| {
                cells.iter().filter(|cell| top(cell) == Some(sort)).count() as f32
                    / cells.len() as f32
            };
            let on_rim = BTreeSet::from_iter(rim.iter().filter_map(top));
            on_rim
                .into_iter()
                .filter(|&sort| share(&rim, sort) > 2.0 * share(&core, sort))
                .collect()
        };
        if 4 * rim.iter().filter_map(top).filter(|sort| sorts.contains(sort)).count()
            < 3 * rim.len()
        {
            return;
        }
        self.mark(cells, |tile| sorts.contains(&tile.sort));
        if !has_navigation {
            self.doubts.push(format!(
                "its walls have no collision polygons, so the tiles along its edge are taken for the wall; give them collisions, set their custom data `{TILE_DATA}` to `wall`, or put them on a layer whose name ends in `-wall`"
            ));
        }
    }

    fn assume_solid(&mut self, has_solid_walls: bool) -> Vec<Cell> {
        let mut assumed = Vec::new();
        for (&cell, tiles) in self.storey.tiles.iter_mut().filter(|_| self.is_flat) {
            let stops = |tile: &Tile| {
                tile.part == Part::Obstacle || tile.part == Part::Wall && !has_solid_walls
            };
            for tile in tiles.iter_mut().filter(|tile| tile.solid.is_none() && stops(tile)) {
                tile.solid = Some(Rect2::new(vector(cell), Vector2::ONE));
                assumed.push(cell);
            }
        }
        assumed
    }

    /// The cells in which nothing stops a walker, and that do not lie outside the wall.
    fn free_cells(&self) -> Vec<Cell> {
        let outside = HashSet::<Cell>::from_iter(self.outside_cells());
        let is_free = |cell: &Cell| {
            !outside.contains(cell)
                && self
                    .storey
                    .at(*cell)
                    .iter()
                    .all(|tile| tile.solid.is_none() && tile.part != Part::Wall)
        };
        self.cells.iter().copied().filter(is_free).collect()
    }

    fn outside_cells(&self) -> Vec<Cell> {
        let before_wall = |line: &Vec<Cell>, inset: usize| {
            let wall = line
                .iter()
                .take(inset + 1)
                .position(|&cell| self.storey.at(cell).iter().any(may_be_wall));
            line[..wall.unwrap_or(0)].to_vec()
        };
        let sides = self.lines.iter().zip(self.storey.insets);
        sides
            .flat_map(|(lines, inset)| {
                lines.iter().flat_map(move |line| before_wall(line, inset.unwrap_or(0)))
            })
            .collect()
    }

    fn find_ground(&mut self) {
        let free = self.free_cells();
        let mut slots = BTreeMap::<Slot, Vec<Tile>>::new();
        let may_be_floor = |tile: &&Tile| tile.part == Part::Floor || !tile.is_settled;
        for &tile in free.iter().flat_map(|&cell| self.storey.at(cell)).filter(may_be_floor) {
            slots.entry(tile.slot).or_default().push(tile);
        }
        let is_floor = |tiles: &&Vec<Tile>| {
            tiles[0].hinted != Some(Part::Prop) || tiles[0].part == Part::Floor
        };
        let most = slots.values().filter(is_floor).map(Vec::len).max().unwrap_or(0);
        let covers =
            |tiles: &&Vec<Tile>| 10 * tiles.len() >= 9 * most && 2 * tiles.len() >= free.len();
        let model = |tiles: &Vec<Tile>| {
            let (id, _) = commonest(tiles.iter().map(|tile| tile.id))?;
            tiles.iter().find(|tile| tile.id == id).map(|&tile| Tile { part: Part::Floor, ..tile })
        };
        self.storey.ground =
            slots.values().filter(is_floor).filter(covers).filter_map(model).collect();
    }

    /// For each line on `side` that crosses the wall: the last cell of that, and the one after it.
    fn front(&self, side: Side) -> Vec<[Cell; 2]> {
        let is_wall = |cell| self.storey.has(cell, Part::Wall);
        let inset = self.storey.insets[side as usize].unwrap_or(0);
        let front = |line: &Vec<Cell>| {
            let first = line.iter().take(inset + 1).position(|&cell| is_wall(cell))?;
            line[first..].windows(2).find(|pair| !is_wall(pair[1])).map(|pair| [pair[0], pair[1]])
        };
        self.lines[side as usize].iter().filter_map(front).collect()
    }

    /// The tiles that line the wall on `side` from end to end, on a layer that holds wall.
    fn lining(&self, side: Side, counts: impl Fn(&Tile) -> bool) -> Vec<([Cell; 2], Tile)> {
        let (mut front, maps) = (self.front(side), self.wall_maps());
        front.retain(|[_, cell]| !self.storey.decorated.contains(cell));
        let lines = |tile: &&Tile| is_open(tile) && maps.contains(&tile.slot.map) && counts(tile);
        let row = Vec::from_iter(
            front
                .iter()
                .filter_map(|&pair| Some((pair, *self.storey.at(pair[1]).iter().find(lines)?))),
        );
        if row.len() >= 2 && 10 * row.len() >= 9 * front.len() { row } else { Vec::new() }
    }

    /// Props stand on the floor. So where that has a layer of its own and ends at the wall, what collides
    /// beyond its end is wall, of whatever sort.
    fn add_unfloored(&mut self) {
        let (storey, maps) = (&*self.storey, self.wall_maps());
        let floors = Vec::from_iter(
            storey.ground.iter().map(|tile| tile.slot).filter(|slot| !maps.contains(&slot.map)),
        );
        let is_bare =
            |cell: &Cell| storey.at(*cell).iter().all(|tile| !floors.contains(&tile.slot));
        let is_wall = |tile: &Tile| may_be_wall(tile) && maps.contains(&tile.slot.map);
        let solid = storey
            .tiles
            .iter()
            .filter(|(_, tiles)| tiles.iter().any(is_wall))
            .map(|(&cell, _)| cell);
        let bare = groups(solid.filter(is_bare).filter(|_| !floors.is_empty()).collect());
        let joined =
            bare.into_iter().filter(|group| group.iter().any(|&cell| storey.has(cell, Part::Wall)));
        self.mark(Vec::from_iter(joined.flatten()), is_wall);
    }

    /// A solid row may be the wall's face, or crates from corner to corner.
    fn add_solid_lining(&mut self) -> bool {
        let rows = Side::ALL.map(|side| self.lining(side, may_be_wall));
        // Artists draw the rows of a thick wall side by side in the atlas, as they are to be painted.
        let continues = |([wall, cell], tile): &([Cell; 2], Tile)| {
            let is_beside = |outer: &Tile| {
                let step = *cell - *wall;
                let miss = Cell::new(tile.id[1] - outer.id[1], tile.id[2] - outer.id[2]) - step;
                outer.part == Part::Wall
                    && outer.id[0] == tile.id[0]
                    && miss.x * step.x + miss.y * step.y == 0
                    && (miss.x + miss.y).abs() <= 2
            };
            self.is_flat && self.storey.at(*wall).iter().any(is_beside)
        };
        let drawn_so = Vec::from_iter(Side::ALL.into_iter().filter(|&side| {
            2 * rows[side as usize].iter().filter(|entry| continues(entry)).count()
                > rows[side as usize].len()
        }));
        let is_first = !std::mem::replace(&mut self.has_lining, true);
        // On one side that may be chance, but a north wall shows its face.
        let (walls, doubt) = if drawn_so.len() > 1 || drawn_so == [Side::North] {
            (drawn_so.iter().flat_map(|&side| rows[side as usize].clone()).collect(), None)
        } else if self.storey.ground.is_empty() {
            // In a side view, nothing leans on a wall from the ground to the ceiling.
            (rows.concat(), None)
        } else if is_first && rows.iter().all(|row| !row.is_empty()) {
            (
                rows.concat(),
                Some("other solid tiles line all its walls, and are taken for wall too".to_owned()),
            )
        } else {
            let sides = Vec::from_iter(
                Side::ALL
                    .into_iter()
                    .filter(|&side| !rows[side as usize].is_empty())
                    .map(Side::name),
            );
            let doubt = format!(
                "other solid tiles line its whole {} wall, and are taken for obstacles, so no door leads through there",
                sides.join(" and ")
            );
            (Vec::new(), Some(doubt).filter(|_| !sides.is_empty()))
        };
        let doubt = doubt.map(|doubt| format!("{doubt}; to settle it, {}", advice()));
        self.doubts.extend(doubt.filter(|doubt| !self.doubts.contains(doubt)));
        walls
            .iter()
            .for_each(|([_, cell], lining)| self.mark([*cell], |tile| tile.slot == lining.slot));
        !walls.is_empty()
    }

    /// The face or the shadow of a wall may be painted with no collision.
    fn add_painted_lining(&mut self) -> bool {
        let mut found = false;
        for side in Side::ALL {
            let row =
                self.lining(side, |tile| tile.solid.is_none() && !self.looks_like_floor(tile));
            let Some((sort, count)) = commonest(row.iter().map(|(_, tile)| tile.sort)) else {
                continue;
            };
            let everywhere = self
                .storey
                .tiles
                .values()
                .flatten()
                .filter(|tile| tile.sort == sort && tile.part != Part::Wall)
                .count();
            if count >= 3 && 4 * count >= 3 * row.len() && everywhere <= 2 * count {
                self.mark(row.iter().map(|([_, cell], _)| *cell), |tile| tile.sort == sort);
                found = true;
            }
        }
        found
    }

    fn looks_like_floor(&self, tile: &Tile) -> bool {
        tile.is_navigable || self.storey.ground.iter().any(|ground| ground.sort == tile.sort)
    }

    /// Adds what does not collide, yet is part of the wall: its top in 2D, and its upper blocks in 3D.
    fn add_caps(&mut self) {
        let free = self.free_cells();
        let inside = BTreeSet::from_iter(
            free.iter().flat_map(|&cell| self.storey.at(cell)).map(|tile| tile.sort),
        );
        let (maps, ground) = (self.wall_maps(), self.storey.ground.clone());
        let is_cap = |tile: &Tile| {
            is_open(tile)
                && tile.solid.is_none()
                && !tile.is_navigable
                && !inside.contains(&tile.sort)
        };
        let walls = Vec::from_iter(
            self.storey.tiles.keys().copied().filter(|&cell| self.storey.has(cell, Part::Wall)),
        );
        if !self.is_flat {
            let is_below_ceiling = |tile: &Tile| {
                ground.iter().all(|it| {
                    it.is_settled || tile.slot.y < it.slot.y || it.slot.map != tile.slot.map
                })
            };
            return self.mark(walls, |tile| {
                is_open(tile)
                    && tile.solid.is_none()
                    && maps.contains(&tile.slot.map)
                    && is_below_ceiling(tile)
            });
        }
        let outside = self.outside_cells();
        self.mark(outside.iter().copied(), |tile| is_cap(tile) && maps.contains(&tile.slot.map));
        let outer = HashSet::<Cell>::from_iter(walls.into_iter().chain(outside));
        for (side, depth) in
            (0..4).flat_map(|side| (0..DEEPEST_LINING).map(move |depth| (side, depth)))
        {
            let lines = &self.lines[side];
            let row = Vec::from_iter(
                lines
                    .iter()
                    .filter_map(|line| line.get(depth).copied())
                    .filter(|cell| outer.contains(cell)),
            );
            let caps =
                row.iter().flat_map(|&cell| self.storey.at(cell)).filter(|tile| is_cap(tile));
            if let Some((slot, _)) = commonest(caps.map(|tile| tile.slot))
                .filter(|&(_, count)| 5 * count >= 3 * lines.len())
            {
                self.mark(row, |tile| tile.slot == slot && is_cap(tile));
            }
        }
    }

    fn name_the_floor(&mut self) {
        let Storey { tiles, ground, .. } = &mut *self.storey;
        for tile in
            tiles.values_mut().flatten().filter(|tile| !tile.is_settled && tile.part == Part::Prop)
        {
            if tile.is_navigable || ground.iter().any(|ground| ground.slot == tile.slot) {
                tile.part = Part::Floor;
            }
        }
    }
}

/// The cells that lie farthest from the edge, if those are several.
fn core(cells: &HashSet<Cell>) -> HashSet<Cell> {
    let mut core = cells.clone();
    loop {
        let is_inner =
            |cell: &Cell| Side::ALL.iter().all(|&side| core.contains(&cell.beside(side)));
        let inner = HashSet::from_iter(core.iter().copied().filter(is_inner));
        if inner.len() < 3 {
            return core;
        }
        core = inner;
    }
}
