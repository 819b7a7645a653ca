//! Reads Godot's log. Godot exits with 0 after script errors and leaks, so only the log tells.

use anyhow::{Result, ensure};

/// A test prints this, and then a part of the error or warning that it is about to cause.
const EXPECTED: &str = "EXPECT IN LOG: ";

const COMPLAINTS: [&str; 6] =
    ["ERROR:", "WARNING:", "SCRIPT ERROR:", "USER ERROR:", "USER WARNING:", "FAIL "];

/// Software OpenGL says this, on a screen with no graphics card.
const NO_VSYNC: &str = "Could not set V-Sync mode";

/// There the editor's probe for Vulkan fails too. Only its place, on the next line, tells it apart.
const VULKAN_PROBE: &str = "drivers/vulkan/rendering_context_driver_vulkan.cpp";

/// Fails on any complaint that no test expected, and on any expected one that did not come.
pub fn check(log: &str) -> Result<()> {
    check_expecting(&[], log)
}

/// Likewise, for a run that cannot print what it expects.
pub fn check_expecting(expected: &[&str], log: &str) -> Result<()> {
    let mut expected = expected.to_vec();
    let mut faults = Vec::new();
    for (line, next) in log.lines().zip(log.lines().skip(1).chain([""])) {
        if let Some(text) = line.strip_prefix(EXPECTED) {
            expected.push(text);
        } else if is_complaint(line) && !next.contains(VULKAN_PROBE) {
            match expected.iter().position(|text| line.contains(text) && !line.starts_with("FAIL "))
            {
                Some(index) => drop(expected.remove(index)),
                None => faults.push(line.to_owned()),
            }
        }
    }
    faults.extend(expected.iter().map(|text| format!("never logged: {text}")));
    ensure!(faults.is_empty(), "{log}\nGodot's log is not clean:\n{}", faults.join("\n"));
    Ok(())
}

fn is_complaint(line: &str) -> bool {
    let complains = COMPLAINTS.iter().any(|start| line.starts_with(start));
    (complains || line.contains("leaked") || line.contains("panicked")) && !line.contains(NO_VSYNC)
}

#[cfg(test)]
mod tests {
    use super::check;

    #[test]
    fn errors_and_leaks_make_a_log_unclean() {
        assert!(check("PASS a\n").is_ok());
        assert!(check("SCRIPT ERROR: oops\n").is_err());
        assert!(check("WARNING: ObjectDB instances leaked at exit\n").is_err());
    }

    #[test]
    fn an_expected_error_must_come_exactly_once() {
        assert!(check("EXPECT IN LOG: oops\nERROR: oops\n").is_ok());
        assert!(check("EXPECT IN LOG: oops\n").is_err());
        assert!(check("EXPECT IN LOG: oops\nERROR: oops\nERROR: oops\n").is_err());
    }
}
