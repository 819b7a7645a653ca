//! A checked request, ready to be solved.

use super::{Generate, vocabulary};
use crate::job::{Context, exceeded};
use crate::level::grid::Size;
use crate::level::room_set::RoomSet;
use crate::level::{gather, predicates};
use crate::program::{Inputs, Term, counted};
use crate::{Error, Result, solver};

pub(super) struct Problem {
    pub set: RoomSet,
    pub size: Size,
    pub room_count: usize,
    /// Everything but the placements to choose from.
    inputs: Inputs,
}

impl Problem {
    pub fn new(request: &Generate, context: &Context) -> Result<Self> {
        let Generate { size, room_count, .. } = *request;
        check_extent(size, room_count, context)?;
        let outline = solver::outline(&request.inputs.program, context)?;
        outline.check_calls(&[])?;
        predicates::check_not_defined(&vocabulary::CORE, &request.inputs, &outline)?;
        outline
            .warnings(&request.inputs, &vocabulary::given())
            .into_iter()
            .for_each(|warning| context.warn(warning));

        let mut inputs = request.inputs.clone();
        inputs.facts.push(Term::function("grid_size", [size.width.into(), size.height.into()]));
        inputs.facts.push(Term::function("room_count", [Term::Number(room_count as i32)]));
        let set = gather::rooms(
            (&request.rooms, &request.flag_bounds),
            &inputs,
            &outline,
            None,
            context,
        )?;
        set.check_quotas(room_count as u64)?;
        inputs.facts.extend(set.facts());
        inputs.program.add_library("dungeon/layout.lp")?;
        for path in vocabulary::extras(&request.inputs, &outline) {
            inputs.program.add_library(path)?;
        }
        inputs
            .program
            .add_generated("<show>", &(predicates::default_shows(&outline) + vocabulary::SHOWS))?;
        Ok(Self { set, size, room_count: room_count as usize, inputs })
    }

    /// The program whose answers are all levels.
    pub fn complete(&self) -> Result<Inputs> {
        let mut inputs = self.inputs.clone();
        inputs.program.add_library("dungeon/anywhere.lp")?;
        Ok(inputs)
    }

    pub fn impossible(&self) -> Error {
        let rooms = counted(self.room_count, "room");
        Error::Unsatisfiable(format!(
            "no level exists: no layout of {rooms} on a {} grid obeys the rules",
            self.size
        ))
    }
}

fn check_extent(size: Size, room_count: i64, context: &Context) -> Result<()> {
    if size.width < 1 || size.height < 1 {
        return Err(Error::input(format!(
            "grid_size is {size}; its width and height must be at least 1"
        )));
    }
    if room_count < 1 {
        return Err(Error::input(format!("room_count is {room_count}; it must be at least 1")));
    }
    if size.area() > context.limits.grid_cells {
        return Err(exceeded(
            "grid_cells",
            context.limits.grid_cells,
            &format!("a {size} grid has {} cells", size.area()),
        ));
    }
    if room_count as u64 > size.area() {
        return Err(Error::Unsatisfiable(format!(
            "no level exists: {room_count} rooms do not fit a {size} grid; raise grid_size or lower room_count"
        )));
    }
    Ok(())
}
