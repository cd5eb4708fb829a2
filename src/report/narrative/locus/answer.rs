//! The statement of where a property fails.

use crate::algebra::SparsePolynomial;
use crate::family::{Dimension, Equation, Family, PropertyLocus, RuledOut, Scheme, Verdict, fixed_value};
use crate::property::Property;
use crate::report::Part;
use crate::report::document::Document;
use crate::report::narrative::notation::{Notation, is_product, written_size};
use crate::report::narrative::phrases::{self, affine_space, agree, counted, series};

/// The longest equation that stands within the sentence.
const INLINE: usize = 44;
const MOST_EQUATIONS: usize = 6;
/// The most terms of all equations together that are worth displaying.
const MOST_TERMS: usize = 60;

pub fn state(statement: &mut Document, locus: &PropertyLocus, notation: &Notation) {
    answer(statement, locus, notation);
    locus.family.caveats.iter().for_each(|caveat| statement.sentence(caveat.clone()));
}

fn answer(statement: &mut Document, locus: &PropertyLocus, notation: &Notation) {
    let subject = format!("The {} property", locus.property);
    let (preposition, base) = base(locus, notation);
    let extent = locus.analysis.as_ref().and_then(|analysis| analysis.extent());
    if extent.is_some_and(|extent| extent.family_dimension == Dimension::Empty) {
        return statement.paragraph(format!(
            "This family is empty: even over the algebraic closure of ${}$, no values of its parameters satisfy \
             its conditions for a degree-filtered border basis for ${}$.",
            notation.field,
            notation.order_ideal()
        ));
    }
    // A family of one point must not sound like a statement on many.
    let is_one_ideal = locus.family.moduli().is_none() && locus.family.parameters.is_empty();
    let everywhere =
        if is_one_ideal { "at the only member of".to_owned() } else { format!("everywhere {preposition}") };
    let bad_values =
        extent.and_then(|extent| extent.bad_values.as_deref()).filter(|values| !values.is_empty());
    match (locus.verdict(), bad_values) {
        (Verdict::Everywhere, _) => {
            statement.paragraph(format!("{subject} fails {everywhere} {base}."));
            if let Some(reason) = locus.ruled_out {
                statement.sentence(ruled_out(reason, locus, notation));
            }
            if locus.analysis.as_ref().is_some_and(|analysis| analysis.fails == Verdict::Undecided) {
                statement.sentence("Whether the family has any member is undecided.");
            }
            return;
        }
        (Verdict::Nowhere, _) => {
            let nowhere = if is_one_ideal { "" } else { " fails nowhere: it" };
            return statement.paragraph(format!("{subject}{nowhere} holds {everywhere} {base}."));
        }
        (_, Some(values)) => {
            statement.paragraph(format!(
                "{subject} fails exactly {} {preposition} {base}.",
                at_roots(values, notation)
            ));
        }
        (_, None) => where_it_fails(statement, &subject, &format!("{preposition} {base}"), locus, notation),
    }
    let Family { relations, remaining, .. } = &locus.family;
    if !relations.is_empty() && locus.family.moduli().is_some() {
        statement.sentence(format!(
            "The {} {}parameters are not free: the locus lies inside the scheme that their {} {}.",
            remaining.len(),
            if locus.property.is_graded() { "homogeneous " } else { "" },
            counted(relations.len(), "relation"),
            agree(relations.len(), "defines", "define")
        ));
    }
    if let Some(analysis) = locus.analysis.as_ref().filter(|analysis| analysis.fails == Verdict::Undecided) {
        statement.sentence(match (&analysis.holds_at, &analysis.fails_at) {
            (Some(_), _) => "Whether it fails at any point is undecided: none was found, nor a proof that there is none.",
            (_, Some(_)) => "Whether it holds at any point is undecided: none was found, nor a proof that there is none.",
            _ => "Whether it holds or fails at any point is undecided: no point was found, nor a proof that there is none.",
        });
    }
}

