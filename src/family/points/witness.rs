//! Points at which a property was checked exactly.

use itertools::Itertools;

use super::Found;
use crate::Disagreement;
use crate::algebra::{BaseField, Scalar};
use crate::border::Prebasis;
use crate::family::graded::{generator_degrees, multiplicity, socle_degrees};
use crate::family::{Assignment, FamilyError, Obstruction, Parameter, default_variables};
use crate::ideal::{Check, CheckError, CheckOptions, Graded, RankDefect};
use crate::limits::Limits;
use crate::property::Property;
use crate::sorting::Sorted;

/// A point of a family at which the property was checked exactly.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Witness {
    /// The field of its coordinates: that of the family, or an extension.
    pub field: BaseField,
    /// The non-zero coordinates of `basis`, removed ones too; in a user's own family, all its parameters.
    pub values: Assignment,
    /// The border basis there: that of DF(I) for a strict property, and otherwise that of I.
    pub basis: Prebasis<Scalar>,
    /// The degrees of the minimal generators of DF(I), ascending.
    pub generator_degrees: Vec<usize>,
    /// The degrees of a basis of the socle of P/DF(I), ascending.
    pub socle_degrees: Vec<usize>,
    /// The lengths of the points of the scheme over the algebraic closure, descending, if I itself was examined.
    pub local_lengths: Option<Vec<usize>>,
    /// The properties that I has, if it was examined.
    pub(in crate::family) properties: Option<Vec<Property>>,
    /// A Lefschetz property with the maps by which it fails, if one was decided.
    pub(in crate::family) defects: Option<(Property, Vec<RankDefect>)>,
}

/// The non-zero coordinates of a point, ascending.
pub(in crate::family) fn coordinates_of(point: &Prebasis<Scalar>) -> Assignment {
    let values = point.coefficients().ordered_by_key(|(c, _)| *c);
    values.map(|(c, value)| (Parameter::Coordinate(c), value.clone())).collect()
}

/// About the number of bits of the largest coordinate.
pub(super) fn height(point: &Prebasis<Scalar>) -> u64 {
    point.coefficients().map(|(_, value)| value.height()).max().unwrap_or(0)
}

impl Witness {
    /// Checks that these degree forms are a border basis, and counts generators and socle. However a point was
    /// found, every verdict rests on this alone.
    pub(in crate::family) fn checked(field: &BaseField, basis: Prebasis<Scalar>) -> Option<Self> {
        basis.violated_relation(field).is_none().then_some(())?;
        let (o, generator_degrees) = (basis.order_ideal(), generator_degrees(field, &basis));
        // A complete intersection is Gorenstein.
        let is_ci = generator_degrees.len() == o.variable_count();
        Some(Self {
            field: field.clone(),
            values: coordinates_of(&basis),
            generator_degrees,
            socle_degrees: if is_ci { vec![o.top_degree()] } else { socle_degrees(field, &basis) },
            local_lengths: None,
            properties: None,
            defects: None,
            basis,
        })
    }

    /// The same for any border basis, which also gets all the checks of a single ideal. `None` if it is too large for those.
    pub(in crate::family) fn examined(field: &BaseField, basis: Prebasis<Scalar>, limits: &Limits) -> Found {
        let check = FamilyError::optional(limits, Self::check(field, &basis, limits))?;
        Ok(check.map(|check| Self { values: coordinates_of(&basis), basis, ..Self::of_check(&check) }))
    }

    /// The verdicts on a border basis by the algorithms for one ideal.
    pub(in crate::family) fn check(
        field: &BaseField,
        basis: &Prebasis<Scalar>,
        limits: &Limits,
    ) -> Result<Check, FamilyError> {
        let variables = default_variables(basis.order_ideal().variable_count());
        let checked = Check::of_border_basis(field, &variables, basis, &CheckOptions::of_verdicts(limits));
        Disagreement::unless(
            !matches!(checked, Err(CheckError::NotBorderBasis)),
            "the relations and the check of a point",
        )?;
        Ok(checked?)
    }

    /// The ideal of a check, with no values.
    pub(in crate::family) fn of_check(check: &Check) -> Self {
        let (field, forms) = (&check.field, check.border_basis.degree_forms(&check.field));
        let lengths = check
            .components
            .iter()
            .flat_map(|q| std::iter::repeat_n(q.length / q.residue_degree, q.residue_degree));
        Self {
            field: field.clone(),
            values: Vec::new(),
            basis: check.border_basis.clone(),
            generator_degrees: generator_degrees(field, &forms),
            socle_degrees: socle_degrees(field, &forms),
            local_lengths: Some(lengths.sorted_unstable().rev().collect()),
            properties: Some(Property::ALL.iter().copied().filter(|&property| check.has(property)).collect()),
            defects: None,
        }
    }

    /// The same ideal with a degree-filtered basis, which a point of the full scheme may lack.
    pub(in crate::family) fn filtered(self, limits: &Limits) -> Found {
        if self.basis.is_degree_filtered() {
            return Ok(Some(self));
        }
        let check = Self::check(&self.field, &self.basis, limits)?;
        Ok(Some(Self { basis: check.border_basis, ..self }))
    }

