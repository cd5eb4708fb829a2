//! Lists of polynomials.

pub(super) mod comments;
pub(super) mod dual;
pub(super) mod intersection;
pub(super) mod list;
pub(super) mod numbering;
pub(super) mod several;
pub(super) mod solver_files;

use self::list::Item;
use crate::algebra::{BaseField, Polynomial};
use crate::input::error::{Parsed, Problem};
use crate::input::family::document::Document;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::Parser;
use crate::input::polynomial::fraction::{Fraction, Fractions};
use crate::input::polynomial::lexer::lex_within;
use crate::input::polynomial::token::Lexed;
use crate::input::ring::inference::infer_variables;
use crate::input::ring::names::reading;
use crate::input::ring::preamble::{Body, Listing};
use crate::input::ring::setting::Setting;
use crate::input::source::{Source, span_of};
use crate::input::{Context, Declared, InputError, MAX_DEGREE, Read};
use crate::limits::Limits;

/// Generators of an ideal, with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IdealInput {
    /// The base field.
    pub field: BaseField,
    /// The names of the variables, largest first.
    pub variables: Vec<String>,
    /// The generators in the order given, zeros and repeats included.
    pub generators: Vec<Polynomial>,
}

/// Reads a list of polynomials or equations, or a script, with the generators as they are written.
pub(crate) fn ideal_of(
    source: &Source,
    context: &Context,
    declared: &Declared,
) -> Result<Read<IdealInput>, InputError> {
    source.read_argument(&declared.limits, |text| one_ideal(text, context, declared))
}

fn one_ideal(text: &str, context: &Context, declared: &Declared) -> Parsed<Read<IdealInput>> {
    if declared.columns {
        return Err(Problem::new("--columns is for points, and these are generators"));
    }
    if let Some(script) = crate::input::family::report::ideal(text) {
        let read = one_ideal(&script?, context, declared).map_err(Problem::unplaced)?;
        return Ok(Read::new(
            read.value,
            vec!["The input was read as a report: this is its ideal I.".to_owned()],
        ));
    }
    let finish = |setting: &Setting, variables: Vec<String>, fractions: Vec<Fraction>, notes| {
        let field = setting.generic_field();
        let generators = fractions
            .into_iter()
            .map(|f| f.generic(&field, variables.len(), &declared.limits))
            .collect::<Parsed<_>>()?;
        Ok(Read {
            is_local: setting.local.is_some(),
            ..Read::new(IdealInput { field, variables, generators }, notes)
        })
    };
    let mut budget = Budget::new(text, &declared.limits);
    let read = if let Some(document) = Document::of_generic_member(text, &declared.limits) {
        let document = document?;
        let read = document.generic_member(Listing::Generators, context, |text, setting| {
            let (variables, fractions) = generators(
                &comments::without_comments(text, &declared.limits)?,
                &setting,
                declared.ideal.as_deref(),
                &mut budget,
            )?;
            finish(&setting, variables, fractions, Vec::new())
        })?;
        Read { action: document.action()?, ..read }
    } else {
        let body = Body::new(text, context, declared, Listing::Generators)?;
        let (variables, fractions, notes) = body.generators(text, declared, &mut budget)?;
        finish(&body.setting, variables, fractions, notes)?
    };
    declared.duality.vet(text, read.action, budget.has_intersected).map(|()| read)
}

/// The variables and the generators of a text without preamble.
pub(crate) fn generators(
    text: &str,
    setting: &Setting,
    wanted: Option<&str>,
    budget: &mut Budget,
) -> Parsed<(Vec<String>, Vec<Fraction>)> {
    let constants = setting.coefficient_names();
    let names = [setting.variables.as_deref().unwrap_or_default(), &constants].concat();
    let limits = budget.limits.clone();
    let (levelled, signs) = intersection::with_commas(text);
    let lexed = lex_within(&levelled, &names, &limits)?;
    let is_known = |word: &str| reading(word, &names).is_ok();
    let list = lexed.chosen_list(wanted, is_known)?;
    limits.check()?;
    let mut items = lexed.items_of(list)?;
    limits.check()?;
    if items.is_empty() {
        return Err(Problem::new("there are no generators"));
    }
    lexed.drop_labels(&mut items, is_known, &constants);
    let operands = intersection::operands(&lexed, items, (text, signs))?;
    operands.iter().try_for_each(|items| lexed.refuse_decimal_commas(items))?;
    limits.check()?;
    let variables = setting
        .variables
        .clone()
        .map_or_else(|| inferred(&lexed, &operands.concat(), setting, &limits), Ok)?;
    let mut ideals = Vec::new();
    for items in &operands {
        ideals.push(expanded(&lexed, items, &variables, setting, budget)?);
    }
    let mut ring = Fractions::new(&setting.field, variables.len(), setting.parameters.len(), budget);
    let generators =
        if ideals.len() == 1 { ideals.remove(0) } else { intersection::intersected(ideals, &mut ring)? };
    Ok((variables, generators))
}

