//! The `enumerate` command, and the selection of order ideals that it shares with `survey`.

use std::io::Write;

use num_bigint::BigUint;

use super::options::{Flag, exclude};
use super::values::Numbers;
use super::{Error, Finding, Job};
use crate::algebra::BaseField;
use crate::border::{Invariant, Selection};
use crate::family::default_variables;
use crate::limits::Limits;
use crate::report::Format;
use crate::report::order_ideals::Layout;

options! {
    /// List the order ideals of a length, a Hilbert function or a complete intersection type
    ///
    /// Each line is a FAMILY for the other commands. Give them --vars too if a variable may be missing from it.
    #[serde(deny_unknown_fields)]
    pub struct Enumerate {
        #[command(flatten)]
        #[serde(flatten)]
        selection: GivenSelection,
        /// Print just the number of order ideals
        #[arg(long)]
        count: bool,
    }

    pub struct GivenSelection {
        /// The number of variables [default: that of --vars or of the degrees, or h_1]
        #[arg(short, value_name = "N")]
        n: Option<usize>,
        /// Order ideals with this many terms
        #[arg(long, value_name = "MU")]
        length: Option<usize>,
        /// Order ideals with these numbers of terms in the degrees 0, 1, 2, ...
        #[arg(long, value_name = "1,3,3,1")]
        hilbert: Option<Numbers>,
        /// Order ideals with the Hilbert function of a complete intersection of these degrees
        #[arg(long, value_name = "2,2,2")]
        ci_type: Option<Numbers>,
        /// One order ideal for each class under permutations of the variables
        #[arg(long)]
        up_to_symmetry: bool,
    }
}

impl GivenSelection {
    pub fn flags(&self) -> [Flag; 5] {
        [
            ("--length", self.length.is_some()),
            ("--hilbert", self.hilbert.is_some()),
            ("--ci-type", self.ci_type.is_some()),
            ("-n", self.n.is_some()),
            ("--up-to-symmetry", self.up_to_symmetry),
        ]
    }

    /// The selection, with the names of its variables and the field.
    pub fn read(&self, job: &mut Job) -> Result<(Selection, Vec<String>, BaseField), Error> {
        let [length, hilbert, ci_type, ..] = self.flags();
        exclude(length, &[hilbert, ci_type])?;
        exclude(hilbert, &[ci_type])?;
        let context = job.context()?;
        let (invariant, implied) = match (self.length, self.hilbert.clone(), self.ci_type.clone()) {
            (Some(length), ..) => (Invariant::Length(length), None),
            (_, Some(Numbers(h)), _) => {
                let n = h.get(1).map_or(1, |&n| n.max(1));
                (Invariant::HilbertFunction(h), Some(n))
            }
            (.., Some(Numbers(degrees))) => {
                let n = degrees.len();
                (Invariant::CiType(degrees), Some(n))
            }
            _ => return Err(Error::bad_input("select order ideals with --length, --hilbert or --ci-type")),
        };
        let named = context.variables.as_ref().map(Vec::len);
        let Some(n) = self.n.or(named).or(implied) else {
            return Err(Error::bad_input("--length needs the number of variables: give -n or --vars"));
        };
        if let Some(named) = named.filter(|&named| named != n) {
            return Err(Error::bad_input(format!("-n is {n}, but --vars names {named}")));
        }
        let selection = Selection::new(n, invariant)?.up_to_symmetry(self.up_to_symmetry);
        if let Some((degree, bound)) = selection.hilbert_function().and_then(|h| h.first_excess(n)) {
            let reason = if degree == 1 { "the number of variables" } else { "Macaulay's bound" };
            job.notes.push(format!(
                "no order ideal has this Hilbert function, because h_{degree} exceeds {reason}, {bound}"
            ));
        }
        let variables = context.variables.unwrap_or_else(|| default_variables(n));
        let field = context.field.unwrap_or(BaseField::QQ);
        let is_in_field = |name: &&String| {
            field.parameters().contains(name)
                || field.generator().is_some_and(|(generator, _)| generator == *name)
        };
        if let Some(name) = variables.iter().find(is_in_field) {
            return Err(Error::bad_input(format!(
                "`{name}` is both a variable and a name in the field {field}; rename one of them"
            )));
        }
        Ok((selection, variables, field))
    }
}

impl Enumerate {
    pub fn answer(&self, job: &mut Job) -> Result<Finding, Error> {
        let (selection, variables, field) = self.selection.read(job)?;
        let listing = Listing { selection, variables, field, count: None, limits: job.limits.clone() };
        listing.layout(job.format)?;
        job.ignore_parts("on `enumerate`");
        job.ignore_seed("`enumerate`");
        job.ignore(&[("--full", job.common.full)], "on `enumerate`, whose list is always whole");
        if self.count || job.format == Format::Text {
            job.ignore(&[("--field", job.common.field.is_some())], "on which order ideals there are");
        }
        let count = self.count.then(|| listing.selection.count_within(&job.limits)).transpose()?;
        Ok(Finding::OrderIdeals(Listing { count, ..listing }))
    }
}

/// Order ideals that are found as they are written, since they may be far too many to hold.
pub struct Listing {
    selection: Selection,
    variables: Vec<String>,
    field: BaseField,
    /// Their number, if that is all that was asked for.
    count: Option<BigUint>,
    limits: Limits,
}

impl Listing {
    fn layout(&self, format: Format) -> Result<Layout, Error> {
        Layout::new(format, &self.field, &self.variables)
            .ok_or_else(|| Error::bad_input("enumerate writes text, json or yaml"))
    }

    pub fn write(&self, out: &mut dyn Write, format: Format) -> Result<(), Error> {
        let layout = self.layout(format)?;
        if let Some(count) = &self.count {
            // A bare number is a document in all three formats.
            return Ok(writeln!(out, "{count}")?);
        }
        let mut list = self.selection.order_ideals_within(&self.limits)?;
        layout.write(out, &mut list, &self.variables)?;
        list.stopped().map_or(Ok(()), |limit| Err(limit.clone().into()))
    }
}
