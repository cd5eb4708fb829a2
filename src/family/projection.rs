//! From dimensions in the parameters of an answer to those in the scheme that was asked about. A strict property is
//! decided on the degree forms alone; "Preimages" in docs/mathematics.md has the proofs.

use super::geometry::{planar_dimension, strict_locus};
use super::{Definition, Family, Scheme};
use crate::algebra::Field;

/// The Hilbert scheme of so many points is irreducible, unless the characteristic is 2 or 3.
const SMOOTHABLE_LENGTH: usize = 7;

/// The dimension of a scheme that is open in such a Hilbert scheme, and so is irreducible.
pub(super) fn smoothable_dimension(definition: &Definition, scheme: Scheme) -> Option<usize> {
    let o = &definition.order_ideal;
    let is_smoothable = o.length() <= SMOOTHABLE_LENGTH
        && ![2, 3].contains(&definition.field.characteristic())
        && scheme.coordinate_count(o) == Scheme::Full.coordinate_count(o);
    is_smoothable.then(|| o.variable_count() * o.length())
}

/// The map from the scheme that was asked about to the space of the parameters. The default is that of a family in
/// parameters of its own, which is the identity.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Projection {
    /// The scheme, unless the family has parameters of its own.
    pub scheme: Option<Scheme>,
    /// Whether only a slice of it was asked about.
    pub is_slice: bool,
    to_forms: Option<ToForms>,
}

/// What is known of the map from I to DF(I).
#[derive(Clone, Copy, Debug)]
struct ToForms {
    /// The dimension of all fibres, if they are known to be affine spaces of one dimension.
    fibres: Option<usize>,
    /// That of the fibres over the complete intersections.
    strict_fibres: Option<usize>,
    /// The dimension of the scheme, if it is known to be irreducible.
    above: Option<usize>,
    /// Whether no relation binds the homogeneous parameters.
    is_free: bool,
}

impl Projection {
    /// For answers in the parameters of this family, to a question on the scheme `asked`.
    pub fn new(family: &Family, asked: Scheme) -> Self {
        let scheme =
            family.ambient().map(|_| if asked == Scheme::Full { asked } else { Scheme::DegreeFiltered });
        let to_forms = (family.ambient() == Some(Scheme::Homogeneous)).then(|| {
            let (o, filtered) = (&family.definition.order_ideal, Scheme::DegreeFiltered);
            let planar = planar_dimension(o, filtered);
            let strict = o.ci_type().map(|ci_type| strict_locus(o, &ci_type));
            ToForms {
                fibres: planar
                    .zip(planar_dimension(o, Scheme::Homogeneous))
                    .map(|(above, below)| above - below),
                strict_fibres: strict.map(|strict| strict.degree_filtered - strict.homogeneous),
                above: planar
                    .or(smoothable_dimension(&family.definition, filtered))
                    .filter(|_| !family.is_slice),
                is_free: family.relations.is_empty(),
            }
        });
        Self { scheme, is_slice: family.is_slice && scheme.is_some(), to_forms }
    }

    /// For answers on the base of this family itself.
    pub fn identity(family: &Family) -> Self {
        Self { scheme: family.ambient(), to_forms: None, ..Self::new(family, family.scheme) }
    }

    /// Whether the parameters are only those of the homogeneous scheme.
    pub fn is_to_forms(self) -> bool {
        self.to_forms.is_some()
    }

    /// What every dimension grows by, if the map is a bundle. Preimages then have the same components and closures.
    pub fn rank(self) -> Option<usize> {
        self.to_forms.map_or(Some(0), |map| map.fibres)
    }

    /// The dimension of the scheme above the homogeneous one, if that is known.
    pub fn dimension_above(self) -> Option<usize> {
        self.to_forms?.above
    }

    /// The dimension of the preimage of a set, if it is proved. `whole` is the dimension of the space of the
    /// parameters, and `is_strict` says that the set holds only strict complete intersections.
    pub fn preimage(self, dimension: usize, whole: Option<usize>, is_strict: bool) -> Option<usize> {
        let Some(map) = self.to_forms else { return Some(dimension) };
        if let Some(fibres) = map.fibres.or(map.strict_fibres.filter(|_| is_strict)) {
            return Some(dimension + fibres);
        }
        let codimension = whole?.checked_sub(dimension)?;
        (codimension <= usize::from(map.is_free)).then_some(map.above? - codimension.min(1))
    }
}
