//! The properties and arguments that all jobs share, as a plain request.

use asp_pcg::job::Context;
use asp_pcg::program::{Inputs, Program, Term};
use asp_pcg::{Error, Result};
use godot::prelude::*;

use super::Table;
use super::terms::{as_array, to_term};

pub fn context(time_limit: f64) -> Result<Context> {
    Ok(Context::new(Context::time_limit_from_seconds(time_limit)?, crate::limits::current()))
}

pub fn inputs(program: Program, constants: &Table, facts: &Table) -> Result<Inputs> {
    let mut inputs = Inputs::new(program);
    for (key, value) in constants.0.iter_shared() {
        let name = key_name(&key, "constants")?;
        let value =
            to_term(&value).map_err(|why| Error::input(format!("constant `{name}`: {why}")))?;
        inputs.set_constant(&name, value)?;
    }
    for (key, value) in facts.0.iter_shared() {
        let name = key_name(&key, "facts")?;
        let rows =
            fact_rows(&value).map_err(|why| Error::input(format!("fact `{name}`: {why}")))?;
        inputs.add_facts(&name, rows)?;
    }
    Ok(inputs)
}

/// A dictionary key as text.
pub(super) fn key_name(key: &Variant, dictionary: &str) -> Result<String> {
    match key.get_type() {
        VariantType::STRING | VariantType::STRING_NAME => Ok(key.to_string()),
        _ => {
            Err(Error::input(format!("{dictionary}: the key {key} is not a String or StringName")))
        }
    }
}

fn fact_rows(value: &Variant) -> Result<Vec<Vec<Term>>, String> {
    if let Ok(holds) = value.try_to::<bool>() {
        return Ok(if holds { vec![Vec::new()] } else { Vec::new() });
    }
    let Some(rows) = as_array(value) else {
        return Ok(vec![vec![to_term(value)?]]);
    };
    let arguments = |row: &Variant| match as_array(row) {
        Some(arguments) => arguments.iter_shared().map(|argument| to_term(&argument)).collect(),
        None => Ok(vec![to_term(row)?]),
    };
    let rows = rows.iter_shared().enumerate();
    rows.map(|(index, row)| arguments(&row).map_err(|why| format!("row {index}: {why}"))).collect()
}

pub fn count(property: &str, value: i64) -> Result<u64> {
    value
        .try_into()
        .map_err(|_| Error::input(format!("{property} is {value}; it must be 0 or more")))
}
