//! Names of fields.

use num_integer::Roots;

use super::names::{refuse_generator, variable_list};
use super::setting::parameter_list;
use crate::algebra::{BaseField, FieldError, Polynomial, Scalar, conway_polynomial};
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::Parser;
use crate::input::polynomial::lexer::lex;
use crate::input::polynomial::symbols::{plain, subscript, superscript};
use crate::input::source::{Source, span_of};
use crate::input::{InputError, MAX_NESTING};

const FORMS: &str = "write QQ, GF(7), GF(4), GF(2^8), an extension such as QQ[a]/(a^2 + 1), or QQ(s, t)";

/// Reads a field: `QQ`, `GF(7)`, `GF(4)`, `GF(2^8, t)`, `QQ[a]/(a^2 + 1)` or `GF(2)(s, t)`, in any letter case, or under the
/// names that other systems use, such as `ZZ/7` and `\mathbb{F}_7`.
pub fn field(text: &str) -> Result<BaseField, InputError> {
    Source::inline(text).parse(named_field)
}

pub(crate) fn named_field(text: &str) -> Parsed<BaseField> {
    let whole = span_of(text, text.trim());
    if let Some((constants, names)) = rational_functions(text.trim()) {
        let field = named_field(constants).map_err(|problem| problem.within(span_of(text, constants)))?;
        if !field.parameters().is_empty() {
            return Err(Problem::at(whole, "list all parameters in one pair of brackets"));
        }
        let parameters = parameter_list(names).map_err(|problem| problem.within(span_of(text, names)))?;
        refuse_generator(&parameters, &field).map_err(|problem| problem.or_at(whole))?;
        return Ok(field.with_parameters(parameters));
    }
    let field = match text.split_once('[').and_then(|(base, rest)| Some((base, rest.split_once(']')?))) {
        Some((base, (generator, quotient))) => extension(text, base, generator, quotient),
        None => simple_field(text),
    };
    field.map_err(|problem| problem.or_at(whole))
}

/// The constants and the names in `QQ(s, t)`, `GF(2)(t)` or `(QQ[a]/(a^2 + 1))(t)`.
fn rational_functions(text: &str) -> Option<(&str, &str)> {
    let (constants, names) = text.strip_suffix(')')?.rsplit_once('(')?;
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_[].".contains(c))
    };
    let constants = constants.trim_end();
    let constants = constants.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(constants);
    // In `GF(p)` and `QQ[a]/(a)`, what stands before the brackets is no field.
    let is_field = constants.contains(|c: char| c.is_ascii_digit()) || simple_field(constants).is_ok();
    let is_list = names.split(',').all(|name| is_name(name.trim()));
    let is_shallow = text.matches('(').count() <= MAX_NESTING;
    (is_list && is_field && is_shallow && !constants.ends_with('/')).then_some((constants, names))
}

fn extension(text: &str, base: &str, generator: &str, quotient: &str) -> Parsed<BaseField> {
    let prime = simple_field(base).map_err(|problem| problem.or_at(span_of(text, base.trim())))?;
    let names = variable_list(generator).map_err(|problem| problem.within(span_of(text, generator)))?;
    let Some(modulus) = quotient.trim_start().strip_prefix('/').filter(|_| names.len() == 1) else {
        return Err(Problem::new("an extension needs one generator and its minimal polynomial").help(FORMS));
    };
    if prime.degree() > 1 {
        return Err(Problem::at(
            span_of(text, base),
            "an extension must be built on QQ or on GF(p) for a prime p",
        ));
    }
    let place = span_of(text, modulus);
    let read = || {
        let lexed = lex(modulus, &names)?;
        let [item] = lexed.items()?[..] else { return Err(Problem::new("expected one minimal polynomial")) };
        Parser::new(&lexed, &prime, &names, &mut Budget::for_text(text)).equation(item)
    };
    let f = read().map_err(|problem| problem.within(place.clone()))?;
    extension_by(&prime, &names[0], &f).map_err(|problem| problem.or_at(place))
}

/// The field of a root of a polynomial in one indeterminate.
pub(crate) fn extension_by(prime: &BaseField, generator: &str, modulus: &Polynomial) -> Parsed<BaseField> {
    let mut coefficients = vec![Scalar::ZERO; check_degree(modulus.degree().unwrap_or(0))? + 1];
    for (t, c) in modulus.terms() {
        coefficients[t.degree()] = c.clone();
    }
    prime.extension(generator, coefficients).map_err(|error| Problem::from_error(&error))
}

