//! The general scheme on a component, in words.

use itertools::Itertools;

use crate::family::{Carrier, Group, Shape};
use crate::report::narrative::phrases::{counted, series};

/// "4 points on a line and 2 further points, where a double point takes the place of 2 on the line".
pub fn in_words(shape: &Shape) -> String {
    [points(shape)].into_iter().chain(flaw(shape)).join(", ")
}

/// "the closure of the set of schemes that ...". What they share with those of the component before is not repeated.
pub fn closure(shape: &Shape, before: Option<&Shape>) -> String {
    match flaw(shape).filter(|_| before.is_some_and(|before| points(before) == points(shape))) {
        Some(flaw) => format!("the closure of the set of such schemes {flaw}"),
        None => format!("the closure of the set of schemes that consist of {}", in_words(shape)),
    }
}

fn points(Shape { groups, .. }: &Shape) -> String {
    let group = |group: &Group| match name(group.carrier) {
        Some(name) => format!("{} on a {name}", counted(group.count, "point")),
        None if groups.len() > 1 => counted(group.count, "further point"),
        None => counted(group.count, "point"),
    };
    series(&groups.iter().map(group).collect_vec(), "and")
}

/// What is special about those points, if anything is.
fn flaw(shape: &Shape) -> Option<String> {
    let point = match (shape.merged(), &shape.socle_degrees[..]) {
        (0, degrees) => {
            return Some(format!("where the least degree of a separator is {}", degrees.first()?));
        }
        (2, _) => "a double point".to_owned(),
        (3, [low, high]) => format!("a fat point of length 3 with socle in the degrees {low} and {high}"),
        (3, _) => "a fat point of length 3".to_owned(),
        (length, _) => format!("a Gorenstein point of length {length} that is no complete intersection"),
    };
    let merged = shape.groups.iter().filter(|group| group.merged > 0).map(|group| merged(shape, group));
    Some(format!("where {point} takes the place of {}", series(&merged.collect_vec(), "and")))
}

fn name(carrier: Carrier) -> Option<String> {
    Some(match carrier {
        Carrier::Anywhere => return None,
        Carrier::Plane => "plane".to_owned(),
        Carrier::Curve(1) => "line".to_owned(),
        Carrier::Curve(2) => "conic".to_owned(),
        Carrier::Curve(degree) => format!("curve of degree {degree}"),
    })
}

/// Two curves of one degree hold different numbers of points.
fn merged(shape: &Shape, &Group { count, merged, carrier }: &Group) -> String {
    let is_unique = shape.groups.iter().filter(|other| other.carrier == carrier).count() == 1;
    match name(carrier) {
        Some(name) if is_unique => format!("{merged} on the {name}"),
        Some(name) => format!("{merged} of the {count} on a {name}"),
        None if shape.groups.len() > 1 => counted(merged, "further point"),
        None => format!("{merged} of them"),
    }
}
