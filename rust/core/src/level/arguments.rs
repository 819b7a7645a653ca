//! Reads the arguments of the facts that describe rooms and directions.

use super::door::Door;
use super::grid::Cell;
use super::room::Bounds;
use crate::program::Term;

pub(crate) fn read_door(arguments: &[Term]) -> Result<Door, String> {
    let door = |side: &Term| side.to_string().parse().map(Door::new);
    match arguments {
        [cell, side, kind] => {
            Ok(Door { cell: read_cell(cell)?, kind: kind.clone(), ..door(side)? })
        }
        [cell, side] => Ok(Door { cell: read_cell(cell)?, ..door(side)? }),
        _ => door(&arguments[0]),
    }
}

pub(crate) fn read_cell(term: &Term) -> Result<Cell, String> {
    Cell::from_term(term).ok_or_else(|| format!("`{term}` is not a cell such as (1,0)"))
}

pub(crate) fn read_number(term: &Term) -> Result<i32, String> {
    term.as_number().ok_or_else(|| format!("`{term}` is not a number"))
}

pub(crate) fn read_count(term: &Term) -> Result<u32, String> {
    u32::try_from(read_number(term)?).map_err(|_| format!("{term} is below 0"))
}

/// In rules, no limit is written `#sup`.
pub(crate) fn read_bounds(min: &Term, max: &Term) -> Result<Bounds, String> {
    let min = read_number(min)?;
    match max {
        Term::Supremum => Bounds::new(min.into(), -1),
        _ if read_number(max)? < min => Err(format!(
            "the maximum {max} must be at least the minimum {min}, or #sup for no limit"
        )),
        _ => Bounds::new(min.into(), read_number(max)?.into()),
    }
}
