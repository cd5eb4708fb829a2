//! Term orderings, of which only one thing matters: whether they localise at the origin.

use crate::input::error::{Parsed, Problem, quoted};

const GLOBAL_ORDERINGS: &str =
    "lex deglex degrevlex invlex grevlex grevlexw glex revlex xel dp Dp lp rp wp Wp ip";
const LOCAL_ORDERINGS: &str = "neglex negdeglex negdegrevlex llex lglex lgrevlex ds Ds ls ws Ws rs";

/// Whether the named ordering is local.
pub fn is_local(ordering: &str) -> Parsed<bool> {
    let is_in = |list: &str| {
        list.split_whitespace()
            .any(|name| name == ordering || name.len() > 2 && name.eq_ignore_ascii_case(ordering))
    };
    match (is_in(GLOBAL_ORDERINGS), is_in(LOCAL_ORDERINGS)) {
        (false, false) => Err(Problem::new(format!(
            "whether the ordering {} is global or local is not known here",
            quoted(ordering)
        ))
        .help(
            "the answers do not depend on a global ordering, so any will do; --local asks about the origin",
        )),
        (_, is_local) => Ok(is_local),
    }
}

/// Whether all blocks of an ordering are local, as opposed to global.
pub fn are_local<'o>(blocks: impl IntoIterator<Item = &'o str>) -> Parsed<bool> {
    let kinds: Vec<bool> =
        blocks.into_iter().filter(|name| !["c", "C"].contains(name)).map(is_local).collect::<Parsed<_>>()?;
    if kinds.contains(&true) && kinds.contains(&false) {
        return Err(Problem::new(
            "a mixed ordering localises at some variables only, which cannot be checked",
        )
        .help("use a global ordering, or a local one for the origin"));
    }
    Ok(kinds.contains(&true))
}
