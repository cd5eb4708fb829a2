//! The grammar of sums, products and powers, which plain text and the scripts of every system share.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signs factor { link signs factor }      from left to right, so 1/2y is y/2
//! factor  = base [ power signs exponent ]
//! ```
//!
//! A [`Notation`] says how links, bases and exponents are written, and what is made of them.

use crate::input::error::{Parsed, Problem, Span};

pub(in crate::input) trait Notation {
    type Value;
    type Sum: Default;
    type Product;
    /// What joins two factors: a sign, or nothing.
    type Link;

    /// The number of tokens that have been read.
    fn place(&self) -> usize;
    fn advance(&mut self);
    /// Whether the next token is a minus, if it is a plus or a minus.
    fn next_sign(&self) -> Parsed<Option<bool>>;
    /// The place of the next token, if it is the sign of a power.
    fn next_power(&self) -> Option<Span>;

    fn first_factor(&mut self) -> Parsed<Self::Product>;
    /// Reads a link, if the product goes on.
    fn link(&mut self, product: &mut Self::Product) -> Parsed<Option<Self::Link>>;
    fn next_factor(&mut self, product: &mut Self::Product, link: Self::Link) -> Parsed<()>;
    fn finish_product(&self, product: Self::Product) -> Self::Value;
    fn add(&mut self, sum: &mut Self::Sum, negative: bool, summand: Self::Value) -> Parsed<()>;
    fn finish_sum(&mut self, sum: Self::Sum, start: usize) -> Parsed<Self::Value>;

    /// Passes over signs, and tells whether they amount to a minus.
    fn signs(&mut self) -> Parsed<bool> {
        let mut negative = false;
        while let Some(is_minus) = self.next_sign()? {
            negative ^= is_minus;
            self.advance();
        }
        Ok(negative)
    }

    fn sum(&mut self) -> Parsed<Self::Value> {
        let (start, mut sum) = (self.place(), Self::Sum::default());
        loop {
            let is_first = self.place() == start;
            let (negative, product) = self.product()?;
            let continues = self.next_sign()?.is_some();
            if !continues && !negative && is_first {
                return Ok(product);
            }
            self.add(&mut sum, negative, product)?;
            if !continues {
                return self.finish_sum(sum, start);
            }
        }
    }

    /// A product, and whether its sign is minus.
    fn product(&mut self) -> Parsed<(bool, Self::Value)> {
        let (mut negative, mut product) = (self.signs()?, self.first_factor()?);
        while let Some(link) = self.link(&mut product)? {
            negative ^= self.signs()?;
            self.next_factor(&mut product, link)?;
        }
        Ok((negative, self.finish_product(product)))
    }

    /// The exponent that follows, if one does, and whether it is negated. Systems differ in what `a^b^c` means.
    fn exponent<E>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<E>) -> Parsed<Option<(bool, E)>> {
        if self.next_power().is_none() {
            return Ok(None);
        }
        self.advance();
        let exponent = (self.signs()?, read(self)?);
        match self.next_power() {
            Some(sign) => Err(Problem::at(sign, "a power of a power needs brackets")),
            None => Ok(Some(exponent)),
        }
    }
}
