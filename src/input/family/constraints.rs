//! Constraints on the parameters of a family: equations, inequations, and the slices that have names.

use itertools::Itertools;

use super::assignment::coordinate;
use crate::algebra::{BaseField, Polynomial};
use crate::family::{AnyFamily, Constraints, Definition, NamedSlice, Parameter, Slice, TermOrdering};
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::ideal::list::Item;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, with_generator};
use crate::input::polynomial::fraction::{Fraction, Fractions, Summands};
use crate::input::polynomial::lexer::lex_within;
use crate::input::polynomial::token::{Kind, Lexed, enclosed, outermost, span};
use crate::input::ring::names::{generator_name, reading};

/// Each comes before those that it holds.
const UNEQUAL: [&str; 8] = ["=!=", "!==", "!=", "<>", "~=", "≠", "\\neq", "\\ne"];
const AT_ORIGIN: &str = "supported-at-origin";
const LEADING_TERMS: &str = "leading-terms";
const ORDERINGS: [(&str, TermOrdering); 3] =
    [("degrevlex", TermOrdering::DegRevLex), ("deglex", TermOrdering::DegLex), ("lex", TermOrdering::Lex)];

/// Equations, and lists of which not all polynomials vanish.
#[derive(Default)]
pub(crate) struct Conditions {
    pub equations: Vec<Fraction>,
    pub excluded: Vec<Vec<Fraction>>,
}

/// A text with `=` for each sign of an inequation and a comma for each `and`, in which all else keeps its place.
struct Levelled {
    text: String,
    unequal: Vec<Span>,
}

impl Levelled {
    fn new(text: &str) -> Self {
        let (mut levelled, mut unequal) = (text.to_owned(), Vec::new());
        for sign in UNEQUAL.into_iter().chain(["&&", " and "]) {
            let is_whole = |at: &usize| {
                !sign.starts_with('\\') || !text[at + sign.len()..].starts_with(char::is_alphabetic)
            };
            for at in levelled.match_indices(sign).map(|(at, _)| at).filter(is_whole).collect_vec() {
                let (is_unequal, width) = (UNEQUAL.contains(&sign), sign.len());
                levelled
                    .replace_range(at..at + width, &format!("{:width$}", if is_unequal { '=' } else { ',' }));
                unequal.extend(is_unequal.then_some(at..at + width));
            }
        }
        Self { text: levelled, unequal }
    }

