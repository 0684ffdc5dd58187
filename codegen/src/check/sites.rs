//! Which lines to show for two values in conflict. A member of a named type is declared once, so
//! the lines that matter are those that use the type.

use crate::model::{Item, Member, Model};
use crate::syntax::Place;

/// One member, in one use of its group.
struct Site {
    place: Place,
    parent: Option<usize>,
    /// Its members are declared in a named type.
    is_use: bool,
}

/// The chain of members that leads to each value.
pub(super) struct Sites {
    sites: Vec<Site>,
    of_value: Vec<Option<usize>>,
}

impl Sites {
    pub(super) fn of(model: &Model) -> Self {
        let mut sites = Self { sites: Vec::new(), of_value: vec![None; model.values.len()] };
        sites.add_members(&model.members, None);
        sites
    }

    fn add_members(&mut self, members: &[Member], parent: Option<usize>) {
        for member in members {
            let Some(item) = &member.item else { continue };
            let is_use =
                matches!(item.element(), Item::Group(group) if group.origin.place != member.place);
            self.sites.push(Site { place: member.place, parent, is_use });
            self.add_item(item, self.sites.len() - 1);
        }
    }

    fn add_item(&mut self, item: &Item, site: usize) {
        match item {
            Item::Value(index) => self.of_value[*index] = Some(site),
            Item::Group(group) => self.add_members(&group.members, Some(site)),
            Item::Array(array) => array.items.iter().for_each(|item| self.add_item(item, site)),
        }
    }

    /// The sites from the top down to a value. Reserved bytes have none.
    fn chain(&self, value: Option<usize>) -> Vec<&Site> {
        let last = value.and_then(|index| self.of_value[index]);
        let upward = std::iter::successors(last, |site| self.sites[*site].parent);
        let mut chain: Vec<&Site> = upward.map(|site| &self.sites[site]).collect();
        chain.reverse();
        chain
    }

    /// For two values, each an index with its own place: the places that put them where they are.
    pub(super) fn apart(&self, values: [(Option<usize>, Place); 2]) -> [Place; 2] {
        let [first, second] = values.map(|(index, _)| self.chain(index));
        if first.is_empty() || second.is_empty() {
            return values.map(|(_, place)| place);
        }
        let shared = first.iter().zip(&second).take_while(|(a, b)| a.place == b.place).count();
        let pick = |stop: fn(&Site) -> bool| {
            [(&first, values[0].1), (&second, values[1].1)].map(|(chain, own)| {
                chain[shared..].iter().find(|site| stop(site)).map_or(own, |site| site.place)
            })
        };
        // Groups that are aliases of one anchor have the same members, though no named type.
        Some(pick(|site| site.is_use)).filter(|[a, b]| a != b).unwrap_or_else(|| pick(|_| true))
    }
}
