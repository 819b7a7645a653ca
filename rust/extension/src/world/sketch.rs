//! Reads the nodes below a world generator as facts.

use std::collections::{BTreeMap, HashSet};

use asp_pcg::level::{Cell, Size};
use asp_pcg::program::Term;
use asp_pcg::{Error, Result};
use godot::classes::{Line2D, Polygon2D, TileMapLayer};
use godot::prelude::*;

use super::features::{AspWorldArea, AspWorldLine};

/// The custom data by which a tile names its ecotope.
const ECOTOPE: &str = "ecotope";

pub struct Sketch {
    size: Size,
    /// The rows of each predicate.
    pub facts: BTreeMap<&'static str, Vec<Vec<Term>>>,
    pub warnings: Vec<String>,
    ids: HashSet<Term>,
    /// The cells along a side of a painted tile.
    square: Option<i32>,
    painted: BTreeMap<Cell, Term>,
}

impl Sketch {
    pub fn read(generator: &Gd<Node>, size: Size, cell_size: f32) -> Result<Self> {
        if !(cell_size > 0.0 && cell_size.is_finite()) {
            return Err(Error::input(format!("cell_size is {cell_size}; it must be above 0")));
        }
        let (facts, warnings, ids, painted) = Default::default();
        let mut sketch = Self { size, facts, warnings, ids, square: None, painted };
        sketch.add_children(generator, Transform2D::IDENTITY.scaled(Vector2::ONE / cell_size))?;
        let ecotopes =
            sketch.painted.iter().map(|(&cell, name)| vec![size.term(cell), name.clone()]);
        sketch.facts.insert("ecotope", ecotopes.collect());
        sketch
            .facts
            .insert("ecotope_size", Vec::from_iter(sketch.square.map(|cells| vec![cells.into()])));
        Ok(sketch)
    }

    /// As a rule file.
    pub fn text(&self) -> String {
        let rows =
            self.facts.iter().flat_map(|(name, rows)| rows.iter().map(move |row| (name, row)));
        rows.map(|(name, row)| format!("{}.\n", Term::function(*name, row.clone()))).collect()
    }

    /// `to_cells` leads from the space of `parent` to the map.
    fn add_children(&mut self, parent: &Gd<Node>, to_cells: Transform2D) -> Result<()> {
        for child in parent.get_children().iter_shared() {
            let own = child.clone().try_cast::<Node2D>().map(|node| node.get_transform());
            let to_cells = to_cells * own.unwrap_or(Transform2D::IDENTITY);
            if let Ok(line) = child.clone().try_cast::<AspWorldLine>() {
                let points = line.get_points().as_slice().iter().map(|&at| to_cells * at).collect();
                let line = line.bind();
                let id = self.add_feature(&child, &line.feature_type, line.priority, points)?;
                if line.cells_wide != 0 {
                    self.state("feature_width", vec![id, line.cells_wide.into()]);
                }
            } else if let Ok(area) = child.clone().try_cast::<AspWorldArea>() {
                let offset = area.get_offset();
                let points = area
                    .get_polygon()
                    .as_slice()
                    .iter()
                    .map(|&at| to_cells * (at + offset))
                    .collect();
                let area = area.bind();
                let id = self.add_feature(&child, &area.feature_type, area.priority, points)?;
                if !area.city_model.is_empty() {
                    self.state(
                        "city_model",
                        vec![id, Term::from_label(&area.city_model.to_string())],
                    );
                }
            } else if let Ok(layer) = child.clone().try_cast::<TileMapLayer>() {
                self.add_ecotopes(&layer, to_cells)?;
            } else if child.clone().try_cast::<Line2D>().is_ok()
                || child.clone().try_cast::<Polygon2D>().is_ok()
            {
                self.warnings.push(format!(
                    "`{}` is no part of the sketch; change its type to AspWorldLine or AspWorldArea",
                    child.get_name()
                ));
            }
            self.add_children(&child, to_cells)?;
        }
        Ok(())
    }

    fn state(&mut self, predicate: &'static str, row: Vec<Term>) {
        self.facts.entry(predicate).or_default().push(row);
    }

    fn add_feature(
        &mut self,
        node: &Gd<Node>,
        kind: &GString,
        priority: i32,
        points: Vec<Vector2>,
    ) -> Result<Term> {
        let id = Term::from_label(&node.get_name().to_string());
        if !self.ids.insert(id.clone()) {
            return Err(Error::input(format!(
                "two features are named `{}`; rename one",
                id.label()
            )));
        }
        self.state("feature", vec![id.clone(), Term::from_label(&kind.to_string())]);
        if priority != -1 {
            self.state("feature_priority", vec![id.clone(), priority.into()]);
        }
        for (number, point) in (0..).zip(points) {
            // A point on the east or south edge is on the map, and one that is no number is not.
            let cell = |at: f32, side: i32| match at {
                _ if at == side as f32 => side - 1,
                _ if at.is_nan() => -1,
                _ => at.floor() as i32,
            };
            let cell = Cell::new(cell(point.x, self.size.width), cell(point.y, self.size.height));
            self.state("feature_point", vec![id.clone(), number.into(), self.size.term(cell)]);
        }
        Ok(id)
    }

    fn add_ecotopes(&mut self, layer: &Gd<TileMapLayer>, to_cells: Transform2D) -> Result<()> {
        let name = layer.get_name();
        let Some(tiles) =
            layer.get_tile_set().filter(|it| it.get_custom_data_layer_by_name(ECOTOPE) >= 0)
        else {
            self.warnings.push(format!(
                "`{name}` is no part of the sketch, since its tiles have no custom data `{ECOTOPE}`; \
                 give it the tile set addons/asp_pcg/world/ecotopes.tres"
            ));
            return Ok(());
        };
        let extent = tiles.get_tile_size().to_vector2() * to_cells.scale().abs();
        let square = *self.square.get_or_insert((extent.x.round() as i32).max(1));
        if !(extent - Vector2::splat(square as f32)).is_zero_approx() {
            return Err(Error::input(format!(
                "a tile of `{name}` covers {} by {} cells, where {square} by {square} would fit; \
                 change its scale or the generator's cell_size",
                extent.x, extent.y
            )));
        }
        for place in layer.get_used_cells().iter_shared() {
            let at = (to_cells * layer.map_to_local(place) / square as f32).floor().to_vector2i();
            let cell = Cell::new(at.x, at.y);
            // A brush easily strays over the edge.
            let is_on_map = self
                .size
                .contains(Cell::new(at.x.saturating_mul(square), at.y.saturating_mul(square)));
            let ecotope = layer
                .get_cell_tile_data(place)
                .map(|tile| tile.get_custom_data(ECOTOPE).to_string());
            if let Some(ecotope) = ecotope.filter(|name| is_on_map && !name.is_empty()) {
                self.painted.insert(cell, Term::from_label(&ecotope));
            }
        }
        Ok(())
    }
}
