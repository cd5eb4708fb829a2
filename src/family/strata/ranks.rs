//! The ranks of matrices at the general point of an irreducible set of parameters, and where they drop.

use itertools::Itertools;

use crate::algebra::Polynomial;
use crate::limits::LimitReached;
use crate::property::{Entry, RankCondition};
use crate::variety::{Chart, Core, Draw, Fraction, Irreducible, Space, independent};

/// The steps for a matrix with its auxiliary indeterminates, a tenth of a second, before values are tried for them.
const INDETERMINATE_WORK: u64 = 30_000_000;
/// So many values are tried. Each leaves a closed set that holds the one where the rank drops for all.
const VALUES: usize = 4;

/// A matrix on a chart of a set, with its denominators cleared and its auxiliary indeterminates as the first coordinates.
pub(super) struct OnSet<'a> {
    space: Space<'a>,
    set: &'a Irreducible,
    chart: &'a Chart<'a>,
    matrix: RankCondition<Polynomial>,
}

/// A rank, and polynomials that show it wherever one of them is not zero.
type Shown = (usize, Vec<Polynomial>);

impl<'a> OnSet<'a> {
    pub fn new(
        space: Space<'a>,
        set: &'a Irreducible,
        chart: &'a Chart,
        RankCondition { width, rows, rank, auxiliary }: RankCondition<Fraction>,
    ) -> Result<Self, LimitReached> {
        // Each row is cleared of its denominators, but for those powers that a whole column would then have.
        let highest = rows
            .iter()
            .map(|row| chart.common_denominator(row.iter().map(|entry| &entry.value)))
            .collect_vec();
        let mut spare: Vec<Option<Vec<usize>>> = vec![None; width];
        for (row, highest) in rows.iter().zip(&highest) {
            for Entry { column, value, .. } in row {
                let own = highest.iter().zip(value.exponents()).map(|(a, b)| a - b);
                let least = spare[*column].get_or_insert_with(|| own.clone().collect());
                least.iter_mut().zip(own).for_each(|(least, own)| *least = own.min(*least));
            }
        }
        let cleared = |(row, highest): (Vec<Entry<Fraction>>, &Vec<usize>)| {
            chart.check().and_then(|()| space.limits.look())?;
            let entry = |Entry { column, term, value }: Entry<Fraction>| {
                let exponents = highest.iter().zip(spare[column].iter().flatten()).map(|(a, b)| a - b);
                Ok(Entry { column, term, value: chart.numerator_over(&value, exponents)? })
            };
            row.into_iter().map(entry).collect::<Result<_, LimitReached>>()
        };
        let rows = rows.into_iter().zip(&highest).map(cleared).try_collect()?;
        chart.check()?;
        Ok(Self { space, set, chart, matrix: RankCondition { width, rows, rank, auxiliary } })
    }

    pub fn width(&self) -> usize {
        self.matrix.width
    }

    /// Minors that show the matrix to have the rank that it asks for; none if it has that nowhere on the chart.
    pub fn full_rank_minors(&self) -> Result<Vec<Polynomial>, LimitReached> {
        Ok(self.shown(|core| Ok((self.matrix.rank, core.minors(self.matrix.rank)?)))?.1)
    }

    /// The rank, with minors that show it.
    pub fn rank_with_minors(&self) -> Result<Shown, LimitReached> {
        self.shown(|core| {
            let rank = core.rank(self.matrix.rank)?;
            Ok((rank, core.minors(rank)?))
        })
    }

    /// The rank alone.
    pub fn rank(&self) -> Result<usize, LimitReached> {
        let rank = |core: &Core| Ok((core.rank(self.matrix.rank)?, Vec::new()));
        Ok(self.with_indeterminates(self.space, &rank)?.0)
    }

    /// For a matrix without auxiliary indeterminates: the sets where its rank is at most 0, 1, and so on, for as long as
    /// those are not the whole set. Each has its equations, and a bound on its codimension.
    pub fn rank_loci(&self) -> Result<Vec<(Vec<Polynomial>, usize)>, LimitReached> {
        let rows = self.matrix.polynomial_rows(self.space.field, |_, f| f.clone());
        let core = Core::new(self.space, self.set, rows)?;
        let locus = |rank| core.all_minors(rank, self.space).map(|minors| (minors, core.codimension(rank)));
        let loci = (1..=self.matrix.width).map(locus);
        loci.take_while(|locus| !locus.as_ref().is_ok_and(|(minors, _)| minors.is_empty())).collect()
    }

    /// Values of the auxiliary indeterminates can show the highest rank, but no lower one.
    fn shown(&self, find: impl Fn(&Core) -> Result<Shown, LimitReached>) -> Result<Shown, LimitReached> {
        let (space, limits) = (self.space, self.space.limits);
        if self.matrix.auxiliary > 0 {
            let brief = Space { limits: &limits.with_work(INDETERMINATE_WORK), ..space };
            if let Some(found) = limits.optional(self.with_indeterminates(brief, &find))? {
                return Ok(found);
            }
            let minors = self.minors_at_values()?;
            if !minors.is_empty() {
                return Ok((self.matrix.rank, minors));
            }
        }
        self.with_indeterminates(space, &find)
    }

    /// A minor stands for its coefficients in the auxiliary indeterminates.
    fn with_indeterminates(
        &self,
        space: Space,
        find: &dyn Fn(&Core) -> Result<Shown, LimitReached>,
    ) -> Result<Shown, LimitReached> {
        let (field, auxiliary) = (space.field, self.matrix.auxiliary);
        let (wider, cylinder) =
            (Space { count: auxiliary + space.count, ..space }, self.set.cylinder(space, auxiliary));
        let rows = self
            .matrix
            .polynomial_rows(field, |term, f| Polynomial::flattened(field, &[(term.clone(), f.clone())]));
        let (rank, minors) = find(&Core::new(wider, &cylinder, rows)?)?;
        Ok((
            rank,
            self.tidied(minors.iter().flat_map(|minor| minor.nested(field, auxiliary)).map(|(_, f)| f))?,
        ))
    }

    fn minors_at_values(&self) -> Result<Vec<Polynomial>, LimitReached> {
        let (field, mut draw, mut minors) = (self.space.field, Draw::new(0), Vec::new());
        for size in 1..=VALUES {
            let values = (0..self.matrix.auxiliary).map(|_| draw.small(field, size)).collect_vec();
            let value = |term: &_| Polynomial::monomial(Clone::clone(term)).evaluate(field, &values);
            let rows = self.matrix.polynomial_rows(field, |term, f| f.scale(field, &value(term)));
            minors.extend(Core::new(self.space, self.set, rows)?.minors(self.matrix.rank)?);
        }
        self.tidied(minors.into_iter())
    }

    fn tidied(&self, minors: impl Iterator<Item = Polynomial>) -> Result<Vec<Polynomial>, LimitReached> {
        let short = |f| Ok::<_, LimitReached>(self.chart.without_units(f)?.monic(self.space.field));
        independent(self.space, minors.map(short).try_collect()?)
    }
}
