//! `AspWorldGenerator`.

use asp_pcg::Result;
use asp_pcg::job::Context;
use asp_pcg::level::Size;
use asp_pcg::world::{GenerateWorld, Memory};
use godot::classes::Engine;
use godot::prelude::*;

use super::AspWorld;
use super::sketch::Sketch;
use crate::convert::{self, List, Table};
use crate::job::{AspJob, AspResult, Origin};
use crate::program::{AspProgram, Assembled};
use crate::warnings;

/// Makes an overworld map from the sketch below it.
///
/// Paint ecotopes on a [TileMapLayer], and draw [AspWorldLine]s and [AspWorldArea]s. Where features
/// meet, they connect or make way. After an edit, only those that it touches are laid out again.
///
/// ```gdscript
/// var result: AspResult = await $AspWorldGenerator.generate().finished
/// if result.ok:
///     $AspWorldBuilder3D.build(result.world)
/// else:
///     push_error(result.message)
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Node2D)]
pub struct AspWorldGenerator {
    /// Your rule files. They may add to the sketch, to the world's tables, and to what cities need.
    #[export]
    programs: List<Option<Gd<AspProgram>>>,
    /// Values by name, which replace those names in the rules and win over `#const`.
    #[export]
    constants: Table,
    /// The same seed and sketch give the same world, within one version of the addon. With 0 each
    /// call takes a fresh seed, which [member AspResult.seed] reports.
    #[export]
    seed: i64,
    /// Seconds that a job may run, or 0 for no limit.
    #[export(range = (0.0, 60.0, 0.01, or_greater, suffix = "s"))]
    #[init(val = 10.0)]
    time_limit: f64,
    /// The width and height of the map, in cells. A cell stands for ten metres.
    #[export]
    #[init(val = Vector2i::new(128, 128))]
    map_size: Vector2i,
    /// The pixels of the sketch along one cell.
    #[export(range = (1.0, 64.0, 1.0, or_greater, suffix = "px"))]
    #[init(val = 16.0)]
    cell_size: f32,
    /// Whether the sketch can be seen in the game too.
    #[export]
    show_sketch: bool,
    assembled: Assembled,
    memory: Memory,
    base: Base<Node2D>,
}

#[godot_api]
impl AspWorldGenerator {
    /// A job of [method generate] has made a world.
    #[signal]
    fn world_generated(world: Gd<AspWorld>);

    /// A job has ended with no world.
    #[signal]
    fn failed(result: Gd<AspResult>);

    /// Starts to make the world of the sketch as it is now. `facts` is as for
    /// [method AspGenerator.generate], and may hold more of the sketch.
    #[func]
    fn generate(&self, #[opt(default = Table::default())] facts: Table) -> Gd<AspJob> {
        let origin = Origin {
            node: self.base().instance_id(),
            signal: "world_generated",
            rooms: List::default(),
        };
        AspJob::start(self.request(&facts), self.seed, origin)
    }

    /// The sketch as facts, for a rule file or the command line. If it cannot be read, a comment
    /// that says why.
    #[func]
    fn sketch_text(&self) -> GString {
        GString::from(
            &self.sketch().map_or_else(|error| format!("% {error}\n"), |sketch| sketch.text()),
        )
    }
}

#[godot_api]
impl INode2D for AspWorldGenerator {
    fn ready(&mut self) {
        warnings::keep_current(self.to_gd().upcast());
        if !self.show_sketch && !Engine::singleton().is_editor_hint() {
            self.base_mut().hide();
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        convert::strings(
            self.sketch().map_or_else(|error| vec![error.to_string()], |sketch| sketch.warnings),
        )
    }
}

impl AspWorldGenerator {
    fn size(&self) -> Size {
        Size::new(self.map_size.x, self.map_size.y)
    }

    fn sketch(&self) -> Result<Sketch> {
        Sketch::read(&self.to_gd().upcast(), self.size(), self.cell_size)
    }

    fn request(&self, facts: &Table) -> Result<(GenerateWorld, Context)> {
        let mut inputs =
            convert::inputs(self.assembled.current(&self.programs)?, &self.constants, facts)?;
        let sketch = self.sketch()?;
        for (predicate, rows) in sketch.facts {
            inputs.add_facts(predicate, rows)?;
        }
        // The editor shows these on the node.
        if !Engine::singleton().is_editor_hint() {
            sketch
                .warnings
                .iter()
                .for_each(|warning| godot::global::push_warning(vslice![warning.as_str()]));
        }
        let mut request = GenerateWorld::new(inputs, self.size());
        request.memory = self.memory.clone();
        Ok((request, convert::context(self.time_limit)?))
    }
}
