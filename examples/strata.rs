//! How the intersection of two conics changes with their parameters.
//!
//! `cargo run --example strata`

use borderlocus::family::{Strata, StrataOptions};
use borderlocus::input::{self, Context, Declared};
use borderlocus::property::Property;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut declared = Declared::default();
    declared.parameters = Some("s, t".into());
    let conics = input::any_family("x^2 - t*y, t*y^2 - s*x", &Context::default(), &declared)?;
    let strata = Strata::new(&conics, &StrataOptions::default())?;
    for stratum in &strata.strata {
        let dimension = stratum.set.dimension().ok_or("a stratum is not empty")?;
        match stratum.fibre.length().zip(stratum.fibre.has(Property::StrictCi)) {
            Some((length, is_ci)) => println!("dimension {dimension}: length {length}, strict CI: {is_ci}"),
            None => println!("dimension {dimension}: {:?}", stratum.fibre),
        }
    }
    strata.limit.map_or(Ok(()), |limit| Err(limit.into()))
}
