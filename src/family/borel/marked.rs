//! The homogeneous scheme of a strongly stable ideal J, in the tails of its minimal generators alone.
//!
//! Each term of J is in one way a minimal generator times variables that come no earlier than its last one. Reducing by
//! those multiples ends, and the other multiples by one variable give all relations.

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::{BaseField, ParameterRing, Ring, SparsePolynomial, Term};
use crate::border::{Coordinate, OrderIdeal, Position, Prebasis};
use crate::family::{Definition, Family, Parameter, Scheme};
use crate::limits::{LimitReached, Limits};

/// The coefficients of a form by the places of the terms of O.
type Form = BTreeMap<usize, SparsePolynomial>;

pub(super) fn coordinates(o: &OrderIdeal) -> Vec<Coordinate> {
    Scheme::Homogeneous.coordinates(o).into_iter().filter(|c| o.is_corner(c.border)).collect()
}

/// The scheme of `order_ideal`, with the field and the variables of a definition.
pub(super) fn family(
    like: &Definition,
    order_ideal: OrderIdeal,
    limits: &Limits,
) -> Result<Family, LimitReached> {
    let (field, o, coordinates) = (&like.field, &order_ideal, coordinates(&order_ideal));
    let mut reduction =
        Reduction { field, o, coordinates: &coordinates, limits, known: FxHashMap::default() };
    let (mut tails, mut relations) = (Vec::new(), Vec::new());
    for (border, b) in o.border().iter().enumerate() {
        let tail = reduction.normal_form(b)?;
        tails.extend(tail.iter().map(|(&term, c)| (Coordinate { term, border }, c.clone())));
        for k in (0..last_variable(b)).filter(|_| o.is_corner(border)) {
            let mut difference = (*reduction.normal_form(&b.times_variable(k))?).clone();
            let negated = tail.iter().map(|(&i, c)| (i, c.clone().negated(field))).collect();
            reduction.add_multiple(
                &mut difference,
                &negated,
                &Term::one(o.variable_count()).times_variable(k),
            )?;
            relations.extend(difference.into_values().filter(|f| !f.is_zero()));
        }
    }
    Ok(Family {
        prebasis: Prebasis::new(&ParameterRing(field), o, tails),
        definition: Definition { order_ideal, keep: Vec::new(), ..like.clone() },
        scheme: Scheme::Homogeneous,
        remaining: (0..coordinates.len()).collect(),
        parameters: coordinates.into_iter().map(Parameter::Coordinate).collect(),
        substitutions: Vec::new(),
        relations,
        constraint_count: 0,
        affine_space: None,
        dimension: None,
        smallest: None,
        caveats: Vec::new(),
        components: None,
        is_slice: true,
        least_in_slice: 0,
        excluded: Vec::new(),
        steps: Vec::new(),
        is_moduli: false,
    })
}

fn last_variable(t: &Term) -> usize {
    t.support().last().unwrap_or(0)
}

struct Reduction<'a> {
    field: &'a BaseField,
    o: &'a OrderIdeal,
    coordinates: &'a [Coordinate],
    limits: &'a Limits,
    known: FxHashMap<Term, Rc<Form>>,
}

impl Reduction<'_> {
    fn normal_form(&mut self, t: &Term) -> Result<Rc<Form>, LimitReached> {
        if let Some(known) = self.known.get(t) {
            return Ok(known.clone());
        }
        let (o, mut form) = (self.o, Form::new());
        if let Some(Position::Inside(i)) = o.position(t) {
            form.insert(i, ParameterRing(self.field).one());
        } else if t.degree() <= o.top_degree() {
            let mut divisors = std::iter::successors(Some(t.clone()), |t| t.over_variable(last_variable(t)));
            let generator = divisors.find_map(|divisor| match o.position(&divisor) {
                Some(Position::Border(j)) if o.is_corner(j) => Some(j),
                _ => None,
            });
            let j = generator.expect("the ideal is stable");
            let places = self.coordinates.iter().positions(|c| c.border == j);
            let tail =
                places.map(|at| (self.coordinates[at].term, SparsePolynomial::indeterminate(at as u32)));
            self.add_multiple(&mut form, &tail.collect(), &t.over(&o.border()[j]).expect("a divisor"))?;
        }
        Ok(self.known.entry(t.clone()).or_insert(Rc::new(form)).clone())
    }

    /// Adds the normal form of a term times a form.
    fn add_multiple(&mut self, sum: &mut Form, form: &Form, factor: &Term) -> Result<(), LimitReached> {
        let ring = ParameterRing(self.field);
        for (&i, a) in form {
            for (&place, b) in self.normal_form(&self.o.terms()[i].times(factor))?.iter() {
                let entry = sum.entry(place).or_insert_with(|| ring.zero());
                *entry = ring.add(entry, &a.times(self.field, b, self.limits)?);
            }
        }
        Ok(())
    }
}