    /// What a property needs of a border basis, checked.
    pub(in crate::family) fn of(
        property: Property,
        field: &BaseField,
        basis: Prebasis<Scalar>,
        limits: &Limits,
    ) -> Found {
        if property.is_graded() {
            Self::checked(field, basis.degree_forms(field))
                .map(|forms| forms.judged(property, limits))
                .transpose()
        } else {
            Self::examined(field, basis, limits)
        }
    }

    /// This point, with a degree-filtered basis, and its verdict on the property if that is a Lefschetz one.
    pub(in crate::family) fn judged(self, property: Property, limits: &Limits) -> Result<Self, FamilyError> {
        if !property.is_lefschetz() || self.holds(property).is_some() {
            return Ok(self);
        }
        let defects = Graded::new(&self.field, &self.basis, limits).defects(property)?;
        Ok(Self { defects: Some((property, defects)), ..self })
    }

    /// The maps by which a Lefschetz property fails here, if it was decided.
    pub fn defects(&self, property: Property) -> Option<&[RankDefect]> {
        self.defects.as_ref().filter(|(decided, _)| *decided == property).map(|(_, defects)| &defects[..])
    }

    /// This homogeneous point with what a property needs to know of it, if it lacks the property.
    pub(super) fn failing(self, property: Property, limits: &Limits) -> Found {
        let judged = if property.is_graded() {
            Some(self.judged(property, limits)?)
        } else {
            Self::examined(&self.field, self.basis, limits)?
        };
        Ok(judged.filter(|witness| witness.holds(property) == Some(false)))
    }

    /// Whether the ideal has a property; `None` if its degree forms do not tell and only those were checked, or for a
    /// Lefschetz property that was not asked about.
    pub fn holds(&self, property: Property) -> Option<bool> {
        match (property, &self.properties) {
            _ if property.is_lefschetz() => self.defects(property).map(<[_]>::is_empty),
            (_, Some(properties)) => Some(properties.contains(&property)),
            (Property::StrictCi, _) => {
                Some(self.generator_degrees.len() == self.basis.order_ideal().variable_count())
            }
            (Property::StrictGorenstein, _) => Some(self.socle_degrees.len() == 1),
            (Property::StrictCayleyBacharach, _) => Some(self.socle_degrees.iter().all_equal()),
            _ => None,
        }
    }

    /// Whether this point lies on the piece of one degree.
    pub(in crate::family) fn lies_on(&self, degree: usize, property: Property, ci_type: &[usize]) -> bool {
        match property {
            Property::StrictCi => {
                multiplicity(&self.generator_degrees, degree) > multiplicity(ci_type, degree)
            }
            _ if property.is_lefschetz() => {
                let map = property.map(self.basis.order_ideal(), degree);
                self.defects(property).into_iter().flatten().any(|defect| Some(defect.map) == map)
            }
            _ if property.is_graded() => self.socle_degrees.contains(&degree),
            _ => self.holds(property) == Some(false),
        }
    }

    /// Becomes the witness of each piece that holds this point and has none yet.
    pub(in crate::family) fn adorn(&self, pieces: &mut [Obstruction], property: Property, ci_type: &[usize]) {
        for piece in pieces.iter_mut().filter(|piece| piece.witness.is_none()) {
            piece.witness = self.lies_on(piece.degree, property, ci_type).then(|| self.clone());
        }
    }

    pub(in crate::family) fn height(&self) -> u64 {
        height(&self.basis)
    }
}

/// The lowest of the first `most` witnesses; the search ends at once with one whose height `suffices`.
pub(super) fn lowest(
    witnesses: impl Iterator<Item = Witness>,
    most: usize,
    suffices: impl Fn(u64) -> bool,
) -> Option<Witness> {
    witnesses
        .take(most)
        .take_while_inclusive(|witness| !suffices(witness.height()))
        .min_by_key(Witness::height)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::border::{Coordinate, OrderIdeal};
    use crate::limits::LimitReached;

    #[test]
    fn a_check_that_fails_is_not_the_lack_of_a_witness() {
        let (field, o) = (&BaseField::QQ, OrderIdeal::boxed(&[2, 2]).unwrap());
        let origin = || Prebasis::new(field, &o, []);
        assert!(Witness::examined(field, origin(), &Limits::default()).unwrap().is_some());
        let stopped = Witness::examined(field, origin(), &Limits::default().with_work(0));
        assert_eq!(stopped, Err(LimitReached::Work(0).into()));
        // With y^2 - 1 and x*y^2 in the ideal, x is in it too.
        let wrong = Prebasis::new(field, &o, [(Coordinate { term: 0, border: 0 }, Scalar::ONE)]);
        assert!(matches!(
            Witness::examined(field, wrong, &Limits::default()),
            Err(FamilyError::Disagreement(_))
        ));
    }
}
