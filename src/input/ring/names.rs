//! Lists of names, and the readings of a word such as `xy2` in terms of them.

use crate::algebra::BaseField;
use crate::input::InputError;
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::polynomial::lexer::lex;
use crate::input::polynomial::token::{Kind, Token, span};
use crate::input::source::Source;
use crate::limits::MAX_VARIABLES;

/// The most characters of a name, or of a product that is written without signs.
const MAX_WORD: usize = 256;

/// Reads a list of variables: `x,y,z`, `x y z`, or a range such as `x1..x5` or `x[1..5]`.
///
/// Names come back in ASCII, with subscripts after an underscore: `x[1]` is `x_1`, and `α` is `alpha`.
pub fn variables(text: &str) -> Result<Vec<String>, InputError> {
    Source::inline(text).parse(variable_list)
}

/// Reads a list of as many names as there may be parameters.
pub(crate) fn names(text: &str) -> Result<Vec<String>, InputError> {
    Source::inline(text).parse(|text| name_list(text, "the number of names", crate::input::MAX_PARAMETERS))
}

pub(crate) fn variable_list(text: &str) -> Parsed<Vec<String>> {
    let names = name_list(text, "the number of variables", MAX_VARIABLES)?;
    if names.is_empty() { Err(Problem::new("the list of variables is empty")) } else { Ok(names) }
}

pub(crate) fn name_list(text: &str, what: &'static str, limit: usize) -> Parsed<Vec<String>> {
    // A range becomes a difference of the same length, which the lexer can read: `x[1..5]` is `x_1 - 5`.
    let mut dashed = text.replace("..", "- ");
    for (dots, _) in text.match_indices("..").take(limit + 1) {
        let open = text[..dots].trim_end_matches(|c: char| c.is_ascii_digit());
        let close = text[dots + 2..].trim_start_matches(|c: char| c.is_ascii_digit());
        if open.len() < dots && open.ends_with(['[', '(']) && close.starts_with([']', ')']) {
            dashed.replace_range(open.len() - 1..open.len(), "_");
            dashed.replace_range(text.len() - close.len()..=text.len() - close.len(), " ");
        }
    }
    let lexed = lex(&dashed, &[])?;
    let mut names = Vec::new();
    for mut item in lexed.items()? {
        while let [first, rest @ ..] = item {
            let is_name = |word: &&str| word.starts_with(|c: char| c.is_ascii_alphabetic());
            let name =
                lexed.word(first).filter(is_name).ok_or_else(|| lexed.expected("a name", &item[..1]))?;
            check_length(name).map_err(|problem| problem.or_at(first.span()))?;
            let (new, used) = match rest {
                [dots @ Token { kind: Kind::Minus, .. }, last, ..]
                    if text[dots.span().start..].starts_with("..") =>
                {
                    let last = lexed.word(last).or(lexed.number(last)).unwrap_or_default();
                    let problem =
                        || Problem::at(span(&item[..3]), "expected a range such as `x1..x5` or `a..d`");
                    (range(name, last, limit).ok_or_else(problem)?, 3)
                }
                _ => (vec![name.to_owned()], 1),
            };
            for name in new {
                if names.contains(&name) {
                    return Err(Problem::at(
                        span(&item[..used]),
                        format!("{} is listed twice", quoted(&name)),
                    ));
                } else if names.len() == limit {
                    return Err(Problem::limit(what, limit).or_at(span(&item[..used])));
                }
                names.push(name);
            }
            item = &item[used..];
        }
    }
    Ok(names)
}

/// The names from `first` to `last`, up to one more than the limit.
pub(crate) fn range(first: &str, last: &str, limit: usize) -> Option<Vec<String>> {
    let names: Vec<String> = if let (&[from], &[to @ b'A'..=b'z']) = (first.as_bytes(), last.as_bytes()) {
        (from..=to).take_while(u8::is_ascii_alphabetic).map(|letter| char::from(letter).to_string()).collect()
    } else {
        let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
        let from: u64 = first[stem.len()..].parse().ok()?;
        let to = last.strip_prefix(stem).unwrap_or(last).parse().ok()?;
        (from..=to).take(limit + 1).map(|index| format!("{stem}{index}")).collect()
    };
    Some(names).filter(|names| !names.is_empty())
}

pub(crate) fn check_length(word: &str) -> Parsed<()> {
    if word.len() > MAX_WORD { Err(Problem::limit("the length of a name", MAX_WORD)) } else { Ok(()) }
}

pub(crate) fn generator_name(field: &BaseField) -> Option<&str> {
    field.generator().map(|(name, _)| name)
}

/// Refuses a name that the generator of the field has too.
pub(crate) fn refuse_generator(names: &[String], field: &BaseField) -> Parsed<()> {
    match generator_name(field).filter(|generator| names.iter().any(|name| name == generator)) {
        Some(name) => Err(Problem::new(format!("`{name}` is already the generator of the field {field}"))
            .help("rename one of them; `GF(4, b)` and `QQ[b]/(b^2 + 1)` call the generator b")),
        None => Ok(()),
    }
}

/// A name without the numbers of its subscripts: `x` for `x1` and `x_4_1`.
pub(crate) fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

