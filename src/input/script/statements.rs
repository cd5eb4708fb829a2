//! Where statements begin and end.

use super::system::{Dialect, System};
use super::token::{Kind, Token};
use crate::input::error::{Parsed, Problem};

/// The first statement of some tokens, without its terminator, and the tokens after it.
pub fn first_statement<'t, 'a>(
    tokens: &'t [Token<'a>],
    text: &str,
    system: &System,
) -> Parsed<(&'t [Token<'a>], &'t [Token<'a>])> {
    let (mut open, mut blocks) = (Vec::<&Token>::new(), 0usize);
    for (at, token) in tokens.iter().enumerate() {
        let is_outermost = open.is_empty() && blocks == 0;
        if at > 0 && token.begins_line && is_outermost && ends_before(tokens, at, text, system) {
            return Ok(tokens.split_at(at));
        }
        match token.kind {
            Kind::Open => open.push(token),
            Kind::Close if open.pop().is_none() => {
                return Err(Problem::at(token.span(), "this bracket was never opened"));
            }
            Kind::Name if open.is_empty() && !system.is_python() => {
                // In `end for`, the second word opens nothing.
                let is_echo = !token.begins_line && at > 0 && tokens[at - 1].text == "end";
                blocks += usize::from(system.lists(system.blocks.0, token.text) && !is_echo);
                if system.lists(system.blocks.1, token.text) {
                    let stray = || Problem::at(token.span(), "this ends a block that is not understood here");
                    blocks = blocks.checked_sub(1).ok_or_else(stray)?;
                }
            }
            _ => {}
        }
        let is_terminator = token.text == ";" && !(system.is_python() && tokens[0].is(system.blocks.0))
            || token.text == ":" && system.is(Dialect::Maple)
            || token.text == "}" && system.is(Dialect::Singular);
        if is_terminator && open.is_empty() && blocks == 0 {
            return Ok((&tokens[..at + usize::from(token.kind == Kind::Close)], &tokens[at + 1..]));
        }
    }
    match open.last() {
        Some(bracket) => Err(Problem::at(bracket.span(), "this bracket is never closed")),
        None => Ok((tokens, &[])),
    }
}

/// Whether a line that ends in this token goes on.
pub fn awaits_operand(last: &Token, system: &System) -> bool {
    match last.kind {
        Kind::Sign => {
            !last.is("; : . ! ' & % ++ -- ... _* >") || last.is(": > ++ &") && system.is(Dialect::Macaulay2)
        }
        _ => system.is(Dialect::Macaulay2) && system.lists(system.keywords, last.text),
    }
}

/// Whether the line break before the token at `at` ends the statement that the tokens begin with.
fn ends_before(tokens: &[Token], at: usize, text: &str, system: &System) -> bool {
    let (first, last, next) = (&tokens[0], &tokens[at - 1], &tokens[at]);
    let column = |token: &Token| text[..token.start].bytes().rev().take_while(|&byte| byte != b'\n').count();
    if system.is_python() && (first.is(system.blocks.0) || last.text == ":") {
        return column(next) <= column(first);
    } else if !system.needs_semicolon {
        // A line that begins with a sign is a statement of its own to the system, but seldom to its author.
        let goes_on = awaits_operand(last, system)
            || next.is("+ - * /") && !is_declaration(&tokens[..at], system)
            || next.is("then else do list from to when in")
                && system.is(Dialect::Macaulay2)
                && first.is(system.keywords);
        return !goes_on || first.is(system.imports);
    }
    // Pasted text may lack a semicolon where no statement could go on.
    let is_assignment = match &tokens[at..] {
        [kind, name, sign, ..] if kind.is("ideal poly ring") => name.kind == Kind::Name && sign.text == "=",
        [name, sign, ..] => name.kind == Kind::Name && sign.is(":= ::="),
        _ => false,
    };
    last.ends_operand() && (is_assignment || is_declaration(&tokens[..at], system))
}

/// Whether these tokens are the whole of a ring's declaration, which nothing could continue.
fn is_declaration(tokens: &[Token], system: &System) -> bool {
    let (first, last) = (&tokens[0], &tokens[tokens.len() - 1]);
    let names_a_ring =
        system.lists("use", first.text) || tokens.get(1).is_some_and(|sign| sign.text == "::=");
    match system.dialect {
        Dialect::Singular => first.text == "ring" && last.is("dp Dp lp ds Ds ls"),
        Dialect::Cocoa => last.text == "]" && names_a_ring,
        Dialect::Macaulay2 => last.text == "]",
        _ => false,
    }
}
