//! The places where a system reads arithmetic otherwise than a mathematician does. Each is refused.

use rustc_hash::FxHashMap;

use super::evaluate::spelling;
use super::grammar::{Expression, Node};
use super::session::Session;
use super::system::Dialect;
use crate::input::error::{Parsed, Problem, Span, quoted};
use crate::input::formula::expand::{BOTH_READINGS, two_readings};

pub fn is_number(expression: &Expression) -> bool {
    matches!(expression.node, Node::Number(_))
}

/// What is raised, if this is a power.
fn base<'e, 'a>(expression: &'e Expression<'a>) -> &'e Expression<'a> {
    if let Node::Power(base, _) = &expression.node { base } else { expression }
}

impl Session<'_> {
    /// A problem with two readings. No more lenient grammar may then settle it.
    pub fn doubt(&mut self, span: Span, message: String, help: &str) -> Problem {
        self.has_doubt = true;
        Problem::at(span, message).help(help)
    }

    /// Fills [`Self::twins`], once the names of the text are counted.
    pub fn find_twins(&mut self) {
        let mut spelt = FxHashMap::default();
        for &name in self.uses.keys().filter(|name| !name.is_ascii()) {
            let Some(word) = spelling(name).ok().filter(|word| word != name) else { continue };
            let plain = self.uses.get_key_value(&word[..]).map(|(plain, _)| *plain);
            if let Some(twin) = plain.or(spelt.insert(word, name)) {
                self.twins.extend([(name, twin), (twin, name)]);
            }
        }
    }

    /// Refuses `α` beside `alpha`.
    pub fn refuse_twin(&mut self, name: &str, span: &Span) -> Parsed<()> {
        let Some(twin) = self.twins.get(name) else { return Ok(()) };
        let message = format!("in {}, this is not {}", self.system.name, quoted(twin));
        Err(self.doubt(span.clone(), message, "write both in one way, or rename one"))
    }

    /// Refuses Maple's `x(1)` beside `x[1]`, and Mathematica's `Subscript[x, 1]` beside it.
    pub fn refuse_other_sign(&mut self, name: &str, stem: &Span, span: &Span) -> Parsed<()> {
        let sign = self.text[stem.end..].trim_start().chars().next();
        if !self.system.reevaluates() || *self.subscript_signs.entry(name.to_owned()).or_insert(sign) == sign
        {
            return Ok(());
        }
        let message =
            format!("in {}, this is not the {} that is written otherwise", self.system.name, quoted(name));
        Err(self.doubt(span.clone(), message, "write both in one way, or rename one"))
    }

    /// Whether a quotient of integers is a floating-point number.
    pub fn has_floats(&self) -> bool {
        self.is_bare_python || self.system.is(Dialect::Julia)
    }

    /// A division in floating point, in which only halving is exact. `divisor` is `None` if it is no integer.
    pub fn refuse_rounding(&mut self, divisor: Option<i64>, place: Span) -> Parsed<()> {
        let help = match self.system.dialect {
            _ if divisor.is_some_and(|b| b.unsigned_abs().is_power_of_two()) => return Ok(()),
            Dialect::Sage => "write `QQ(1)/3` or `x/3`, since the preparser may be off",
            Dialect::Julia => "write `1//3`",
            _ => "write `Rational(1, 3)`, or `x/3`",
        };
        let message = format!("in {}, this quotient is rounded to floating point", self.system.name);
        Err(self.doubt(place, message, help))
    }

    /// Singular takes `2x`, `3/2` and `3/2x` as single tokens, which bind more tightly than any operator.
    pub fn refuse_other_readings(&mut self, factors: &[(&str, Expression)]) -> Parsed<()> {
        for (k, pair) in factors.windows(2).enumerate() {
            let ((before, left), (sign, right)) = (&pair[0], &pair[1]);
            if sign.is_empty() {
                self.refuse_juxtaposition(left, right)?;
            }
            let follows_division = before.starts_with('/');
            let is_fraction = follows_division && is_number(left) && is_number(&factors[k - 1].1);
            let is_token = self.system.is(Dialect::Singular)
                && is_number(left)
                && left.span.end + sign.len() == right.span.start
                && matches!((*sign, &base(right).node), ("", Node::Name(_)) | ("/", Node::Number(_)));
            if is_token
                && matches!(right.node, Node::Power(..))
                && (is_fraction || &self.text[left.span.clone()] != "1")
            {
                let start = if is_fraction { factors[k - 1].1.span.start } else { left.span.start };
                return Err(self.raised_token(start..left.span.end, sign, right));
            }
            let joins_denominator = match self.system.dialect {
                Dialect::Mathematica => false,
                Dialect::Julia => sign.is_empty() || (*before, *sign) == ("/", "//"),
                _ => is_token && !is_fraction || sign.is_empty() && !is_number(left),
            };
            if follows_division && joins_denominator {
                let message = "this may belong to the denominator or not".to_owned();
                return Err(self.doubt(right.span.clone(), message, "put the whole denominator in brackets"));
            }
        }
        Ok(())
    }

    /// `2x^2` or `3/2^2`, given the place of the number before the power.
    fn raised_token(&mut self, number: Span, sign: &str, power: &Expression) -> Problem {
        let (token, exponent) =
            self.text[number.start..power.span.end].split_at(base(power).span.end - number.start);
        let sign = if sign.is_empty() { "*" } else { sign };
        let meant = format!("{}{sign}({})", &self.text[number.clone()], &self.text[power.span.clone()]);
        let message = two_readings(&format!("{token}{exponent}"), &format!("({token}){exponent}"), &meant);
        self.doubt(number.start..power.span.end, message, BOTH_READINGS)
    }

    /// Where two factors without a sign between them are no product.
    fn refuse_juxtaposition(&mut self, left: &Expression, right: &Expression) -> Parsed<()> {
        let is_bracket = self.text[right.span.clone()].starts_with('(');
        let reading = match (self.system.dialect, &left.node) {
            (Dialect::Julia, Node::Power(..)) => "belongs to the exponent",
            (Dialect::Maple, _) | (Dialect::Julia | Dialect::Sage, Node::Group(_)) if is_bracket => {
                "is the argument of a call, and no factor"
            }
            (Dialect::Singular, _) if matches!(base(right).node, Node::Name(name) if self.bound(name).is_some()) => {
                "is a part of a monomial, and not the name"
            }
            _ => return Ok(()),
        };
        let message = format!("in {}, this {reading}", self.system.name);
        Err(self.doubt(right.span.clone(), message, "write `*` before it"))
    }
}