    fn lexed(&self, names: &[String], budget: &Budget) -> Parsed<Lexed<'_>> {
        let sign = self
            .text
            .find(['<', '>', '≤', '≥'])
            .filter(|_| !(self.text.contains('<') && self.text.contains('>')));
        let lexed = lex_within(&self.text, names, &budget.limits).map_err(|problem| match sign {
            Some(at) if !problem.is_limit() => {
                let width = self.text[at..].chars().next().map_or(1, char::len_utf8);
                Problem::at(
                    at..at + width,
                    "a constraint has `=` or `!=`, as the algebraic closure has no order",
                )
            }
            _ => problem,
        })?;
        match lexed.tokens.iter().find(|token| lexed.word(token) == Some("or")) {
            Some(or) if reading("or", names).is_err() => {
                Err(Problem::at(or.span(), "constraints hold together, and cannot be joined by `or`")
                    .help("one of a and b vanishes where a*b = 0, and one does not where (a, b) != (0, 0)"))
            }
            _ => Ok(lexed),
        }
    }

    /// `names` are those that may not be divided by, and those that may. `variables` have no place here.
    fn conditions(
        &self,
        (lexed, items): (&Lexed, &[Item]),
        field: &BaseField,
        names: (&[String], &[String]),
        variables: &[String],
        budget: &mut Budget,
    ) -> Parsed<Conditions> {
        lexed.refuse_decimal_commas(items)?;
        let mut parser = Parser::with_parameters(lexed, field, names.0, names.1, budget)
            .without(variables, "a constraint");
        let (mut equations, mut sides, mut left_over) = (Vec::new(), Vec::new(), self.unequal.clone());
        for (place, item) in items.iter().enumerate() {
            let sign = outermost(item).find_map(|(at, token)| {
                Some((at, left_over.iter().position(|sign| sign.start == token.span().start)?))
            });
            let Some((at, sign)) = sign else {
                equations.push(parser.fraction_equation(item)?);
                continue;
            };
            if let Some(term) = items[..place].last().filter(|before| is_term(before) && !item[0].begins_line)
            {
                return Err(Problem::at(
                    span(term),
                    "this may be meant to vanish, or to share the sign that follows",
                )
                .help("give each its own sign, as in `a = 0, b != 0` or `a != 0, b != 0`"));
            }
            let (sign, left, right) =
                (left_over.remove(sign), entries(lexed, &item[..at])?, entries(lexed, &item[at + 1..])?);
            if left.is_empty() || left.len() != right.len() {
                return Err(Problem::at(
                    sign,
                    "expected a polynomial on each side, or two lists of one length",
                ));
            }
            let pair = |(left, right)| Ok([parser.fraction(left)?, parser.fraction(right)?]);
            sides.push(left.into_iter().zip(right).map(pair).collect::<Parsed<Vec<_>>>()?);
        }
        if let Some(sign) = left_over.pop() {
            return Err(Problem::at(sign, "this sign must stand between the two sides of a constraint"));
        }
        let mut ring = Fractions::new(field, names.0.len(), names.1.len(), budget);
        let mut difference = |[left, right]: [Fraction; 2]| {
            let mut sum = Summands::default();
            ring.collect(&mut sum, left, false)?;
            ring.collect(&mut sum, right, true)?;
            ring.sum(sum)
        };
        let excluded = sides.into_iter().map(|pairs| pairs.into_iter().map(&mut difference).collect());
        Ok(Conditions { equations, excluded: excluded.collect::<Parsed<_>>()? })
    }
}

/// Whether an item is one term without a sign, as the first of `a, b != 0` is.
fn is_term(item: Item) -> bool {
    outermost(item).all(|(_, token)| !matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Equals))
}

/// One side of an inequation: a polynomial, or a list such as `(a, b)`.
fn entries<'t>(lexed: &Lexed, side: Item<'t>) -> Parsed<Vec<Item<'t>>> {
    lexed.split(enclosed(side).unwrap_or(side), true)
}

/// The slice that an item names, if it is meant to name one.
fn named(lexed: &Lexed, item: Item) -> Option<Parsed<NamedSlice>> {
    let end = item.iter().position(|token| matches!(token.kind, Kind::Open(_))).unwrap_or(item.len());
    let (name, place) = (lexed.text[span(&item[..end])].to_lowercase().replace('_', "-"), span(&item[end..]));
    let ordering = enclosed(&item[end..]).map(|inside| lexed.text[span(inside)].to_lowercase());
    Some(match (&name[..], ordering) {
        (AT_ORIGIN, _) if end == item.len() => Ok(NamedSlice::SupportedAtOrigin),
        (LEADING_TERMS, _) if end == item.len() => Ok(NamedSlice::LeadingTerms(TermOrdering::DegRevLex)),
        (LEADING_TERMS, Some(ordering)) => {
            let found = ORDERINGS.iter().find(|(name, _)| *name == ordering);
            found.map(|&(_, ordering)| NamedSlice::LeadingTerms(ordering)).ok_or_else(|| {
                Problem::at(place, "expected the ordering `degrevlex`, `deglex` or `lex`")
                    .help("the leading terms are those outside the order ideal; for others, give another order ideal")
            })
        }
        _ => return None,
    })
}

