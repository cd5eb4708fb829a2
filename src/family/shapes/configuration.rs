//! Shapes whose points can be placed one by one: anywhere, or on a plane, a line or a conic.

use itertools::Itertools;

use super::{Carrier, DOUBLE, FAT, Group, PFAFFIAN, Shape};
use crate::algebra::{BaseField, Field, Ring, Scalar};
use crate::border::HilbertFunction;
use crate::family::points::Algebra;
use crate::property::Property;

/// Up to this length, every bad point is shown to deform to a least one. At 8, some do not deform at all.
const LONGEST: usize = 7;
const LINE: Carrier = Carrier::Curve(1);
const CONIC: Carrier = Carrier::Curve(2);

/// The least points at which a local property fails: their lengths, the variables that they need, and the dimensions
/// of their groups of automorphisms, which are their codimensions in the Hilbert scheme.
fn least_points(property: Property) -> &'static [(usize, usize, usize)] {
    match property {
        Property::Reduced => &[(DOUBLE, 1, 1)],
        Property::LocallyGorenstein => &[(FAT, 2, 4)],
        Property::LocallyCi => &[(FAT, 2, 4), (PFAFFIAN, 3, 7)],
        _ => &[],
    }
}

/// The first group lies on the carrier. Each pair gives the number of points, and of those that have merged.
fn two_groups(carrier: Carrier, on: (usize, usize), off: (usize, usize)) -> Vec<Group> {
    let group = |carrier, (count, merged)| Group { count, merged, carrier };
    vec![group(carrier, on), group(Carrier::Anywhere, off)]
}

/// In a scheme that is open in the Hilbert scheme of so many variables.
pub(super) fn anywhere(variables: usize, h: &HilbertFunction, property: Property) -> Option<Vec<Shape>> {
    let count = h.affine(h.top_degree());
    (variables <= 2 || count <= LONGEST).then_some(())?;
    if property == Property::CayleyBacharach {
        // A separator below the degree 2 is a plane. It has 3 parameters, and takes one from each of its points.
        let all_but_one = || Shape::new(count - 1 - 3, two_groups(Carrier::Plane, (count - 1, 0), (1, 0)));
        return (variables == 3 && h.top_degree() == 2).then(|| vec![all_but_one()]);
    }
    let fitting = least_points(property).iter().filter(|point| point.0 <= count && point.1 <= variables);
    let shape = |&(merged, _, codimension): &(_, _, _)| {
        Shape::new(codimension, vec![Group { count, merged, carrier: Carrier::Anywhere }])
    };
    Some(fitting.map(shape).collect())
}

/// For h = (1, 3, 1, ..., 1) and (1, 3, 2, 1, ..., 1) with a top degree above 2, where all but two or three points lie on
/// a line, or else six on a conic. The dimension of the scheme comes first.
pub(super) fn on_curves(h: &HilbertFunction, property: Property) -> Option<(usize, Vec<Shape>)> {
    let [1, 3, second @ (1 | 2), 1, ..] = *h.values() else { return None };
    let (on, off) = (h.top_degree() + 1, second + 1);
    let mut shapes = on_a_curve(LINE, on, off, property);
    if (on, off) == (4, 3) {
        // A plane through the line then holds six of the points, and those are limits of points on a conic.
        shapes.retain(|shape| shape.merged() != FAT || shape.groups[0].merged == 2);
        // The limits of those have a linear separator.
        shapes.iter_mut().for_each(|shape| shape.apart.push((1, 0)));
        shapes.extend(on_a_curve(CONIC, 6, 1, property));
    }
    // A line has 4 parameters.
    Some((4 + on + 3 * off, shapes))
}

/// With so many points on and off the curve. None of these schemes has the Cayley-Bacharach property.
fn on_a_curve(curve: Carrier, on: usize, off: usize, property: Property) -> Vec<Shape> {
    if property == Property::CayleyBacharach {
        return vec![Shape::new(0, two_groups(curve, (on, 0), (off, 0)))];
    }
    let mut shapes = Vec::new();
    for &(length, variables, codimension) in least_points(property) {
        // A smooth curve meets such a point in a length up to 2. Then its direction is any of the tangent space.
        for met in (0..=2).rev().filter(|&met| length - met <= off) {
            let tangents = if met == 2 { variables - 1 } else { 0 };
            let groups = two_groups(curve, (on, met), (off, length - met));
            shapes.push(Shape::new(codimension - tangents, groups));
        }
    }
    shapes
}

/// The member with these parameters, in so many variables. The carrier has a standard position.
pub(super) fn algebra<'a>(
    shape: &Shape,
    field: &'a BaseField,
    variables: usize,
    next: &mut dyn FnMut() -> Scalar,
) -> Option<Algebra<'a>> {
    let (placing, first) = (Placing { field, variables, bend: next() }, shape.groups[0]);
    let mut points = Vec::new();
    if shape.merged() > 0 {
        points.push(placing.point(first.carrier, first.merged, shape.merged(), next)?);
    }
    for group in &shape.groups {
        for _ in group.merged..group.count {
            points.push(placing.point(group.carrier, 1, 1, next)?);
        }
    }
    points.into_iter().reduce(Algebra::with)
}

struct Placing<'a> {
    field: &'a BaseField,
    variables: usize,
    /// The conic is that of the points (s, s^2, 0) / (1 + bend * s).
    bend: Scalar,
}

impl<'a> Placing<'a> {
    /// A point of this length that meets the carrier in the length `met`.
    fn point(
        &self,
        carrier: Carrier,
        met: usize,
        length: usize,
        next: &mut dyn FnMut() -> Scalar,
    ) -> Option<Algebra<'a>> {
        let mut vectors = if met > 0 { self.jet(carrier, next)? } else { Vec::new() };
        vectors.truncate(met);
        vectors.resize_with(length, || (0..self.variables).map(|_| next()).collect());
        let coordinate = |k: usize| vectors.iter().map(|vector| vector[k].clone()).collect_vec();
        Some(Algebra::at_a_point(self.field, &(0..self.variables).map(coordinate).collect_vec()))
    }

    /// A point of the carrier and, on a curve, its tangent there.
    fn jet(&self, carrier: Carrier, next: &mut dyn FnMut() -> Scalar) -> Option<Vec<Vec<Scalar>>> {
        let (field, planar) = (self.field, |x, y| vec![x, y, Scalar::ZERO]);
        Some(match carrier {
            Carrier::Anywhere => Vec::new(),
            Carrier::Plane => vec![planar(next(), next())],
            LINE => vec![planar(next(), Scalar::ZERO), planar(Scalar::ONE, Scalar::ZERO)],
            Carrier::Curve(_) => {
                let s = next();
                let below = field.add(&Scalar::ONE, &field.mul(&self.bend, &s));
                let (x, slope) = (field.div(&s, &below)?, field.mul(&s, &field.add(&Scalar::ONE, &below)));
                vec![planar(x.clone(), field.mul(&s, &x)), planar(Scalar::ONE, slope)]
            }
        })
    }
}