/// The space that the locus lies in, after the preposition that it takes.
fn base(locus: &PropertyLocus, notation: &Notation) -> (&'static str, String) {
    let (family, field, o) = (&locus.family, notation.field, notation.order_ideal());
    let Some(scheme) = family.moduli() else {
        let subject_to = match &family.relations[..] {
            [] => String::new(),
            [only] if only.term_count() <= 4 => format!(", subject to ${} = 0$", notation.polynomial(only)),
            all => format!(", subject to the {} on its parameters", counted(all.len(), "condition")),
        };
        return ("in", format!("this family of border bases for ${o}$ over ${field}${subject_to}"));
    };
    let (scheme, affine) = match scheme {
        Scheme::Homogeneous => (
            Scheme::DegreeFiltered,
            locus.analysis.as_ref().and_then(|analysis| analysis.degree_filtered_affine_space()),
        ),
        scheme => (scheme, family.affine_space),
    };
    let scheme = format!("the {} of ${o}$", phrases::scheme(scheme));
    match affine {
        Some(dimension) if family.relations.is_empty() => {
            ("in", format!("{} over ${field}$, {scheme}", affine_space(dimension)))
        }
        _ => ("on", format!("{scheme} over ${field}$")),
    }
}

fn where_it_fails(
    statement: &mut Document,
    subject: &str,
    place: &str,
    locus: &PropertyLocus,
    notation: &Notation,
) {
    let pieces = locus.pieces();
    // An equation that had to be cut short would state nothing.
    let is_whole = |f: &SparsePolynomial| pieces.is_empty() || notation.brevity.allows_sum(f.term_count());
    let readable = |equations: &&[Equation]| {
        let mut sums = equations.iter().filter(|equation| !is_product(equation));
        pieces.is_empty()
            || notation.brevity.allows(equations.iter().map(written_size).sum(), MOST_TERMS)
                && sums.all(|equation| is_whole(&equation.polynomial))
    };
    let usual =
        locus.equations.as_ref().map_or(usize::MAX, |equations| equations.iter().map(written_size).sum());
    let union =
        locus.shortest_union().filter(|&(_, size)| size < usual && notation.brevity.allows(size, MOST_TERMS));
    let union = union.filter(|(union, _)| union.iter().copied().flatten().all(is_whole));
    let equation =
        |polynomial: &SparsePolynomial, factors| Equation { polynomial: polynomial.clone(), factors };
    let shorter = match union.as_ref().map(|(union, _)| &union[..]) {
        None => None,
        Some([only]) => Some(only.iter().map(|f| equation(f, Vec::new())).collect()),
        Some(all) if all.iter().all(|system| system.len() == 1) => {
            Some(vec![equation(&all[0][0], all.iter().map(|system| (system[0].clone(), 1)).collect())])
        }
        Some(all) => {
            statement.paragraph(format!("{subject} fails {place} exactly where one of these holds:"));
            return statement.list(all.iter().map(|system| notation.all_vanish(system)));
        }
    };
    let Some(equations) = shorter.as_deref().or(locus.equations.as_deref().filter(readable)) else {
        return by_pieces(statement, &format!("{subject} fails {place} exactly where"), locus, notation);
    };
    let formulas = notation.brevity.formulas(equations.len(), MOST_EQUATIONS, |at| {
        format!("{} = 0", notation.factored(&equations[at]).1)
    });
    match &formulas[..] {
        [only] if only.math.len() <= INLINE => {
            statement.paragraph(format!("{subject} fails exactly where ${}$ {place}.", only.math))
        }
        _ => {
            let all = match equations.len() {
                1 => String::new(),
                2 => " both of these equations hold:".to_owned(),
                count => format!(" all {count} of these equations hold:"),
            };
            statement.paragraph(format!("{subject} fails {place} exactly where{all}"));
            statement.formulas(formulas);
        }
    }
}

