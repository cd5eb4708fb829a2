//! How the terms, parameters and polynomials of one family are spelt.

use super::phrases::series;
use crate::algebra::{BaseField, Matrix, Polynomial, Ring, Scalar, SparsePolynomial, Term};
use crate::border::{OrderIdeal, Prebasis};
use crate::family::{Definition, Equation, Parameter};
use crate::report::document::{Brevity, Formula};

/// The most terms of an order ideal that are listed in a sentence.
const TERMS_IN_A_SENTENCE: usize = 8;
/// The most maximal terms that stand for it there.
const MOST_DIVIDENDS: usize = 6;
const MOST_FACTORS: usize = 10;

/// Whether an equation is known to be a product of several polynomials that are not constant.
pub fn is_product(equation: &Equation) -> bool {
    equation.factors.iter().filter(|(f, _)| f.degree() > 0).map(|(_, exponent)| exponent).sum::<usize>() > 1
}

/// The number of terms that it takes to write an equation down.
pub fn written_size(equation: &Equation) -> usize {
    if is_product(equation) {
        equation.factors.iter().map(|(f, _)| f.term_count()).sum()
    } else {
        equation.polynomial.term_count()
    }
}

/// `c41` where every index for this order ideal has one digit, otherwise `c[10,3]`.
fn name(parameter: &Parameter, o: Option<&OrderIdeal>) -> String {
    match parameter {
        Parameter::Coordinate(c) if o.is_some_and(|o| o.length().max(o.border().len()) < 10) => {
            format!("c{}{}", c.term + 1, c.border + 1)
        }
        _ => parameter.to_string(),
    }
}

/// `c41 = 1, t = -1/2`, with values in `field`.
pub fn values(
    list: &[(Parameter, Scalar)],
    o: Option<&OrderIdeal>,
    field: &BaseField,
    most: usize,
    brevity: &Brevity,
) -> String {
    brevity.list(list.len(), most, |at| {
        format!("{} = {}", name(&list[at].0, o), brevity.number(&list[at].1, field))
    })
}

pub struct Notation<'a> {
    pub field: &'a BaseField,
    pub variables: &'a [String],
    pub order_ideal: &'a OrderIdeal,
    pub brevity: &'a Brevity,
    /// The indeterminates of the family's [`SparsePolynomial`]s.
    parameters: &'a [Parameter],
}

impl<'a> Notation<'a> {
    pub fn new(definition: &'a Definition, parameters: &'a [Parameter], brevity: &'a Brevity) -> Self {
        let Definition { field, variables, order_ideal, .. } = definition;
        Self { field, variables, order_ideal, brevity, parameters }
    }

    pub fn parameter(&self, parameter: &Parameter) -> String {
        name(parameter, Some(self.order_ideal))
    }

    pub fn parameter_at(&self, place: usize) -> String {
        // A rank form may hold the variables too, which come after the parameters.
        self.parameters.get(place).map_or_else(
            || self.variables[place - self.parameters.len()].clone(),
            |parameter| self.parameter(parameter),
        )
    }

    pub fn parameters(&self, places: &[usize], most: usize) -> String {
        self.brevity.list(places.len(), most, |at| self.parameter_at(places[at]))
    }

    pub fn term(&self, t: &Term) -> String {
        t.show(self.variables)
    }

    pub fn terms(&self, terms: &[Term], most: usize) -> String {
        self.brevity.list(terms.len(), most, |at| self.term(&terms[at]))
    }

    /// `O = {1, x, y, x*y}` or, for a large one, `O = box(3,3)`, `O = divisors(x^5, x*y^3)` or just `O`.
    pub fn order_ideal(&self) -> String {
        let o = self.order_ideal;
        match o.sides() {
            _ if o.length() <= TERMS_IN_A_SENTENCE => {
                format!("O = {{{}}}", self.terms(o.terms(), usize::MAX))
            }
            Some(sides) => {
                format!("O = box({})", sides.iter().map(usize::to_string).collect::<Vec<_>>().join(","))
            }
            None => {
                let maximal: Vec<_> =
                    o.maximal_terms().take(MOST_DIVIDENDS + 1).map(|t| self.term(t)).collect();
                if maximal.len() > MOST_DIVIDENDS {
                    "O".to_owned()
                } else {
                    format!("O = divisors({})", maximal.join(", "))
                }
            }
        }
    }

    pub fn values(&self, list: &[(Parameter, Scalar)], field: &BaseField, most: usize) -> String {
        values(list, Some(self.order_ideal), field, most, self.brevity)
    }

    /// The words after a point whose coordinates lie in `field`.
    pub fn over(&self, field: &BaseField) -> String {
        if field == self.field { String::new() } else { format!(" over ${field}$") }
    }

    /// `$f = 0$ and $g = 0$`.
    pub fn all_vanish(&self, system: &[SparsePolynomial]) -> String {
        series(&system.iter().map(|f| format!("${} = 0$", self.polynomial(f))).collect::<Vec<_>>(), "and")
    }

    /// Appends one term in the parameters and the variables to a sum.
    fn push(&self, sum: &mut String, c: &Scalar, monomial: &[u32], t: Option<&Term>) {
        let named: Vec<_> =
            SparsePolynomial::powers(monomial).map(|(place, e)| (self.parameter_at(place), e)).collect();
        let powers = named.iter().map(|(name, e)| (name.as_str(), *e));
        self.field.push_summand(
            sum,
            sum.is_empty(),
            c,
            powers.chain(t.into_iter().flat_map(|t| t.powers(self.variables))),
        );
    }

