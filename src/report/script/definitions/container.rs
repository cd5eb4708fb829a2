//! Statements that define rings and values under one name, and touch nothing else in a session.
//!
//! The values of each ring stand in a block with local names for its indeterminates, so they mean the same whatever the
//! user has called x or c. CoCoA reads them from strings instead. A ring is kept under a fingerprint, where the next
//! script finds it.

use std::io;

use itertools::Itertools;

use crate::algebra::BaseField;
use crate::family::Parameter;
use crate::report::script::System::{self, Cocoa, Macaulay2, Singular};
use crate::report::script::value::{Scope, Value, listed};
use crate::report::script::writer::{Script, cocoa_field, extension, prime_field, singular_ring};

/// Macaulay2 keeps the rings in a table of this name, since to assign one to a name would put it in use.
const RINGS: &str = "blRings";
/// What only some scripts define. Singular has no container to replace, so it must forget those of an earlier one.
const OPTIONAL: [&str; 13] = [
    "P",
    "Q",
    "Q2",
    "parameters",
    "relations",
    "forward",
    "equations",
    "locus",
    "pieces",
    "failing",
    "irreducibleSets",
    "areAllComponents",
    "primaryComponents",
];

/// A polynomial ring, in the script's names.
pub(super) struct Ring<'a> {
    pub field: &'a BaseField,
    pub indeterminates: &'a [Parameter],
    /// What they are coordinates of. Two rings are one if they agree in all three.
    pub meaning: &'a str,
}

pub(super) struct Container<'s, 'a> {
    pub script: &'s mut Script<'a>,
    name: String,
    /// The ring whose block is open.
    ring: Option<String>,
}

/// How the user writes an entry of a container.
pub(super) fn entry(system: System, container: &str, name: &str) -> String {
    match system {
        Singular => format!("{container}_{name}"),
        Macaulay2 => format!("{container}#\"{name}\""),
        Cocoa => format!("{container}.{name}"),
    }
}

/// An indeterminate as it is written within a block.
pub(super) fn spelt(system: System, parameter: &Parameter) -> String {
    match parameter {
        Parameter::Coordinate(c) if system == Macaulay2 => format!("c#({},{})", c.term + 1, c.border + 1),
        _ => parameter.to_string(),
    }
}

/// FNV-1a, which is the same on every machine.
fn fingerprint(text: &str) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

