//! The crate's tests, in one program so that clingo is linked once.

mod analysis;
mod bad_input;
mod briefs;
mod compiled;
mod concurrency;
mod directing;
mod explaining;
mod fuzzing;
mod growth;
mod hazards;
mod layering;
mod layout;
mod quantifying;
mod random_dungeons;
mod random_programs;
mod random_rules;
mod rooms;
mod sampling;
mod saved_files;
mod saved_levels;
mod solving;
mod steering;
mod support;
mod tables;
mod terms;
mod variety;
