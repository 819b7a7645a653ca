//! What saved levels and saved worlds share: a header with a format and its version.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::{Error, Result};

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

/// The name of the format of a `level` or a `world`.
pub fn format_of(noun: &str) -> String {
    format!("asp-pcg-{noun}")
}

pub fn damaged(noun: &str, why: impl std::fmt::Display) -> Error {
    Error::input(format!("this is not a whole saved {noun}: {why}"))
}

/// Reads `json`, if it is a saved `noun` in a version up to `newest`.
pub fn open<T: DeserializeOwned>(json: &str, noun: &str, newest: u32) -> Result<T> {
    let json = json.trim_start_matches('\u{feff}');
    let Header { format, version } = parse(json).map_err(|error| damaged(noun, error))?;
    if format != format_of(noun) || version == 0 {
        return Err(damaged(noun, format!("its format is `{format}`, version {version}")));
    }
    if version > newest {
        return Err(Error::input(format!(
            "this {noun} was saved in format version {version}, and this addon reads up to \
             {newest}; update the addon"
        )));
    }
    parse(json).map_err(|error| damaged(noun, error))
}

/// Godot's JSON knows only floats, so what went through a game's save file has 2.0 for 2. Text that
/// did not is read as it is, which is quicker and tells where a fault lies.
fn parse<T: DeserializeOwned>(json: &str) -> serde_json::Result<T> {
    serde_json::from_str(json).or_else(|error| {
        let mut value = serde_json::from_str(json)?;
        if restore_integers(&mut value) { serde_json::from_value(value) } else { Err(error) }
    })
}

/// Tells whether there were any.
fn restore_integers(value: &mut Value) -> bool {
    let of_each = |any, item| restore_integers(item) | any;
    match value {
        Value::Array(items) => items.iter_mut().fold(false, of_each),
        Value::Object(entries) => entries.values_mut().fold(false, of_each),
        _ => {
            let whole = value.as_f64().filter(|float| value.is_f64() && float.fract() == 0.0);
            whole.map(|float| *value = (float as i64).into()).is_some()
        }
    }
}
