//! The irreducible components of the locus where three quadrics are no strict complete intersection.
//!
//! `cargo run --example components`

use borderlocus::border::OrderIdeal;
use borderlocus::family::{Definition, Effort, Options, PropertyLocus};
use borderlocus::property::Property;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let cube = Definition::universal(OrderIdeal::boxed(&[2, 2, 2])?);
    let mut options = Options::default();
    options.components = Effort::Usual;
    let locus = PropertyLocus::of(&cube, Property::StrictCi, &options)?;
    let components = locus.components.ok_or("the options ask for components")?;
    for component in &components.found {
        println!("dimension {} in the homogeneous scheme", component.dimension);
        if let Some(member) = &component.general_member {
            println!(
                "    generators in degrees {:?}, socle in degrees {:?}",
                member.generator_degrees, member.socle_degrees
            );
        }
    }
    // A limit leaves what was proved, and says so here.
    components.limit.map_or(Ok(()), |limit| Err(limit.into()))
}
