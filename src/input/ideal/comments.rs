//! The comments of the systems that people paste from.

use crate::input::error::{Parsed, Problem};
use crate::input::source::blank;
use crate::limits::Limits;

const SPREADSHEET_ERRORS: [&str; 6] = ["N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!"];
/// The calls by which a script for Mathematica is known, unless they follow a `//`.
const SOLVERS: [&str; 3] = ["GroebnerBasis[", "Solve[", "Reduce["];

/// `text` with spaces in place of its comments.
pub(crate) fn without_comments(text: &str, limits: &Limits) -> Parsed<String> {
    let (bytes, latex) = (text.as_bytes(), text.contains('\\'));
    let mut clean = text.to_owned();
    // The last byte of the line so far that is not a space.
    let (mut at, mut previous) = (0, None::<u8>);
    let mut count = 0;
    while at < bytes.len() {
        count += 1;
        limits.pace(count)?;
        let spaced = at == 0 || bytes[at - 1].is_ascii_whitespace();
        let after_item = matches!(previous, None | Some(b',' | b';'));
        let closer = match &bytes[at..] {
            // A spreadsheet's `#N/A` is a bad value, and `#,x,y` is a header.
            [b'#', b',' | b';', ..] if previous.is_none() => None,
            [b'#', rest @ ..]
                if SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error.as_bytes())) =>
            {
                None
            }
            [b'#', ..] => Some("\n"),
            [b'%', ..] if after_item || latex => Some("\n"),
            [b'-', b'-', rest @ ..]
                if after_item || (spaced && rest.first().is_none_or(u8::is_ascii_whitespace)) =>
            {
                Some("\n")
            }
            // OSCAR writes fractions as 1//2.
            [b'/', b'/', b'0'..=b'9' | b'(', ..] if !spaced && !after_item => None,
            [b'/', b'/', rest @ ..] => {
                let next = rest.iter().find(|&&byte| byte != b' ');
                if !after_item && next.is_some_and(u8::is_ascii_digit) {
                    return Err(Problem::at(at..at + 2, "`//` may be a division or begin a comment")
                        .help("write `/` to divide, or `#` for a comment"));
                }
                let comment = text[at..].lines().next().unwrap_or_default();
                if !after_item && SOLVERS.iter().any(|call| comment.contains(call)) {
                    let message = "`//` may apply a function of Mathematica, or begin a comment";
                    return Err(Problem::at(at..at + 2, message)
                        .help("call the solver in a line of its own, or write `#` for a comment"));
                }
                Some("\n")
            }
            [b'/', b'*', ..] => Some("*/"),
            [b'(', b'*', ..] => Some("*)"),
            _ => None,
        };
        let end = match closer {
            None => {
                previous = match bytes[at] {
                    b'\n' => None,
                    b' ' | b'\t' => previous,
                    byte => Some(byte),
                };
                at += 1;
                continue;
            }
            Some("\n") => text[at..].find('\n').map_or(text.len(), |length| at + length),
            Some(closer) => match text[at + 2..].find(closer) {
                Some(length) => at + length + 4,
                None => {
                    return Err(Problem::at(at..at + 2, format!("this comment has no closing `{closer}`")));
                }
            },
        };
        blank(&mut clean, at..end);
        at = end;
    }
    Ok(clean)
}
