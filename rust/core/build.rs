//! Rebuilds the crate when the embedded rule library changes.

fn main() {
    println!("cargo::rerun-if-changed=../../encodings");
}