/// The generators that some items stand for: polynomials, and powers of ideals.
fn expanded(
    lexed: &Lexed,
    items: &[Item],
    variables: &[String],
    setting: &Setting,
    budget: &mut Budget,
) -> Parsed<Vec<Fraction>> {
    let mut generators = Vec::new();
    let mut parser = Parser::with_parameters(lexed, &setting.field, variables, &setting.parameters, budget);
    let mut powers = Vec::new();
    for item in items {
        lexed.refuse_gaps(item)?;
        let Some((base, exponent)) = lexed.ideal_power(item) else {
            powers.push((vec![parser.fraction_equation(item)?], 1));
            continue;
        };
        let base = lexed.split(base, true)?;
        lexed.refuse_decimal_commas(&base)?;
        let size = lexed.number(exponent).and_then(|digits| digits.parse().ok());
        let size = size.ok_or_else(|| lexed.expected("a natural number", &[*exponent]))?;
        powers.push((base.iter().map(|item| parser.fraction(item)).collect::<Parsed<_>>()?, size));
    }
    let mut ring = Fractions::new(&setting.field, variables.len(), setting.parameters.len(), budget);
    for (base, exponent) in powers {
        generators.extend(products(base, exponent, &mut ring)?);
    }
    Ok(generators)
}

/// All products of so many of these factors, in which a factor may be repeated.
fn products(factors: Vec<Fraction>, count: usize, ring: &mut Fractions) -> Parsed<Vec<Fraction>> {
    match count {
        0 => return factors.into_iter().map(|f| ring.power(f, 0)).collect(),
        1 => return Ok(factors),
        2..=MAX_DEGREE => {}
        _ => return Err(Problem::limit("the degree", MAX_DEGREE)),
    }
    // Each product goes with the place of its last factor.
    let mut products: Vec<(usize, Fraction)> = factors.iter().cloned().enumerate().collect();
    for _ in 1..count {
        let longer = products.iter().flat_map(|(last, f)| (*last..factors.len()).map(move |k| (k, f)));
        products = longer.map(|(k, f)| Ok((k, ring.product(f, &factors[k])?))).collect::<Parsed<_>>()?;
    }
    products.into_iter().map(|(_, f)| ring.keep(&f).map(|()| f)).collect()
}

fn inferred(lexed: &Lexed, items: &[Item], setting: &Setting, limits: &Limits) -> Parsed<Vec<String>> {
    let found = infer_variables(lexed, items, &setting.coefficient_names(), limits)?;
    if let Some(name) = setting.lost_generator.as_ref().filter(|name| found.contains(name)) {
        return Err(Problem::new(format!(
            "`{name}` generates the field that the text states, but is not in {}",
            setting.field
        ))
        .help("leave out --field, or list the variables with --vars"));
    }
    for unused in
        setting.parameters.iter().filter(|name| !lexed.spellings.iter().any(|word| word.contains(*name)))
    {
        if let Some(name) = found.iter().find(|name| name.eq_ignore_ascii_case(unused)) {
            return Err(Problem::new(format!(
                "`{name}` may be a variable, or mean the parameter `{unused}`"
            ))
            .help("use one letter case, or list the variables with --vars"));
        }
    }
    Ok(if found.is_empty() { crate::family::default_variables(1) } else { found })
}

/// Macaulay2 and Maple print each exponent on the line above, over a gap that follows its base.
pub(crate) fn refuse_two_line_display(text: &str, limits: &Limits) -> Parsed<()> {
    for ((upper, lower), number) in text.lines().zip(text.lines().skip(1)).zip(1..) {
        limits.pace(number)?;
        let digits = upper.trim();
        if digits.is_empty() || !digits.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit()) {
            continue;
        }
        let below = |column: usize| lower.as_bytes().get(column).copied().unwrap_or(b' ');
        let is_exponent = |(column, byte): (usize, u8)| {
            byte != b' ' && column > 0 && below(column) == b' ' && below(column - 1).is_ascii_alphabetic()
        };
        // A paste often loses the indentation of its first line.
        let has_gaps =
            lower.as_bytes().windows(3).any(|run| run[0].is_ascii_alphabetic() && run[1..] == *b"  ");
        if upper.bytes().enumerate().any(is_exponent) || (has_gaps && digits != "1") {
            return Err(Problem::at(
                span_of(text, digits),
                "these look like exponents, displayed on a line of their own",
            )
            .help("in Macaulay2, paste the output of `toString I` instead"));
        }
    }
    Ok(())
}