impl Ring<'_> {
    fn fingerprint(&self) -> String {
        let names = self.indeterminates.iter().join(" ");
        fingerprint(&format!(
            "{}\n{names}\n{}",
            cocoa_field(self.field, &prime_field(Cocoa, self.field)),
            self.meaning
        ))
    }

    /// The indices of each c\[i,j\], with its place among the indeterminates.
    fn coordinates(&self) -> impl Iterator<Item = ((usize, usize), usize)> {
        self.indeterminates.iter().enumerate().filter_map(|(place, parameter)| match parameter {
            Parameter::Coordinate(c) => Some(((c.term + 1, c.border + 1), place)),
            Parameter::Named(_) => None,
        })
    }

    fn singular_declaration(&self, name: &str) -> String {
        // Written plainly, c(4)(1) would be a call of the user's c.
        let declared = self.indeterminates.iter().map(|parameter| match parameter {
            Parameter::Coordinate(c) => format!("`\"c({})({})\"`", c.term + 1, c.border + 1),
            Parameter::Named(name) => name.clone(),
        });
        singular_ring(name, self.field, &listed(declared.collect()))
    }

    /// A ring that is local to a procedure hides the user's names already, but for the letter c.
    fn singular_locals(&self) -> Option<String> {
        let height = self.coordinates().map(|((i, _), _)| i).max()?;
        let width = self.coordinates().map(|((_, j), _)| j).max()?;
        let mut entries = vec!["0".to_owned(); height * width];
        for ((i, j), place) in self.coordinates() {
            entries[(i - 1) * width + j - 1] = format!("var({})", place + 1);
        }
        Some(format!("matrix c[{height}][{width}] = {};", listed(entries)))
    }

    /// Neither a monoid nor a ring that is made from one is put in use.
    fn macaulay2_field(&self) -> String {
        let prime = prime_field(Macaulay2, self.field);
        let symbols = self.field.parameters().iter().map(|name| format!("symbol {name}")).join(", ");
        match extension(self.field) {
            _ if !symbols.is_empty() => format!("frac(({prime})(monoid[{symbols}]))"),
            Some((a, f)) => {
                format!("toField((here -> here/({a} -> {f})(here_0))(({prime})(monoid[symbol {a}])))")
            }
            None => prime,
        }
    }

    fn macaulay2_monoid(&self) -> String {
        let symbols = self.indeterminates.iter().map(|parameter| match parameter {
            Parameter::Coordinate(c) => format!("({},{})", c.term + 1, c.border + 1),
            Parameter::Named(name) => format!("symbol {name}"),
        });
        let symbols = listed(symbols.collect());
        format!("monoid[apply({{{symbols}}}, v -> if instance(v, Symbol) then v else (symbol c)_v)]")
    }

    fn macaulay2_locals(&self) -> Vec<String> {
        let of_field = self.field.generator().map(|(name, _)| name).into_iter();
        let of_field = of_field.chain(self.field.parameters().iter().map(String::as_str));
        let mut locals = of_field.map(|a| format!("{a} := (coefficientRing here)_\"{a}\";")).collect_vec();
        let named = self.indeterminates.iter().enumerate().filter(|(_, v)| matches!(v, Parameter::Named(_)));
        locals.extend(named.map(|(place, name)| format!("{name} := here_{place};")));
        if self.coordinates().next().is_some() {
            locals.push(
                "c := hashTable for v in gens here list (\n  \
                 if instance(baseName v, Symbol) then continue else (baseName v)#1 => v);"
                    .to_owned(),
            );
        }
        locals
    }
}

impl<'s, 'a> Container<'s, 'a> {
    pub fn new(script: &'s mut Script<'a>, name: String) -> io::Result<Self> {
        match script.system {
            Singular => {}
            Macaulay2 => script.statement(&format!(
                "\nif not instance({RINGS}, MutableHashTable) then {RINGS} = new MutableHashTable;\n\
                 {name} = new MutableHashTable;"
            ))?,
            Cocoa => script.statement(&format!("\n{name} := record[];"))?,
        }
        Ok(Self { script, name, ring: None })
    }

    /// An entry as it is written within a block, where Macaulay2 may have a variable with the name of the container.
    pub fn entry(&self, name: &str) -> String {
        let system = self.script.system;
        entry(system, if system == Macaulay2 { "result" } else { &self.name }, name)
    }

