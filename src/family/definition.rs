//! What a user says to name a family.

use super::FamilyError;
use crate::algebra::{BaseField, Polynomial, Scalar};
use crate::border::{Coordinate, OrderIdeal};

/// A family as the user describes it, before anything is computed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Definition {
    /// A title, in the user's words.
    pub name: Option<String>,
    /// Remarks, in the user's words.
    pub description: Option<String>,
    /// The base field.
    pub field: BaseField,
    /// The names of x_1, ..., x_n.
    pub variables: Vec<String>,
    /// The order ideal O.
    pub order_ideal: OrderIdeal,
    /// Coordinates that substitution must not remove.
    pub keep: Vec<Coordinate>,
    /// The user's own parametrisation; `None` for the universal family.
    pub own: Option<OwnFamily>,
}

impl Definition {
    /// The universal family of an order ideal over QQ, in x, y, z, w or in x1, x2, ...
    pub fn universal(order_ideal: OrderIdeal) -> Self {
        let variables = default_variables(order_ideal.variable_count());
        Self {
            name: None,
            description: None,
            field: BaseField::QQ,
            variables,
            order_ideal,
            keep: Vec::new(),
            own: None,
        }
    }

    /// The fields are public, so a program may have set ones that do not fit together.
    pub(super) fn validate(&self) -> Result<(), FamilyError> {
        FamilyError::check_field(&self.field)?;
        let n = self.order_ideal.variable_count();

        let own_fits = self.own.as_ref().is_none_or(|own| {
            let count = own.parameters.len();
            own.constraints.iter().all(|f| f.has_width(count))
                && match &own.coefficients {
                    Coefficients::Set(set) => set.iter().all(|(_, f)| f.has_width(count)),
                    Coefficients::Basis(basis) => basis.iter().all(|g| g.has_width(n + count)),
                }
        });
        if self.variables.len() != n || !own_fits {
            return Err(FamilyError::Names);
        }
        self.keep.iter().try_for_each(|&c| self.check_in_range(c))
    }

    /// The names of the parameters, unless those are the c\[i,j\].
    pub(crate) fn named_parameters(&self) -> Option<&[String]> {
        self.own.as_ref().map(|own| &own.parameters[..])
    }

    pub(super) fn unused_name(&self) -> String {
        self.field.unused_name(&[&self.variables, self.named_parameters().unwrap_or_default()].concat())
    }

    pub(super) fn check_in_range(&self, c: Coordinate) -> Result<(), FamilyError> {
        let inside = c.term < self.order_ideal.length() && c.border < self.order_ideal.border().len();
        if inside { Ok(()) } else { Err(FamilyError::UnknownParameter(c.to_string())) }
    }

    /// Refuses a coordinate that the degree-filtered family does not have.
    pub(super) fn check_degree_filtered(&self, c: Coordinate) -> Result<(), FamilyError> {
        self.check_in_range(c)?;
        if self.order_ideal.weight(c) >= 0 {
            return Ok(());
        }
        let term = self.order_ideal.terms()[c.term].show(&self.variables);
        let border = self.order_ideal.border()[c.border].show(&self.variables);
        Err(FamilyError::NotDegreeFiltered { coordinate: c, term, border })
    }
}

/// The names x, y, z, w for up to four variables, and x1, x2, ... for more.
pub fn default_variables(n: usize) -> Vec<String> {
    (0..n).map(|k| if n <= 4 { "xyzw"[k..=k].to_owned() } else { format!("x{}", k + 1) }).collect()
}

/// A family in parameters of the user's choice.
#[derive(Clone, Debug, PartialEq)]
pub struct OwnFamily {
    /// The names of the parameters.
    pub parameters: Vec<String>,
    /// The border prebasis.
    pub coefficients: Coefficients,
    /// Polynomials in the parameters that vanish on the family.
    pub constraints: Vec<Polynomial>,
}

/// The two ways to give the prebasis of an [`OwnFamily`].
#[derive(Clone, Debug, PartialEq)]
pub enum Coefficients {
    /// Some c\[i,j\] as polynomials in the parameters. Of the others, those that substitution removes are
    /// computed, and the rest are zero.
    Set(Vec<(Coordinate, Polynomial)>),
    /// The border polynomials in any order, as polynomials in the variables followed by the parameters.
    Basis(Vec<Polynomial>),
}

/// An indeterminate of a family's parameter ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Parameter {
    /// A coordinate c\[i,j\] of the border basis scheme.
    Coordinate(Coordinate),
    /// A parameter of an [`OwnFamily`].
    Named(String),
}

impl Parameter {
    /// Appends what is displayed, without the cost of formatting.
    pub(crate) fn push_name(&self, text: &mut String) {
        match self {
            Self::Coordinate(c) => c.push_name(text),
            Self::Named(name) => text.push_str(name),
        }
    }
}

/// `c[4,1]`, or the user's name.
impl std::fmt::Display for Parameter {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Coordinate(c) => c.fmt(out),
            Self::Named(name) => name.fmt(out),
        }
    }
}

/// Values for some or all of the parameters of a family.
pub type Assignment = Vec<(Parameter, Scalar)>;

/// The values of those parameters that have none among the given ones.
pub(crate) fn not_given<'a>(
    values: &Assignment,
    given: impl IntoIterator<Item = &'a (Parameter, Scalar)>,
) -> Assignment {
    let given: rustc_hash::FxHashSet<_> = given.into_iter().map(|(parameter, _)| parameter).collect();
    values.iter().filter(|(parameter, _)| !given.contains(parameter)).cloned().collect()
}
