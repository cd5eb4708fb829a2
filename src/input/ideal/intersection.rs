//! Intersections of ideals, such as `(x, y)^2 ∩ (x - t, y)`.

use super::list::Item;
use crate::algebra::GroebnerBasis;
use crate::input::error::{Parsed, Problem};
use crate::input::polynomial::expansion::Expansion;
use crate::input::polynomial::fraction::{Fraction, Fractions};
use crate::input::polynomial::token::{Lexed, enclosed, span};

const SIGNS: [&str; 3] = ["∩", "⋂", "\\cap"];
const FUNCTIONS: [&str; 2] = ["intersect", "intersection"];

/// Whether a plain text is meant as one.
pub(crate) fn is_intersection(text: &str) -> bool {
    SIGNS.iter().any(|sign| text.contains(sign)) || text.trim_start().to_lowercase().starts_with(FUNCTIONS[0])
}

/// The text with a comma for each sign, in which all else keeps its place, and the number of the signs.
pub(super) fn with_commas(text: &str) -> (String, usize) {
    SIGNS.iter().fold((text.to_owned(), 0), |(text, count), sign| {
        (text.replace(sign, &format!("{:1$}", ',', sign.len())), count + text.matches(sign).count())
    })
}

/// The items of each ideal that a list intersects, if its text had so many signs. A plain list is one ideal.
pub(super) fn operands<'t>(
    lexed: &Lexed,
    mut items: Vec<Item<'t>>,
    (text, signs): (&str, usize),
) -> Parsed<Vec<Vec<Item<'t>>>> {
    let is_parted = |pair: &[Item]| is_intersection(&text[span(pair[0]).end..span(pair[1]).start]);
    match items[..] {
        [[name, arguments @ ..]] if signs == 0 && FUNCTIONS.iter().any(|it| lexed.is_keyword(name, it)) => {
            let inside = enclosed(arguments).ok_or_else(|| lexed.expected("ideals in brackets", items[0]))?;
            items = lexed.split(inside, true)?;
        }
        _ if signs == 0 => return Ok(vec![items]),
        _ if items.len() != signs + 1 || !items.windows(2).all(is_parted) => {
            return Err(Problem::new("it is not clear what is intersected")
                .help("put the generators of each ideal in brackets, as in (x, y)^2 ∩ (x - 1, y)"));
        }
        _ => {}
    }
    let generators = |item: Item<'t>| {
        let item = if lexed.is_keyword(&item[0], "ideal") { &item[1..] } else { item };
        match lexed.items_of(item)? {
            none if none.is_empty() => Err(Problem::at(span(item), "there are no generators")),
            some => Ok(some),
        }
    };
    items.into_iter().map(generators).collect()
}

/// Generators of the intersection, in the ring of the variables and the parameters.
pub(crate) fn intersected(ideals: Vec<Vec<Fraction>>, ring: &mut Fractions) -> Parsed<Vec<Fraction>> {
    let numerators = |ideal: Vec<Fraction>| ideal.into_iter().map(|f| f.numerator).collect();
    let Expansion { field, n, budget } = &mut ring.polynomials;
    let all = Vec::from_iter(ideals.into_iter().map(numerators));
    let common = GroebnerBasis::of_intersection(field, *n, &all, &budget.limits)?;
    budget.has_intersected = true;
    Ok(common.polynomials().iter().cloned().map(Fraction::from).collect())
}
