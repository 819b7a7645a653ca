//! The in-process half of `cargo xtask bench`. It prints one JSON object of measurements.

mod cancel;
mod rolls;
mod soak;

use asp_pcg::program::{Inputs, Program};

fn main() {
    let figures = match std::env::args().nth(1).as_deref() {
        Some("rolls") => rolls::measure(),
        Some("cancel") => cancel::measure(),
        Some("soak") => soak::measure(),
        _ => panic!("name a part: rolls, cancel or soak"),
    };
    println!("{figures}");
}

fn inputs(rules: &str) -> Inputs {
    Inputs::new(Program::from_text(rules).unwrap())
}

/// A file of `tests/samples`.
fn sample_file(name: &str) -> Inputs {
    inputs(
        &std::fs::read_to_string(format!(
            "{}/../../tests/samples/{name}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap(),
    )
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
