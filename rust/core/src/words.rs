//! Small pieces of messages.

use std::fmt;

/// "; did you mean `x`?" if one of `known` is a near miss of `name`, else nothing.
pub fn did_you_mean<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> String {
    let tolerance = (name.chars().count() / 3).max(1);
    known
        .into_iter()
        .map(|known| (strsim::osa_distance(name, known.as_ref()), known.as_ref().to_owned()))
        .filter(|(distance, _)| (1..=tolerance).contains(distance) && name.len() > 2)
        .min()
        .map(|(_, known)| format!("; did you mean `{known}`?"))
        .unwrap_or_default()
}

/// "1 room" or "3 rooms".
pub fn counted(count: impl fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    let plural = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
