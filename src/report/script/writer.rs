//! Statements in each system's language.

use std::io::{self, Write};

use itertools::Itertools;

use super::System::{self, Cocoa, Macaulay2, Singular};
use super::names::Names;
use super::refusal;
use super::value::{Scope, Value, listed};
use crate::algebra::{BaseField, Field};
use crate::report::Settings;
use crate::report::document::harmless;

/// A script that is being written. The data goes out at once; the checks follow in [`Self::finish`].
pub(super) struct Script<'a> {
    out: &'a mut dyn Write,
    settings: &'a Settings,
    pub system: System,
    pub names: Names,
    /// The fields that have a name so far.
    fields: Vec<BaseField>,
    rings: Vec<String>,
    /// Each call, with the ring in which it is made.
    calls: Vec<(String, String)>,
}

impl<'a> Script<'a> {
    pub fn new(out: &'a mut dyn Write, system: System, settings: &'a Settings) -> Self {
        let names = Names::new(system);
        Self { out, settings, system, names, fields: Vec::new(), rings: Vec::new(), calls: Vec::new() }
    }

    fn comment_mark(&self) -> &'static str {
        if self.system == Singular { "//" } else { "--" }
    }

    /// Any text, made inert: it has no line break of its own, and no backslash that would continue a line.
    pub fn remark(&mut self, text: &str) -> io::Result<()> {
        let (mut lines, text) = (vec![String::new()], harmless(text));
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| line.is_empty() || line.len() + word.len() < 100) {
                Some(line) => line.extend([" ", word]),
                None => lines.push(format!("   {word}")),
            }
        }
        for line in lines {
            let guard = if line.trim_end().ends_with('\\') { " ." } else { "" };
            writeln!(self.out, "{}{}{guard}", self.comment_mark(), line.trim_end())?;
        }
        Ok(())
    }

    /// A comment that begins a paragraph.
    pub fn comment(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out)?;
        self.remark(text)
    }

    pub fn statement(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{text}")
    }

    /// The head of a script with checks, and the procedures that its data needs.
    pub fn begin(&mut self, lines: impl IntoIterator<Item = String>, field: &BaseField) -> io::Result<()> {
        self.head(lines, field)?;
        self.procedures("data")
    }

    /// The first comment; all names must have been chosen.
    pub fn head(&mut self, lines: impl IntoIterator<Item = String>, field: &BaseField) -> io::Result<()> {
        let is_too_large = self.system == Singular && field.characteristic() >= 1 << 29;
        if !field.parameters().is_empty() && (field.degree() > 1 || is_too_large) {
            let message = format!("{} cannot compute over {field}", self.system.name());
            return Err(refusal(message));
        } else if !self.system.has(field) {
            let message = format!(
                "{} cannot extend GF({}); use --format macaulay2",
                self.system.name(),
                field.characteristic()
            );
            return Err(refusal(message));
        }
        let version = format!("Written by {} {}", env!("CARGO_PKG_NAME"), env!("CARGO_PKG_VERSION"));
        let origin = self
            .settings
            .command
            .as_ref()
            .map_or(format!("{version}."), |command| format!("{version}: {command}"));
        let renamed = self.names.renamed.iter().map(|(old, new)| format!("{old} is {new}")).join(", ");
        let renamed = (!renamed.is_empty()).then(|| format!("To suit this system, {renamed}."));
        lines
            .into_iter()
            .chain(self.settings.reading.clone())
            .chain([origin])
            .chain(renamed)
            .try_for_each(|line| self.remark(&line))
    }

    /// The name of a field, which is defined on first use. Singular has none, but spells it in each ring.
    fn field(&mut self, field: &BaseField) -> io::Result<String> {
        let name = |place: usize| if place == 0 { "K".to_owned() } else { format!("K{}", place + 1) };
        if let Some(place) = self.fields.iter().position(|known| known == field) {
            return Ok(name(place));
        }
        // Every modulus is over the prime field, and need not stay irreducible over another.
        let is_named = self.fields.first() == Some(&field.prime_field());
        let prime = if is_named { name(0) } else { prime_field(self.system, field) };
        let new = name(self.fields.len());
        self.fields.push(field.clone());
        let parameters = field.parameters().join(", ");
        match (self.system, extension(field)) {
            (Singular, _) => {}
            (Macaulay2, _) if !parameters.is_empty() => {
                writeln!(self.out, "{new} = frac(({prime})[{parameters}]);")?
            }
            (Macaulay2, None) => writeln!(self.out, "{new} = {prime};")?,
            (Macaulay2, Some((a, f))) => writeln!(self.out, "{new} = toField(({prime})[{a}]/({f}));")?,
            (Cocoa, _) => writeln!(self.out, "{new} := {};", cocoa_field(field, &prime))?,
        }
        Ok(new)
    }

    /// Defines a polynomial ring, ordered by DegRevLex, and makes it the current one.
    pub fn ring(&mut self, name: &str, field: &BaseField, indeterminates: &[String]) -> io::Result<()> {
        let (k, list) = (self.field(field)?, listed(indeterminates.to_vec()));
        self.rings.push(name.to_owned());
        match self.system {
            Singular => writeln!(self.out, "{}", singular_ring(name, field, &list)),
            Macaulay2 => writeln!(self.out, "{name} = {k}[{list}];"),
            Cocoa => writeln!(self.out, "use {name} ::= {k}[{list}];"),
        }
    }

    fn current_ring(&self) -> &str {
        self.rings.last().map_or("", String::as_str)
    }

    pub fn define(&mut self, name: &str, value: &Value) -> io::Result<()> {
        let spelled = self.spell(value);
        match self.system {
            Singular => writeln!(self.out, "{} {name} = {spelled};", value.singular_type()),
            Macaulay2 => writeln!(self.out, "{name} = {spelled};"),
            // One of its packages has this name.
            Cocoa if name == "border" => writeln!(self.out, "borderOfO := {spelled};"),
            Cocoa => writeln!(self.out, "{name} := {spelled};"),
        }
    }

    /// Adds a call of one of the checks, to be made in the current ring.
    pub fn check(&mut self, call: impl Into<String>) {
        self.calls.push((self.current_ring().to_owned(), call.into()));
    }

    pub fn spell(&self, value: &Value) -> String {
        value.spell(Scope { system: self.system, ring: self.current_ring(), is_quoted: false })
    }

    /// The sections of the file of checks that `text` refers to, directly or through other sections.
    fn procedures(&mut self, text: &str) -> io::Result<()> {
        let marker = format!("{}: ", self.comment_mark());
        let sections =
            self.system.checks().split(&marker).skip(1).filter_map(|section| section.split_once('\n'));
        let (mut needed, mut bodies) = (text.to_owned(), Vec::new());
        // A section uses only those above it.
        for (name, body) in sections.collect_vec().into_iter().rev() {
            if needed == name || needed.contains(&format!("{name}(")) {
                needed += body;
                bodies.push(body.trim());
            }
        }
        bodies.iter().rev().try_for_each(|body| writeln!(self.out, "\n{body}"))
    }

    /// Writes the checks as one statement, so that no system goes on to print `verified` after an error.
    pub fn finish(&mut self) -> io::Result<()> {
        self.comment("The checks.")?;
        let calls = std::mem::take(&mut self.calls);
        self.procedures(&calls.iter().map(|(_, call)| call).join("\n"))?;
        let mut body = String::new();
        for (ring, calls) in &calls.iter().chunk_by(|(ring, _)| ring) {
            if self.system == Singular {
                body += &format!("  setring {ring};\n");
            }
            calls.for_each(|(_, call)| body += &format!("  {call};\n"));
        }
        let first = &self.rings[0];
        match self.system {
            Singular => writeln!(
                self.out,
                "\nproc verify()\n{{\n{body}  print(\"verified\");\n}}\nverify();\nsetring {first};"
            ),
            Macaulay2 => writeln!(self.out, "\n(\n{body}  print \"verified\";\n)\nuse {first};"),
            Cocoa => {
                writeln!(self.out, "\nif true then\n{body}  println \"verified\";\nendif;\nuse {first};")
            }
        }
    }
}

