//! Turns files, however they were saved, into plain text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::error::{Parsed, Problem, Span, quoted};
use super::polynomial::symbols::is_greek_name;
use super::ring::printed::unwrapped;
use super::{InputError, MAX_FILE_SIZE};
use crate::limits::Limits;

/// What may end a line in place of `\n`.
const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// A text to be read, with the name of its file for messages. [`crate::files`] gets one from a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    name: Option<String>,
    text: String,
}

impl Source {
    /// A text that comes from no file.
    pub fn inline(text: impl Into<String>) -> Self {
        Self { name: None, text: text.into() }
    }

    /// A text whose errors are reported under this name.
    pub fn named(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: Some(name.into()), text: text.into() }
    }

    /// The text of a file in UTF-8 or UTF-16. A file that is no text, or is too large, is refused.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, InputError> {
        let name = name.into();
        let text = decode(bytes).map_err(|problem| problem.locate(Some(&name), ""))?;
        Ok(Self::named(name, text))
    }

    /// The name of the file, if there is one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The text, as it was given.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// [`Self::read`], for a short text that no caller waits on.
    pub(crate) fn parse<T>(&self, reader: impl FnOnce(&str) -> Parsed<T>) -> Result<T, InputError> {
        self.read(&Limits::default(), reader)
    }

    /// Runs a reader, which keeps these limits, on the plain text, and locates its problem.
    pub(super) fn read<T>(
        &self,
        limits: &Limits,
        reader: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<T, InputError> {
        self.plain(limits)?.read_as_it_is(limits, reader)
    }

    /// The same file without the traces of how it was saved.
    pub(super) fn plain(&self, limits: &Limits) -> Result<Self, InputError> {
        refuse_stray_line_end(&self.text).map_err(|problem| problem.locate(self.name(), &self.text))?;
        let text = plain(&self.text, limits).map_err(|problem| problem.locate(self.name(), ""))?;
        Ok(Self { name: self.name.clone(), text })
    }

    /// [`Self::read`], for a text that is [plain](Self::plain).
    pub(super) fn read_as_it_is<T>(
        &self,
        limits: &Limits,
        reader: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<T, InputError> {
        let outcome = match reader(&self.text) {
            Err(problem) if problem.is_limit() => Err(problem),
            // One reading is tried after another, and one that the limits have ended says nothing about the text.
            outcome => limits.check().map_err(Problem::from).and(outcome),
        };
        outcome.map_err(|problem| problem.locate(self.name(), &self.text))
    }

    /// [`Self::read`], for a text that may have been meant as the name of a file.
    pub(super) fn read_argument<T>(
        &self,
        limits: &Limits,
        reader: impl FnOnce(&str) -> Parsed<T>,
    ) -> Result<T, InputError> {
        self.read(limits, |text| match reader(text) {
            Err(problem) if self.name.is_none() && is_word(text) && !problem.is_limit() => Err(Problem::at(
                0..text.len(),
                format!("there is no such file as {}, and it is no formula", quoted(text)),
            )
            .help("if it has variables with long names, list them with --vars")),
            outcome => outcome,
        })
    }
}

/// Whether a text looks more like the name of a file, such as `square` or `my-family`, than like a formula.
pub(crate) fn is_word(text: &str) -> bool {
    let is_long = |part: &str| {
        part.len() > 2 && part != "box" && !is_greek_name(part) && !part.chars().all(|c| "xyzw".contains(c))
    };
    text.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
        && text.split(|c: char| !c.is_alphabetic()).any(is_long)
}

/// The text with `\n` at the end of each line, and without the traces of how it was saved or copied.
fn plain(text: &str, limits: &Limits) -> Parsed<String> {
    // DOS ends a file with Ctrl-Z, and files that were joined have byte-order marks in the middle.
    let mut text = text.trim_end_matches(['\u{1a}', '\0']).replace('\u{feff}', "").replace("\r\n", "\n");
    // The search for one character is several times as fast as that for any of a few.
    for line_end in LINE_ENDS {
        limits.check()?;
        if text.contains(line_end) {
            text = text.replace(line_end, "\n");
        }
    }
    // Text copied from Markdown comes with its fences.
    let lines = text.split_inclusive('\n').map(|line| if line.starts_with("```") { "\n" } else { line });
    let text = limits.paced(lines, |lines| unwrapped(lines))?;
    if text.len() > MAX_FILE_SIZE { Err(too_large()) } else { Ok(text) }
}

/// Where `\n` ends the lines, systems differ in whether any other line end closes a comment.
fn refuse_stray_line_end(text: &str) -> Parsed<()> {
    if !LINE_ENDS.iter().any(|&end| text.contains(end)) || !text.trim_end().contains('\n') {
        return Ok(());
    }
    for line in text.lines() {
        let start = ["#", "%", "--", "//"].iter().filter_map(|mark| line.find(mark)).min();
        let comment = line[start.unwrap_or(line.len())..].trim_end();
        if let Some(end) = comment.matches(LINE_ENDS).next() {
            return Err(Problem::at(span_of(text, end), "this stray line end may close the comment or not")
                .help("delete it, or save the file with one kind of line ending"));
        }
    }
    Ok(())
}

fn too_large() -> Problem {
    Problem::limit("the size of the input in bytes", MAX_FILE_SIZE)
}

/// Bytes that are not UTF-8 become U+FFFD. That is harmless in a comment, and refused wherever it would matter.
fn decode(bytes: &[u8]) -> Parsed<String> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(too_large());
    }
    let packed: [(&[u8], &str); 4] = [
        (b"PK\x03\x04", "a spreadsheet or a zip archive"),
        (b"\xd0\xcf\x11\xe0", "an Office document"),
        (b"\x1f\x8b", "compressed"),
        (b"%PDF-", "a PDF"),
    ];
    let advice = "save it as plain text or CSV, in UTF-8";
    if let Some((_, what)) = packed.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Problem::new(format!("the file is {what}, not text")).help(advice));
    }
    // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
    let zeros = |half: usize| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    let unmarked: &Encoding = match (zeros(0) * 4 > bytes.len(), zeros(1) * 4 > bytes.len()) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    };
    let (text, _, _) = unmarked.decode(bytes);
    if text.trim_end_matches('\0').contains('\0') {
        return Err(Problem::new("the file is not text in UTF-8 or UTF-16").help(advice));
    }
    Ok(text.into_owned())
}

/// Refuses a text in which some bytes were not UTF-8. Which code page they are in cannot be known.
pub(crate) fn check_decoded(text: &str) -> Parsed<()> {
    let Some(at) = text.find(char::REPLACEMENT_CHARACTER) else { return Ok(()) };
    Err(Problem::at(at..at + 3, "this character is not UTF-8").help("save the file as UTF-8"))
}

/// The place in `text` of one of its slices.
pub(crate) fn span_of(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// `text` without a prefix that is matched in any letter case.
pub(crate) fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len())
        .filter(|(head, _)| head.eq_ignore_ascii_case(prefix))
        .map(|(_, rest)| rest)
}

/// Overwrites a part of `text` with spaces, so that all else keeps its place.
pub(crate) fn blank(text: &mut String, span: Span) {
    let spaces: String =
        text[span.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.replace_range(span, &spaces);
}
