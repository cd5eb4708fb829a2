//! Family files: their keys, and each value as one text.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use serde_json::json;

use super::members_file::{point_text, polynomial_text};
use super::tree::{Node, Text, read_tree};
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::polynomial::expansion::Budget;
use crate::limits::Limits;

/// The keys of a family file, with their meaning.
const KEYS: [(&str, &str); 15] = [
    ("schema", "The version of this format."),
    ("name", "A title for reports."),
    ("description", "Remarks for reports."),
    ("field", "QQ (the default), GF(p), GF(p^k), or an extension such as QQ[a]/(a^2 + 1)."),
    ("variables", "The variables, largest first. The default is those that are named, in natural order."),
    ("order_ideal", "The terms in the order of their numbers, or box(2,3), or divisors(x*y, z^2)."),
    ("ideal", "In place of an order ideal: generators, in the variables and the parameters."),
    ("points", "In place of an order ideal: points, whose coordinates may have parameters."),
    ("inverse_system", "In place of an order ideal: dual generators, whose annihilator is the ideal."),
    ("action", "How the variables act on dual generators: differentiation (the default) or contraction."),
    ("keep", "The c[i,j] that substitution must not remove."),
    ("parameters", "The names of the parameters."),
    ("set", "Some c[i,j] as polynomials in the parameters."),
    ("basis", "All border polynomials, in the variables and the parameters."),
    ("constraints", "Equations and inequations that the parameters satisfy; a polynomial alone vanishes."),
];

/// The JSON Schema of family files. It describes the keys in their standard spelling.
pub fn family_file_schema() -> serde_json::Value {
    let text = json!({ "type": ["string", "number"] });
    let property = |&(key, description): &(&str, &str)| {
        let mut schema = match key {
            "schema" => json!({ "const": 1 }),
            "name" | "description" | "field" => text.clone(),
            "action" => json!({ "enum": ["differentiation", "contraction"] }),
            "set" => {
                json!({ "type": ["object", "array", "string"], "additionalProperties": text, "items": text })
            }
            "points" => {
                let point = json!({ "type": ["array", "object", "string", "number"], "items": text, "additionalProperties": text });
                json!({ "type": ["array", "object", "string"], "items": point, "additionalProperties": point })
            }
            _ => json!({ "type": ["array", "string", "number"], "items": text }),
        };
        schema["description"] = description.into();
        (key.to_owned(), schema)
    };
    let mut properties: serde_json::Map<_, _> = KEYS.iter().map(property).collect();
    properties.insert("generators".into(), properties["ideal"].clone());
    let kinds = ["order_ideal", "ideal", "generators", "points", "inverse_system"]
        .map(|key| json!({ "required": [key] }));
    let with_order_ideal = json!(["order_ideal"]);
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A borderlocus family file",
        "type": "object",
        "properties": properties,
        "oneOf": kinds,
        "dependentRequired": { "keep": with_order_ideal, "set": with_order_ideal, "basis": with_order_ideal, "action": ["inverse_system"] },
        "additionalProperties": false,
        "not": { "required": ["set", "basis"] },
    })
}

/// The key that a word spells, in any letter case.
fn key_name(word: &str) -> Option<&'static str> {
    let letters = |key: &str| key.to_lowercase().replace(['_', '-', ' '], "");
    match &letters(word)[..] {
        "vars" => Some("variables"),
        "generators" => Some("ideal"),
        "dualgenerator" | "dualgenerators" => Some("inverse_system"),
        spelled => KEYS.iter().map(|&(name, _)| name).find(|name| letters(name) == spelled),
    }
}

/// The two sides of a line that looks like `key: value`.
fn entry(line: &str) -> Option<(&str, &str)> {
    let entry = line.split('#').next()?.split_once(':');
    entry.filter(|(key, value)| !value.starts_with('=') && !key.trim().eq_ignore_ascii_case("box"))
}

pub(crate) fn has_key(text: &str) -> bool {
    text.contains(':') && text.lines().any(|line| entry(line).is_some())
}

/// What the lines `key: value` of a text show before it is read as YAML.
#[derive(Default)]
struct Outline {
    keys: FxHashSet<&'static str>,
    /// Whether a key stands in an item of a list.
    has_items: bool,
    /// Whether a value is a block of lines.
    has_blocks: bool,
}

impl Outline {
    fn new(text: &str, limits: &Limits) -> Parsed<Self> {
        let mut outline = Self::default();
        for (line, number) in text.lines().zip(1..) {
            limits.pace(number)?;
            let Some((key, value)) = entry(line) else { continue };
            outline
                .keys
                .extend(key_name(key.trim_matches(|c: char| c.is_whitespace() || "{\"'".contains(c))));
            outline.has_items |= ["- ", "-\t"].iter().any(|mark| key.trim_start().starts_with(mark));
            outline.has_blocks |= matches!(value.trim(), "|" | "|-" | ">" | ">-");
        }
        Ok(outline)
    }

    fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.keys.contains(key))
    }
}

/// The value of each key that has one, with the place of the key.
pub(crate) struct Document {
    pub values: IndexMap<&'static str, (Span, Text)>,
    pub budget: Budget,
}

