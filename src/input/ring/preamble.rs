//! What a text says about its ring, before or after the polynomials or points themselves.

use super::field::named_field;
use super::names::variable_list;
use super::printed::{sage_field, state_ring};
use super::setting::{Setting, Stated, parameter_list};
use crate::input::error::{Parsed, Problem, Span};
use crate::input::family::constraints::Conditions;
use crate::input::ideal::comments::without_comments;
use crate::input::ideal::numbering::without_marks;
use crate::input::ideal::solver_files;
use crate::input::ideal::{generators, refuse_two_line_display};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::fraction::Fraction;
use crate::input::script::{Script, System, code_of};
use crate::input::source::{after, blank, span_of};
use crate::input::table::lines::{check_count, lines};
use crate::input::{Context, Declared};
use crate::limits::Limits;

/// What a text lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listing {
    Generators,
    Points,
}

/// A text in which comments and statements about the ring have become spaces, and the ring.
pub(crate) struct Body {
    pub text: String,
    pub setting: Setting,
    /// The values of the lines `constraints: ...`, with their places.
    pub constraints: Vec<(String, Span)>,
    /// What a line `generators:` or `points:` announces.
    pub heading: Option<Listing>,
    script: Option<Script>,
    /// How the ring was found, where that was in the words of another system.
    pub note: Option<String>,
}

/// The variables, the generators, and sentences on how they were read.
pub(crate) type Generators = (Vec<String>, Vec<Fraction>, Vec<String>);

impl Body {
    /// The text of one ideal. Its parameters, if it has any, belong to the field.
    pub fn new(text: &str, context: &Context, declared: &Declared, listing: Listing) -> Parsed<Self> {
        let body = Self::read(text, context, &[], declared, listing == Listing::Generators)?;
        body.refuse_constraints().map(|()| body)
    }

    pub fn refuse_constraints(&self) -> Parsed<()> {
        let of_script = self.script.as_ref().and_then(Script::place_of_conditions);
        let place = self.constraints.first().map(|(_, place)| place.clone()).or(of_script);
        place.map_or(Ok(()), |place| Err(constraints_need_a_family(place)))
    }

    /// The conditions on the parameters that a script gives to its solver.
    pub fn restrictions(&self, budget: &mut Budget) -> Parsed<Conditions> {
        self.script
            .as_ref()
            .map_or(Ok(Conditions::default()), |script| script.conditions(&self.setting, budget))
    }

    /// The text of a table, which keeps its comments and titles: only the table can tell them from its labels.
    pub fn of_table(text: &str, context: &Context, parameters: &[String], limits: &Limits) -> Parsed<Self> {
        let mut preamble = Preamble { text, ..Preamble::default() };
        for (line, count) in lines(text).zip(1..) {
            limits.pace(count)?;
            let line = line?;
            // A title is for the table to pass over, since it may be the label of a row.
            let is_title = |key| after(line.text.trim_start_matches([' ', '"']), key).is_some();
            let cell = line.text.strip_prefix('"').and_then(|rest| rest.split_once('"'));
            let is_row = cell.is_some_and(|(_, rest)| {
                rest.contains(|c: char| c.is_ascii_digit()) && rest.starts_with([',', ';', '\t', ' '])
            });
            if line.remark().is_none()
                && !is_row
                && !["name", "title", "description"].into_iter().any(is_title)
            {
                let ends = ["#", " // ", " -- "].iter().filter_map(|mark| line.text.find(mark));
                preamble.key(line.text[..ends.min().unwrap_or(line.text.len())].trim())?;
            }
        }
        let Preamble { stated, consumed, constraints, heading, .. } = preamble;
        let mut text = text.to_owned();
        consumed.into_iter().for_each(|span| blank(&mut text, span));
        Ok(Self {
            text,
            setting: stated.settle(context, parameters)?,
            constraints,
            heading,
            script: None,
            note: None,
        })
    }

    /// `parameters` are those that were given apart from the text.
    pub fn of_family(
        text: &str,
        context: &Context,
        parameters: &[String],
        declared: &Declared,
    ) -> Parsed<Self> {
        let may_be_solver_file = solver_files::is_no_table(text, parameters);
        Self::read(text, context, parameters, declared, may_be_solver_file)
    }

