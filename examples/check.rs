//! The verdicts on one ideal, and its primary components.
//!
//! `cargo run --example check -- 'x^2, x*y, y^3 - y^2'`

use borderlocus::ideal::{Check, CheckOptions};
use borderlocus::input::{self, Context, IdealInput};
use borderlocus::property::Property;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "y^3 - x^2, x^3 - x^2*y, x^2*y^2".into());
    let IdealInput { field, variables, generators, .. } = input::ideal(&text, &Context::default())?;
    let check = Check::of_generators(&field, &variables, &generators, &CheckOptions::default())?;
    for &property in Property::ALL {
        println!("{property}: {}", check.has(property));
    }
    for component in &check.components {
        let place = Vec::from_iter(component.maximal_ideal.iter().map(|f| f.show(&field, &variables)));
        println!("length {} at ({})", component.length, place.join(", "));
    }
    Ok(())
}