impl Document {
    /// `None` for a plain text, which may have lines such as `parameters: s, t` too.
    pub fn of_family(text: &str, limits: &Limits) -> Option<Parsed<Self>> {
        let outline = match Outline::new(text, limits) {
            Ok(outline) => outline,
            Err(limit) => return Some(Err(limit)),
        };
        let is_json = text.trim_start().starts_with('{') && text.contains("\":");
        let is_nested = outline.has_items && outline.has_any(&["points"]);
        if outline.has_any(&["order_ideal", "set", "basis", "keep", "schema", "inverse_system"])
            || is_json
            || is_nested
            || outline.has_blocks
        {
            return Some(Self::read(text, limits));
        }
        // Nothing interrupts the scanner of YAML, so a long list under a line such as `field: QQ` is kept from it.
        let may_list_members = outline.has_any(&["ideal", "points"]) || text.contains('{') && has_key(text);
        let Ok(Node::Map(entries)) = may_list_members.then(|| read_tree(text, limits))? else { return None };
        let lists_members = |(key, value): &(Node, Node)| match (key, value) {
            (_, Node::Empty) => false,
            (Node::Scalar(key), _) => {
                matches!(key_name(&key.text), Some("ideal" | "points" | "inverse_system"))
            }
            _ => false,
        };
        entries.iter().any(lists_members).then(|| Self::of_entries(&entries, text, limits))
    }

    /// The same, for the readers of one ideal: to them only a text with parameters or dual generators is a family file.
    pub fn of_generic_member(text: &str, limits: &Limits) -> Option<Parsed<Self>> {
        const KEYS_OF_FILES: [&str; 2] = ["parameters", "inverse_system"];
        match Outline::new(text, limits) {
            Ok(outline)
                if outline.has_any(&KEYS_OF_FILES)
                    || KEYS_OF_FILES.iter().any(|key| text.contains(&format!("\"{key}\""))) =>
            {
                Self::of_family(text, limits)
            }
            outline => outline.err().map(Err),
        }
    }

    pub fn read(text: &str, limits: &Limits) -> Parsed<Self> {
        let Node::Map(entries) = read_tree(text, limits)? else {
            return Err(Problem::new(
                "a family file consists of lines such as `order_ideal: [1, x, y, x*y]`",
            )
            .help("put a space after each colon"));
        };
        Self::of_entries(&entries, text, limits)
    }

    fn of_entries(entries: &[(Node, Node)], document: &str, limits: &Limits) -> Parsed<Self> {
        let is_border = Outline::new(document, limits)?.has_any(&["order_ideal"]);
        let (mut values, mut seen) = (IndexMap::new(), Vec::new());
        for (key, value) in entries {
            limits.check()?;
            let Node::Scalar(key) = key else { return Err(Problem::new("a key must be a word")) };
            let Some(name) = key_name(&key.text) else {
                let problem = Problem::at(key.span(), format!("unknown key {}", quoted(&key.text)));
                return Err(problem.nearest(&key.text, KEYS.map(|(name, _)| name)));
            };
            if seen.contains(&name) {
                return Err(Problem::at(key.span(), format!("the key `{name}` is given twice")));
            }
            seen.push(name);
            let text = match name {
                "ideal" | "inverse_system" => polynomial_text(name, value, document),
                "constraints" if !is_border => polynomial_text(name, value, document),
                "points" => point_text(value, document),
                _ => flattened(name, value),
            };
            let text = text.map_err(|problem| problem.or_at(key.span()))?;
            if !text.text.trim().is_empty() {
                values.insert(name, (key.span(), text));
            }
        }
        Ok(Self { values, budget: Budget::new(document, limits) })
    }

    pub fn get<T>(&self, key: &str, reader: impl FnOnce(&str) -> Parsed<T>) -> Parsed<Option<T>> {
        self.values.get(key).map(|(_, text)| text.parse(reader)).transpose()
    }

    pub fn problem(&self, key: &str, message: impl Into<String>) -> Problem {
        Problem::at(self.values[key].0.clone(), message)
    }

    pub fn has(&self, key: &str) -> bool {
        self.values.contains_key(key)
    }
}

/// A value as one text: the items of a list joined by commas, and those of a mapping as `key = value`.
pub(crate) fn flattened(key: &str, node: &Node) -> Parsed<Text> {
    let is_list = !["schema", "name", "description", "field", "action"].contains(&key);
    let mut text = Text::default();
    let items = match node {
        Node::Empty => return Ok(text),
        Node::Scalar(scalar) => return Ok(scalar.clone()),
        _ if !is_list => {
            return Err(Problem::new(format!("`{key}` must be one text")).help("put it in quotes"));
        }
        Node::List(items) => &items[..],
        Node::Map(_) => std::slice::from_ref(node),
    };
    for item in items {
        match item {
            Node::Empty => {}
            Node::Scalar(scalar) => text.push_item(scalar),
            Node::List(_) => {
                return Err(Problem::new(format!("`{key}` must not have lists within its list")));
            }
            Node::Map(entries) => {
                for entry in entries {
                    match entry {
                        // To YAML, the set {1, x, y} is a mapping without values.
                        (Node::Scalar(name), Node::Empty) => text.push_item(name),
                        (Node::Scalar(name), Node::Scalar(value)) => text.push_entry(name, value),
                        _ => return Err(Problem::new(format!("each entry of `{key}` must be one text"))),
                    }
                }
            }
        }
    }
    Ok(text)
}
