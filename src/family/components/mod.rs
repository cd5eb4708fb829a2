//! The irreducible components of a failing locus, and what there is to say about each.

mod betti;
mod by_equations;
mod by_orbits;
mod by_ranks;
mod by_shapes;
mod by_strata;
mod describe;
mod of_scheme;
mod outlines;
mod planar;
mod primes;
mod simplest;
mod symmetry;
mod systems;

pub use betti::GeneralBetti;
pub(super) use by_equations::of_locus;
pub(crate) use by_ranks::RankSet;
pub(super) use by_strata::{of_selection, of_strata};
use describe::{Describer, OpenPart};
pub(super) use planar::planar_degree;

use super::borel::Orbit;
use super::points::Found;
use super::shapes::Shape;
use super::strata::Source;
use super::{Coordinates, Effort, Example, FamilyError, Options, Projection, Witness};
use crate::algebra::{BaseField, ParameterRing, Polynomial, Ring, SparsePolynomial};
use crate::limits::{LimitReached, Limits};
use crate::property::Property;
use crate::variety::{Branch, Point, Rest};

/// The steps of [`Effort::Quick`], about a tenth of a second, and those of [`Effort::Usual`], about ten seconds.
const QUICK_WORK: u64 = 30_000_000;
const USUAL_WORK: u64 = 3_000_000_000;

/// The irreducible components, over the base field, of the closure of a failing locus.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Components {
    /// By descending dimension. Each was proved to be irreducible, and to lie in no larger irreducible part of the locus.
    pub found: Vec<Component>,
    /// Sets that hold the general points of all other components; none unless a limit was reached.
    pub rest: Vec<Remainder>,
    /// That limit.
    pub limit: Option<LimitReached>,
    /// The dimension of the whole family, if it is known.
    pub family_dimension: Option<usize>,
    /// Whether only their dimensions and equations were looked for, as with [`Effort::Quick`].
    pub is_brief: bool,
    pub(crate) rank_sets: Vec<RankSet>,
    /// For the base of a family itself, once all its components are known: its singular locus.
    pub(crate) singular: Option<Box<Self>>,
}

impl Components {
    fn complete(found: Vec<Component>, family_dimension: Option<usize>) -> Self {
        let (rest, rank_sets) = (Vec::new(), Vec::new());
        Self { found, rest, limit: None, family_dimension, is_brief: false, rank_sets, singular: None }
    }

    /// Whether it is proved that there is no other component.
    pub fn is_complete(&self) -> bool {
        self.limit.is_none()
    }
}

impl Component {
    /// The equations of the graph of its parametrisation, each with the denominator that was cleared.
    pub(crate) fn graph(&self, field: &BaseField) -> Option<Vec<(SparsePolynomial, &SparsePolynomial)>> {
        let (ring, formulas) = (ParameterRing(field), self.parametrisation.as_ref()?.iter());
        let times = |f, place: usize| ring.mul(f, &SparsePolynomial::indeterminate(place as u32));
        Some(formulas.map(|(place, above, below)| (ring.sub(&times(below, *place), above), below)).collect())
    }

    /// One of which nothing more is known.
    fn new(
        dimension: usize,
        equations: Option<Vec<SparsePolynomial>>,
        excluded: Vec<Vec<SparsePolynomial>>,
    ) -> Self {
        Self {
            dimension,
            dimension_in_scheme: None,
            example: None,
            branch: None,
            orbit: None,
            shape: None,
            equations,
            excluded,
            piece: None,
            witness: None,
            parametrisation: None,
            is_absolutely_irreducible: None,
            general_member: None,
            betti: None,
            ideal: None,
            multiplicity: None,
            tangent_dimension: None,
        }
    }
}

/// One component. Its polynomials number their indeterminates as those of the locus do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Component {
    /// Its dimension in the space of the parameters of the locus.
    pub dimension: usize,
    /// That of its preimage in the scheme that was asked about, if it is proved. For a strict property of a universal
    /// family, that scheme has more than the homogeneous parameters.
    pub dimension_in_scheme: Option<usize>,
    /// A simplest member. It lies on no other component that was found, and has the invariants of the general member.
    pub example: Option<Example>,
    /// The shortest equations that were found, beside the relations of the family. `None` past the term budget.
    pub equations: Option<Vec<SparsePolynomial>>,
    /// The points of the family at which the equations vanish and, for each of these lists, not all of its polynomials
    /// do, are a dense open part of the component.
    pub excluded: Vec<Vec<SparsePolynomial>>,
    /// The degree of the piece that it is, where a theorem says that the pieces are the components.
    pub piece: Option<usize>,
    /// A small point of that open part which lies on no other component that was found.
    pub witness: Option<Witness>,
    /// The place of each parameter that is not free on it, with the numerator and the denominator of its value.
    pub parametrisation: Option<Vec<(usize, SparsePolynomial, SparsePolynomial)>>,
    /// Whether it stays irreducible over the algebraic closure, if that is known.
    pub is_absolutely_irreducible: Option<bool>,
    /// What its general member looks like.
    pub general_member: Option<GeneralMember>,
    /// The Betti table of that member.
    pub betti: Option<GeneralBetti>,
    /// Generators of its prime ideal, in which the relations of the family lie too. `None` past a limit.
    pub ideal: Option<Vec<SparsePolynomial>>,
    /// The length of the scheme of the whole Fitting ideal at its general point. That is only found for a divisor, at
    /// whose general point the family is smooth.
    pub multiplicity: Option<usize>,
    /// In a singular locus: the dimension of the tangent space of the base at its general point.
    pub(crate) tangent_dimension: Option<usize>,
    /// A dense part of it, unless a theorem has described it.
    pub(crate) branch: Option<Branch>,
    /// Its ideals in all coordinates, if it was found in another chart.
    pub(crate) orbit: Option<Orbit>,
    /// What its general scheme looks like, if a theorem tells.
    pub(crate) shape: Option<Shape>,
}

