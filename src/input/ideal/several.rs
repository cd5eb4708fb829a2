//! Texts with several ideals, of which the user must name one.

use itertools::Itertools;

use super::list::{labelled, looks_like_label, trimmed};
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::polynomial::token::{Lexed, Token, outermost, span};

/// The most ideals that a message lists.
const SHOWN: usize = 8;

/// An ideal of a text, with the place of its definition.
pub(crate) struct Named<'a> {
    pub name: Option<&'a str>,
    pub place: Span,
}

/// The line of a place, from 1.
pub(crate) fn line_of(text: &str, at: usize) -> usize {
    text.as_bytes()[..at].iter().filter(|&&byte| byte == b'\n').count() + 1
}

/// The place in `all` of the ideal that `wanted` gives the name or the line of, or else of the only one.
pub(crate) fn choose(text: &str, all: &[Named], wanted: Option<&str>) -> Parsed<Option<usize>> {
    let line = wanted.and_then(|wanted| wanted.parse::<usize>().ok());
    let line = line.map(|line| {
        text.split_inclusive('\n').take(line).fold(0..0, |last: Span, line| last.end..last.end + line.len())
    });
    let is_wanted = |named: &Named| match &line {
        Some(line) => line.contains(&named.place.start),
        None => wanted.is_none() || named.name == wanted,
    };
    let listed = |places: &[usize]| {
        let show = |&k: &usize| {
            format!("{} on line {}", all[k].name.unwrap_or("one"), line_of(text, all[k].place.start))
        };
        places.iter().take(SHOWN).map(show).join(", ") + if places.len() > SHOWN { ", ..." } else { "" }
    };
    match (&Vec::from_iter(all.iter().positions(is_wanted))[..], wanted) {
        ([], None) => Ok(None),
        ([], Some(wanted)) if all.is_empty() => {
            Err(Problem::new(format!("--ideal asks for {}, but the text names no ideal", quoted(wanted))))
        }
        ([], Some(wanted)) => Err(Problem::new(format!(
            "--ideal asks for {}, but the ideals are {}",
            quoted(wanted),
            listed(&Vec::from_iter(0..all.len()))
        ))),
        (&[only], _) => Ok(Some(only)),
        (several, _) => Err(Problem::at(
            all[several[1]].place.clone(),
            format!("there are several ideals: {}", listed(several)),
        )
        .help("choose one with --ideal, by its name or its line")),
    }
}

impl Lexed<'_> {
    /// The tokens of the list that is wanted, where the text has lists such as `I = x^2, y^3` and `J = x*y`, or as
    /// Singular prints them, from `I[1]=` and from `J[1]=` on.
    pub fn chosen_list(&self, wanted: Option<&str>, is_known: impl Fn(&str) -> bool) -> Parsed<&[Token]> {
        let tokens = &self.tokens[..];
        let written = |token: &Token| &self.text[token.span()];
        let is_numbered = |token: &Token| written(token).ends_with(']');
        let is_label = |&(at, token): &(usize, &Token)| {
            let is_name = |name: &str| looks_like_label(name) && !is_known(name);
            (at == 0 || token.begins_line || tokens[at - 1].is_separator())
                && labelled(&tokens[at..]).is_some()
                && self.word(token).is_some_and(is_name)
                && (!is_numbered(token) || written(token).ends_with("[1]"))
        };
        let starts: Vec<usize> =
            outermost(tokens).filter(is_label).map(|(at, _)| at).chain([tokens.len()]).collect();
        let lists: Vec<&[Token]> = starts.windows(2).map(|pair| trimmed(&tokens[pair[0]..pair[1]])).collect();
        let is_list = |list: &&[Token]| {
            is_numbered(&list[0])
                || self.is_list(&list[2..])
                || outermost(list).any(|(_, token)| token.is_separator())
        };
        let are_named = starts[0] == 0 && (wanted.is_some() || lists.len() > 1 && lists.iter().any(is_list));
        let is_number =
            |list: &&&[Token]| !is_list(list) && list[2..].iter().all(|token| self.word(token).is_none());
        if let Some(list) = lists.iter().find(is_number).filter(|_| are_named && wanted.is_none()) {
            let message =
                format!("{} is given a number, which a plain list cannot use", quoted(written(&list[0])));
            return Err(Problem::at(span(list), message)
                .help("write the number in its place, and give a field with --field"));
        }
        let named = lists
            .iter()
            .filter(|_| are_named)
            .map(|list| Named { name: written(&list[0]).split('[').next(), place: span(list) });
        Ok(match choose(self.text, &Vec::from_iter(named), wanted)? {
            Some(k) if is_numbered(&lists[k][0]) => lists[k],
            Some(k) => &lists[k][2..],
            None => tokens,
        })
    }
}
