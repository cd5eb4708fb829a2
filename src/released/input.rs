//! The readers that take a path or an argument, and those that give an ideal in place of its generators as written.

use std::path::Path;

use crate::family::{AnyFamily, Definition, Parametric};
use crate::files;
use crate::ideal::{InverseSystem, component_at, origin};
use crate::input::{
    self, Context, Declared, IdealInput, InputError, PointsInput, Problem, Read, Row, Source,
};
use crate::limits::Limits;

/// Reads a list of polynomials or equations, or a script. Lines `field: ...` and `variables: ...` may state the ring.
///
/// In a ring with a local ordering, the result is the component at the origin.
pub fn ideal(text: &str, context: &Context) -> Result<IdealInput, InputError> {
    localised(&Source::inline(text), context)
}

/// Reads an ideal from the file that `argument` names, from standard input for `-`, or else from the argument.
pub fn ideal_argument(argument: &str, context: &Context) -> Result<IdealInput, InputError> {
    localised(&files::argument(argument)?, context)
}

fn localised(source: &Source, context: &Context) -> Result<IdealInput, InputError> {
    let Read { mut value, is_local, .. } = generators(source, context, &Declared::default())?;
    if is_local {
        let IdealInput { field, variables, generators } = &value;
        let component =
            component_at(field, variables, generators, &origin(variables.len()), &Limits::default());
        value.generators =
            component.map_err(|error| Problem::from_error(&error).locate(source.name(), ""))?;
    }
    Ok(value)
}

/// [`ideal_argument`], with a choice among several ideals, with notes, and with the generators as they are written.
pub fn read_ideal(
    argument: &str,
    context: &Context,
    declared: &Declared,
) -> Result<Read<IdealInput>, InputError> {
    generators(&files::argument(argument)?, context, declared)
}

/// Those of the ideal itself, where the text has dual generators.
fn generators(
    source: &Source,
    context: &Context,
    declared: &Declared,
) -> Result<Read<IdealInput>, InputError> {
    let mut read = input::ideal_of(source, context, declared)?;
    if let Some(action) = read.action.take() {
        let IdealInput { field, variables, generators } = &mut read.value;
        let ideal =
            InverseSystem::new(generators.clone(), action).annihilator(field, variables, &declared.limits);
        *generators = ideal.map_err(|error| Problem::from_error(&error).locate(source.name(), ""))?;
    }
    Ok(read)
}

/// Reads a file of points (`-` is standard input): a table, or a list such as `[(0, 1), (1/2, 3)]`.
///
/// Points of projective space are refused: [`read_points`] takes those.
pub fn points(path: impl AsRef<Path>, context: &Context) -> Result<PointsInput, InputError> {
    let source = files::read(path.as_ref())?;
    let read = input::points_of(&source, context, &Declared::default())?;
    if read.is_projective {
        let problem = Problem::new("these points lie in projective space, and affine ones are needed here");
        return Err(problem.locate(source.name(), ""));
    }
    Ok(read.value)
}

/// [`points`], also from the columns of a matrix and in homogeneous coordinates, with notes.
pub fn read_points(
    path: impl AsRef<Path>,
    context: &Context,
    declared: &Declared,
) -> Result<Read<PointsInput>, InputError> {
    input::points_of(&files::read(path.as_ref())?, context, declared)
}

/// Reads a family from the file that `argument` names (`-` is standard input), or else from the argument.
/// Either holds YAML, or an order ideal alone: its terms, `box(2,3)` or `divisors(x*y, z^2)`.
pub fn family(argument: &str, context: &Context) -> Result<Definition, InputError> {
    let source = files::argument(argument)?;
    match input::family_of(&source, context, &Declared::default())?.value {
        AnyFamily::Border(definition) => Ok(definition),
        AnyFamily::Slice(_) => Err(Problem::new("this family is a slice, and a whole one is needed here")
            .help("`family`, `strata`, `locus` and `specialise` read slices")
            .locate(source.name(), "")),
        AnyFamily::Parametric(_) => {
            Err(Problem::new("this family has no order ideal, and one is needed here")
                .help("`strata`, `locus` and `specialise` read generators and points with parameters")
                .locate(source.name(), ""))
        }
    }
}

/// Reads all that [`family`] does, and generators or points with parameters.
///
/// ```
/// use borderlocus::family::AnyFamily;
/// use borderlocus::input::{self, Context, Declared};
///
/// let mut declared = Declared::default();
/// declared.parameters = Some("t".into());
/// let AnyFamily::Parametric(family) = input::any_family("x^2 - y/(1 - t), y^2", &Context::default(), &declared)?
/// else {
///     panic!("there is no order ideal")
/// };
/// assert_eq!(family.variables, ["x", "y"]);
/// assert_eq!(family.denominators[0].show(&family.field, &family.parameters), "-t + 1");
/// # Ok::<(), input::InputError>(())
/// ```
pub fn any_family(argument: &str, context: &Context, declared: &Declared) -> Result<AnyFamily, InputError> {
    read_family(argument, context, declared).map(|read| read.value)
}

/// [`any_family`], with notes on how it was read.
pub fn read_family(
    argument: &str,
    context: &Context,
    declared: &Declared,
) -> Result<Read<AnyFamily>, InputError> {
    input::family_of(&files::argument(argument)?, context, declared)
}

/// Reads a table whose header names parameters, a file with an [`assignment`](input::assignment()) on each line,
/// a JSON list of points, or a CSV report. A bad row carries its error, and leaves the other rows as they are.
pub fn assignment_table(path: impl AsRef<Path>, definition: &Definition) -> Result<Vec<Row>, InputError> {
    input::assignment_rows(files::read(path.as_ref())?, definition, &Limits::default())?.value.collect()
}

/// Reads many [`values`](input::values()), in the forms of [`assignment_table`].
pub fn values_table(path: impl AsRef<Path>, family: &Parametric) -> Result<Vec<Row>, InputError> {
    input::value_rows(files::read(path.as_ref())?, family, &Limits::default())?.value.collect()
}
