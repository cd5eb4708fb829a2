//! All checks on one zero-dimensional ideal.

use super::component::corner_polynomials;
use super::decomposition::Primary;
use super::examination::Prepared;
use super::local_ring::divide_by_variables;
use super::options::ideal_of_point;
use super::quotient::Quotient;
use super::staircase::{Order, Staircase};
use super::strict::Generators;
use super::{
    Algorithm, CheckError, CheckOptions, Component, Invariants, InverseSystem, OrderIdealCheck, Properties,
    Separator, StrictCheck, TangentSpace, Verdicts, presentation,
};
use crate::algebra::{BaseField, Matrix, Polynomial, Scalar};
use crate::border::{HilbertFunction, Prebasis};
use crate::limits::Limits;
use crate::property::Property;

/// The answers about a zero-dimensional ideal I of P = K\[x_1, ..., x_n\], with their evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// The field K.
    pub field: BaseField,
    /// The names of the variables, largest first.
    pub variables: Vec<String>,
    /// Generators of I: those given, the polynomials of the given border basis, or the Groebner basis for points.
    pub generators: Vec<Polynomial>,
    /// The reduced DegRevLex Groebner basis, by ascending leading term. It is missing only where a border basis for
    /// another order ideal was given, and the level of evidence does not cover the conversion.
    pub groebner_basis: Option<Vec<Polynomial>>,
    /// A degree-filtered border basis: for the given order ideal if there is one such, and else that of DegRevLex.
    pub border_basis: Prebasis<Scalar>,
    /// The answer for [`CheckOptions::order_ideal`].
    pub order_ideal: Option<OrderIdealCheck>,
    /// The checks on the graded ring.
    pub strict: StrictCheck,
    /// The primary components: by residue degree and length or, for points, in the order given.
    pub components: Vec<Component>,
    /// The place among the components of that at [`CheckOptions::at`].
    pub at: Option<usize>,
    /// Why the Cayley-Bacharach property fails, if it does. It is missing under
    /// [`Evidence::Verdicts`](super::Evidence::Verdicts).
    pub separator: Option<Separator>,
    /// The answer for [`CheckOptions::tangent_space`].
    pub tangent_space: Option<TangentSpace>,
    /// The answer for [`CheckOptions::dual_generators`].
    pub dual_generators: Option<InverseSystem>,
    /// The answers for [`CheckOptions::invariants`] and [`CheckOptions::properties`].
    pub invariants: Invariants,
    pub(super) is_cayley_bacharach: bool,
    /// Whether `generators` are the polynomials of `border_basis`, because that was the input.
    pub(crate) border_basis_was_given: bool,
}

impl Check {
    /// Checks the ideal with these generators, among which there may be zeros and repeats.
    pub fn of_generators(
        field: &BaseField,
        variables: &[String],
        generators: &[Polynomial],
        options: &CheckOptions,
    ) -> Result<Self, CheckError> {
        let options = &settled(variables, options)?;
        let (basis, ring) = presentation::of_generators(field, variables, generators, &options.limits)?;
        let (generators, groebner_basis) = (generators.to_vec(), Some(basis.polynomials().to_vec()));
        let (border_basis, algorithm) = (ring.prebasis(), Algorithm::Macaulay);
        Prepared { variables, generators, groebner_basis, border_basis, ring: &ring, algorithm }
            .check(None, options)
    }

    /// Checks the vanishing ideal of these points, which may repeat, by way of the Buchberger-Moeller algorithm.
    pub fn of_points(
        field: &BaseField,
        variables: &[String],
        points: &[Vec<Scalar>],
        options: &CheckOptions,
    ) -> Result<Self, CheckError> {
        let options = &settled(variables, options)?;
        let (points, ring) = presentation::of_points(field, variables, points, &options.limits)?;
        let (border_basis, algorithm) = (ring.prebasis(), Algorithm::Macaulay);
        let generators = corner_polynomials(field, &border_basis);
        let primary = |point: &&[Scalar]| Primary::reduced_in_lex(ideal_of_point(field, point), 1);
        Prepared {
            variables,
            groebner_basis: Some(generators.clone()),
            generators,
            border_basis,
            ring: &ring,
            algorithm,
        }
        .check(Some(points.iter().map(primary).collect()), options)
    }

    /// Checks the ideal of a border basis, by linear algebra alone. If the basis is not degree-filtered, that of
    /// DegRevLex takes its place.
    pub fn of_border_basis(
        field: &BaseField,
        variables: &[String],
        basis: &Prebasis<Scalar>,
        options: &CheckOptions,
    ) -> Result<Self, CheckError> {
        let options = &settled(variables, options)?;
        let (order_ideal, limits) = (basis.order_ideal(), &options.limits);
        presentation::check_variables(variables, [order_ideal.variable_count()])?;
        let (mut ring, mut border_basis) = (Quotient::of_prebasis(field, basis, limits)?, basis.clone());
        let descends =
            basis.coefficients().all(|(c, _)| order_ideal.terms()[c.term] < order_ideal.border()[c.border]);
        let wanted = options.evidence.covers(ring.length()) || options.algorithm == Some(Algorithm::Macaulay);
        let mut groebner_basis = descends.then(|| corner_polynomials(field, basis));
        if !descends && (wanted || !basis.is_degree_filtered()) {
            let staircase = Staircase::of_annihilator(&ring, Order::DegRevLex, ring.one(), &[], limits)?;
            groebner_basis = Some(staircase.polynomials(field));
            if !basis.is_degree_filtered() {
                ring = Quotient::of_staircase(field, staircase, limits)?;
                border_basis = ring.prebasis();
            }
        }
        let generators = (0..order_ideal.border().len()).map(|j| basis.polynomial(field, j)).collect();
        let check = Prepared {
            variables,
            generators,
            groebner_basis,
            border_basis,
            ring: &ring,
            algorithm: Algorithm::Border,
        }
        .check(None, options)?;
        Ok(Self { border_basis_was_given: check.border_basis == *basis, ..check })
    }

