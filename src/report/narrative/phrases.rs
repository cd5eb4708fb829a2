//! Small pieces of English.

use crate::family::Scheme;
use crate::ideal::RankDefect;
use crate::invariant::Value;
use crate::property::PowerMap;

/// "no relation", "1 relation", "6 relations".
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// The form of a word for one thing or for several.
pub fn agree<'a>(count: usize, one: &'a str, several: &'a str) -> &'a str {
    if count == 1 { one } else { several }
}

/// "a", "a and b", "a, b and c".
pub fn series(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] => format!("{} {conjunction} {last}", first.join(", ")),
    }
}

/// "2, 2, 3", with a long run as "2 (15 times)".
pub fn degrees(degrees: &[usize]) -> String {
    let run = |run: &[usize]| match run.len() {
        ..=4 => vec![run[0].to_string(); run.len()].join(", "),
        count => format!("{} ({count} times)", run[0]),
    };
    degrees.chunk_by(|a, b| a == b).map(run).collect::<Vec<_>>().join(", ")
}

/// "multiplication by the square of it from degree 1 to degree 3", for the form `it`.
pub fn power_map(map: PowerMap, form: &str) -> String {
    let power = match map.exponent() {
        1 => String::new(),
        2 => "the square of ".to_owned(),
        exponent => format!("the power {exponent} of "),
    };
    format!("multiplication by {power}{form} from degree {} to degree {}", map.from, map.to)
}

/// Why a Lefschetz property fails, as a clause.
pub fn defect(RankDefect { map, rank, maximal_rank }: &RankDefect) -> String {
    format!("{} has rank {rank}, not {maximal_rank}", power_map(*map, "a general linear form"))
}

/// The cell of an invariant in a table for a reader.
pub fn value(value: Option<&Value>) -> String {
    match value {
        None => "undecided".to_owned(),
        Some(Value::Partition(parts)) => degrees(parts),
        Some(value) => value.to_string(),
    }
}

/// The same for a spreadsheet, where a Betti table has its entries `i j number` between semicolons.
pub fn value_record(value: Option<&Value>) -> String {
    match value {
        Some(Value::Betti(table)) => {
            Vec::from_iter(table.entries().map(|(i, j, number)| format!("{i} {j} {number}"))).join("; ")
        }
        value => value.map_or("undecided".to_owned(), |value| value.to_string().replace(',', "")),
    }
}

/// "degree 2", "degrees 2, 2, 3".
pub fn in_degrees(list: &[usize]) -> String {
    format!("{} {}", agree(list.len(), "degree", "degrees"), degrees(list))
}

pub fn affine_space(dimension: usize) -> String {
    match dimension {
        0 => "a single point".to_owned(),
        _ => format!("affine {dimension}-space"),
    }
}

pub fn scheme(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::Homogeneous => "homogeneous border basis scheme",
        Scheme::DegreeFiltered => "degree-filtered border basis scheme",
        Scheme::Full => "border basis scheme",
    }
}

/// `f != 0`, or `(f, g) != (0, 0)` for polynomials of which not all vanish.
pub fn inequation(system: impl Iterator<Item = String>) -> String {
    match &Vec::from_iter(system)[..] {
        [only] => format!("{only} != 0"),
        all => format!("({}) != ({})", all.join(", "), vec!["0"; all.len()].join(", ")),
    }
}
