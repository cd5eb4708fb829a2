//! What a host language needs beside requests, to spell its objects as the library does. It is no stable interface.

use crate::algebra::Term;
use crate::input::{self, InputError};
use crate::report::typeset::{self, Breaks};

/// BibTeX entries for the program and for its paper.
pub const CITATION: &str = include_str!("../CITATION.bib");

/// The names in a list of variables or parameters, as the library spells them.
pub fn names(list: &str) -> Result<Vec<String>, InputError> {
    input::names(list)
}

/// The order that variables have where none is declared.
pub fn in_natural_order(mut names: Vec<String>) -> Vec<String> {
    input::sort_naturally(&mut names);
    names
}

/// The terms of an order ideal, those of its border, and its variables.
pub fn order_ideal(text: &str, declared: Option<&[String]>) -> Result<[Vec<String>; 3], InputError> {
    let read = input::order_ideal_in_any(text, declared)?;
    let shown = |terms: &[Term]| terms.iter().map(|t| t.show(&read.variables)).collect();
    Ok([shown(read.order_ideal.terms()), shown(read.order_ideal.border()), read.variables])
}

/// The value of a formula without indeterminates, as reports spell it.
pub fn number(formula: &str, field: &str) -> Result<String, InputError> {
    let field = input::field(field)?;
    // As a sum, it is not taken for a list even if it is in brackets.
    let point = input::point(&format!("0 + ({formula})"), &field, &[String::new()])?;
    Ok(field.show(&point[0]))
}

/// A formula of a report in TeX.
pub fn typeset(formula: &str) -> String {
    typeset::formula(formula, Breaks::None)
}
