//! The Betti table of the general member of a component.

use super::Component;
use super::describe::Describer;
use crate::family::Witness;
use crate::family::strata::{Source, betti_on_branch, general_betti};
use crate::ideal::Graded;
use crate::invariant::{BettiTable, Koszul};
use crate::limits::Limits;
use crate::variety::{Branch, Space};

/// The steps for the tables of the random members, and again for that at the general point: a fifth of a second.
const BETTI_WORK: u64 = 60_000_000;

/// The Betti table of P/DF(I) for the general ideal of a component.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeneralBetti {
    /// The table.
    pub table: BettiTable,
    /// Whether it is proved. If not, it is the smallest among some random members.
    pub is_proved: bool,
}

/// The table of a member with a degree-filtered basis. `None` past the limits.
pub(super) fn measured(
    Witness { field, basis, .. }: &Witness,
    limits: &Limits,
) -> Option<(BettiTable, Koszul)> {
    let koszul = Graded::new(field, basis, limits).koszul().ok()?;
    Some((koszul.table().ok()?, koszul))
}

impl Describer<'_> {
    /// A proved table proves the degrees of the generators and of the socle too.
    pub(super) fn add_betti(&self, component: &mut Component, branch: &Branch, members: &[Witness]) {
        component.betti = self.betti(branch, Vec::from_iter(members.iter().chain(&component.witness)));
        if let (Some(GeneralBetti { table, is_proved: true }), Some(general)) =
            (&component.betti, &mut component.general_member)
        {
            let n = table.totals().len() - 1;
            general.is_proved |= table.degrees(1) == general.generator_degrees
                && table.degrees(n).iter().map(|j| j - n).eq(general.socle_degrees.iter().copied())
                && (self.property.is_none_or(|property| property.is_graded())
                    && general.local_lengths.is_none());
        }
    }

    /// In a flat family Betti numbers only rise at a special member, and only in pairs that could cancel.
    fn betti(&self, branch: &Branch, members: Vec<&Witness>) -> Option<GeneralBetti> {
        let (limits, n) = (self.share(BETTI_WORK), members.first()?.basis.order_ideal().variable_count());
        let measured = |member: &Witness| measured(&self.kept(member.clone().filtered(&limits))?, &limits);
        let size = |(table, _): &(BettiTable, Koszul)| table.totals().iter().sum::<usize>();
        let (table, koszul) = members.into_iter().filter_map(measured).min_by_key(size)?;
        let limits = self.share(BETTI_WORK);
        let proved = || {
            let (source, space) = (self.locus.source(&limits).ok()?, self.coordinates.space(&limits));
            let flat = match &source {
                Source::Basis(basis) => Some(basis).filter(|basis| basis.is_degree_filtered()),
                _ => None,
            };
            if branch.dimension() == 0 || flat.is_some() && koszul.is_least() {
                return Some(table.clone());
            }
            let half = Space { limits: &limits.with_work(BETTI_WORK / 2), ..space };
            flat.and_then(|basis| betti_on_branch(half, basis, branch).ok()).or_else(|| {
                general_betti(&source, n, space, branch.closure(space).ok()?, flat.and(Some(&koszul))).ok()?
            })
        };
        let proved = proved();
        Some(GeneralBetti { is_proved: proved.is_some(), table: proved.unwrap_or(table) })
    }
}
