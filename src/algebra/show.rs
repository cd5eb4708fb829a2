//! The plain spelling of numbers and polynomials, `-2*x^2*y + 1/3`, which the parser reads back.

use super::{BaseField, Field, Ring, Scalar};

/// The bytes that get room for each term: a sign and two coordinates take so many.
const USUAL_TERM: usize = 20;

impl BaseField {
    /// A number of this field: `-3/2`, a residue in `0..p`, or `a + 1`.
    pub fn show(&self, a: &Scalar) -> String {
        let mut text = String::new();
        self.push_scalar(&mut text, a);
        text
    }

    /// Appends [`Self::show`].
    pub(crate) fn push_scalar(&self, text: &mut String, a: &Scalar) {
        let Some((numerator, denominator)) = a.small() else {
            return text.push_str(&match (a.function().zip(self.functions()), a.coefficients()) {
                (Some((f, functions)), _) => functions.show(f, false),
                (_, [_]) => a.big().to_string(),
                (_, coefficients) => self.show_in_generator(coefficients),
            });
        };
        text.extend((numerator < 0).then_some('-'));
        push_number(text, numerator.unsigned_abs() as u64);
        if denominator > 1 {
            text.push('/');
            push_number(text, denominator as u64);
        }
    }

    pub(super) fn show_in_generator(&self, coefficients: &[Scalar]) -> String {
        let name = self.generator().map_or("", |(name, _)| name);
        let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        self.show_sum(terms.map(|(e, c)| (c, [(name, e)])))
    }

    /// Whether a coefficient is written with a minus sign: over GF(p), for p odd, those above p/2 are.
    #[inline]
    pub(crate) fn is_written_negative(&self, c: &Scalar) -> bool {
        match (c.to_i64(), self.characteristic()) {
            (Some(n), 0) => n < 0,
            (Some(residue), p) => residue as u64 > p / 2,
            (None, _) => match (c.function(), c.coefficients()) {
                (Some(f), _) => self.is_written_negative(&f.numerator.terms()[0].1),
                (_, [_]) => c.is_negative(),
                _ => sole_coefficient(c).is_some_and(|c| self.is_written_negative(c)),
            },
        }
    }

    /// A sum of terms, each a non-zero coefficient with its `(name, exponent)` pairs.
    pub(crate) fn show_sum<'a, P>(&self, terms: impl IntoIterator<Item = (&'a Scalar, P)>) -> String
    where
        P: IntoIterator<Item = (&'a str, usize)>,
    {
        let terms = terms.into_iter();
        let mut text = String::with_capacity(USUAL_TERM * terms.size_hint().0.max(1));
        self.push_sum(&mut text, terms);
        text
    }

    /// Appends [`Self::show_sum`].
    pub(crate) fn push_sum<'a, P>(&self, text: &mut String, terms: impl IntoIterator<Item = (&'a Scalar, P)>)
    where
        P: IntoIterator<Item = (&'a str, usize)>,
    {
        let start = text.len();
        for (c, powers) in terms {
            let first = text.len() == start;
            self.push_summand(text, first, c, powers);
        }
        if text.len() == start {
            text.push('0');
        }
    }

    /// Appends one term of a sum, with its sign.
    pub(crate) fn push_summand<'a>(
        &self,
        text: &mut String,
        first: bool,
        c: &Scalar,
        powers: impl IntoIterator<Item = (&'a str, usize)>,
    ) {
        let negative = self.is_written_negative(c);
        match (first, negative) {
            (true, false) => {}
            (true, true) => text.push('-'),
            (false, false) => text.push_str(" + "),
            (false, true) => text.push_str(" - "),
        }
        let size = if negative { self.neg(c) } else { c.clone() };
        let start = text.len();
        match (size.to_i64(), size.function().zip(self.functions())) {
            (Some(1), _) => {}
            (Some(n), _) => push_number(text, n as u64),
            (_, Some((f, functions))) => text.push_str(&functions.show(f, true)),
            _ if sole_coefficient(&size).is_some() => text.push_str(&self.show(&size)),
            _ => text.extend(["(", &self.show(&size), ")"]),
        }
        for (name, exponent) in powers.into_iter().filter(|&(_, exponent)| exponent > 0) {
            if text.len() > start {
                text.push('*');
            }
            text.push_str(name);
            if exponent > 1 {
                text.push('^');
                push_number(text, exponent as u64);
            }
        }
        if text.len() == start {
            text.push('1');
        }
    }
}

/// The coefficient of a number that is one term in the generator of its field, and so needs no brackets.
fn sole_coefficient(a: &Scalar) -> Option<&Scalar> {
    let (leading, lower) = a.coefficients().split_last()?;
    lower.iter().all(Scalar::is_zero).then_some(leading)
}

/// Several times faster than `write!` for the short numbers that fill a report.
pub(crate) fn push_number(text: &mut String, n: u64) {
    if n >= 10 {
        push_number(text, n / 10);
    }
    text.push(char::from(b'0' + (n % 10) as u8));
}
