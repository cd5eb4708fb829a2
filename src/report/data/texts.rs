//! Many short strings in one buffer. A report has thousands, and would spend most of its time allocating them.

use std::borrow::Cow;

use indexmap::IndexMap;
use itertools::Itertools;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Serialize, Serializer};

/// The bytes that each string gets room for: a coordinate takes fewer.
const USUAL_LENGTH: usize = 12;

/// A list of strings.
pub(super) struct Texts {
    buffer: String,
    /// Where each string begins, and then the end of the last.
    bounds: Vec<usize>,
}

impl Texts {
    /// For about so many strings.
    pub fn new(count: usize) -> Self {
        let mut bounds = Vec::with_capacity(count + 1);
        bounds.push(0);
        Self { buffer: String::with_capacity(USUAL_LENGTH * count), bounds }
    }

    /// The strings that `write` appends, one for each item.
    pub fn of<T>(items: impl Iterator<Item = T>, write: impl Fn(&mut String, T)) -> Self {
        let mut texts = Self::new(items.size_hint().0);
        items.for_each(|item| texts.push(|buffer| write(buffer, item)));
        texts
    }

    pub fn push(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.buffer);
        self.bounds.push(self.buffer.len());
    }

    fn iter(&self) -> impl Iterator<Item = &str> {
        self.bounds.windows(2).map(|bounds| &self.buffer[bounds[0]..bounds[1]])
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

/// A map, as each of its distinct keys followed by the value.
pub(super) struct TextMap(pub Texts);

impl Serialize for TextMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().tuples::<(_, _)>())
    }
}

fn marked(mut schema: Schema, mark: &str) -> Schema {
    schema.insert("x-in".to_owned(), mark.into());
    schema
}

macro_rules! described_as {
    ($compact:ty, $plain:ty $(, $mark:literal)?) => {
        impl JsonSchema for $compact {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                <$plain>::schema_name()
            }

            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                let schema = <$plain>::json_schema(generator);
                $(let schema = marked(schema, $mark);)?
                schema
            }
        }
    };
}

described_as!(Texts, Vec<String>);
described_as!(TextMap, IndexMap<String, String>, "point");
