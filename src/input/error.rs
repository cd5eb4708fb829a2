//! Errors that point at their cause.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::limits::LimitReached;
use crate::{Classified, ErrorKind};

/// A range of bytes in a text.
pub(crate) type Span = Range<usize>;

/// The result of a reader that does not know where its text came from.
pub(crate) type Parsed<T> = Result<T, Problem>;

/// Why some input was refused. It displays as the message, the line with a caret under the cause, and advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    file: Option<String>,
    excerpt: Option<Excerpt>,
}

/// The part of one line that surrounds the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    line: usize,
    text: String,
    span: Span,
}

impl InputError {
    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to put it right, where that is not plain from the message.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The line of the cause, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// The file of the cause, or the option that it is the value of, where the text has such a name.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// What stands before the cause in its line, the cause, and what follows it. Three dots replace the far end of
    /// one that is long.
    pub fn excerpt(&self) -> Option<[&str; 3]> {
        let Excerpt { text, span, .. } = self.0.excerpt.as_ref()?;
        Some([&text[..span.start], &text[span.clone()], &text[span.end..]])
    }

    /// Corrects the line number of an error that was located in a text which begins at line `first`.
    pub(crate) fn counting_from(mut self, first: usize) -> Self {
        if let Some(excerpt) = &mut self.0.excerpt {
            excerpt.line += first - 1;
        }
        self
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Details { message, help, file, excerpt, .. } = &*self.0;
        let Some(excerpt) = excerpt else {
            file.iter().try_for_each(|file| write!(out, "{file}: "))?;
            out.write_str(message)?;
            return help.iter().try_for_each(|help| write!(out, "\n  = help: {help}"));
        };
        let snippet = Snippet::source(&excerpt.text)
            .line_start(excerpt.line)
            .path(file.as_deref())
            .annotation(AnnotationKind::Primary.span(excerpt.span.clone()));
        let report = Level::ERROR
            .no_name()
            .primary_title(message)
            .element(snippet)
            .elements(help.iter().map(|help| Level::HELP.message(help)));
        out.write_str(&Renderer::plain().render(&[report]))
    }
}

impl std::error::Error for InputError {}

impl Classified for InputError {
    fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

/// An [`InputError`] that does not yet know its text.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    details: Box<Details>,
    span: Option<Span>,
}

impl Problem {
    /// A fault of the text as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        let (kind, message) = (ErrorKind::BadInput, message.into());
        Self {
            details: Box::new(Details { kind, message, help: None, file: None, excerpt: None }),
            span: None,
        }
    }

    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self::new(message).or_at(span)
    }

    /// The error of another module, with its kind.
    pub fn from_error(error: &impl Classified) -> Self {
        let mut problem = Self::new(error.to_string());
        problem.details.kind = error.kind();
        problem
    }

    pub fn limit(what: &'static str, limit: usize) -> Self {
        Self::from_error(&LimitReached::Size { what, limit })
    }

    pub fn is_limit(&self) -> bool {
        self.details.kind == ErrorKind::Limit
    }

    /// Gives a place to a problem that has none.
    pub fn or_at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    /// Gives a new place to a problem that arose in a text which the user never wrote.
    pub fn placed(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// Takes the place from a problem that arose in a text which the user never wrote.
    pub fn unplaced(self) -> Self {
        Self { span: None, ..self }
    }

    /// Gives advice to a problem that has none.
    pub fn or_help(self, help: &str) -> Self {
        if self.details.help.is_some() { self } else { self.help(help) }
    }

    /// Adds a line to the advice.
    pub fn and_help(self, more: &str) -> Self {
        let help = self.details.help.as_ref().map_or(more.to_owned(), |help| format!("{help}\n{more}"));
        self.help(help)
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.details.help = Some(help.into());
        self
    }

    /// Suggests the candidate that is nearest to `word`, ignoring case.
    pub fn nearest<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        let word: String = word.to_lowercase().chars().take(40).collect();
        let distance = |candidate: &&str| strsim::damerau_levenshtein(&word, &candidate.to_lowercase());
        match candidates.into_iter().min_by_key(distance) {
            Some(nearest) => self.help(format!("the nearest valid one is `{nearest}`")),
            None => self,
        }
    }

    /// Carries the place over to the text that this one was taken from.
    pub fn map_span(mut self, map: impl FnOnce(Span) -> Span) -> Self {
        self.span = self.span.map(map);
        self
    }

    /// Carries the place over to the text in which this one is `part`.
    pub fn within(self, part: Span) -> Self {
        let inside = |at: usize| (part.start + at).min(part.end);
        self.map_span(|span| inside(span.start)..inside(span.end)).or_at(part)
    }

    pub fn locate(mut self, file: Option<&str>, text: &str) -> InputError {
        self.details.file = file.map(str::to_owned);
        self.details.excerpt = self.span.map(|span| Excerpt::new(text, span));
        InputError(self.details)
    }
}

impl From<LimitReached> for Problem {
    fn from(reached: LimitReached) -> Self {
        Self::from_error(&reached)
    }
}

impl Excerpt {
    /// How many characters are shown on either side of the cause, and of the cause itself.
    const REACH: usize = 80;

    fn new(text: &str, span: Span) -> Self {
        let boundary =
            |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = boundary(span.end).clamp(start, line_end);
        let before = &text[line_start..start];
        let mut shown = match before.char_indices().nth_back(Self::REACH) {
            Some((cut, _)) => format!("...{}", &before[cut..]),
            None => before.to_owned(),
        };
        let caret = shown.len();
        shown.push_str(&shortened(&text[start..end], Self::REACH));
        let span = caret..shown.len();
        shown.push_str(&shortened(&text[end..line_end], Self::REACH));
        if span.start == shown.len() {
            shown.push(' ');
        }
        Self { line: text[..start].matches('\n').count() + 1, text: shown, span }
    }
}

fn shortened(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
}

/// The user's words in backticks, short enough for a message and free of control characters.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 40).replace(char::is_control, " "))
}

/// `1 column`, `2 columns`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