/// The declaration of a ring with this list of indeterminates.
pub(super) fn singular_ring(name: &str, field: &BaseField, list: &str) -> String {
    let p = field.characteristic();
    match extension(field) {
        Some((a, f)) => format!("ring {name} = ({p}, {a}), ({list}), dp;\nminpoly = {f};"),
        None if !field.parameters().is_empty() => {
            format!("ring {name} = ({p}, {}), ({list}), dp;", field.parameters().join(", "))
        }
        // Given a larger prime as the characteristic, Singular would quietly take another.
        None if p >= 1 << 31 => format!("ring {name} = (integer, {p}), ({list}), dp;"),
        None => format!("ring {name} = {p}, ({list}), dp;"),
    }
}

/// CoCoA's expression for a field, given one for its prime field.
pub(super) fn cocoa_field(field: &BaseField, prime: &str) -> String {
    match extension(field) {
        _ if !field.parameters().is_empty() => {
            format!("NewFractionField(NewPolyRing({prime}, \"{}\"))", field.parameters().join(", "))
        }
        Some((a, f)) => format!("NewQuotientRing(NewPolyRing({prime}, \"{a}\"), \"{f}\")"),
        None => prime.to_owned(),
    }
}

pub(super) fn prime_field(system: System, field: &BaseField) -> String {
    match (field.characteristic(), system) {
        (0, _) => "QQ".to_owned(),
        (p, Cocoa) => format!("NewZZmod({p})"),
        (p, _) => format!("ZZ/{p}"),
    }
}

/// The generator of an extension and its minimal polynomial.
pub(super) fn extension(field: &BaseField) -> Option<(&str, String)> {
    let ((name, _), modulus) = field.generator().zip(field.modulus())?;
    let terms = modulus.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    Some((name, field.show_sum(terms.map(|(e, c)| (c, [(name, e)])))))
}
