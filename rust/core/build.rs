//! Rebuilds the crate when the embedded rule library changes, and links what clingo needs.

fn main() {
    println!("cargo::rerun-if-changed=../../encodings");
    // clingo-sys names a C++ library only for Linux and macOS.
    if std::env::var("TARGET").is_ok_and(|target| target.ends_with("windows-gnu")) {
        println!("cargo::rustc-link-lib=stdc++");
    }
}