    fn read(
        text: &str,
        context: &Context,
        parameters: &[String],
        declared: &Declared,
        may_be_solver_file: bool,
    ) -> Parsed<Self> {
        let mut preamble = Preamble { text, ..Preamble::default() };
        let script = match may_be_solver_file.then(|| solver_files::read(text, &declared.limits)).flatten() {
            Some(_) if declared.ideal.is_some() => {
                return Err(Problem::new("this file has one ideal, so --ideal has none to choose from"));
            }
            Some(script) => Some(script?),
            None => preamble.script(declared)?,
        };
        let Preamble { mut stated, constraints, .. } = preamble;
        let with_own = script.as_ref().and_then(|script| script.parameters_with(parameters));
        let parameters = with_own.as_deref().unwrap_or(parameters);
        script.iter().try_for_each(|script| script.state(&mut stated, parameters, None))?;
        let mut note = script.as_ref().and_then(Script::note_on_ring);
        if !script.as_ref().is_some_and(Script::ignores_remarks) {
            let system = state_ring(text, &mut stated, context.field.is_some(), &declared.limits)?;
            note = system.map(|system| format!("The ring was read from the remarks of {system}."));
        }
        let mut clean = without_comments(
            script.as_ref().map_or(text, |script| script.rest.as_deref().unwrap_or_default()),
            &declared.limits,
        )?;
        // Maple and msolve end a list with a colon.
        if clean.trim_end().strip_suffix(':').is_some_and(|list| list.trim_end().ends_with([']', '}'])) {
            clean.truncate(clean.trim_end().len() - 1);
        }
        let mut preamble = Preamble { text: &clean, stated, constraints, ..Preamble::default() };
        for (line, number) in clean.lines().map(str::trim).zip(1..) {
            declared.limits.pace(number)?;
            if !line.is_empty() && !preamble.key(line)? {
                preamble.remark(line)?;
            }
        }
        let Preamble { stated, consumed, constraints, heading, .. } = preamble;
        let mut text = clean.clone();
        consumed.into_iter().for_each(|span| blank(&mut text, span));
        // It would pass for a label, and an algebraic number for a parameter.
        if let Some(at) = text.find("minpoly") {
            return Err(Problem::at(
                at..at + "minpoly".len(),
                "a `minpoly` must follow its Singular ring, once",
            )
            .help("or state the field, as in `field: QQ[a]/(a^2 + 1)`"));
        }
        Ok(Self { text, setting: stated.settle(context, parameters)?, constraints, heading, script, note })
    }

    /// Whether the text is a script whose statements define the ideal, as opposed to a list after some declarations.
    pub fn is_script(&self) -> bool {
        self.script.as_ref().is_some_and(|script| script.rest.is_none() || script.names_generators())
    }

    /// Whether it is one, or may be.
    pub fn has_statements(&self) -> bool {
        self.script.as_ref().is_some_and(|script| script.chosen.is_some())
    }

    /// `original` is the text with its preamble.
    pub fn generators(&self, original: &str, declared: &Declared, budget: &mut Budget) -> Parsed<Generators> {
        let plain = (!self.is_script()).then(|| {
            refuse_two_line_display(original, &declared.limits)?;
            generators(
                &without_marks(&self.text, original, &declared.limits)?,
                &self.setting,
                declared.ideal.as_deref(),
                budget,
            )
        });
        let chosen = self.script.as_ref().and_then(|script| Some((script, script.chosen.as_ref()?)));
        match (plain, chosen) {
            (Some(Ok((variables, generators))), _) => {
                check_count(original, generators.len())?;
                Ok((variables, generators, Vec::from_iter(self.note.clone())))
            }
            (_, Some((script, chosen))) => {
                let chosen = chosen.as_ref().map_err(Problem::clone)?;
                let (variables, generators) = script.generators(chosen, &self.setting, budget)?;
                Ok((variables, generators, chosen.notes.clone()))
            }
            (plain, None) => {
                Err(plain.and_then(Result::err).unwrap_or_else(|| Problem::new("there are no generators")))
            }
        }
    }
}

pub(crate) fn constraints_need_a_family(place: Span) -> Problem {
    Problem::at(place, "constraints belong to a family, and not to one ideal")
        .help("`strata` and `locus` read families, and `specialise` picks one member")
}

/// The keys that a script may have beside its statements.
const KEYS: &str =
    "field ring variables vars parameters parameter params constraints constraint name title description";

#[derive(Default)]
struct Preamble<'a> {
    text: &'a str,
    stated: Stated,
    constraints: Vec<(String, Span)>,
    heading: Option<Listing>,
    consumed: Vec<Span>,
}

impl<'a> Preamble<'a> {
    /// Reads a part of the text, and gives its place too.
    fn read<T>(&self, part: &str, reader: fn(&str) -> Parsed<T>) -> Parsed<(T, Span)> {
        let place = span_of(self.text, part);
        Ok((reader(part).map_err(|problem| problem.within(place.clone()))?, place))
    }

