//! Our scripts in CoCoA 5, which no package manager has: `COCOA=path/to/cocoa5 cargo test --test cocoa -- --ignored`.

mod common;
#[path = "external/invariants.rs"]
mod invariants;
#[path = "external/scripts.rs"]
mod scripts;
#[path = "external/session_scripts.rs"]
mod session_scripts;

const SYSTEMS: [&str; 1] = ["cocoa"];
