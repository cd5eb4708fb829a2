//! A numbered order ideal with its border.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{HilbertFunction, Neighbours};
use crate::algebra::{Term, push_number};
use crate::limits::{LimitReached, MAX_LENGTH, MAX_VARIABLES};
use crate::{Classified, ErrorKind};

/// Why a list of terms is not an order ideal. Places in the list count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderIdealError {
    /// There is no term.
    #[error("an order ideal contains at least the term 1")]
    Empty,
    /// There is no variable, or the terms disagree on how many there are.
    #[error("the terms must all have the same, positive, number of variables")]
    Variables,
    /// The term at this place came before.
    #[error("term number {} is listed twice", .0 + 1)]
    Repeated(usize),
    /// A divisor of a term is missing.
    #[error("term number {} lacks its divisor with exponents {:?}", place + 1, divisor.exponents())]
    MissingDivisor {
        /// The place of the term.
        place: usize,
        /// The missing divisor.
        divisor: Term,
    },
    /// There are too many terms or variables.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

impl Classified for OrderIdealError {
    fn kind(&self) -> ErrorKind {
        if matches!(self, Self::Limit(_)) { ErrorKind::Limit } else { ErrorKind::BadInput }
    }
}

/// Where a term stands in an order ideal or its border, counting from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// The term t_i.
    Inside(usize),
    /// The border term b_j.
    Border(usize),
}

/// The coefficient of t_i in g_j. The fields count from 0; it is displayed as `c[i,j]`, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coordinate {
    /// The place i in the order ideal.
    pub term: usize,
    /// The place j in the border.
    pub border: usize,
}

impl Coordinate {
    /// Appends what is displayed, without the cost of formatting.
    pub(crate) fn push_name(self, text: &mut String) {
        text.push_str("c[");
        push_number(text, self.term as u64 + 1);
        text.push(',');
        push_number(text, self.border as u64 + 1);
        text.push(']');
    }
}

impl std::fmt::Display for Coordinate {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut name = String::new();
        self.push_name(&mut name);
        out.write_str(&name)
    }
}

/// A finite set of terms t_1, ..., t_mu that is closed under division, in a fixed order, with its border
/// b_1, ..., b_nu ascending in DegRevLex. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct OrderIdeal(Arc<Tables>);

impl PartialEq for OrderIdeal {
    fn eq(&self, other: &Self) -> bool {
        self.terms() == other.terms()
    }
}

impl Eq for OrderIdeal {}

#[derive(Debug)]
struct Tables {
    terms: Vec<Term>,
    border: Vec<Term>,
    positions: FxHashMap<Term, Position>,
    variable_count: usize,
    /// The position of x_k t_i, at `i * n + k`.
    products: Vec<Position>,
    /// The places of the terms of each degree.
    levels: Vec<Vec<usize>>,
    /// For each term, its degree and its place in that level.
    in_level: Vec<(usize, usize)>,
    /// Where the border terms of each degree 0..=rho+2 begin.
    border_starts: Vec<usize>,
    hilbert_function: HilbertFunction,
    /// The neighbours of each degree 0..=rho+2, found when first asked for.
    neighbours: OnceLock<Vec<Vec<Neighbours>>>,
    ci_type: OnceLock<Option<Vec<usize>>>,
}

fn check_size(n: usize, length: usize) -> Result<(), LimitReached> {
    LimitReached::check("the number of variables", n, MAX_VARIABLES)?;
    LimitReached::check("the length of the order ideal", length, MAX_LENGTH)
}

fn variable_count(terms: &[Term]) -> Result<usize, OrderIdealError> {
    let n = terms.first().ok_or(OrderIdealError::Empty)?.exponents().len();
    (n > 0 && terms.iter().all(|t| t.exponents().len() == n)).then_some(n).ok_or(OrderIdealError::Variables)
}

impl OrderIdeal {
    /// The order ideal with exactly these terms, numbered as given.
    pub fn new(terms: Vec<Term>) -> Result<Self, OrderIdealError> {
        let n = variable_count(&terms)?;
        check_size(n, terms.len())?;
        let mut positions = FxHashMap::default();
        for (i, t) in terms.iter().enumerate() {
            if positions.insert(t.clone(), Position::Inside(i)).is_some() {
                return Err(OrderIdealError::Repeated(i));
            }
        }
        for (place, t) in terms.iter().enumerate() {
            if let Some(divisor) =
                (0..n).filter_map(|k| t.over_variable(k)).find(|s| !positions.contains_key(s))
            {
                return Err(OrderIdealError::MissingDivisor { place, divisor });
            }
        }
        let multiples = || terms.iter().flat_map(|t| (0..n).map(|k| t.times_variable(k)));
        let mut border: Vec<Term> = multiples().filter(|u| !positions.contains_key(u)).collect();
        border.sort_unstable();
        border.dedup();
        positions.extend(border.iter().enumerate().map(|(j, b)| (b.clone(), Position::Border(j))));
        let products = multiples().map(|u| positions[&u]).collect();

        let mut levels = vec![Vec::new(); terms.iter().map(Term::degree).max().unwrap_or(0) + 1];
        let mut in_level = Vec::with_capacity(terms.len());
        for (i, degree) in terms.iter().map(Term::degree).enumerate() {
            in_level.push((degree, levels[degree].len()));
            levels[degree].push(i);
        }
        let border_starts =
            (0..levels.len() + 2).map(|d| border.partition_point(|b| b.degree() < d)).collect();
        let hilbert_function = HilbertFunction::new(levels.iter().map(Vec::len).collect());
        let neighbours = OnceLock::new();
        let tables = Tables {
            terms,
            border,
            positions,
            variable_count: n,
            products,
            levels,
            in_level,
            border_starts,
            hilbert_function,
            neighbours,
            ci_type: OnceLock::new(),
        };
        Ok(Self(Arc::new(tables)))
    }

