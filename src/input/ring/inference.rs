//! Finds the variables of a text for which none were declared.

use indexmap::{IndexMap, IndexSet};

use super::names::{check_length, flat, not_polynomial, position};
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::ideal::list::Item;
use crate::input::polynomial::symbols::is_greek_name;
use crate::input::polynomial::token::{Kind, Lexed, Token};
use crate::limits::{Limits, MAX_VARIABLES};

/// One letter of a word with what follows it: `y` and `2` in `xy2`, or `x` and `_1` in `x_1`.
struct Piece<'a> {
    letter: &'a str,
    suffix: &'a str,
    word: &'a str,
    token: &'a Token,
    is_last: bool,
    /// Whether the word has a `^` after it somewhere.
    raised: bool,
}

impl Piece<'_> {
    fn has_digits(&self) -> bool {
        self.suffix.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Nobody writes the exponents 0 and 1, nor a power of a power.
    fn is_indexed(&self) -> bool {
        self.suffix.starts_with(['_', '0'])
            || self.suffix == "1"
            || (self.has_digits() && self.is_last && self.raised)
    }

    fn stands_alone(&self) -> bool {
        self.letter.len() + self.suffix.len() == self.word.len()
    }
}

fn pieces<'a>(word: &'a str, token: &'a Token, raised: bool) -> Vec<Piece<'a>> {
    let (mut pieces, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (letter, tail) = rest.split_at(if is_greek_name(&rest[..letters]) { letters } else { 1 });
        let digits = tail.bytes().take_while(u8::is_ascii_digit).count();
        let (suffix, tail) = tail.split_at(if tail[digits..].starts_with('_') { tail.len() } else { digits });
        pieces.push(Piece { letter, suffix, word, token, is_last: tail.is_empty(), raised });
        rest = tail;
    }
    pieces
}

/// The variables that the items name, in natural order. `known` are other names, which are not variables.
pub(crate) fn infer_variables(
    lexed: &Lexed,
    items: &[Item],
    known: &[String],
    limits: &Limits,
) -> Parsed<Vec<String>> {
    let mut words = IndexMap::<&str, (&Token, bool)>::new();
    let mut count = 0;
    for item in items {
        for (at, token) in item.iter().enumerate() {
            count += 1;
            limits.pace(count)?;
            if let Some(word) = lexed.word(token).filter(|word| position(known, word).is_none()) {
                let raised = item.get(at + 1).is_some_and(|next| next.kind == Kind::Power);
                words.entry(word).or_insert((token, false)).1 |= raised;
            }
        }
    }
    let mut all = Vec::new();
    for (&word, &(token, raised)) in &words {
        check_length(word).map_err(|problem| problem.or_at(token.span()))?;
        if let Some(problem) = not_polynomial(word) {
            return Err(problem.or_at(token.span()));
        } else if word.starts_with('_') {
            return Err(lexed.expected("a variable", &[*token]));
        }
        all.extend(pieces(word, token, raised));
        // So many distinct words need more variables than are allowed, or settle nothing new.
        if all.len() > 1 << 20 {
            break;
        }
    }
    refuse_long_names(&all, known)?;
    let exponents = digits_are_exponents(&all, items)?;

    let mut names = IndexMap::<String, String>::new();
    for piece in &all {
        let suffix = if exponents && piece.has_digits() { "" } else { piece.suffix };
        let name = format!("{}{suffix}", piece.letter);
        if known.iter().any(|other| flat(other) == flat(&name)) {
            continue;
        }
        // `x1` and `x_1` are one variable, but `c_1_11` and `c_11_1` are two.
        let key = if name.matches('_').count() > 1 { name.clone() } else { flat(&name) };
        names.entry(key).or_insert(name);
        if names.len() > MAX_VARIABLES {
            return Err(Problem::limit("the number of variables", MAX_VARIABLES).or_at(piece.token.span()));
        }
    }
    let mut names: Vec<String> = names.into_values().collect();
    refuse_powers_of_ten(lexed, items, &names)?;
    sort_naturally(&mut names);
    Ok(names)
}

/// [`infer_variables`] for the words of a script, each with its place and whether it is ever raised.
pub(crate) fn infer_from_words(
    words: &IndexMap<&str, (Span, bool)>,
    known: &[String],
) -> Parsed<Vec<String>> {
    let written =
        words.iter().map(|(word, (_, raised))| format!("{word}{}", if *raised { "^2" } else { "" }));
    let text = Vec::from_iter(written).join(" + ");
    let names = crate::input::polynomial::lexer::lex(&text, known)
        .and_then(|lexed| infer_variables(&lexed, &[&lexed.tokens], known, &Limits::default()));
    names.map_err(|problem| problem.map_span(|span| words[text[..span.start].matches('+').count()].0.clone()))
}

