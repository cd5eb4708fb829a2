//! The syntax that data has in JSON, Python, R and Julia alike: brackets, items and keys. All are parts of one text.

/// The characters outside quotes, with the number of brackets that enclose each.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut depth, mut quote, mut is_escaped) = (0usize, None, false);
    text.char_indices().filter_map(move |(at, c)| {
        match (quote, c) {
            (Some(_), _) if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(mark), _) => quote = Some(mark).filter(|_| c != mark),
            (None, '"' | '\'') => quote = Some(c),
            (None, _) => {
                depth = depth.saturating_sub(usize::from(matches!(c, ')' | ']' | '}')));
                let outside = depth;
                depth += usize::from(matches!(c, '(' | '[' | '{'));
                return Some((at, c, outside));
            }
        }
        None
    })
}

/// The trimmed parts between the separators that no bracket encloses. A space stands for the blanks between two
/// entries of a matrix, as in `1 -2`, but not for those around an operator, as in `1 - 2`.
pub(super) fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, c, _) in depths(text).filter(|&(_, _, depth)| depth == 0) {
        let is_gap = || {
            let (before, after) = (text[start..at].trim_end(), &text[at + c.len_utf8()..]);
            let is_binary = after.starts_with(['+', '-']) && after[1..].starts_with(char::is_whitespace);
            !after.starts_with(|c: char| c.is_whitespace() || "*/^=".contains(c))
                && !is_binary
                && !before.ends_with(['+', '-', '*', '/', '^', '=', ':', '>'])
        };
        if separators.contains(&c) && c != ' ' || separators == [' '] && c.is_whitespace() && is_gap() {
            parts.push(text[std::mem::replace(&mut start, at + c.len_utf8())..at].trim());
        }
    }
    parts.push(text[start..].trim());
    // An empty place between two commas is a missing entry, which must not shift the others.
    match separators {
        [','] => drop(parts.pop_if(|last| last.is_empty())),
        _ => parts.retain(|part| !part.is_empty()),
    }
    parts
}

/// The two sides of `"x": 1`, `0: 1`, `x = 1`, `x <- 1` or `"x" => 1`.
pub(super) fn entry(item: &str) -> Option<(&str, &str)> {
    let (at, ..) =
        depths(item).find(|&(_, c, _)| !c.is_alphanumeric() && !c.is_whitespace() && !"._".contains(c))?;
    let (key, rest) = (item[..at].trim(), &item[at..]);
    let value = ["=>", "<-", ":=", "=", ":"].iter().find_map(|sign| rest.strip_prefix(sign))?;
    // `1:3` is a range or a point of a projective line.
    let is_ratio = key.parse::<i64>().is_ok() && rest.starts_with(':') && !value.starts_with(' ');
    let is_key = key.starts_with(['"', '\'']) || !key.is_empty() && !key.contains(char::is_whitespace);
    (is_key && !is_ratio).then(|| (key, value.trim()))
}

/// A text such as `[1, 2]` or `array([1, 2])`.
pub(super) struct Group<'a> {
    /// Without its module. The type before a vector of Julia does not count.
    pub callee: &'a str,
    pub opener: char,
    pub inside: &'a str,
}

impl<'a> Group<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let closer = text.chars().next_back().filter(|c| ")]}".contains(*c))?;
        let mut outermost = depths(text).filter(|&(_, c, depth)| depth == 0 && "([{".contains(c));
        let (mut at, mut opener, _) = outermost.next()?;
        let name = &text[..at];
        let types = ["Int", "Float", "Big", "Rational", "Any", "Real", "Vector", "Tuple", "Array"];
        let is_type = types.iter().any(|start| name.starts_with(start));
        if opener == '{' && (is_type || name == "Dict") {
            (at, opener, _) = outermost.next()?;
        }
        let is_one =
            outermost.next().is_none() && ["()", "[]", "{}"].contains(&&*format!("{opener}{closer}"));
        let is_name = name.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
        let callee =
            ["np.", "numpy.", "pd."].iter().find_map(|module| name.strip_prefix(module)).unwrap_or(name);
        let inside = text.get(at + 1..text.len() - 1)?;
        (is_one && is_name).then_some(Self {
            callee: if is_type && opener == '[' { "" } else { callee },
            opener,
            inside,
        })
    }

    /// The items between commas or, in square brackets without commas, between blanks.
    pub fn items(&self) -> Vec<&'a str> {
        let has = |sign: char| depths(self.inside).any(|(_, c, depth)| c == sign && depth == 0);
        split(self.inside, if self.opener == '[' && !has(',') { &[' '] } else { &[','] })
    }
}
