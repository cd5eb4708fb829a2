//! YAML. This is the one place that names the crate that reads it, which is no longer maintained.
//!
//! We write YAML ourselves, since that crate leaves `no` and `1:30` unquoted, which PyYAML and R read as false and 90.

use std::fmt::Display;
use std::io::{self, Write};

use serde_json::ser::{CharEscape, Formatter};
pub(crate) use serde_yaml::{Deserializer, Error, from_str};

/// The words that some version of YAML takes for a truth value or for nothing, in any letter case.
const RESERVED: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];

/// Writes what JSON would hold, in block style.
pub(crate) fn write(out: &mut dyn Write, document: &impl serde::Serialize) -> io::Result<()> {
    document.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Blocks::default()))?;
    out.write_all(b"\n")
}

/// Whether a text reads as itself without quotes in every version of YAML.
fn is_plain(text: &str) -> bool {
    let is_harmless = |c: char| c.is_alphanumeric() || (c.is_ascii_graphic() && c != '#') || c == ' ';
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    // No number, time or date has one of these.
    let is_formula = || text.contains(['*', '/', '^']) || text.contains(" + ") || text.contains(" - ");
    let is_word = |c: char| c.is_alphabetic() || c == '(';
    (unsigned.starts_with(is_word) || (unsigned.starts_with(|c: char| c.is_ascii_digit()) && is_formula()))
        && text.chars().all(is_harmless)
        && !text.contains(": ")
        && !text.ends_with([':', ' '])
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn quoted(text: &str) -> String {
    let needs_escape = |c: char| c.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(c);
    if !text.contains(needs_escape) {
        return format!("'{}'", text.replace('\'', "''"));
    }
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => r"\n".to_owned(),
        _ if needs_escape(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}

#[derive(Default)]
struct Blocks {
    /// The indentation of each open list or mapping, and whether it is still empty.
    open: Vec<(usize, bool)>,
    /// Whether a key and its colon were written last.
    is_after_key: bool,
    /// The string that is being read.
    text: String,
}

impl Blocks {
    fn scalar<W: ?Sized + Write>(&mut self, out: &mut W, value: impl Display) -> io::Result<()> {
        write!(out, "{}{value}", if std::mem::take(&mut self.is_after_key) { " " } else { "" })
    }

    fn begin(&mut self, is_list: bool) -> io::Result<()> {
        let step = if is_list && self.is_after_key { 0 } else { 2 };
        self.open.push((self.open.last().map_or(0, |(indent, _)| indent + step), true));
        Ok(())
    }

    /// The first item of a list or a mapping shares the line of a dash before it.
    fn item<W: ?Sized + Write>(&mut self, out: &mut W, mark: &str) -> io::Result<()> {
        let (indent, is_empty) = self.open.last_mut().expect("an item stands in a list or a mapping");
        if !std::mem::take(is_empty) | std::mem::take(&mut self.is_after_key) {
            write!(out, "\n{:indent$}", "", indent = *indent)?;
        }
        out.write_all(mark.as_bytes())
    }

    fn end<W: ?Sized + Write>(&mut self, out: &mut W, if_empty: &str) -> io::Result<()> {
        if self.open.pop().is_some_and(|(_, is_empty)| is_empty) {
            self.scalar(out, if_empty)
        } else {
            Ok(())
        }
    }
}

/// The methods of a formatter, without the signature that they all share.
macro_rules! events {
    ($($name:ident($this:ident, $out:tt $(, $value:tt: $type:ty)?) => $body:expr,)*) => {$(
        fn $name<W: ?Sized + Write>(&mut $this, $out: &mut W $(, $value: $type)?) -> io::Result<()> {
            $body
        }
    )*};
}

impl Formatter for Blocks {
    events! {
        write_null(self, out) => self.scalar(out, "null"),
        write_bool(self, out, value: bool) => self.scalar(out, value),
        write_u32(self, out, value: u32) => self.scalar(out, value),
        write_u64(self, out, value: u64) => self.scalar(out, value),
        write_i32(self, out, value: i32) => self.scalar(out, value),
        write_i64(self, out, value: i64) => self.scalar(out, value),
        begin_array(self, _) => self.begin(true),
        begin_array_value(self, out, _: bool) => self.item(out, "- "),
        end_array(self, out) => self.end(out, "[]"),
        begin_object(self, _) => self.begin(false),
        begin_object_key(self, out, _: bool) => self.item(out, ""),
        begin_object_value(self, out) => out.write_all(b":").map(|()| self.is_after_key = true),
        end_object(self, out) => self.end(out, "{}"),
        begin_string(self, _) => Ok(()),
        write_string_fragment(self, _, part: &str) => {
            self.text.push_str(part);
            Ok(())
        },
        write_char_escape(self, _, escape: CharEscape) => {
            self.text.push(unescaped(escape));
            Ok(())
        },
        end_string(self, out) => {
            let text = std::mem::take(&mut self.text);
            self.scalar(out, if is_plain(&text) { text } else { quoted(&text) })
        },
    }
}

fn unescaped(escape: CharEscape) -> char {
    match escape {
        CharEscape::Quote => '"',
        CharEscape::ReverseSolidus => '\\',
        CharEscape::Solidus => '/',
        CharEscape::Backspace => '\u{8}',
        CharEscape::FormFeed => '\u{c}',
        CharEscape::LineFeed => '\n',
        CharEscape::CarriageReturn => '\r',
        CharEscape::Tab => '\t',
        CharEscape::AsciiControl(byte) => byte.into(),
    }
}