/// The locus in rank form, for equations that are too long to read or to compute.
fn by_pieces(statement: &mut Document, opening: &str, locus: &PropertyLocus, notation: &Notation) {
    let pieces = locus.pieces();
    let determinants: Option<Vec<_>> = pieces
        .iter()
        .map(|piece| match piece.minors.as_deref()? {
            [only] if only.term_count() <= MOST_TERMS / 10 => Some((only, 1)),
            _ => None,
        })
        .collect();
    if let Some(determinants) = determinants.filter(|determinants| !determinants.is_empty()) {
        statement.paragraph(opening);
        return statement.formulas([format!("{} = 0", notation.product(&determinants))]);
    }
    let degrees: Vec<usize> = pieces.iter().map(|piece| piece.degree).collect();
    let degrees = match degrees[..] {
        [] => {
            return statement.paragraph(format!("{opening} its equations vanish, which were not expanded."));
        }
        [first, _, _, .., last] if last - first + 1 == degrees.len() => {
            format!("one of the degrees {first} to {last}")
        }
        _ => format!("degree {}", series(&degrees.iter().map(usize::to_string).collect::<Vec<_>>(), "or")),
    };
    let (ranks, degrees) = (
        super::ranks(locus, notation),
        if locus.property.is_graded() { format!(" in {degrees}") } else { String::new() },
    );
    statement.paragraph(format!("{opening} {}, so that {}{degrees}.", ranks.any(), locus.property.failure()));
    ranks.describe(statement, &Vec::from_iter(pieces), Part::Result);
}

/// "at t = 1, at t = -1 and at the roots of 1 + t^2".
fn at_roots(polynomials: &[SparsePolynomial], notation: &Notation) -> String {
    let roots = |f: &SparsePolynomial| match fixed_value(notation.field, f) {
        Some((place, root)) => {
            format!(
                "at ${} = {}$",
                notation.parameter_at(place),
                notation.brevity.number(&root, notation.field)
            )
        }
        None => format!("at the roots of the irreducible polynomial ${}$", notation.polynomial(f)),
    };
    let shown = notation.brevity.shown(polynomials.len(), 12);
    let rest = (shown < polynomials.len())
        .then(|| format!("at the roots of {} more factors", polynomials.len() - shown));
    series(&polynomials[..shown].iter().map(roots).chain(rest).collect::<Vec<_>>(), "and")
}

fn ruled_out(reason: RuledOut, locus: &PropertyLocus, notation: &Notation) -> String {
    let h = notation.order_ideal.hilbert_function();
    let function = format!(
        "The Hilbert function $h = ({})$",
        notation.brevity.list(h.values().len(), 20, |d| h.at(d).to_string())
    );
    let forced = match locus.property {
        _ if !locus.is_gorenstein_by_hilbert_function() => "",
        Property::CayleyBacharach => {
            "With a symmetric Hilbert function, it is the strict Gorenstein property. "
        }
        _ => "A level algebra whose Hilbert function ends in 1 is Gorenstein. ",
    };
    forced.to_owned()
        + &match reason {
            RuledOut::ForcedSocle => format!(
                "{function} forces socle below the top degree: the lex ideal has more of it than can cancel in its \
             resolution, and by Peeva's theorem all Betti numbers arise by such cancellations."
            ),
            RuledOut::TooFewMultiples => format!(
                "{function} leaves too little room in the high degrees for every element to have a non-zero multiple in the top one."
            ),
            RuledOut::CommonFactor => format!(
                "{function} stays constant after it has fallen. By Davis's theorem the generators of low degree then have a \
             common factor, whose multiples are an ideal below the top degree."
            ),
            RuledOut::NoLefschetzQuotient => format!(
                "{function} allows no Lefschetz element: the amounts by which it rises would be the Hilbert function of \
             the quotient by one, and by Macaulay's theorem they are that of no algebra."
            ),
            RuledOut::NotSymmetric => {
                let algebra = if locus.property == Property::StrictCi {
                    "complete intersection"
                } else {
                    "Gorenstein algebra"
                };
                format!("{function} is not symmetric, as that of a graded {algebra} must be.")
            }
            RuledOut::NoCiType => format!(
                "{function} is symmetric, but it belongs to no graded complete intersection: its series times \
             $(1 - T)^{n}$ is no product of {n} factors $1 - T^d$.",
                n = notation.variables.len()
            ),
            RuledOut::CodimensionTwo => format!(
                "{function} belongs to no graded complete intersection, and with $h1 <= 2$ every graded Gorenstein algebra is one."
            ),
            RuledOut::CodimensionThree => format!(
                "{function} has $h1 = 3$, and the first difference of its first half is not the Hilbert function of an \
             order ideal. By Stanley's theorem it belongs to no graded Gorenstein algebra."
            ),
        }
}
