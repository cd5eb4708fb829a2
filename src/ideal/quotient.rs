//! The quotient ring P/I, in the basis of an order ideal.

use rustc_hash::FxHashMap;

use super::CheckError;
use super::error::only_limit;
use super::staircase::{Order, Staircase};
use crate::algebra::{BaseField, Polynomial, PrimeField, Scalar, Term, Vector};
use crate::border::{Coordinate, Neighbours, OrderIdeal, Position, Prebasis};
use crate::limits::{LimitReached, Limits};

/// A border basis in the form that multiplies fast. Elements are vectors of coordinates in the order ideal.
#[derive(Clone)]
pub(super) struct Quotient {
    pub field: BaseField,
    pub order_ideal: OrderIdeal,
    /// The terms of the order ideal.
    units: Vec<Vector>,
    /// The border terms.
    tails: Vec<Vector>,
}

impl Quotient {
    pub fn new(field: &BaseField, order_ideal: &OrderIdeal, tails: Vec<Vector>) -> Self {
        let units = (0..order_ideal.length()).map(|i| Vector::unit(field, i)).collect();
        Self { field: field.clone(), order_ideal: order_ideal.clone(), units, tails }
    }

    /// Fails unless the prebasis is a border basis.
    pub fn of_prebasis(
        field: &BaseField,
        basis: &Prebasis<Scalar>,
        limits: &Limits,
    ) -> Result<Self, CheckError> {
        let order_ideal = basis.order_ideal();
        let tails =
            (0..order_ideal.border().len()).map(|j| Vector::new(field, basis.tail(j).iter().cloned()));
        let ring = Self::new(field, order_ideal, tails.collect());
        let shifted = |k: usize, j: usize| {
            let tail = &ring.tails[j];
            limits.spend(tail.combination_cost(|i| ring.product(k, i))).map(|()| ring.times_variable(k, tail))
        };
        for pair in order_ideal.neighbours() {
            let commutes = || {
                Ok::<_, LimitReached>(match pair {
                    Neighbours::NextDoor { lower, variable, upper } => {
                        shifted(variable, lower)? == ring.tails[upper]
                    }
                    Neighbours::AcrossTheStreet((k, i), (l, j)) => shifted(k, i)? == shifted(l, j)?,
                })
            };
            if !field.guarded(limits, commutes)? {
                return Err(CheckError::NotBorderBasis);
            }
        }
        Ok(ring)
    }

    /// Completes a DegRevLex staircase to a border basis.
    pub fn of_staircase(
        field: &BaseField,
        staircase: Staircase,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let order_ideal = OrderIdeal::new(staircase.terms).map_err(only_limit)?;
        let mut corners: FxHashMap<Term, Vector> = staircase.corners.into_iter().collect();
        let mut ring = Self::new(field, &order_ideal, Vec::new());
        let mut words = 0;
        for b in order_ideal.border() {
            // Any other border term is a variable times an earlier one, whose tail then meets only earlier ones.
            let from_below =
                b.support().filter_map(|k| match order_ideal.position(&b.over_variable(k)?)? {
                    Position::Border(j) => Some((k, j)),
                    Position::Inside(_) => None,
                });
            let tail = match from_below.last() {
                Some((k, j)) => {
                    field.guarded(limits, || Ok::<_, LimitReached>(ring.times_variable(k, &ring.tails[j])))?
                }
                None => corners.remove(b).expect("each corner has its tail"),
            };
            words += tail.words() as usize;
            limits.reserve(words * size_of::<(u32, u64)>())?;
            limits.spend(tail.words())?;
            ring.tails.push(tail);
        }
        Ok(ring)
    }

    pub fn length(&self) -> usize {
        self.units.len()
    }

    pub fn variable_count(&self) -> usize {
        self.order_ideal.variable_count()
    }

    pub fn prebasis(&self) -> Prebasis<Scalar> {
        let coefficients = self.tails.iter().enumerate().flat_map(|(border, tail)| {
            tail.entries().into_iter().map(move |(term, c)| (Coordinate { term, border }, c))
        });
        Prebasis::new(&self.field, &self.order_ideal, coefficients)
    }

    /// The ring modulo all that multiplies `element` into the ideal that `modulo` generates, in the basis of DegRevLex.
    pub fn modulo_annihilator(
        &self,
        element: &Vector,
        modulo: &[Vector],
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let staircase = Staircase::of_annihilator(self, Order::DegRevLex, element, modulo, limits)?;
        Self::of_staircase(&self.field, staircase, limits)
    }

    /// A ring with the same basis and smaller numbers: modulo a prime, or at values of the parameters.
    pub fn image(&self) -> Option<Self> {
        if let Some(fibre) = self.special_fibres().next() {
            return fibre.image().or(Some(fibre));
        }
        (self.field == BaseField::QQ).then(PrimeField::small)?.find_map(|prime| self.modulo(prime))
    }

    /// The image of a ring over QQ, unless the prime divides a denominator.
    pub fn modulo(&self, prime: PrimeField) -> Option<Self> {
        let tails = self.tails.iter().map(|tail| Some(Vector::Residues(prime, tail.modulo(&prime)?)));
        Some(Self::new(&BaseField::of_prime(prime), &self.order_ideal, tails.collect::<Option<_>>()?))
    }

    /// The same ring over an extension of its field, into which `embedded` maps that.
    pub fn over(&self, field: &BaseField, embedded: impl Fn(&Scalar) -> Scalar) -> Self {
        let image = |tail: &Vector| Vector::new(field, tail.entries().iter().map(|(i, c)| (*i, embedded(c))));
        Self::new(field, &self.order_ideal, self.tails.iter().map(image).collect())
    }