/// The invariants of the general ideal of a component.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeneralMember {
    /// The degrees of the minimal generators of DF(I), ascending.
    pub generator_degrees: Vec<usize>,
    /// The degrees of a basis of the socle of P/DF(I), ascending.
    pub socle_degrees: Vec<usize>,
    /// The lengths of its points over the algebraic closure, descending. They always come from random members.
    pub local_lengths: Option<Vec<usize>>,
    /// Whether those members all have the degree forms of the witness, since the component is one of degree forms.
    pub is_over_witness: bool,
    /// Whether the degrees are proved. If not, they are the most general ones among some random members.
    pub is_proved: bool,
}

/// A part of a locus that was not decomposed. It may be empty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Remainder {
    /// Its equations, beside the relations of the family; `None` if they are past a limit.
    pub equations: Option<Vec<SparsePolynomial>>,
    /// The equations of each set that is left out.
    pub excluded: Vec<Vec<SparsePolynomial>>,
    /// A component whose general point lies here has at least this dimension.
    pub least_dimension: usize,
    /// The part has at most this dimension.
    pub most_dimension: usize,
}

impl Remainder {
    /// All of a locus that has at most this dimension.
    fn anywhere(most_dimension: usize) -> Self {
        Self { equations: None, excluded: Vec::new(), least_dimension: 0, most_dimension }
    }

    fn of(
        Rest { equations, units, dimensions }: Rest,
        coordinates: Coordinates,
        relations: &[Polynomial],
    ) -> Self {
        Self {
            equations: Some(coordinates.equations(equations.iter().filter(|f| !relations.contains(f)))),
            excluded: units.iter().map(|f| vec![coordinates.equation(f)]).collect(),
            least_dimension: dimensions.0,
            most_dimension: dimensions.1,
        }
    }
}

/// A failing locus, however it is given, or any other set of members.
trait Failing {
    /// Its irreducible sets. `None` where a brief list is not worth the work.
    fn decomposed(&self, options: &Options) -> Result<Option<Decomposed>, FamilyError>;

    /// The checked ideal at a point.
    fn member(&self, point: &Point, limits: &Limits) -> Found;

    /// The ideals at all points.
    fn source(&self, limits: &Limits) -> Result<Source<'_>, FamilyError>;

    /// Whether a member lies on each of some closed sets that cover the locus; there need be none.
    fn pieces(&self, _member: &Witness) -> Vec<bool> {
        Vec::new()
    }

    /// Where the members are degree forms: a general ideal that has these.
    fn lifted(&self, _forms: &Witness, _options: &Options) -> Found {
        Ok(None)
    }
}

/// A locus as irreducible sets, and what is left of it.
#[derive(Default)]
struct Decomposed {
    /// The components that a theorem has described already.
    known: Vec<Component>,
    /// The others, each with the open part that is to stand for it, if it has one yet.
    sets: Vec<(Branch, Option<OpenPart>)>,
    /// If the sets are only some of the components, in parameters that no report has: the others.
    others: Option<Vec<Branch>>,
    /// The equations of the family, which those of a component need not repeat.
    relations: Vec<Polynomial>,
    rest: Vec<Remainder>,
    limit: Option<LimitReached>,
    family_dimension: Option<usize>,
}

/// The limits for the components, if any are asked for.
fn share(options: &Options) -> Option<Limits> {
    match options.components {
        Effort::None => None,
        Effort::Quick => Some(options.limits.with_work(QUICK_WORK)),
        Effort::Usual => Some(options.limits.with_work(USUAL_WORK)),
        Effort::Full => Some(options.limits.clone()),
    }
}

/// The components that `options.components` asks for. `property` is the one that fails on all of them, if the set is
/// such a locus, and `name` is for the generator of a new field.
fn find(
    locus: &dyn Failing,
    property: Option<Property>,
    (coordinates, projection): (Coordinates, Projection),
    name: &str,
    options: &Options,
) -> Result<Option<Components>, FamilyError> {
    let Some(limits) = share(options) else { return Ok(None) };
    let (is_brief, options) = (options.components == Effort::Quick, &Options { limits, ..options.clone() });
    let decomposed = locus.decomposed(options)?;
    options.limits.check_cancel()?;
    let Some(Decomposed { known: mut found, sets, others, relations, rest, limit, family_dimension }) =
        decomposed.filter(|found| !is_brief || found.limit.is_none())
    else {
        return Ok(None);
    };
    let late = options.limits.late(describe::ALL_LATE_WORK);
    let describer = Describer {
        locus,
        property,
        coordinates,
        name,
        relations: &relations,
        others: others.as_deref(),
        options,
        late,
        is_complete: limit.is_none(),
        fault: Default::default(),
    };
    found.extend(describer.all(sets));

    for component in &mut found {
        component.dimension_in_scheme = projection.preimage(component.dimension, family_dimension, false);
        // Degree forms have one point, so the points are counted on ideals with those degree forms.
        if let (Some(witness), Some(general)) = (&component.witness, &mut component.general_member)
            && general.local_lengths.is_none()
        {
            general.is_over_witness = true;
            general.local_lengths =
                describer.kept(locus.lifted(witness, options)).and_then(|member| member.local_lengths);
        }
    }
    describer.fault.into_inner().map_or(Ok(()), Err)?;
    options.limits.check_cancel()?;
    Ok(Some(Components { rest, limit, is_brief, ..Components::complete(found, family_dimension) }))
}