/// A name without the underscores before its subscripts, so that `x_1` finds `x1`.
pub(crate) fn flat(name: &str) -> String {
    name.replace('_', "")
}

/// The place of the name that `word` spells, with or without underscores.
pub(crate) fn position(names: &[String], word: &str) -> Option<usize> {
    names.iter().position(|name| name == word).or_else(|| {
        let word = flat(word);
        let mut alike = (0..names.len()).filter(|&k| flat(&names[k]) == word);
        alike.next().filter(|_| alike.next().is_none())
    })
}

/// A product of names: the place of each, and the exponent that Singular's short form gives it.
pub(crate) type Reading = Vec<(usize, Option<usize>)>;

/// The one way to read `word` as a product of `names`.
pub(crate) fn reading(word: &str, names: &[String]) -> Parsed<Reading> {
    check_length(word)?;
    let subscripted = word.contains('_');
    // Beside x1, the name x2 is no power of x.
    fn unnumbered(name: &str) -> Option<&str> {
        Some(name.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|stem| stem.len() < name.len())
    }
    let is_indexed = || {
        unnumbered(word).is_some()
            && names.iter().filter(|name| unnumbered(&flat(name)) == unnumbered(word)).count() > 1
    };
    if let Some(k) = position(names, word).filter(|_| subscripted || is_indexed()) {
        return Ok(vec![(k, None)]);
    }
    let (letters, spellings) = (flat(word), names.iter().map(|name| flat(name)).collect::<Vec<_>>());
    // Up to two readings of each tail of the word, last factor first.
    let mut tails: Vec<Vec<Reading>> = vec![Vec::new(); letters.len() + 1];
    tails[letters.len()].push(Vec::new());
    for at in (0..letters.len()).rev() {
        for (k, spelling) in spellings.iter().enumerate() {
            let Some(rest) = letters[at..].strip_prefix(spelling) else { continue };
            let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
            let is_exponent = !subscripted
                && !spelling.ends_with(|c: char| c.is_ascii_digit())
                && !digits.starts_with('0')
                && digits != "1";
            if digits.is_empty() || is_exponent {
                let exponent = (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
                for mut reading in tails[at + spelling.len() + digits.len()].clone() {
                    reading.push((k, exponent));
                    tails[at].push(reading);
                }
                tails[at].truncate(2);
            }
        }
    }
    let mut readings = tails.swap_remove(0);
    readings.retain(|reading| !reading.is_empty());
    readings.iter_mut().for_each(|reading| reading.reverse());
    let show = |reading: &Reading| {
        let power = |&(k, e): &(usize, Option<usize>)| {
            e.map_or_else(|| names[k].clone(), |e| format!("{}^{e}", names[k]))
        };
        quoted(&reading.iter().map(power).collect::<Vec<_>>().join("*"))
    };
    match &readings[..] {
        [] => Err(unknown(word, names)),
        [_] => Ok(readings.swap_remove(0)),
        [one, other, ..] => Err(Problem::new(format!(
            "{} may be {} or {}",
            quoted(word),
            show(one),
            show(other)
        ))
        .help(
            "write products with `*` and powers with `^`, and choose names that are not products of others",
        )),
    }
}

/// [`reading`], for a word in `what` that must not have any of the `barred` variables.
pub(crate) fn reading_without(
    word: &str,
    names: &[String],
    (barred, what): (&[String], &str),
) -> Parsed<Reading> {
    let found = reading(word, names);
    let variable = position(barred, word).or_else(|| {
        let wider = found.is_err().then(|| reading(word, &[barred, names].concat()))?;
        wider.ok()?.iter().map(|&(k, _)| k).find(|&k| k < barred.len())
    });
    match variable {
        Some(k) => {
            Err(Problem::new(format!("`{}` is a variable, but {what} may have parameters only", barred[k])))
        }
        None => found,
    }
}

fn unknown(word: &str, names: &[String]) -> Problem {
    if let Some(problem) = not_polynomial(word) {
        return problem;
    } else if names.is_empty() {
        let problem = Problem::new(format!("expected a number, found {}", quoted(word)));
        let is_letter = word.len() == 1;
        return if is_letter { problem.help(ALGEBRAIC_NUMBERS) } else { problem };
    }
    let problem = Problem::new(format!("unknown name {}", quoted(word)));
    match names.len() {
        ..=8 => problem.help(format!("the names here are {}", names.join(", "))),
        _ => problem.nearest(word, names.iter().map(String::as_str)),
    }
}

const ALGEBRAIC_NUMBERS: &str = "an algebraic number needs its field, as in --field 'QQ[a]/(a^2 - 2)'";

/// The problem with a word that other systems use for a function.
pub(crate) fn not_polynomial(word: &str) -> Option<Problem> {
    let stem = word.split('_').next().unwrap_or(word).to_ascii_lowercase();
    let problem = Problem::new(format!("{} has no place in a polynomial", quoted(&stem)));
    match &stem[..] {
        "sqrt" | "root" | "rootof" => Some(problem.help(ALGEBRAIC_NUMBERS)),
        "sin" | "cos" | "tan" | "exp" | "log" | "abs" | "ideal" | "matrix" | "nan" | "inf" => Some(problem),
        _ => None,
    }
}