    /// All divisors of these terms, ascending in DegRevLex.
    pub fn divisors(generators: &[Term]) -> Result<Self, OrderIdealError> {
        let n = variable_count(generators)?;
        let (mut seen, mut waiting) = (FxHashSet::default(), generators.to_vec());
        while let Some(t) = waiting.pop() {
            if seen.insert(t.clone()) {
                check_size(n, seen.len())?;
                waiting.extend((0..n).filter_map(|k| t.over_variable(k)));
            }
        }
        let mut terms: Vec<Term> = seen.into_iter().collect();
        terms.sort_unstable();
        Self::new(terms)
    }

    /// The terms whose exponent of x_k is below `sides[k]`, ascending in DegRevLex.
    pub fn boxed(sides: &[usize]) -> Result<Self, OrderIdealError> {
        if sides.contains(&0) {
            return Err(OrderIdealError::Empty);
        }
        check_size(sides.len(), sides.iter().fold(1, |length, &side| side.saturating_mul(length)))?;
        Self::divisors(&[Term::new(sides.iter().map(|&side| side as u16 - 1))])
    }

    /// The number n of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.variable_count
    }

    /// The number mu of terms.
    #[inline]
    pub fn length(&self) -> usize {
        self.0.terms.len()
    }

    /// t_1, ..., t_mu.
    #[inline]
    pub fn terms(&self) -> &[Term] {
        &self.0.terms
    }

    /// b_1, ..., b_nu.
    #[inline]
    pub fn border(&self) -> &[Term] {
        &self.0.border
    }

    /// The number of terms in each degree.
    #[inline]
    pub fn hilbert_function(&self) -> &HilbertFunction {
        &self.0.hilbert_function
    }

    /// The top degree rho.
    pub fn top_degree(&self) -> usize {
        self.0.levels.len() - 1
    }

    /// The degrees of a complete intersection with this Hilbert function, if there is one.
    pub fn ci_type(&self) -> Option<Vec<usize>> {
        self.0.ci_type.get_or_init(|| self.hilbert_function().ci_type(self.variable_count())).clone()
    }

    /// The side lengths, if this is a box.
    pub fn sides(&self) -> Option<Vec<usize>> {
        let top = &self.terms()[self.level(self.top_degree())[0]];
        self.terms()
            .iter()
            .all(|t| t.divides(top))
            .then(|| top.exponents().iter().map(|&e| usize::from(e) + 1).collect())
    }

    /// Where a term stands, if it is in the order ideal or its border.
    pub fn position(&self, term: &Term) -> Option<Position> {
        self.0.positions.get(term).copied()
    }

    /// The position of x_k t_i.
    #[inline]
    pub fn product(&self, k: usize, i: usize) -> Position {
        self.0.products[i * self.variable_count() + k]
    }

    /// The places of the terms of one degree, ascending.
    #[inline]
    pub fn level(&self, degree: usize) -> &[usize] {
        self.0.levels.get(degree).map_or(&[], Vec::as_slice)
    }

    /// The variables among its terms, ascending. They generate every ring of which it is a basis.
    pub(crate) fn variables(&self) -> Vec<usize> {
        let mut variables = Vec::from_iter(self.level(1).iter().flat_map(|&i| self.terms()[i].support()));
        variables.sort_unstable();
        variables
    }

    /// The degree of t_i.
    #[inline]
    pub fn degree_of(&self, i: usize) -> usize {
        self.0.in_level[i].0
    }

    /// Where `i` stands in its [level](Self::level).
    #[inline]
    pub(crate) fn place_in_level(&self, i: usize) -> usize {
        self.0.in_level[i].1
    }

    /// The places of the border terms of one degree.
    #[inline]
    pub fn border_level(&self, degree: usize) -> Range<usize> {
        let start = |d: usize| self.0.border_starts.get(d).copied().unwrap_or(self.0.border.len());
        start(degree)..start(degree + 1)
    }

    /// The pairs of neighbours whose common multiple has this degree.
    ///
    /// A pair across the street is left out when its common divisor or multiple is a border term, since
    /// its syzygy then follows from two next-door ones.
    pub fn neighbours_in_degree(&self, degree: usize) -> &[Neighbours] {
        let find = || (0..=self.top_degree() + 2).map(|d| Neighbours::find(self, d)).collect();
        self.0.neighbours.get_or_init(find).get(degree).map_or(&[], Vec::as_slice)
    }

    /// The pairs of [`Self::neighbours_in_degree`] for all degrees, ascending.
    pub fn neighbours(&self) -> Vec<Neighbours> {
        (2..=self.top_degree() + 2).flat_map(|degree| self.neighbours_in_degree(degree)).copied().collect()
    }

    /// The terms that divide no other.
    pub(crate) fn maximal_terms(&self) -> impl Iterator<Item = &Term> {
        let is_maximal = |&i: &usize| {
            (0..self.variable_count()).all(|k| matches!(self.product(k, i), Position::Border(_)))
        };
        (0..self.length()).filter(is_maximal).map(|i| &self.terms()[i])
    }

    /// Whether b_j is a corner: a minimal generator of the monomial ideal outside O.
    pub fn is_corner(&self, j: usize) -> bool {
        let b = &self.border()[j];
        b.support()
            .filter_map(|k| b.over_variable(k))
            .all(|t| matches!(self.position(&t), Some(Position::Inside(_))))
    }

    /// deg b_j - deg t_i: zero for the homogeneous coordinates, and not negative for the degree-filtered ones.
    pub fn weight(&self, c: Coordinate) -> isize {
        self.border()[c.border].degree() as isize - self.degree_of(c.term) as isize
    }
}