/// The constraints of generators or points.
pub(crate) fn of_parameters(
    text: &str,
    field: &BaseField,
    (variables, parameters): (&[String], &[String]),
    budget: &mut Budget,
) -> Parsed<Conditions> {
    let levelled = Levelled::new(text);
    let lexed = levelled.lexed(&with_generator(parameters, field), budget)?;
    let items = lexed.items()?;
    if let Some(item) = items.iter().find(|item| named(&lexed, item).is_some()) {
        return Err(Problem::at(
            span(item),
            format!("{} needs a family with an order ideal", lexed.quote(item)),
        ));
    }
    levelled.conditions((&lexed, &items), field, (&[], parameters), variables, budget)
}

/// The constraints of a family of border bases. In a file they may have labels, as in `f1 = s*t - 1`.
pub(crate) fn of_border_bases(
    text: &str,
    definition: &Definition,
    may_have_labels: bool,
    budget: &mut Budget,
) -> Parsed<Constraints> {
    let (Definition { field, variables, .. }, own) = (definition, definition.named_parameters());
    let (levelled, known) = (Levelled::new(text), with_generator(own.unwrap_or_default(), field));
    let lexed = levelled.lexed(&known, budget)?;
    let mut items = lexed.items()?;
    if may_have_labels && own.is_some() {
        lexed.drop_labels(&mut items, |word| reading(word, &known).is_ok(), &with_generator(&[], field));
    }
    let worded = |item: &Item| {
        let is_bare =
            named(&lexed, item).is_none() && !item.iter().any(|token| matches!(token.kind, Kind::Equals));
        text[span(item)].split_whitespace().chain(is_bare.then_some("= 0")).join(" ")
    };
    let words = items.iter().map(worded).collect();
    let named = items.iter().filter_map(|item| named(&lexed, item)).collect::<Parsed<_>>()?;
    items.retain(|item| self::named(&lexed, item).is_none());
    let (names, parameters): (Vec<_>, _) = match own {
        Some(names) => names.iter().map(|name| (name.clone(), Parameter::Named(name.clone()))).unzip(),
        None => coordinates(&lexed, &items, definition)?.into_iter().unzip(),
    };
    let found = levelled.conditions((&lexed, &items), field, (&names, &[]), variables, budget)?;
    let excluded = found.excluded.into_iter().map(numerators).collect();
    Ok(Constraints { parameters, equations: numerators(found.equations), excluded, named, words })
}

pub(crate) fn numerators(fractions: Vec<Fraction>) -> Vec<Polynomial> {
    fractions.into_iter().map(|f| f.numerator).collect()
}

/// The coordinates c\[i,j\] that some items name, each with a spelling.
fn coordinates(lexed: &Lexed, items: &[Item], definition: &Definition) -> Parsed<Vec<(String, Parameter)>> {
    let words = items.iter().copied().flatten().filter_map(|token| Some((lexed.word(token)?, token.span())));
    let unknown = words
        .unique_by(|(word, _)| *word)
        .filter(|(word, _)| Some(*word) != generator_name(&definition.field));
    let parameter = |(word, place): (&str, Span)| match coordinate(word, &definition.order_ideal) {
        Ok(c) => Ok((word.to_owned(), Parameter::Coordinate(c))),
        Err(_) if word.len() > 2 && word.chars().all(char::is_alphabetic) => Err(Problem::at(
            place,
            format!("unknown parameter {}", quoted(word)),
        )
        .help(format!(
            "the parameters are the c[i,j], and the slices with names are `{AT_ORIGIN}` and `{LEADING_TERMS}`"
        ))),
        Err(problem) => Err(problem.or_at(place)),
    };
    unknown.map(parameter).collect()
}

/// The family with these constraints too. Equations in a user's own parameters only make another family of that kind.
pub(crate) fn constrained(
    mut definition: Definition,
    mut earlier: Vec<Constraints>,
    new: Constraints,
) -> AnyFamily {
    match &mut definition.own {
        Some(own) if new.excluded.is_empty() && new.named.is_empty() => own.constraints.extend(new.equations),
        _ => earlier.extend((!new.words.is_empty()).then_some(new)),
    }
    match earlier.is_empty() {
        true => AnyFamily::Border(definition),
        false => AnyFamily::Slice(Slice { definition, constraints: earlier }),
    }
}
