//! The grammar of polynomials: from characters to tokens, and from tokens to values.

pub(super) mod expansion;
pub(super) mod expression;
pub(super) mod fraction;
pub(super) mod grammar;
pub(super) mod lexer;
pub(super) mod symbols;
pub(super) mod token;