    /// The length mu, the dimension of P/I.
    pub fn length(&self) -> usize {
        self.border_basis.order_ideal().length()
    }

    /// The Hilbert function, which also gives the affine Hilbert function and the regularity index.
    pub fn hilbert_function(&self) -> &HilbertFunction {
        self.border_basis.order_ideal().hilbert_function()
    }

    /// Whether every component is a complete intersection (Algorithm 3.6).
    pub fn is_locally_ci(&self) -> bool {
        self.components.iter().all(|component| component.is_ci)
    }

    /// Whether the ideal has a property. This route shares nothing with the property's own rank conditions.
    ///
    /// A Lefschetz property that was not asked for is decided now, without limits; [`Self::decide`] takes some.
    pub fn has(&self, property: Property) -> bool {
        match property {
            Property::StrictCi => self.strict.is_ci,
            Property::StrictGorenstein => self.strict.is_gorenstein(),
            Property::StrictCayleyBacharach => self.is_strict_cayley_bacharach(),
            Property::CayleyBacharach => self.is_cayley_bacharach(),
            Property::Reduced => self.is_reduced(),
            Property::LocallyCi => self.is_locally_ci(),
            Property::LocallyGorenstein => self.is_locally_gorenstein(),
            Property::StrongLefschetz | Property::WeakLefschetz => {
                self.decide(property, &Limits::default().with_memory(usize::MAX)).expect("there is no limit")
            }
        }
    }

    /// Whether every component is Gorenstein.
    pub fn is_locally_gorenstein(&self) -> bool {
        self.components.iter().all(Component::is_gorenstein)
    }

    /// Whether no non-zero ideal of P/I lies below the top degree. For reduced points over the base field: whether
    /// each polynomial of lower degree that vanishes at all but one of them vanishes at all.
    pub fn is_cayley_bacharach(&self) -> bool {
        self.is_cayley_bacharach
    }

    /// Whether the socle of P/DF(I) lies in the top degree.
    pub fn is_strict_cayley_bacharach(&self) -> bool {
        self.strict.is_level()
    }

    /// Whether the scheme is reduced over the algebraic closure.
    pub fn is_reduced(&self) -> bool {
        self.components.iter().all(|component| component.length == component.separable_degree)
    }

    /// The ring, the Hilbert function, the properties and the invariants.
    pub fn verdicts(&self) -> Verdicts {
        let verdicts =
            Verdicts::new(&self.field, &self.variables, self.hilbert_function(), self.properties());
        Verdicts { invariants: self.invariants.clone(), ..verdicts }
    }

    /// All seven verdicts.
    pub fn properties(&self) -> Properties {
        Properties {
            strict_ci: self.strict.is_ci,
            strict_gorenstein: self.strict.is_gorenstein(),
            strict_cayley_bacharach: self.is_strict_cayley_bacharach(),
            cayley_bacharach: self.is_cayley_bacharach(),
            locally_ci: self.is_locally_ci(),
            locally_gorenstein: self.is_locally_gorenstein(),
            reduced: self.is_reduced(),
        }
    }

    /// The Macaulay basis that the strict check used: the Groebner basis or the border basis. Its degree forms generate
    /// DF(I), and give the columns of [`Self::strict_matrix`].
    pub fn macaulay_basis(&self) -> Vec<Polynomial> {
        let generators = strict_generators(self.strict.algorithm, &self.groebner_basis, &self.border_basis);
        (0..generators.degrees().len()).map(|j| generators.polynomial(&self.field, j)).collect()
    }

    /// The matrix W that writes the degree forms of [`Self::macaulay_basis`] as (x_1, ..., x_n) W.
    pub fn strict_matrix(&self) -> Matrix<Polynomial> {
        let column =
            |f: &Polynomial| divide_by_variables(&self.field, &f.degree_form(), self.variables.len());
        let columns: Vec<_> = self.macaulay_basis().iter().map(column).collect();
        Matrix::from_fn(self.variables.len(), columns.len(), |k, j| columns[j][k].clone())
    }
}

pub(super) fn strict_generators<'a>(
    algorithm: Algorithm,
    groebner_basis: &'a Option<Vec<Polynomial>>,
    border_basis: &'a Prebasis<Scalar>,
) -> Generators<'a> {
    match (algorithm, groebner_basis) {
        (Algorithm::Macaulay, Some(basis)) => Generators::Groebner(basis),
        _ => Generators::Border(border_basis),
    }
}

/// The options with the deadline among the limits, if they are for so many variables.
fn settled(variables: &[String], options: &CheckOptions) -> Result<CheckOptions, CheckError> {
    let order_ideal = options.order_ideal.as_ref().map(|order_ideal| order_ideal.variable_count());
    let at = presentation::widths(options.at.as_deref().unwrap_or_default());
    presentation::check_variables(variables, at.chain(order_ideal)).map(|()| options.merged())
}
