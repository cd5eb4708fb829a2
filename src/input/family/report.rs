//! Our own reports in JSON or YAML, read back as the ideal or the family that they are about.

use serde_json::{Map, Value};

use crate::input::error::{Parsed, Problem};

/// The keys of a text that is a report, as opposed to a family file.
fn keys(text: &str) -> Option<Map<String, Value>> {
    let marks = ["hilbert_function", "denominators"];
    let has = |key: &str| text.contains(&format!("\"{key}\":")) || text.contains(&format!("\n{key}:"));
    let starts =
        text.trim_start().trim_start_matches('{').trim_start().trim_start_matches('"').starts_with("schema");
    (starts && marks.into_iter().any(has)).then_some(())?;
    serde_json::from_str(text).ok().or_else(|| crate::yaml::from_str(text).ok())
}

fn joined(list: &Value) -> Option<String> {
    Some(list.as_array()?.iter().map(Value::as_str).collect::<Option<Vec<_>>>()?.join(", "))
}

/// The ideal of a report of `check` or `specialise`, as a script in which every name is a whole word.
pub(crate) fn ideal(text: &str) -> Option<Parsed<String>> {
    let keys = keys(text)?;
    let script = || {
        let generators = joined(keys.get("macaulay_basis")?)?;
        let (field, variables) = (keys.get("field")?.as_str()?, joined(keys.get("variables")?)?);
        Some(format!("field: {field}\nvariables: {variables}\nideal reported = {generators};"))
    };
    Some(script().ok_or_else(|| Problem::new("this report does not hold the generators of one ideal")))
}

/// The family of a report, as a family file.
pub(crate) fn family(text: &str) -> Option<Parsed<String>> {
    let mut keys = keys(text)?;
    let is_empty = |key: &str| keys.get(key).and_then(Value::as_array).is_some_and(Vec::is_empty);
    let is_universal = !keys.contains_key("conditions") && keys.contains_key("order_ideal");
    let has_all_terms =
        keys.contains_key("basis") && keys.get("scheme").is_some_and(|scheme| scheme != "homogeneous");
    let is_cut = keys.contains_key("inequations") || keys.contains_key("slice");
    let wanted: &[&str] = if is_universal && !is_cut {
        &["order_ideal"]
    } else if has_all_terms && !is_cut {
        let relations = keys.remove("relations").unwrap_or_default();
        keys.insert("constraints".to_owned(), relations);
        &["order_ideal", "parameters", "basis", "constraints"]
    } else if is_empty("denominators") && !is_cut {
        &["parameters", "ideal", "points", "inverse_system", "action", "constraints"]
    } else {
        return Some(Err(Problem::new("this report does not hold the whole of a family")
            .help("give the input that it was made from")));
    };
    keys.retain(|key, _| ["name", "field", "variables"].iter().chain(wanted).any(|kept| kept == key));
    Some(Ok(format!("{:#}", Value::Object(keys))))
}
