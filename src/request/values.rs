//! The values of options that are more than a word, a number or a plain text.

use std::convert::Infallible;
use std::str::FromStr;
use std::time::Duration;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::input::Source;

/// A family, an ideal or a table. It is always the text itself, and never the path of a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields, expecting = "expected a text, or an object with `file` and `text`")]
pub enum Input {
    Text(String),
    /// The text of a file, with the name that messages and the command line have for it.
    File {
        file: String,
        text: String,
    },
}

impl Input {
    /// What a word of the command line has turned out to be.
    pub fn loaded(word: &str, source: &Source) -> Self {
        match source.name() {
            Some(_) => Self::File { file: word.to_owned(), text: source.text().to_owned() },
            None => Self::Text(word.to_owned()),
        }
    }

    pub fn source(&self) -> Source {
        match self {
            Self::Text(text) => Source::inline(text),
            Self::File { file, text } if file == "-" => Source::named("standard input", text),
            Self::File { file, text } => Source::named(file, text),
        }
    }

    /// As a word of the command line.
    pub fn word(&self) -> &str {
        let (Self::Text(word) | Self::File { file: word, .. }) = self;
        word
    }

    /// An ideal may begin with a minus sign, so a mistyped option would be taken for one.
    #[cfg(feature = "command-line")]
    pub fn unless_option(text: &str) -> Result<Self, &'static str> {
        let is_option = text.starts_with("--") && !text.contains('\n');
        if is_option { Err("there is no such option") } else { Ok(Self::Text(text.to_owned())) }
    }
}

impl FromStr for Input {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self::Text(text.to_owned()))
    }
}

/// A positive number of seconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "f64", into = "f64")]
pub struct Seconds(pub Duration);

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Self, Self::Error> {
        let duration = Duration::try_from_secs_f64(seconds).ok().filter(|duration| !duration.is_zero());
        duration.map(Self).ok_or("expected a positive number of seconds, such as 30 or 0.5")
    }
}

impl From<Seconds> for f64 {
    fn from(seconds: Seconds) -> Self {
        seconds.0.as_secs_f64()
    }
}

impl FromStr for Seconds {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().unwrap_or(f64::NAN).try_into()
    }
}

/// A size such as `500M` or `1.5G`. A bare number is megabytes, as it is to Slurm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "String", into = "String")]
pub struct Size {
    written: String,
    bytes: usize,
}

impl Size {
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let shift = match unit.to_uppercase().trim_end_matches('B').trim_end_matches('I') {
            "" if unit.is_empty() => Some(20),
            prefix => ["K", "M", "G", "T"].iter().position(|known| *known == prefix).map(|k| 10 * (k + 1)),
        };
        // The cast saturates, and more than all addresses is no limit.
        let scaled = |(number, shift): (f64, usize)| (number * (1u64 << shift) as f64) as usize;
        match number.trim().parse().ok().zip(shift).map(scaled) {
            Some(bytes) if bytes >= 1 << 20 => Ok(Self { written: text.to_owned(), bytes }),
            _ => Err("expected a size of at least a megabyte, such as 500M or 4G"),
        }
    }
}

impl TryFrom<String> for Size {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Size> for String {
    fn from(size: Size) -> Self {
        size.written
    }
}

/// A whole number from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Positive(pub std::num::NonZeroU64);

impl FromStr for Positive {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self).map_err(|_| "expected a whole number, at least 1")
    }
}

/// A list of whole numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Numbers(pub Vec<usize>);

/// Reads `1,3,3,1`, also with spaces and in the brackets that reports put around it.
impl FromStr for Numbers {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let bare = text.trim().trim_start_matches(['(', '[', '{']).trim_end_matches([')', ']', '}']);
        let number = |word: &str| match word.trim() {
            word if word.is_empty() || !word.bytes().all(|byte| byte.is_ascii_digit()) => {
                Err(format!("expected whole numbers separated by commas, found {word:?}"))
            }
            // Digits that overflow are past every limit, and the selection says which.
            word => Ok(word.parse().unwrap_or(usize::MAX)),
        };
        bare.split(',').map(number).collect::<Result<_, _>>().map(Self)
    }
}

#[cfg(test)]
mod tests {
    use super::Size;

    #[test]
    fn sizes() {
        let bytes = |text: &str| text.parse().map(|size: Size| size.bytes());
        assert_eq!(["512", "512M", "0.5 GiB", "524288kb"].map(bytes), [Ok(512 << 20); 4]);
        assert!(["", "G", "-1", "1K", "5B", "1e3", "NaN"].iter().all(|text| bytes(text).is_err()));
    }
}
