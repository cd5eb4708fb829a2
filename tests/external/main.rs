//! The tests that need other systems. `cargo test --test external -- --ignored` runs them.

#[path = "../common/mod.rs"]
mod common;

mod check;
mod docs;
mod factor;
mod invariants;
mod inverse_systems;
mod local_components;
mod note;
mod printed;
mod progress;
mod questions;
mod read_scripts;
mod reports;
mod schema;
mod scripts;
mod session_scripts;
mod survey;

const SYSTEMS: [&str; 2] = ["singular", "macaulay2"];
