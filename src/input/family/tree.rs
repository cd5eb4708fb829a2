//! A YAML document in which every scalar is its own text and knows its place.
//!
//! A plain YAML value would round `0.1` to a float, let a repeated key overwrite the first, and forget where
//! it stood. So the document is read twice: for its shape, and then, asking for strings, for its scalars.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::input::MAX_NESTING;
use crate::input::error::{Parsed, Problem, Span};
use crate::input::source::span_of;
use crate::limits::Limits;
use crate::yaml;

#[derive(Clone, Debug, Default)]
pub(crate) enum Node {
    #[default]
    Empty,
    Scalar(Text),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

/// Text taken from the document, perhaps from several places.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    pub text: String,
    /// Where each piece begins in `text`, and in the document.
    pieces: Vec<(usize, usize)>,
}

impl Text {
    fn place(&self, at: usize) -> usize {
        self.pieces[..self.pieces.partition_point(|(start, _)| *start <= at)]
            .last()
            .map_or(0, |(start, origin)| origin + at - start)
    }

    /// Its place in the document.
    pub fn span(&self) -> Span {
        self.place(0)..self.place(self.text.len())
    }

    /// Runs a reader on the text, and places its problem in the document.
    pub fn parse<T>(&self, reader: impl FnOnce(&str) -> Parsed<T>) -> Parsed<T> {
        let carried = |span: Span| self.place(span.start)..self.place(span.end.max(1) - 1) + 1;
        reader(&self.text).map_err(|problem| problem.map_span(carried).or_at(self.span()))
    }

    /// Appends an item of a list. Items that a bare comma parted are joined as they stood, for YAML splits
    /// `[box(2,3)]` and `[t - 0,5]` without regard to their meaning.
    pub fn push_item(&mut self, item: &Self) {
        if !self.pieces.is_empty() {
            self.text += if self.span().end + 1 == item.span().start { "," } else { ", " };
        }
        self.append(item);
    }

    /// Appends an entry of a mapping, as `key = value`.
    pub fn push_entry(&mut self, key: &Self, value: &Self) {
        self.push_item(key);
        self.text += " = ";
        self.append(value);
    }

    /// This text in square brackets.
    pub fn bracketed(&self) -> Self {
        let mut text = Self { text: "[".into(), pieces: vec![(0, self.span().start.saturating_sub(1))] };
        text.append(self);
        text.text.push(']');
        text
    }

    /// The places in this text of the words before which YAML has turned a line break into a space.
    pub fn folds(&self, document: &str) -> Vec<usize> {
        let is_fold = |pair: &&[(usize, usize)]| {
            self.text[..pair[1].0].ends_with(' ')
                && !self.text[pair[0].0..pair[1].0].contains('\n')
                && document.get(pair[0].1..pair[1].1).is_some_and(|gap| gap.contains('\n'))
        };
        self.pieces.windows(2).filter(is_fold).map(|pair| pair[1].0).collect()
    }

    /// This text with its line breaks back. A minus sign is indented, so that it cannot silently begin a new item.
    pub fn unfolded(&self, document: &str) -> Self {
        let (folds, mut unfolded) = (self.folds(document), Self::default());
        let ends = self.pieces.iter().skip(1).map(|&(start, _)| start).chain([self.text.len()]);
        for (&(start, origin), end) in self.pieces.iter().zip(ends) {
            if folds.binary_search(&start).is_ok() {
                unfolded.text += if self.text[start..].starts_with(['-', '−']) { "\n " } else { "\n" };
            }
            unfolded.append(&Self { text: self.text[start..end].to_owned(), pieces: vec![(0, origin)] });
        }
        unfolded
    }

    /// The place in the document of the character at `at`.
    pub fn span_at(&self, at: usize) -> Span {
        self.place(at)..self.place(at) + 1
    }

    fn append(&mut self, item: &Self) {
        self.pieces.extend(item.pieces.iter().map(|(start, origin)| (self.text.len() + start, *origin)));
        self.text += &item.text;
    }
}

