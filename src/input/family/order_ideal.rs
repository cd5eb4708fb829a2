//! Order ideals: a list of terms, `box(2,3)` or `divisors(x*y, z^2)`.

use crate::algebra::{BaseField, Term};
use crate::border::{OrderIdeal, OrderIdealError};
use crate::family::{Definition, default_variables};
use crate::input::InputError;
use crate::input::error::{Parsed, Problem, counted};
use crate::input::ideal::comments::without_comments;
use crate::input::ideal::list::{Item, labelled};
use crate::input::ideal::refuse_two_line_display;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::Parser;
use crate::input::polynomial::lexer::lex_within;
use crate::input::polynomial::token::{Lexed, enclosed, span};
use crate::input::ring::inference::infer_variables;
use crate::input::ring::names::reading;
use crate::input::source::Source;
use crate::limits::{Limits, MAX_LENGTH, MAX_VARIABLES};

/// Reads an order ideal in the given variables: its terms, `box(2,3)` or `divisors(x*y, z^2)`.
pub fn order_ideal(text: &str, variables: &[String]) -> Result<OrderIdeal, InputError> {
    Ok(order_ideal_in_any(text, Some(variables))?.order_ideal)
}

/// The same in these variables, or else in those that the text names.
pub(crate) fn order_ideal_in_any(
    text: &str,
    variables: Option<&[String]>,
) -> Result<NamedOrderIdeal, InputError> {
    Source::inline(text).parse(|text| named_order_ideal(text, variables, &Limits::default()))
}

pub(crate) struct NamedOrderIdeal {
    pub order_ideal: OrderIdeal,
    pub variables: Vec<String>,
    /// Whether it was given by side lengths, which name no variable.
    pub is_box: bool,
}

impl NamedOrderIdeal {
    pub fn universal(self) -> Definition {
        Definition { variables: self.variables, ..Definition::universal(self.order_ideal) }
    }
}

pub(crate) fn named_order_ideal(
    text: &str,
    declared: Option<&[String]>,
    limits: &Limits,
) -> Parsed<NamedOrderIdeal> {
    refuse_two_line_display(text, limits)?;
    let text = without_comments(text, limits)?;
    let lexed = lex_within(&text, declared.unwrap_or_default(), limits)?;
    let mut items = lexed.items()?;
    limits.check()?;
    // No term has an equals sign, so `O =` and Singular's `_[1]=` can only be labels.
    items.iter_mut().for_each(|item| *item = labelled(item).map_or(*item, |(_, value)| value));
    items.retain(|item| !item.is_empty());
    // No term begins with `1 x`, so there spaces separate the terms.
    if let [all @ [first, second, ..]] = items[..]
        && lexed.number(first) == Some("1")
        && lexed.word(second).is_some()
        && first.end < second.start
    {
        items = all.chunk_by(|a, b| a.end >= b.start || !(a.ends_operand() && b.begins_operand())).collect();
    }
    let mut closed = true;
    if let [[function, arguments @ ..]] = items[..]
        && let Some(word) = lexed.word(function).filter(|word| word.len() > 2)
    {
        let is_unknown = declared.is_none_or(|names| reading(word, names).is_err());
        match (&word.to_ascii_lowercase()[..], enclosed(arguments)) {
            ("box", Some(inside)) => {
                return boxed(&lexed, &lexed.split(inside, true)?, declared)
                    .map_err(|problem| problem.or_at(span(items[0])));
            }
            ("divisors", Some(inside)) => {
                (items, closed) = (lexed.split(enclosed(inside).unwrap_or(inside), true)?, false)
            }
            (_, inside)
                if is_unknown && (inside.is_some() || word.contains('_') || word.starts_with("box")) =>
            {
                return Err(Problem::at(
                    span(items[0]),
                    format!("{} is not an order ideal", lexed.quote(items[0])),
                )
                .help("write a list of terms such as 1,x,y,xy, or box(2,3), or divisors(x*y, z^2)"));
            }
            _ => {}
        }
    }
    if items.is_empty() {
        return Err(Problem::new("no term is listed, but an order ideal contains at least 1"));
    } else if items.len() > MAX_LENGTH {
        return Err(Problem::limit("the length of the order ideal", MAX_LENGTH));
    }
    let variables = match declared {
        Some(variables) => variables.to_vec(),
        None => Some(infer_variables(&lexed, &items, &[], limits)?)
            .filter(|found| !found.is_empty())
            .unwrap_or(default_variables(1)),
    };
    let (field, mut budget) = (BaseField::QQ, Budget::new(&text, limits));
    let mut parser = Parser::new(&lexed, &field, &variables, &mut budget);
    let mut terms: Vec<Term> = Vec::new();
    for item in &items {
        match parser.polynomial(item)?.terms() {
            [(t, c)] if c.is_one() => terms.push(t.clone()),
            _ => return Err(lexed.expected("a term such as 1 or x^2*y", item)),
        }
    }
    let order_ideal = if closed { OrderIdeal::new(terms.clone()) } else { OrderIdeal::divisors(&terms) };
    let order_ideal = order_ideal.map_err(|error| match error {
        OrderIdealError::Repeated(place) => Problem::at(
            span(items[place]),
            format!("the term {} is listed twice", terms[place].show(&variables)),
        ),
        OrderIdealError::MissingDivisor { place, divisor } => {
            let (term, divisor) = (terms[place].show(&variables), divisor.show(&variables));
            Problem::at(
                span(items[place]),
                format!("not an order ideal: {term} is listed, but its divisor {divisor} is missing"),
            )
            .help(format!(
                "add {divisor}, or write divisors(...) around the list to add all that are missing"
            ))
        }
        _ => Problem::from_error(&error),
    })?;
    Ok(NamedOrderIdeal { order_ideal, variables, is_box: false })
}

/// Variables beyond the given sides do not occur in the box.
fn boxed(lexed: &Lexed, items: &[Item], declared: Option<&[String]>) -> Parsed<NamedOrderIdeal> {
    let side = |item: &Item| {
        let digits = lexed
            .number(&item[0])
            .filter(|number| item.len() == 1 && number.bytes().all(|byte| byte.is_ascii_digit()));
        let side = digits.map(|digits| digits.parse().unwrap_or(usize::MAX)).filter(|&side| side > 0);
        side.ok_or_else(|| lexed.expected("a side length of 1 or more", item))
    };
    let mut sides = items.iter().map(side).collect::<Parsed<Vec<usize>>>()?;
    if sides.is_empty() {
        return Err(Problem::new("a box needs its side lengths, as in box(2,3)"));
    } else if sides.len() > MAX_VARIABLES {
        return Err(Problem::limit("the number of variables", MAX_VARIABLES));
    }
    let variables = declared.map_or_else(|| default_variables(sides.len()), <[_]>::to_vec);
    if variables.len() < sides.len() {
        let count = counted(variables.len(), "variable");
        return Err(Problem::new(format!(
            "this box has {} sides, but the ring has only {count}",
            sides.len()
        )));
    }
    sides.resize(variables.len(), 1);
    let order_ideal = OrderIdeal::boxed(&sides).map_err(|error| Problem::from_error(&error))?;
    Ok(NamedOrderIdeal { order_ideal, variables, is_box: true })
}
