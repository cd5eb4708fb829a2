//! Completing a point of a small family from its symbolic relations, in stages that are each linear.
//!
//! Unlike the ascent by degree, this lets a value given in a high degree decide coordinates of a lower one.

use std::cmp::Reverse;

use crate::algebra::{BaseField, ParameterRing, Ring, Scalar, SparseEchelon, SparsePolynomial};
use crate::border::Coordinate;
use crate::family::error::violation;
use crate::family::relations::{generic_prebasis, relations};
use crate::family::{Definition, Family, FamilyError, Options, Scheme};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

pub(super) struct Propagation {
    family: Family,
    pub coordinates: Vec<Coordinate>,
    /// The relations as the family reports them, its substitutions, and the relations of all neighbours.
    system: Vec<SparsePolynomial>,
}

/// A relation that cannot hold.
pub(super) struct Contradiction {
    pub relation: String,
    /// Whether that follows from the given values, without any choice.
    pub proved: bool,
}

/// The relations that are not yet satisfied, by their places in the system, in the unknowns that are left.
type Residual = Vec<(usize, SparsePolynomial)>;

impl Propagation {
    pub fn new(definition: &Definition, options: &Options) -> Result<Self, FamilyError> {
        let family = Family::universal(definition, &Options { smallest: false, ..options.clone() })?;
        let (field, o) = (&definition.field, &definition.order_ideal);
        let coordinates = options.scheme.coordinates(o);
        let mut system = family.relations.clone();
        if !family.substitutions.is_empty() {
            let defined = |(place, value): &(usize, SparsePolynomial)| {
                ParameterRing(field).sub(&SparsePolynomial::indeterminate(*place as u32), value)
            };
            system.extend(family.substitutions.iter().map(defined));
            system.extend(relations(field, &generic_prebasis(field, o, &coordinates), &options.limits)?);
        }
        Ok(Self { family, coordinates, system })
    }

    fn field(&self) -> &BaseField {
        &self.family.definition.field
    }

    /// Whether any values of the remaining parameters give a point.
    pub fn is_free(&self) -> bool {
        self.family.relations.is_empty()
    }

    pub fn is_removed(&self, place: usize) -> bool {
        self.family.remaining.binary_search(&place).is_err()
    }

    /// Fills in the values. Relations of weight w > 0 are linear in the coordinates of that weight. Weight 0 goes
    /// by degree, or with `kept_first` from the remaining parameters to the removed ones, as all of the full scheme
    /// then does.
    pub fn complete(
        &self,
        mut values: Vec<Option<Scalar>>,
        kept_first: bool,
        choose: &mut dyn FnMut(Coordinate) -> Scalar,
        limits: &Limits,
    ) -> Result<Result<Vec<Scalar>, Contradiction>, LimitReached> {
        let o = &self.family.definition.order_ideal;
        let removed = |place: usize| self.is_removed(place);
        let stage = |place: usize| match (o.weight(self.coordinates[place]), kept_first) {
            (0, true) => (0, usize::from(removed(place))),
            (_, true) if self.family.scheme == Scheme::Full => (0, usize::from(removed(place))),
            (0, false) => (0, o.degree_of(self.coordinates[place].term)),
            (weight, _) => (weight, 0),
        };
        // Pivots fall on the first columns, so the remaining parameters of the next stage are left to be chosen.
        let mut unknowns: Vec<usize> = (0..values.len()).collect();
        unknowns.order_by_cached_key(|&place| {
            Reverse((stage(place), removed(place), self.coordinates[place].border))
        });
        let mut residual: Residual = self.system.iter().cloned().enumerate().collect();
        let mut proved = true;
        loop {
            unknowns.retain(|&place| values[place].is_none());
            limits.spend_terms(residual.iter().map(|(_, f)| f.term_count()).sum())?;
            let mut echelon = match self.linear_part(&mut residual, &values, &unknowns) {
                Ok(echelon) => echelon,
                Err(relation) => return Ok(Err(Contradiction { relation, proved })),
            };
            let Some(next) = unknowns.last().map(|&place| stage(place)) else {
                return Ok(Ok(values.into_iter().flatten().collect()));
            };
            let (width, mut solution) = (unknowns.len(), vec![Scalar::ONE; unknowns.len() + 1]);
            echelon.reduce();
            let is_forced = |column: &usize| {
                echelon.after_pivot(*column).is_some_and(|rest| rest.iter().all(|e| e.0 == width))
            };
            let mut columns: Vec<usize> = (0..width).filter(is_forced).collect();
            if columns.is_empty() {
                columns = (0..width).rev().take_while(|&column| stage(unknowns[column]) == next).collect();
                proved = false;
            }
            for column in columns {
                let place = unknowns[column];
                solution[column] =
                    echelon.solved(column, &solution).unwrap_or_else(|| choose(self.coordinates[place]));
                values[place] = Some(solution[column].clone());
            }
        }
    }

    /// Puts the values into the residual relations, and solves those that are linear; the last column holds the
    /// constants. The error names a relation that cannot hold.
    fn linear_part(
        &self,
        residual: &mut Residual,
        values: &[Option<Scalar>],
        unknowns: &[usize],
    ) -> Result<SparseEchelon<'_>, String> {
        let (field, width) = (self.field(), unknowns.len());
        let names = || self.family.parameter_names();
        residual.iter_mut().for_each(|(_, f)| *f = f.partly_evaluated(field, values));
        residual.retain(|(_, f)| !f.is_zero());
        if let Some((place, value)) = residual.iter().find_map(|(place, f)| Some((*place, f.as_constant()?)))
        {
            return Err(violation(field, &self.system[place], &names(), value));
        }
        let mut columns = vec![0; values.len()];
        unknowns.iter().enumerate().for_each(|(column, &place)| columns[place] = column);
        let mut echelon = SparseEchelon::new(field, width + 1);
        for (place, f) in residual.iter().filter(|(_, f)| f.degree() == 1) {
            let row = f
                .terms()
                .map(|(monomial, c)| (monomial.first().map_or(width, |&k| columns[k as usize]), c.clone()));
            if echelon.insert(row) == Some(width) {
                return Err(format!(
                    "{} = 0, given the other relations",
                    self.system[*place].show(field, &names())
                ));
            }
        }
        Ok(echelon)
    }
}