/// A word is a product if its letters differ, and each is a customary variable or stands alone elsewhere.
fn refuse_long_names(pieces: &[Piece], known: &[String]) -> Parsed<()> {
    let alone: IndexSet<&str> =
        pieces.iter().filter(|piece| piece.stands_alone()).map(|piece| piece.letter).collect();
    for word in pieces.chunk_by(|a, b| a.word == b.word).filter(|word| word.len() > 1) {
        let plausible = |(k, piece): (usize, &Piece)| {
            let is_variable = alone.contains(piece.letter)
                || known
                    .iter()
                    .any(|name| name == piece.letter || *name == [piece.letter, piece.suffix].concat())
                || ["x", "y", "z", "w"].contains(&piece.letter)
                || word.iter().all(|piece| !piece.suffix.is_empty());
            is_variable
                && word[..k].iter().all(|other| (other.letter, other.suffix) != (piece.letter, piece.suffix))
        };
        if !word.iter().enumerate().all(plausible) {
            let message = format!("{} may be one variable or a product of several", quoted(word[0].word));
            return Err(
                Problem::at(word[0].token.span(), message).help("list the variables, as in --vars x,y,z")
            );
        }
    }
    Ok(())
}

/// Whether `x2` is Singular's short form of x^2, as opposed to a variable.
fn digits_are_exponents(pieces: &[Piece], items: &[Item]) -> Parsed<bool> {
    let uses = |kind: Kind| items.iter().any(|item| item.iter().any(|token| token.kind == kind));
    let letters = |wanted: &dyn Fn(&Piece) -> bool| -> IndexSet<&str> {
        pieces.iter().filter(|piece| wanted(piece)).map(|piece| piece.letter).collect()
    };
    let (bare, indexed) = (letters(&|piece| piece.suffix.is_empty()), letters(&|piece| piece.is_indexed()));
    let mut suffixes = IndexMap::<&str, IndexSet<&str>>::new();
    for piece in pieces.iter().filter(|piece| piece.has_digits()) {
        suffixes.entry(piece.letter).or_default().insert(piece.suffix);
    }
    let (has_powers, has_products) = (uses(Kind::Power), uses(Kind::Times));
    let short_form =
        |piece: &Piece| piece.has_digits() && (bare.contains(piece.letter) || !piece.stands_alone());
    let repeats_letter = |word: &[Piece]| word.windows(2).any(|pair| pair[0].letter == pair[1].letter);
    if !has_powers
        && indexed.is_empty()
        && pieces.iter().any(short_form)
        && !pieces.chunk_by(|a, b| a.word == b.word).any(repeats_letter)
    {
        return Ok(true);
    }
    let is_variable = |piece: &&Piece| {
        let has_siblings = (has_powers || has_products) && suffixes[piece.letter].len() > 1;
        indexed.contains(piece.letter)
            || (!bare.contains(piece.letter) && (has_siblings || !indexed.is_empty()))
    };
    let Some(piece) = pieces.iter().filter(|piece| piece.has_digits()).find(|piece| !is_variable(piece))
    else {
        return Ok(false);
    };
    let (letter, digits) = (piece.letter, piece.suffix);
    let (name, power) = (quoted(&format!("{letter}{digits}")), quoted(&format!("{letter}^{digits}")));
    Err(Problem::at(piece.token.span(), format!("{name} may be a variable or the power {power}"))
        .help("list the variables with --vars, or write the power with `^`"))
}

/// `2e-3` was read as a number, which is in doubt if e is a variable.
fn refuse_powers_of_ten(lexed: &Lexed, items: &[Item], names: &[String]) -> Parsed<()> {
    let mut tokens = items.iter().flat_map(|item| item.iter());
    match tokens.find(|token| lexed.number(token).is_some_and(|number| number.contains('e'))) {
        Some(token)
            if names.iter().any(|name| {
                name.split(['_', '1', '2']).next().is_some_and(|stem| stem.eq_ignore_ascii_case("e"))
            }) =>
        {
            let message = format!("{} may be a number or involve the variable e", lexed.quote(&[*token]));
            Err(Problem::at(token.span(), message)
                .help("list the variables with --vars, or write the product with `*`"))
        }
        _ => Ok(()),
    }
}

/// Alphabetical, with numbers by their value; but w follows x, y, z unless other letters come with it.
pub(crate) fn sort_naturally(names: &mut [String]) {
    let stem = |name: &str| name.chars().take_while(char::is_ascii_alphabetic).collect::<String>();
    let w_is_last = !names.iter().any(|name| stem(name).eq_ignore_ascii_case("v"));
    names.sort_by_cached_key(|name| {
        let numbers = name.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let numbers: Vec<_> = numbers.map(|digits| (digits.len(), digits.to_owned())).collect();
        let lowercase = stem(name).to_ascii_lowercase();
        (w_is_last && lowercase == "w", lowercase, stem(name), numbers, name.clone())
    });
}
