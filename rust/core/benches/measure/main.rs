//! The in-process half of `cargo xtask bench`. It prints one JSON object of measurements.

mod cancel;
mod plans;
mod rolls;
mod soak;
mod worlds;

use asp_pcg::program::{Inputs, Program};

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let figures = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["rolls"] => rolls::measure(),
        ["cancel"] => cancel::measure(),
        ["soak"] => soak::measure(),
        ["worlds"] => worlds::measure(),
        ["plan", plan, levels] => plans::check(plan, levels),
        _ => panic!("name a part: rolls, cancel, soak, worlds or plan"),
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