    fn field(&mut self, part: &str) -> Parsed<()> {
        let (field, place) = self.read(part, named_field)?;
        self.stated.field(field, place)
    }

    fn variables(&mut self, part: &str) -> Parsed<()> {
        let (names, place) = self.read(part, variable_list)?;
        self.stated.variables(names, place)
    }

    fn consume(&mut self, part: &str) {
        self.consumed.push(span_of(self.text, part));
    }

    /// The script that the text is, apart from its lines such as `field: GF(7)`.
    fn script(&mut self, declared: &Declared) -> Parsed<Option<Script>> {
        let is_key = |line: &&str| {
            let Some((key, value)) = line.split_once([':', '=']) else { return false };
            let is_ours = line[key.len()..].starts_with(':') && !value.starts_with(['=', ':']);
            let key = key.trim().to_ascii_lowercase();
            // Python's `name: int = 3` is an assignment.
            let is_ours = is_ours && (key.starts_with("constraint") || !value.contains('='));
            // A script may have a name `field` of its own, which it then uses again.
            is_ours && KEYS.split(' ').any(|known| known == key)
                || key == "field" && self.text.matches(&key).nth(1).is_none()
        };
        let (mut text, mut code) = (self.text.to_owned(), code_of(self.text, &declared.limits)?);
        let is_outside_comments = |line: &&str| code.as_bytes()[span_of(self.text, line).start] != b' ';
        let keys: Vec<&str> = declared.limits.paced(self.text.lines(), |lines| {
            lines.map(str::trim).filter(is_key).filter(is_outside_comments).collect()
        })?;
        for line in &keys {
            blank(&mut text, span_of(self.text, line));
            blank(&mut code, span_of(self.text, line));
        }
        let Some(system) = System::of(&code) else { return Ok(None) };
        for line in keys {
            self.key(line.split(" #").next().unwrap_or(line))?;
        }
        Script::read(&text, system, declared).map(Some)
    }

    /// A line `field: GF(7)` or `variables: x, y`, perhaps padded by a spreadsheet.
    fn key(&mut self, line: &str) -> Parsed<bool> {
        let Some((key, value)) = line.split_once([':', '=']) else { return Ok(false) };
        let padding = |c: char| c.is_whitespace() || ",;\"".contains(c);
        let value = value.trim_matches(padding);
        match &key.trim_matches(padding).to_ascii_lowercase()[..] {
            "field" => self.field(value)?,
            "ring" => {
                let parts = value.strip_suffix(']').and_then(|ring| ring.rsplit_once('['));
                let Some((field, names)) = parts else { return Ok(false) };
                self.field(field)?;
                self.variables(names)?;
            }
            "variables" | "vars" => self.variables(value)?,
            "parameters" | "parameter" | "params" => {
                let (names, place) = self.read(value, parameter_list)?;
                self.stated.parameters(names, place)?;
            }
            "constraints" | "constraint" if value.is_empty() => {
                return Err(Problem::at(span_of(self.text, line), "the constraints must stand on this line"));
            }
            "constraints" | "constraint" => {
                self.constraints.push((value.to_owned(), span_of(self.text, value)))
            }
            "name" | "title" | "description" => {}
            heading @ ("generators" | "points") => {
                self.heading = Some(if heading == "points" { Listing::Points } else { Listing::Generators });
                self.consume(&line[..=key.len()]);
                return Ok(true);
            }
            _ => return Ok(false),
        }
        self.consume(line);
        Ok(true)
    }

    /// What other systems print around a list.
    fn remark(&mut self, line: &str) -> Parsed<()> {
        // OSCAR's heading, the heading of a Julia vector, and the type that Macaulay2 prints under a value.
        let oscar = ["Ideal generated by", "Gröbner basis with elements"]
            .iter()
            .find_map(|heading| after(line, heading));
        if let Some(rest) = oscar {
            self.consume(&line[..line.len() - rest.len()]);
        } else if line.contains("-element Vector{")
            || line.contains(" : Ideal of ")
            || line.ends_with(" : List")
            || line == "with respect to the ordering"
            || line.contains("lex([")
        {
            self.consume(line);
        } else if let Some(at) = line.find(" of Multivariate Polynomial Ring in ")
            && let Some((names, field)) =
                line[at..].split_once(" in ").and_then(|(_, ring)| ring.split_once(" over "))
        {
            self.variables(names)?;
            let (field, place) = self.read(field, sage_field)?;
            self.stated.field(field, place)?;
            self.consume(&line[at..]);
        }
        Ok(())
    }
}
