//! Finds the items of a list: its wrappers, its separators, and the labels in front of its items.

use rustc_hash::FxHashSet;

use crate::input::error::{Parsed, Problem};
use crate::input::polynomial::symbols::is_greek_name;
use crate::input::polynomial::token::{Kind, Lexed, Token, enclosed, outermost, span};
use crate::input::ring::names::stem;

/// The tokens of one item.
pub(crate) type Item<'a> = &'a [Token];

/// The tokens without the separators at their end.
pub(crate) fn trimmed(tokens: &[Token]) -> &[Token] {
    &tokens[..tokens.iter().rposition(|token| !token.is_separator()).map_or(0, |last| last + 1)]
}

/// The two sides of `name = value`.
pub(crate) fn labelled(tokens: &[Token]) -> Option<(&Token, &[Token])> {
    match tokens {
        [name @ Token { kind: Kind::Word(_), .. }, Token { kind: Kind::Equals, .. }, value @ ..] => {
            Some((name, value))
        }
        _ => None,
    }
}

/// Whether polynomials and ideals are customarily called so. `y = x^2` is an equation even where it is alone.
pub(crate) fn looks_like_label(name: &str) -> bool {
    let stem = stem(name);
    match stem.len() {
        0 | 1 => "f g h i j o p F G H I J K L M O P Q".contains(stem),
        _ => !is_greek_name(stem) && !stem.chars().all(|c| "xyzw".contains(c)),
    }
}

