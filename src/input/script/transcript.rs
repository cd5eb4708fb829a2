//! Transcripts, of which the input is read and the answers are not.

use regex_lite::Regex;

use super::statements::awaits_operand;
use super::system::{Dialect, System, code_of, pattern};
use super::token::{Kind, Token, comment, tokens};
use crate::input::error::{Parsed, Problem};
use crate::input::polynomial::expansion::Budget;
use crate::input::source::{blank, span_of};

/// A prompt ends within so many bytes of its line, which may be megabytes long.
const LONGEST_PROMPT: usize = 80;

/// How Macaulay2, Singular, Python, Julia, Maple, Magma and CoCoA begin to say that an input has failed.
const FAILURE: &str = r"\A\s*(stdio:\S+ error: |\? error occurred|(\w+ +)?Traceback \(most recent|ERROR: |Error, |(Runtime|User) error|--> ERROR:)";

fn prompt_length(prompt: &Regex, line: &str) -> Option<usize> {
    prompt.find(line.get(..LONGEST_PROMPT).unwrap_or(line)).map(|found| found.end())
}

/// The text with spaces in place of prompts, answers, and inputs that failed. A script stays as it is.
pub fn input_of(text: &str, system: &System, budget: &mut Budget) -> Parsed<String> {
    let (prompt, mut input) = (pattern(&format!(r"\A[ \t]*(?:{})", system.prompt)), text.to_owned());
    let Some(first) = first_prompt(text, &prompt, system, budget)? else { return Ok(input) };
    // Above it stands a banner, or input that has lost its prompt.
    if !system.is_recognised_in(&code_of(&text[..first], &budget.limits)?) {
        blank(&mut input, 0..first);
    }
    let (mut depth, mut goes_on, mut comment_end) = (0, false, 0);
    // The input that is being answered: its place, and at least the number of its statements.
    let (failure, mut last_input, mut statements) = (pattern(FAILURE), 0..0, 0);
    for line in text[first..].lines() {
        let place = span_of(text, line);
        let prompt = prompt_length(&prompt, line).filter(|_| place.start >= comment_end);
        // Macaulay2 indents the lines that continue its input.
        if system.is(Dialect::Macaulay2) && (prompt.is_some() || line.starts_with('o')) {
            (depth, goes_on) = (0, false);
        }
        if prompt.is_none() && !goes_on {
            if place.start >= comment_end && prompt_length(&failure, line).is_some() {
                if statements > 1 {
                    return Err(Problem::at(
                        last_input,
                        "some of these statements have failed, as the answer below says",
                    )
                    .help("delete those that had no effect, and that answer"));
                }
                blank(&mut input, last_input.clone());
            }
            let start = place.end - line.trim_start().len();
            if let Some((Kind::Comment, length)) =
                comment(&text[start..], system).filter(|_| start >= comment_end)
            {
                comment_end = start + length;
            }
            blank(&mut input, place);
            continue;
        }
        let start = place.start + prompt.unwrap_or(0);
        blank(&mut input, place.start..start);
        let tokens = tokens(text, start..place.end, system, budget)?.0;
        if !goes_on {
            (last_input.start, statements) = (start, 1);
        }
        last_input.end = place.end;
        statements += tokens.iter().rev().skip(1).filter(|token| token.is(";")).count();
        depth += tokens.iter().map(|token| token.step() + block_step(token, system, depth)).sum::<isize>();
        if let Some(last) = tokens.last() {
            let lacks_end = system.needs_semicolon && !system.is(Dialect::Maple) && !last.is("; }");
            goes_on = depth > 0 || lacks_end || awaits_operand(last, system);
        }
    }
    Ok(input)
}

/// The first line with a prompt that is outside all comments, strings and statements, and above the script's end.
fn first_prompt(text: &str, prompt: &Regex, system: &System, budget: &mut Budget) -> Parsed<Option<usize>> {
    let lines = text.lines().filter(|line| prompt_length(prompt, line).is_some());
    let starts = Vec::from_iter(lines.map(|line| span_of(text, line).start));
    if starts.is_empty() {
        return Ok(None);
    }
    let (tokens, comments) = tokens(text, 0..text.len(), system, budget)?;
    let above = |all: &[Token], at: usize| all.partition_point(|token| token.start < at);
    let is_within = |all: &[Token], at: usize| all[..above(all, at)].last().is_some_and(|last| last.end > at);
    let Some(first) = starts.into_iter().find(|&at| !is_within(&tokens, at) && !is_within(&comments, at))
    else {
        return Ok(None);
    };
    let before = &tokens[..above(&tokens, first)];
    let has_ended = before.iter().any(|token| token.begins_line && system.lists(system.exits, token.text));
    let is_open = before.iter().map(Token::step).sum::<isize>() > 0
        || system.needs_semicolon && before.last().is_some_and(|last| !last.is("; : }"));
    let is_script =
        (has_ended || is_open) && system.is_recognised_in(&code_of(&text[..first], &budget.limits)?);
    Ok((!is_script).then_some(first))
}

/// Julia's prompt does not repeat within a block.
fn block_step(token: &Token, system: &System, depth: isize) -> isize {
    let closes = depth > 0 && token.text == "end";
    let step = isize::from(token.is(system.blocks.0)) - isize::from(closes);
    if system.is(Dialect::Julia) && token.begins_line { step } else { 0 }
}
