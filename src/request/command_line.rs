//! A request as a command line, and a command line as a request.

use itertools::Itertools;
use serde_json::Value;

use super::Request;

/// The keys whose values stand on a command line without a flag.
const POSITIONAL: [&str; 3] = ["family", "generators", "document"];

/// The command with these arguments, as a shell takes it.
pub fn command_line(arguments: impl IntoIterator<Item = String>) -> String {
    let words = arguments.into_iter().map(|word| quoted(&word));
    [env!("CARGO_PKG_NAME").to_owned()].into_iter().chain(words).join(" ")
}

pub(super) fn quoted(word: &str) -> String {
    let bare = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./,=:+".contains(c));
    if bare { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

impl Request {
    /// The command line that asks the same. A text that came from a file stands as the name of that file.
    pub fn command_line(&self) -> String {
        command_line(self.arguments())
    }

    /// The words of [`Self::command_line`] after the name of the program, without quotes.
    pub fn arguments(&self) -> Vec<String> {
        let parts = [serde_json::to_value(&self.question), serde_json::to_value(&self.common)];
        let mut words = Vec::new();
        for part in parts.map(|part| part.expect("every option has a value in JSON")) {
            for (key, value) in part.as_object().into_iter().flatten() {
                words.extend(option(key, value));
            }
        }
        words
    }

    /// Reads the arguments of a command, split as a shell splits them, with or without the name of the program. No
    /// word is taken for the name of a file.
    ///
    /// ```
    /// use borderlocus::request::Request;
    ///
    /// let request = Request::from_command_line("locus box(2,2) --field='GF(7)'")?;
    /// assert_eq!(request.command_line(), "borderlocus locus 'box(2,2)' --field 'GF(7)'");
    /// # Ok::<(), borderlocus::request::Error>(())
    /// ```
    #[cfg(feature = "command-line")]
    pub fn from_command_line(line: &str) -> Result<Self, super::Error> {
        use super::Error;
        let mut words = shlex::split(line).ok_or_else(|| Error::bad_input("a quote is not closed"))?;
        if words.first().is_none_or(|word| word != env!("CARGO_PKG_NAME")) {
            words.insert(0, env!("CARGO_PKG_NAME").to_owned());
        }
        <Self as clap::Parser>::try_parse_from(words)
            .map_err(|error| Error::bad_input(error.to_string().trim_start_matches("error: ").trim_end()))
    }
}

/// The words for one key; none if it was not given.
fn option(key: &str, value: &Value) -> Vec<String> {
    let flag = if key.len() == 1 { format!("-{key}") } else { format!("--{}", key.replace('_', "-")) };
    match (value, word(value)) {
        (Value::Bool(true), _) => vec![flag],
        (Value::Null | Value::Bool(false), _) => Vec::new(),
        (Value::Array(list), _) if list.is_empty() => Vec::new(),
        (_, word) if key == "command" => vec![word],
        // A text with a line break is neither an option nor a file, and means the same.
        (Value::String(_), word) if POSITIONAL.contains(&key) => {
            vec![if word.starts_with("--") || word == "-h" { on_its_own_line(word) } else { word }]
        }
        (_, word) if POSITIONAL.contains(&key) => vec![word],
        (Value::String(_), word) if key == "points" => vec![format!("{flag}={}", on_its_own_line(word))],
        (_, word) if word.starts_with('-') && word != "-" => vec![format!("{flag}={word}")],
        (_, word) => vec![flag, word],
    }
}

fn on_its_own_line(text: String) -> String {
    if text.contains('\n') { text } else { text + "\n" }
}

fn word(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(list) => list.iter().map(word).join(","),
        Value::Object(input) => word(&input["file"]),
        other => other.to_string().trim_end_matches(".0").to_owned(),
    }
}