    /// P/DF(I), if the border basis is degree-filtered.
    pub fn graded(&self) -> Self {
        let forms = self.tails.iter().zip(self.order_ideal.border()).map(|(tail, b)| {
            let degree = b.degree();
            tail.moved(|i| (self.order_ideal.degree_of(i) == degree).then_some(i))
        });
        Self {
            tails: forms.collect(),
            units: self.units.clone(),
            field: self.field.clone(),
            order_ideal: self.order_ideal.clone(),
        }
    }

    /// Whether every border polynomial is homogeneous.
    pub fn is_graded(&self) -> bool {
        let mut pairs = self.tails.iter().zip(self.order_ideal.border().iter().map(Term::degree));
        pairs.all(|(tail, degree)| tail.places().all(|i| self.order_ideal.degree_of(i) == degree))
    }

    /// The place of the term 1.
    pub fn place_of_one(&self) -> usize {
        self.order_ideal.level(0)[0]
    }

    pub fn one(&self) -> &Vector {
        &self.units[self.place_of_one()]
    }

    fn at(&self, position: Position) -> &Vector {
        match position {
            Position::Inside(i) => &self.units[i],
            Position::Border(j) => &self.tails[j],
        }
    }

    /// The border term b_j.
    pub fn tail(&self, j: usize) -> &Vector {
        &self.tails[j]
    }

    /// x_k t_i.
    pub fn product(&self, k: usize, i: usize) -> &Vector {
        self.at(self.order_ideal.product(k, i))
    }

    pub fn times_variable(&self, k: usize, element: &Vector) -> Vector {
        element.combine(|i| self.product(k, i))
    }

    /// The products of x_k + c with the terms of the order ideal.
    pub fn shifted_variable(&self, k: usize, c: &Scalar) -> Vec<Vector> {
        let product =
            |i| Vector::sum(&self.field, [(Scalar::ONE, self.product(k, i)), (c.clone(), &self.units[i])]);
        (0..self.length()).map(product).collect()
    }

    /// The products of `element` with the terms of the order ideal.
    pub fn multiplication(&self, element: &Vector, limits: &Limits) -> Result<Vec<Vector>, LimitReached> {
        let mut multiples = self.multiples(element, limits);
        self.order_ideal.terms().iter().map(|t| multiples.times_term(t).cloned()).collect()
    }

    pub fn multiples<'a>(&'a self, element: &Vector, limits: &Limits) -> Multiples<'a> {
        let known = [(Term::one(self.variable_count()), element.clone())].into_iter().collect();
        Multiples { ring: self, is_one: element == self.one(), known, limits: limits.clone() }
    }

    /// The multiples of 1, which are the residue classes of polynomials.
    pub fn classes(&self, limits: &Limits) -> Multiples<'_> {
        self.multiples(self.one(), limits)
    }

    /// The normal form that has these coordinates.
    pub fn polynomial(&self, element: &Vector) -> Polynomial {
        let terms = element.entries().into_iter().map(|(i, c)| (self.order_ideal.terms()[i].clone(), c));
        Polynomial::from_terms(&self.field, terms)
    }
}

/// The products of one element, with a memory of those by terms.
pub(super) struct Multiples<'a> {
    ring: &'a Quotient,
    is_one: bool,
    known: FxHashMap<Term, Vector>,
    limits: Limits,
}

impl Multiples<'_> {
    fn get(&self, term: &Term) -> Option<&Vector> {
        let position = if self.is_one { self.ring.order_ideal.position(term) } else { None };
        position.map(|position| self.ring.at(position)).or_else(|| self.known.get(term))
    }

    pub fn times_term(&mut self, term: &Term) -> Result<&Vector, LimitReached> {
        let (mut divisor, mut steps) = (term.clone(), Vec::new());
        while self.get(&divisor).is_none() {
            let k = divisor.support().last().expect("the product with 1 is known");
            divisor = divisor.over_variable(k).expect("the variable divides");
            steps.push(k);
        }
        for k in steps.into_iter().rev() {
            let factor = self.get(&divisor).expect("the last step made it");
            self.limits.spend(factor.combination_cost(|i| self.ring.product(k, i)))?;
            let product = self.ring.times_variable(k, factor);
            divisor = divisor.times_variable(k);
            self.known.insert(divisor.clone(), product);
        }
        Ok(self.get(term).expect("the last step made it"))
    }

    fn combination<'t>(
        &mut self,
        factors: &Vector,
        term: impl Fn(usize) -> &'t Term,
    ) -> Result<Vector, LimitReached> {
        factors.places().try_for_each(|i| self.times_term(term(i)).map(drop))?;
        let multiple = |i| self.get(term(i)).expect("it was just made");
        self.limits.spend(factors.combination_cost(multiple))?;
        Ok(factors.combine(multiple))
    }

    pub fn times_polynomial(&mut self, f: &Polynomial) -> Result<Vector, LimitReached> {
        let factors = Vector::new(&self.ring.field, f.terms().iter().map(|(_, c)| c.clone()).enumerate());
        self.combination(&factors, |i| &f.terms()[i].0)
    }

    pub fn times(&mut self, element: &Vector) -> Result<Vector, LimitReached> {
        let terms = self.ring.order_ideal.terms();
        self.combination(element, |i| &terms[i])
    }
}