    fn first_terms(&self, f: &SparsePolynomial, count: usize) -> String {
        let mut sum = String::new();
        f.terms().take(count).for_each(|(monomial, c)| self.push(&mut sum, c, monomial, None));
        if sum.is_empty() { "0".to_owned() } else { sum }
    }

    /// A polynomial in the parameters, lowest term first.
    pub fn polynomial(&self, f: &SparsePolynomial) -> String {
        self.brevity.sum(f.term_count(), |count| self.first_terms(f, count))
    }

    /// `f = 0` for each of these.
    pub fn vanishing(&self, polynomials: &[SparsePolynomial], most: usize) -> Vec<Formula> {
        self.brevity
            .formulas(polynomials.len(), most, |at| format!("{} = 0", self.polynomial(&polynomials[at])))
    }

    /// The polynomial of an equation as a number times the rest, which is a product where factors are known.
    pub fn factored(&self, equation: &Equation) -> (Scalar, String) {
        if !is_product(equation) {
            return (Scalar::ONE, self.polynomial(&equation.polynomial));
        }
        let (mut unit, mut factors) = (Scalar::ONE, Vec::new());
        for (f, exponent) in &equation.factors {
            match f.as_constant() {
                Some(c) => unit = self.field.mul(&unit, &self.field.pow(c, *exponent as u64)),
                None => factors.push((f, *exponent)),
            }
        }
        (unit, self.product(&factors))
    }

    /// A product of powers of polynomials in the parameters.
    pub fn product(&self, factors: &[(&SparsePolynomial, usize)]) -> String {
        let factor = |(f, exponent): &(&SparsePolynomial, usize)| {
            let base = self.polynomial(f);
            let bare = f.term_count() == 1
                && !base.starts_with('-')
                && (*exponent == 1 || !base.contains(['*', '^', '/']));
            let base = if bare { base } else { format!("({base})") };
            if *exponent == 1 { base } else { format!("{base}^{exponent}") }
        };
        let (count, shown) = (factors.len(), self.brevity.shown(factors.len(), MOST_FACTORS));
        let rest = (shown < count).then(|| format!("... \"({count} factors)\""));
        factors[..shown].iter().map(factor).chain(rest).collect::<Vec<_>>().join(" * ")
    }

    /// `start` plus `sign` times a combination of terms with coefficients in the parameters.
    fn combination<'b>(
        &self,
        start: Option<&Term>,
        sign: i64,
        summands: impl Iterator<Item = (&'b Term, &'b SparsePolynomial)> + Clone,
    ) -> String {
        let count =
            usize::from(start.is_some()) + summands.clone().map(|(_, f)| f.term_count()).sum::<usize>();
        self.brevity.sum(count, |count| {
            let mut sum = start.map(|t| self.term(t)).unwrap_or_default();
            let mut left = count - usize::from(start.is_some());
            for (t, f) in summands {
                match f.terms().next() {
                    _ if left == 0 => break,
                    Some((monomial, c)) if f.term_count().min(left) == 1 => {
                        self.push(&mut sum, &self.field.mul(c, &self.field.integer(sign)), monomial, Some(t));
                    }
                    _ => {
                        let sign =
                            [["", " + "], ["-", " - "]][usize::from(sign < 0)][usize::from(!sum.is_empty())];
                        let term = if t.degree() == 0 { String::new() } else { format!("*{}", self.term(t)) };
                        sum.extend([sign, "(", &self.first_terms(f, left), ")", &term]);
                    }
                }
                left = left.saturating_sub(f.term_count());
            }
            if sum.is_empty() { "0".to_owned() } else { sum }
        })
    }

    /// g_j as the paper writes it: the border term, then the terms of O in their order.
    pub fn border_polynomial(&self, prebasis: &Prebasis<SparsePolynomial>, j: usize) -> String {
        let tail = prebasis.tail(j).iter().map(|(i, c)| (&self.order_ideal.terms()[*i], c));
        self.combination(Some(&self.order_ideal.border()[j]), -1, tail)
    }

    /// g_j at a point over `field`: the border term, then the tail from its largest term down.
    pub fn border_polynomial_at(&self, basis: &Prebasis<Scalar>, field: &BaseField, j: usize) -> String {
        let (b, g) = (&self.order_ideal.border()[j], basis.polynomial(field, j));
        let tail = g.terms().iter().filter(|(t, _)| t != b).map(|(t, c)| (c, t));
        let terms = [(&Scalar::ONE, b)].into_iter().chain(tail).map(|(c, t)| (c, t.powers(self.variables)));
        self.brevity.sum(g.terms().len(), |count| field.show_sum(terms.take(count)))
    }

    /// A polynomial in the variables with coefficients in the parameters.
    pub fn form(&self, f: &Polynomial<SparsePolynomial>) -> String {
        match f.terms() {
            [(t, c)] if t.degree() == 0 => self.polynomial(c),
            terms => self.combination(None, 1, terms.iter().map(|(t, c)| (t, c))),
        }
    }

    /// The entries of a matrix in the parameters, if a reader can take `most` terms and zeros and it has no more.
    pub fn matrix(&self, matrix: &Matrix<SparsePolynomial>, most: usize) -> Option<Matrix<String>> {
        let size = matrix.rows().flatten().map(|f| f.term_count().max(1)).sum();
        (size > 0 && self.brevity.allows(size, most)).then(|| matrix.map(|f| self.polynomial(f)))
    }
}