pub(crate) fn read_tree(text: &str, limits: &Limits) -> Parsed<Node> {
    refuse_deep_nesting(text)?;
    let document = &as_yaml(text);
    // Nothing interrupts the scanner, so it is paid for beforehand.
    limits.spend(text.len() as u64)?;
    let pass = |shape| {
        let mut state = State { document, cursor: 0, room: 4 * document.len() + 100, limits };
        Reader { shape, state: &mut state }.deserialize(yaml::Deserializer::from_str(document))
    };
    let shape =
        pass(None).map_err(|error| tab_problem(text, "").unwrap_or_else(|| syntax_problem(text, &error)));
    limits.check()?;
    // A tab counts as one space, so an item below it that has spaces would continue the one above.
    if let Some(problem) = tab_problem(text, "- ") {
        return Err(problem);
    }
    let shape = shape?;
    pass(Some(&shape)).map_err(|error| syntax_problem(text, &error))
}

/// The problem of a text in which some lines that begin with `mark` are indented with tabs, and others with spaces.
fn tab_problem(text: &str, mark: &str) -> Option<Problem> {
    let first = |indent: char| {
        text.lines().find(|line| {
            line.starts_with(indent) && line.trim().len() > mark.len() && line.trim_start().starts_with(mark)
        })
    };
    let line = first('\t').filter(|_| first(' ').is_some() && !text.trim_start().starts_with('{'))?;
    Some(indented_with_tabs().or_at(span_of(text, &line[..1])))
}

fn indented_with_tabs() -> Problem {
    Problem::new("this line is indented with a tab, which YAML does not allow")
        .help("YAML is indented with spaces, not tabs")
}

/// Mends what YAML forbids and pasted text or JSON may have. Only an escaped emoji shifts the places.
fn as_yaml(text: &str) -> String {
    let is_json = text.lines().any(|line| line.starts_with('{'));
    let mended = |line: &str| {
        let content = line.trim_start_matches([' ', '\t', '\u{a0}']);
        let comment = content.strip_prefix("//").filter(|_| is_json).map(|comment| format!("##{comment}"));
        let item = content.strip_prefix("-\t").map(|item| format!("- {item}"));
        " ".repeat(line.len() - content.len()) + comment.or(item).as_deref().unwrap_or(content)
    };
    let mut document = text.split_inclusive('\n').map(mended).collect::<String>().replace(":\u{a0}", ":  ");
    // JSON escapes a character beyond U+FFFF as two halves, and YAML as one.
    if is_json && text.contains("\\u") {
        let mut parts = document.split("\\u").peekable();
        let mut joined = parts.next().unwrap_or_default().to_owned();
        let unit = |part: &str| u16::from_str_radix(part.get(..4)?, 16).ok();
        while let Some(part) = parts.next() {
            let pair = unit(part).filter(|_| part.len() == 4).zip(parts.peek().and_then(|next| unit(next)));
            match pair
                .and_then(|pair| char::decode_utf16([pair.0, pair.1]).next()?.ok())
                .filter(|c| c.len_utf16() == 2)
            {
                Some(c) => {
                    joined.extend([&format!("\\U{:08X}", c as u32), &parts.next().unwrap_or_default()[4..]])
                }
                None => joined.extend(["\\u", part]),
            }
        }
        document = joined;
    }
    document
}