impl Lexed<'_> {
    /// The items of the whole text, which may be wrapped as in `I := ideal([...]);`.
    pub fn items(&self) -> Parsed<Vec<Item<'_>>> {
        self.items_of(&self.tokens)
    }

    pub fn items_of<'t>(&self, tokens: &'t [Token]) -> Parsed<Vec<Item<'t>>> {
        let (mut tokens, mut bracketed) = (trimmed(tokens), false);
        loop {
            if let Some(inside) = enclosed(tokens) {
                (tokens, bracketed) = (trimmed(inside), true);
                continue;
            }
            tokens = match (tokens, labelled(tokens)) {
                // Singular's `ideal I = ...`.
                ([first, rest @ ..], _) if self.is_keyword(first, "ideal") => match labelled(rest) {
                    Some((_, value)) => value,
                    None if rest.first().is_some_and(|next| next.kind == Kind::Equals) => &rest[1..],
                    None => rest,
                },
                // Macaulay2 gives bases and generators as matrices of one row.
                ([first, rest @ ..], _) if self.is_keyword(first, "matrix") && enclosed(rest).is_some() => {
                    rest
                }
                (_, Some((_, value))) if self.is_list(value) => value,
                _ => return self.split(tokens, bracketed),
            };
        }
    }

    /// The names and values of a list like `example`. In `c41 = c42 = 1`, two names share a value.
    pub fn bindings(&self, example: &str) -> Parsed<Vec<(&Token, Item<'_>)>> {
        let (items, mut bindings) = (self.items()?, Vec::new());
        self.refuse_decimal_commas(&items)?;
        for item in items {
            let (mut names, mut rest) = (Vec::new(), item);
            while let Some((name, value)) = labelled(rest) {
                names.push(name);
                rest = value;
            }
            if names.is_empty() {
                return Err(self.expected(&format!("a parameter with its value, such as `{example}`"), item));
            } else if rest.is_empty() {
                return Err(Problem::at(span(item), format!("expected a value after {}", self.quote(item))));
            }
            bindings.extend(names.into_iter().map(|name| (name, rest)));
        }
        Ok(bindings)
    }

    pub fn is_list(&self, tokens: &[Token]) -> bool {
        tokens
            .first()
            .is_some_and(|first| self.is_keyword(first, "ideal") || self.is_keyword(first, "matrix"))
            || enclosed(tokens).is_some_and(|inside| outermost(inside).any(|(_, token)| token.is_separator()))
    }

    /// Splits at commas, at semicolons, and at the line breaks that do not continue an expression.
    pub fn split<'t>(&self, tokens: &'t [Token], bracketed: bool) -> Parsed<Vec<Item<'t>>> {
        let breaks = || {
            let starts = outermost(tokens).filter(|(at, token)| *at > 0 && token.begins_line);
            starts.map(|(at, token)| (&tokens[at - 1], token))
        };
        let separated = outermost(tokens).any(|(_, token)| token.is_separator());
        let lines_are_items = breaks().any(|(last, first)| last.ends_operand() && first.begins_operand());
        let lines_end_in_separators = breaks().any(|(last, _)| last.is_separator());
        let lines_wrap = breaks().any(|(last, first)| last.ends_operand() && first.kind == Kind::Plus);

        let (mut items, mut start) = (Vec::new(), 0);
        for (at, token) in outermost(tokens) {
            if token.is_separator() {
                if at > start {
                    items.push(&tokens[start..at]);
                } else if token.kind == Kind::Comma && !self.ends_string(&tokens[..=at]) {
                    return Err(Problem::at(token.span(), "nothing stands before this comma"));
                }
                start = at + 1;
            } else if at > start && token.begins_line && tokens[at - 1].ends_operand() {
                let is_new = match token.kind {
                    Kind::Minus
                        if labelled(&tokens[start..]).is_some()
                            && self.is_indented(token, &tokens[start]) =>
                    {
                        false
                    }
                    Kind::Minus
                        if separated && !lines_are_items && (bracketed || lines_end_in_separators) =>
                    {
                        false
                    }
                    Kind::Minus if separated || lines_wrap || self.is_indented(token, &tokens[start]) => {
                        return Err(Problem::at(
                            token.span(),
                            "this line may continue the one above, or stand alone",
                        )
                        .help("end the line above with a comma, or move the sign to its end"));
                    }
                    Kind::Minus => true,
                    Kind::Number(_)
                        if separated
                            && matches!(tokens[at - 1].kind, Kind::Word(_))
                            && (lines_end_in_separators
                                || tokens.get(at + 1).is_none_or(|next| {
                                    !next.begins_operand() && next.kind != Kind::Times
                                })) =>
                    {
                        return Err(Problem::at(
                            token.span(),
                            "this number may be an exponent of the line above, or begin a new item",
                        )
                        .help("write `^` before an exponent, or end the line above with a comma"));
                    }
                    Kind::Number(_) if (bracketed || separated) && self.is_long_number(&tokens[at - 1]) => {
                        return Err(Problem::at(
                            token.span(),
                            "these digits may continue the number above, or begin a new item",
                        )
                        .help("join the lines, or end the line above with a comma"));
                    }
                    _ => token.begins_operand(),
                };
                if is_new {
                    items.push(&tokens[start..at]);
                    start = at;
                }
            }
        }
        items.extend(Some(&tokens[start..]).filter(|item| !item.is_empty()));
        Ok(items)
    }

    /// Whether the tokens end like `;",`, as a polynomial does in the lists of phcpy.
    fn ends_string(&self, tokens: &[Token]) -> bool {
        matches!(tokens, [.., end @ Token { kind: Kind::Semicolon, .. }, comma]
            if self.text[end.span().end..comma.span().start].contains(['"', '\'']))
    }

    /// The generators and the exponent of an item such as `(x, y)^2`.
    pub fn ideal_power<'t>(&self, item: Item<'t>) -> Option<(Item<'t>, &'t Token)> {
        let sign = outermost(item).find(|(_, token)| token.kind == Kind::Power)?.0;
        let (base, exponent) = (enclosed(&item[..sign])?, &item[sign + 1..]);
        let [exponent] = enclosed(exponent).unwrap_or(exponent) else { return None };
        outermost(base).any(|(_, token)| token.kind == Kind::Comma).then_some((base, exponent))
    }

    /// Refuses an item that runs across the cells of a spreadsheet or across two strings, where it would read as a
    /// product or a sum.
    pub fn refuse_gaps(&self, item: Item) -> Parsed<()> {
        for (at, pair) in item
            .windows(2)
            .enumerate()
            .filter(|(_, pair)| pair[0].ends_operand() && pair[0].end < pair[1].start)
        {
            let place = pair[0].span().end..pair[1].span().start;
            let gap = &self.text[place.clone()];
            let is_sign =
                pair[1].kind == Kind::Minus && item.get(at + 2).is_some_and(|next| next.start == pair[1].end);
            let parts =
                gap.contains('\t') && !gap.contains('\n') || gap.matches(['"', '\'', '$']).count() > 1;
            if parts && (pair[1].begins_operand() || is_sign) {
                return Err(Problem::at(place, "this may part two entries, or stand inside one")
                    .help("write a comma between generators and `*` in a product, and leave out labels"));
            }
        }
        Ok(())
    }

    /// Whether a system may have had to break this number, since no line is narrower.
    fn is_long_number(&self, token: &Token) -> bool {
        const NARROWEST_LINE: usize = 12;
        self.number(token).is_some_and(|digits| digits.len() >= NARROWEST_LINE)
    }

    /// Whether `token` stands further right than the beginning of its item, by a margin that looks intended.
    fn is_indented(&self, token: &Token, first: &Token) -> bool {
        let column = |token: &Token| {
            let before = self.text.as_bytes()[..token.start as usize].iter().rev().take(200);
            before
                .take_while(|&&byte| byte != b'\n')
                .map(|&byte| if byte == b'\t' { 4 } else { 1 })
                .sum::<usize>()
        };
        column(token) > column(first)
    }

    /// Drops the labels of `f1 = ..., f2 = ...` and of Singular's `I[1]=...`. They are labels if no polynomial
    /// uses them: read as equations, they would leave the variables on the right free.
    pub fn drop_labels(&self, items: &mut [Item], is_known: impl Fn(&str) -> bool, constants: &[String]) {
        let is_label = |item: &Item| {
            labelled(item)
                .and_then(|(name, _)| self.word(name))
                .is_some_and(|name| looks_like_label(name) && !is_known(name))
        };
        let count = items.iter().take_while(|item| is_label(item)).count();
        // `I = x^2, y^2` has one label for the whole list.
        let names_list =
            count == 1 && self.word(&items[0][0]).is_some_and(|name| ["I", "J", "O", "G"].contains(&name));
        if count < items.len() && !names_list {
            return;
        }
        let rest = items.iter().enumerate().flat_map(|(k, item)| &item[if k < count { 2 } else { 0 }..]);
        let used: FxHashSet<&str> = rest
            .filter_map(|token| self.word(token))
            .filter(|&word| !constants.iter().any(|name| name == word))
            .collect();
        let unused =
            |item: &Item| item.len() > 2 && self.word(&item[0]).is_some_and(|name| !used.contains(name));
        let letters: FxHashSet<char> = used.iter().flat_map(|word| word.chars()).collect();
        let in_product = |item: &Item| {
            let name = self.word(&item[0]).unwrap_or_default();
            name.len() == 1 && name.chars().all(|letter| letters.contains(&letter))
        };
        if !used.is_empty() && items[..count].iter().all(|item| unused(item) && !in_product(item)) {
            items[..count].iter_mut().for_each(|item| *item = &item[2..]);
        }
    }

    /// Refuses `x - 0,5`, where the comma may be a decimal mark.
    pub fn refuse_decimal_commas(&self, items: &[Item]) -> Parsed<()> {
        let gap = |pair: &[Item]| &self.text[span(pair[0]).end.min(span(pair[1]).start)..span(pair[1]).start];
        let between_digits = |pair: &[Item]| {
            let whole = |token: &Token| self.number(token).is_some_and(|number| !number.contains('.'));
            let is_exponent = matches!(pair[0], [.., Token { kind: Kind::Power, .. }, _]);
            gap(pair) == "," && pair[0].last().is_some_and(whole) && whole(&pair[1][0]) && !is_exponent
        };
        // Programs print no space after any comma, so that a comma between digits is like the others.
        let tight = items.windows(2).any(|pair| gap(pair) == "," && !between_digits(pair));
        let loose = items.windows(2).any(|pair| gap(pair) != ",");
        for pair in items.windows(2).filter(|pair| between_digits(pair)) {
            let (left, right) = (&pair[0][pair[0].len() - 1], &pair[1][0]);
            let after_equals = matches!(pair[0], [.., Token { kind: Kind::Equals, .. }, _]);
            let idle_zero = self.number(left) == Some("0") && !after_equals;
            let leading_zero =
                self.number(right).is_some_and(|number| number.len() > 1 && number.starts_with('0'));
            let lone_number = pair[1].len() == 1 && self.number(right) != Some("0");
            if idle_zero || leading_zero || lone_number || (loose && !tight) {
                let (place, found) = (left.span().start..right.span().end, self.quote(&[*left, *right]));
                return Err(Problem::at(
                    place,
                    format!("the comma in {found} may be a decimal mark or a separator"),
                )
                .help("write a decimal point, or put a space after the comma"));
            }
        }
        Ok(())
    }
}