/// The finite field of the same size as other systems have it: its generator is a root of the Conway polynomial.
pub(crate) fn conway_field(field: &BaseField, generator: &str) -> Parsed<BaseField> {
    let prime = field.prime_field();
    let Some(residues) = prime.as_prime_field().filter(|_| field.degree() > 1) else { return Ok(prime) };
    let modulus = conway_polynomial(&residues, field.degree()).ok_or_else(|| {
        Problem::new("the Conway polynomial of this field is out of reach, so its generator is not known")
            .help("write the field with its modulus, as a quotient of a polynomial ring")
    })?;
    Ok(prime
        .with_root_of(generator, modulus.coefficients().iter().map(|&c| Scalar::from_residue(c)).collect()))
}

fn check_degree(degree: usize) -> Parsed<usize> {
    let too_high = || Problem::limit("the degree of the extension", BaseField::MAX_DEGREE);
    Some(degree).filter(|&degree| degree <= BaseField::MAX_DEGREE).ok_or_else(too_high)
}

fn simple_field(text: &str) -> Parsed<BaseField> {
    let unknown = || Problem::new(format!("unknown field {}", quoted(text.trim()))).help(FORMS);
    // `GF(4, b)` names the generator, and Macaulay2's `GF(2, 2)` the degree.
    let (name, second) = text.split_once(',').unwrap_or((text, ""));
    let second = second.trim_matches(|c: char| c.is_whitespace() || "()'\"".contains(c));
    let mut name = normalised(name);
    let generator = match second {
        "" => "a".to_owned(),
        _ if second.bytes().all(|byte| byte.is_ascii_digit()) => {
            name.extend(["^", second]);
            "a".to_owned()
        }
        _ => variable_list(second).ok().filter(|names| names.len() == 1).ok_or_else(unknown)?.remove(0),
    };
    match &name[..] {
        "qq" | "q" | "0" | "rationals" | "rational" | "rationalfield" | "rationalnumbers"
            if second.is_empty() =>
        {
            return Ok(BaseField::QQ);
        }
        "rr" | "r" | "cc" | "c" | "reals" | "real" | "complex" | "complexes" | "qqbar" => {
            return Err(Problem::new(format!(
                "arithmetic is exact, so {} is not available",
                quoted(text.trim())
            ))
            .help("use QQ or an extension of it; the verdicts stay true over every larger field"));
        }
        "zz" | "z" | "integers" => return Err(Problem::new("the integers are not a field").help(FORMS)),
        _ => {}
    }
    let (kind, size) = name.split_at(name.find(|c: char| c.is_ascii_digit()).ok_or_else(unknown)?);
    let is_quotient = ["zz/", "z/", "zz", "z", "zmod", ""].contains(&kind);
    let galois = ["gf", "f", "ff", "finitefield", "finitefieldofsize", "primefieldofcharacteristic"];
    let size = if is_quotient { size.trim_end_matches('z') } else { size };
    let (base, exponent) = size.split_once('^').unwrap_or((size, "1"));
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if !(is_quotient || galois.contains(&kind)) || !is_number(base) || !is_number(exponent) {
        return Err(unknown());
    }
    let base: u64 = base.parse().map_err(|_| Problem::from_error(&FieldError::CharacteristicTooLarge))?;
    let (p, k) = as_power(base);
    let k = check_degree(k.saturating_mul(exponent.parse().unwrap_or(usize::MAX)))?;
    let prime = BaseField::prime(p).map_err(|error| match error {
        FieldError::NotPrime(_) => {
            Problem::new(format!("no field has {size} elements: {base} is not a power of a prime"))
        }
        _ => Problem::from_error(&error),
    })?;
    match k {
        0 => Err(Problem::new("no field has 1 element")),
        1 => Ok(prime),
        _ if is_quotient => Err(Problem::new(format!("the integers modulo {size} are not a field"))
            .help(format!("the field with {size} elements is GF({size})"))),
        _ => BaseField::galois(p, k, &generator).map_err(|error| Problem::from_error(&error)),
    }
}

/// In lower case, without spaces, brackets and fonts: `\mathbb{F}_{7}` is `f7`.
fn normalised(name: &str) -> String {
    let (mut letters, mut raised) = (String::new(), false);
    for c in name.chars().map(plain).filter(|&c| !c.is_whitespace() && !"(){}_$\"'".contains(c)) {
        if superscript(c).is_some() && !std::mem::replace(&mut raised, true) {
            letters.push('^');
        }
        letters.push(superscript(c).or(subscript(c)).unwrap_or(c).to_ascii_lowercase());
    }
    ["\\mathbb", "\\mathbf", "\\mathrm"]
        .iter()
        .fold(letters.replace("**", "^"), |name, font| name.replace(font, ""))
}

/// `q` as a power with the largest exponent.
fn as_power(q: u64) -> (u64, usize) {
    let exact = |k: u32| Some((q.nth_root(k), k as usize)).filter(|(root, _)| *root > 1 && root.pow(k) == q);
    (2..64).rev().find_map(exact).unwrap_or((q, 1))
}