/// The YAML scanner takes quadratic time on deeply nested brackets.
fn refuse_deep_nesting(document: &str) -> Parsed<()> {
    let mut depth = 0usize;
    for (at, byte) in document.bytes().enumerate() {
        match byte {
            b'[' | b'{' if depth == MAX_NESTING => {
                return Err(Problem::limit("the nesting of brackets", MAX_NESTING).or_at(at..at + 1));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn syntax_problem(document: &str, error: &yaml::Error) -> Problem {
    let message = error.to_string();
    let problem =
        Problem::new(format!("not valid YAML: {}", message.split(" at line ").next().unwrap_or_default()));
    let Some(at) = error.location().map(|location| location.index()) else { return problem };
    let (before, rest) = document.split_at_checked(at).unwrap_or((document, ""));
    let line = &before[before.rfind('\n').map_or(0, |at| at + 1)..];
    let problem = problem.or_at(at..at + 1);
    if rest.starts_with(['[', '{']) && line.ends_with(|c: char| c.is_alphanumeric() || c == '_') {
        problem.help("inside [...] or {...}, put a name with brackets in quotes, as in [\"c[1,2]\"], or leave out the outer brackets")
    } else if rest.starts_with('\t') || line.trim_start_matches([' ', '-']).starts_with('\t') {
        indented_with_tabs().or_at(at..at + 1)
    } else if rest.starts_with(':') {
        problem.help("put a value that contains `: ` in quotes, and start all keys in the same column")
    } else {
        problem
    }
}

struct State<'a> {
    document: &'a str,
    /// The end of the last scalar.
    cursor: usize,
    /// How much more the tree may hold; aliases could otherwise blow it up.
    room: usize,
    limits: &'a Limits,
}

impl State<'_> {
    /// Passes over the lines that have no part of the next scalar.
    fn skip_comments(&mut self) {
        for line in self.document.get(self.cursor..).unwrap_or_default().split_inclusive('\n') {
            let content = line.trim_start_matches(|c: char| c.is_whitespace() || ":,[]{}|>-".contains(c));
            if !content.is_empty() && !content.starts_with('#') {
                return;
            }
            self.cursor += line.len();
        }
    }
}

struct Reader<'a, 'b> {
    /// The result of the first pass.
    shape: Option<&'b Node>,
    state: &'b mut State<'a>,
}

impl<'a> Reader<'a, '_> {
    fn child<'c>(&'c mut self, shape: Option<&'c Node>) -> Reader<'a, 'c> {
        Reader { shape, state: self.state }
    }

    fn take_room<E: de::Error>(&mut self, size: usize) -> Result<(), E> {
        self.state.room =
            self.state.room.checked_sub(size).ok_or_else(|| E::custom("aliases repeat too much"))?;
        self.state.limits.spend(size as u64).map_err(E::custom)
    }
}

impl<'de> DeserializeSeed<'de> for Reader<'de, '_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<Node, D::Error> {
        self.take_room(1)?;
        match self.shape {
            Some(Node::Scalar(_)) => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

/// The first pass needs to know only that a value is a scalar.
macro_rules! scalars {
    ($($method:ident($kind:ty)),*) => {$(
        fn $method<E>(self, _: $kind) -> Result<Node, E> {
            Ok(Node::Scalar(Text::default()))
        }
    )*};
}

impl<'de> Visitor<'de> for Reader<'de, '_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("text, a list or a mapping")
    }

    scalars!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64)
    );

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Empty)
    }

    fn visit_none<E>(self) -> Result<Node, E> {
        Ok(Node::Empty)
    }

    fn visit_borrowed_str<E: de::Error>(mut self, text: &'de str) -> Result<Node, E> {
        self.take_room(text.len())?;
        let origin = text.as_ptr().addr().saturating_sub(self.state.document.as_ptr().addr());
        self.state.cursor = origin + text.len();
        Ok(Node::Scalar(Text { text: text.to_owned(), pieces: vec![(0, origin)] }))
    }

    /// A scalar that was folded or unescaped: its words are looked for just after the scalar before it.
    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<Node, E> {
        self.take_room(text.len())?;
        self.state.skip_comments();
        let mut pieces = vec![(0, self.state.cursor)];
        for word in text.split_whitespace() {
            let ahead = self.state.document.as_bytes().get(self.state.cursor..).unwrap_or_default();
            let Some(gap) = ahead.windows(word.len()).take(200).position(|run| run == word.as_bytes()) else {
                break;
            };
            pieces.push((word.as_ptr().addr() - text.as_ptr().addr(), self.state.cursor + gap));
            self.state.cursor += gap + word.len();
        }
        Ok(Node::Scalar(Text { text: text.to_owned(), pieces }))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Node, A::Error> {
        let shapes = if let Some(Node::List(shapes)) = self.shape { &shapes[..] } else { &[] };
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.child(shapes.get(items.len())))? {
            items.push(item);
        }
        Ok(Node::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Node, A::Error> {
        let shapes = if let Some(Node::Map(shapes)) = self.shape { &shapes[..] } else { &[] };
        let mut entries = Vec::new();
        while let Some(key) =
            map.next_key_seed(self.child(shapes.get(entries.len()).map(|entry| &entry.0)))?
        {
            let value = map.next_value_seed(self.child(shapes.get(entries.len()).map(|entry| &entry.1)))?;
            entries.push((key, value));
        }
        Ok(Node::Map(entries))
    }
}
