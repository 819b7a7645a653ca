//! What saved levels and saved worlds share: a header with a format and its version.

use serde::Deserialize;
use serde::de::DeserializeOwned;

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
    let Header { format, version } =
        serde_json::from_str(json).map_err(|error| damaged(noun, error))?;
    if format != format_of(noun) || version == 0 {
        return Err(damaged(noun, format!("its format is `{format}`, version {version}")));
    }
    if version > newest {
        return Err(Error::input(format!(
            "this {noun} was saved in format version {version}, and this addon reads up to \
             {newest}; update the addon"
        )));
    }
    serde_json::from_str(json).map_err(|error| damaged(noun, error))
}
