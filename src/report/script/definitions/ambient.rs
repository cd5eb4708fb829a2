//! The one ring in which the loci of a family of border bases are written.

use std::io;

use itertools::Itertools;

use super::Lexicon;
use super::container::{Container, Ring};
use crate::algebra::{Matrix, ParameterRing, SparsePolynomial};
use crate::border::Prebasis;
use crate::family::{Definition, Family, Parameter, PropertyLocus, Scheme};
use crate::report::script::components::Space;
use crate::report::script::refusal;
use crate::report::script::value::Value;

/// Singular has no ring with more than 32,767 indeterminates, and the other systems take minutes to make one.
const MOST_COEFFICIENTS: usize = 32_000;

/// The ring that the ideals of a family are written in.
///
/// On a border basis scheme it has all c\[i,j\], so that it is the same whichever of them were substituted. An equation
/// in some of them means the same there, and so does one of a strict locus: taking degree forms forgets the others.
pub(super) struct Ambient<'a> {
    pub family: &'a Family,
    /// The indeterminates, in the user's names.
    pub parameters: Vec<Parameter>,
    /// The scheme, if they are its coefficients, and the prebasis in them.
    generic: Option<(Scheme, Prebasis<SparsePolynomial>)>,
}

impl<'a> Ambient<'a> {
    pub fn new(family: &'a Family, scheme: Scheme) -> io::Result<Self> {
        let Definition { field, order_ideal: o, .. } = &family.definition;
        if !family.is_in_coefficients() {
            let parameters = family.remaining.iter().map(|&place| family.parameters[place].clone());
            return Ok(Self { family, parameters: parameters.collect(), generic: None });
        }
        let count = scheme.coordinate_count(o);
        if count > MOST_COEFFICIENTS {
            return Err(refusal(format!(
                "--only definitions makes a ring of all coefficients, and {count} are more than {MOST_COEFFICIENTS}"
            )));
        }
        let coordinates = scheme.coordinates(o);
        let indeterminates = coordinates.iter().copied().zip((0..).map(SparsePolynomial::indeterminate));
        let generic = Some((scheme, Prebasis::new(&ParameterRing(field), o, indeterminates)));
        Ok(Self { family, parameters: coordinates.into_iter().map(Parameter::Coordinate).collect(), generic })
    }

    /// A strict locus is computed in the homogeneous scheme, but asked of the degree-filtered one.
    pub fn of_locus(locus: &'a PropertyLocus) -> io::Result<Self> {
        let is_full = locus.family.scheme == Scheme::Full;
        Self::new(&locus.family, if is_full { Scheme::Full } else { Scheme::DegreeFiltered })
    }

    /// What tells the ring from others with the same indeterminates.
    fn meaning(&self) -> String {
        let Family { definition: Definition { field, order_ideal, variables, own, .. }, smallest, .. } =
            self.family;
        let (terms, names) =
            (order_ideal.terms().iter().map(|t| t.show(variables)).join(" "), self.family.parameter_names());
        let new = smallest.iter().flat_map(|smallest| &smallest.new_coordinates);
        format!("{variables:?} {terms} {own:?} {}", new.map(|(_, f)| f.show(field, &names)).join(", "))
    }

    /// The names of the indeterminates of the family's polynomials: its parameters, and then the variables.
    pub fn names(&self, lexicon: &Lexicon) -> Vec<String> {
        [lexicon.spelt(&self.family.parameters), lexicon.variables.clone()].concat()
    }

    pub fn space<'s>(&'s self, lexicon: &'s Lexicon, names: &'s [String]) -> Space<'s> {
        let Family { definition, parameters, remaining, relations, .. } = self.family;
        Space {
            field: &definition.field,
            spelt_field: lexicon.field(),
            parameters,
            names,
            remaining,
            relations,
        }
    }

    /// Opens the ring A, and defines the scheme there.
    pub fn scheme(&self, container: &mut Container, lexicon: &Lexicon, space: &Space) -> io::Result<()> {
        let comment = match &self.generic {
            Some((Scheme::Homogeneous, _)) => "The ring of all coefficients of the homogeneous scheme.",
            Some((Scheme::DegreeFiltered, _)) => {
                "The ring of all coefficients of the degree-filtered scheme."
            }
            Some((Scheme::Full, _)) => "The ring of all coefficients of the full scheme.",
            None if self.parameters.is_empty() => {
                "There is no parameter. This ring has one, which adds 1 to dimensions."
            }
            None => "The ring of the parameters.",
        };
        let indeterminates = &lexicon.indeterminates(&self.parameters);
        container.ring(
            "A",
            comment,
            &Ring { field: lexicon.field(), indeterminates, meaning: &self.meaning() },
        )?;
        let Some((_, generic)) = &self.generic else {
            return container.define(
                "scheme",
                "The relations that define the family.",
                &space.ideal(space.relations),
            );
        };
        let (ring, n) = (ParameterRing(space.field), lexicon.variables.len());
        let mut scheme = Value::Ideal(Vec::new());
        if n > 1 {
            let names = lexicon.spelt(&self.parameters);
            let matrices = (0..n).map(|k| matrix(&generic.multiplication_matrix(&ring, k), lexicon, &names));
            container.define("matrices", "The multiplication matrices.", &Value::List(matrices.collect()))?;
            scheme = container.commutators("matrices", n);
        }
        container.define(
            "scheme",
            "The ideal of the scheme, on which the multiplication matrices commute.",
            &scheme,
        )?;
        if space.remaining.is_empty() {
            return Ok(());
        }
        let remaining = Value::Row(space.remaining.iter().map(|&place| space.names[place].clone()).collect());
        container.define("parameters", "The parameters of the report. No others occur below.", &remaining)?;
        container.define("relations", "The relations between those.", &space.ideal(space.relations))
    }

    /// Opens the ring P.
    pub fn with_variables(&self, container: &mut Container, lexicon: &Lexicon) -> io::Result<()> {
        let indeterminates = &lexicon.variables_and(&self.parameters);
        let ring = Ring { field: lexicon.field(), indeterminates, meaning: &self.meaning() };
        container.ring("P", "The ring of the variables and the indeterminates of A.", &ring)
    }
}

pub(super) fn matrix(matrix: &Matrix<SparsePolynomial>, lexicon: &Lexicon, names: &[String]) -> Value {
    Value::Matrix(
        matrix.rows().map(|row| row.iter().map(|f| f.show(lexicon.field(), names)).collect()).collect(),
    )
}
