//! Running text with formulas in it.

use std::ops::Add;

/// Words and formulas, for a sentence or a cell of a [`Table`](super::Table).
///
/// Made from a string, it takes what stands between dollar signs as a formula in plain spelling (`$x^2*y$`),
/// and what stands between backticks as a command. Every format escapes all three kinds, so no text can act
/// as markup there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<Span>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Span {
    Words(String),
    Math(String),
    Code(String),
}

impl Text {
    /// Words that stay as they are, dollar signs and all.
    pub fn verbatim(words: &str) -> Self {
        Self(vec![Span::Words(harmless(words))])
    }

    /// A formula in plain spelling, such as `1 - c41*c42`.
    pub fn math(formula: &str) -> Self {
        Self(vec![Span::Math(harmless(formula))])
    }

    /// Something to type.
    pub fn code(command: &str) -> Self {
        Self(vec![Span::Code(harmless(command))])
    }

    pub(crate) fn spans(&self) -> &[Span] {
        &self.0
    }

    /// Its beginning, up to a space within the first so many bytes; `None` if it is no longer than that.
    pub(crate) fn first(&self, mut room: usize) -> Option<Self> {
        let mut spans = Vec::new();
        for mut span in self.0.iter().cloned() {
            let (Span::Words(text) | Span::Math(text) | Span::Code(text)) = &mut span;
            if text.len() > room {
                text.truncate(text.as_bytes()[..room].iter().rposition(|&byte| byte == b' ').unwrap_or(0));
                spans.push(span);
                return Some(Self(spans));
            }
            room -= text.len();
            spans.push(span);
        }
        None
    }

    /// The text as the plain report spells it.
    pub(crate) fn plain(&self) -> String {
        self.0.iter().map(Span::plain).collect()
    }
}

impl Span {
    pub fn plain(&self) -> String {
        match self {
            Self::Words(text) | Self::Code(text) => text.clone(),
            Self::Math(formula) => formula.replace('"', "").replace('×', "x"),
        }
    }
}

impl From<&str> for Text {
    fn from(mut rest: &str) -> Self {
        let mut text = Self::default();
        while let Some(start) = rest.find(['$', '`']) {
            let mark = &rest[start..=start];
            let Some((inside, after)) = rest[start + 1..].split_once(mark) else { break };
            let inside = if mark == "$" { Self::math(inside) } else { Self::code(inside) };
            text = text + Self::verbatim(&rest[..start]) + inside;
            rest = after;
        }
        text + Self::verbatim(rest)
    }
}

impl From<String> for Text {
    fn from(sentence: String) -> Self {
        sentence.as_str().into()
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Self {
        Self::verbatim(&number.to_string())
    }
}

impl<T: Into<Text>> Add<T> for Text {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        let empty =
            |span: &Span| matches!(span, Span::Words(s) | Span::Math(s) | Span::Code(s) if s.is_empty());
        self.0.extend(more.into().0.into_iter().filter(|span| !empty(span)));
        self
    }
}

/// The text on one line, without the characters that steer a terminal or reverse the direction of writing.
pub(crate) fn harmless(text: &str) -> String {
    let tame = |c: char| match c {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(tame).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_splits_at_paired_marks_only() {
        let words = |s: &str| Span::Words(s.into());
        let expected = [
            words("if "),
            Span::Math("x = 1".into()),
            words(", "),
            Span::Code("--full".into()),
            words(" $5"),
        ];
        assert_eq!(Text::from("if $x = 1$, `--full` $5").spans(), expected);
        assert_eq!(Text::verbatim("$x$\x1b[2J\n").spans(), [words("$x$\u{fffd}[2J ")]);
    }
}