    /// Opens the block of a ring, which is made unless the session has it.
    pub fn ring(&mut self, name: &str, comment: &str, ring: &Ring) -> io::Result<()> {
        let is_first = self.ring.is_none();
        self.close()?;
        self.script.comment(comment)?;
        let (key, entry) = (ring.fingerprint(), self.entry(name));
        let field_key = Ring { indeterminates: &[], meaning: "", ..*ring }.fingerprint();
        let statements = match self.script.system {
            Singular => {
                let shared = format!("blRing{key}");
                let mut statements = vec![
                    format!("proc {}()\n{{", self.entry("load")),
                    format!(
                        "if (!defined({shared}))\n{{\n{}\nexport({shared});\n}}",
                        ring.singular_declaration(&shared)
                    ),
                    format!("def here = {shared};\nsetring here;"),
                ];
                statements.extend(is_first.then(|| self.singular_forgetting()));
                statements.push(exported("def", &entry, "here"));
                statements.into_iter().chain(ring.singular_locals()).collect()
            }
            Macaulay2 => {
                let keep = |key, made| format!("if not {RINGS}#?\"{key}\" then {RINGS}#\"{key}\" = {made};");
                let statements = [
                    keep(&field_key, ring.macaulay2_field()),
                    keep(&key, format!("({RINGS}#\"{field_key}\")({})", ring.macaulay2_monoid())),
                    format!("(result -> (\nhere := {entry} = {RINGS}#\"{key}\";"),
                    "inRing := (R, L) -> apply(L, f -> promote(f, R));".to_owned(),
                ];
                statements.into_iter().chain(ring.macaulay2_locals()).collect()
            }
            Cocoa => {
                let keep =
                    |key, made| format!("if not(IsDefined(blRing{key})) then blRing{key} := {made}; endif;");
                vec![
                    keep(&field_key, cocoa_field(ring.field, &prime_field(Cocoa, ring.field))),
                    keep(
                        &key,
                        format!(
                            "NewPolyRing(blRing{field_key}, \"{}\")",
                            ring.indeterminates.iter().join(",")
                        ),
                    ),
                    format!("{entry} := blRing{key};"),
                ]
            }
        };
        self.ring = Some(if self.script.system == Cocoa { entry } else { "here".to_owned() });
        self.script.statement(&statements.join("\n"))
    }

    fn singular_forgetting(&self) -> String {
        let names = listed(OPTIONAL.iter().map(|name| format!("\"{name}\"")).collect());
        let name = format!("\"{}\" + stale[place]", self.entry(""));
        format!(
            "list stale = {names};\nfor (int place = 1; place <= size(stale); place++)\n\
             {{\n  if (defined(`{name}`)) {{ kill `{name}`; }}\n}}"
        )
    }

    /// Defines a value of the ring whose block is open.
    pub fn define(&mut self, name: &str, comment: &str, value: &Value) -> io::Result<()> {
        let (system, entry) = (self.script.system, self.entry(name));
        let spelled =
            value.spell(Scope { system, ring: self.ring.as_deref().unwrap_or_default(), is_quoted: true });
        self.script.comment(comment)?;
        self.script.statement(&match system {
            Singular => exported(value.singular_type(), &entry, &spelled),
            Macaulay2 => format!("{entry} = {spelled};"),
            Cocoa => format!("{entry} := {spelled};"),
        })
    }

    /// The ideal of the entries of the commutators of so many matrices, which an entry lists.
    pub fn commutators(&self, matrices: &str, count: usize) -> Value {
        let (system, list) = (self.script.system, self.entry(matrices));
        let at =
            |k: usize| if system == Macaulay2 { format!("{list}#{k}") } else { format!("{list}[{}]", k + 1) };
        let ideal = |[k, l]: [usize; 2]| {
            let commutator = format!("{0} * {1} - {1} * {0}", at(k), at(l));
            match system {
                Singular => format!("simplify(ideal({commutator}), 2)"),
                Macaulay2 => format!("ideal(compress gens ideal({commutator}))"),
                Cocoa => format!("ideal(flatten(GetRows({commutator})))"),
            }
        };
        Value::Expression((0..count).array_combinations().map(ideal).join(" +\n  "))
    }

    /// Ends the open block, and runs it. Singular returns from a procedure to the ring that it was in.
    pub fn close(&mut self) -> io::Result<()> {
        match (self.ring.take(), self.script.system) {
            (None, _) | (_, Cocoa) => Ok(()),
            (_, Singular) => self.script.statement(&format!("}}\n{0}();\nkill {0};", self.entry("load"))),
            (_, Macaulay2) => self.script.statement(&format!("))({});", self.name)),
        }
    }
}

/// A global of Singular that replaces one of the same name without a remark.
fn exported(kind: &str, name: &str, value: &str) -> String {
    format!("if (defined({name})) {{ kill {name}; }}\n{kind} {name} = {value};\nexport({name});")
}
