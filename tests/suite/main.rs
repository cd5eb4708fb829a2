//! The tests that need nothing but this crate. `cargo test --test suite input::` runs one module.

#[path = "../common/mod.rs"]
mod common;

mod borel_charts;
mod check;
mod cli;
mod components;
mod docs;
mod enumerate;
mod family_properties;
mod fuzz;
mod input;
mod input_files;
mod input_parametric;
mod input_script_effects;
mod input_script_files;
mod input_scripts;
mod input_tables;
mod invariants;
mod inverse_systems;
mod limited;
mod limits;
mod local_and_projective;
mod local_components;
mod objects;
mod oracle;
mod own_families;
mod own_limits;
mod paper_family;
mod parts;
mod properties;
mod questions;
mod random_strata;
mod read_back;
mod reports;
mod request;
mod scripts;
mod specialise;
mod strata;
mod streaming;
mod survey;
