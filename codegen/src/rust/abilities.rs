//! Whether a group can be read and written, and the room that this takes.

use super::Emitter;
use crate::model::{Access, Group, Item};

/// What a selection of an item can do.
#[derive(Clone, Copy)]
pub(super) struct Abilities {
    pub(super) readable: bool,
    /// A write of its group includes some of it.
    pub(super) written_with_group: bool,
    /// The bytes that its slots take.
    pub(super) slots: usize,
}

impl Emitter<'_> {
    /// Whether writing back what was read would repeat an action, so that a group's write skips it.
    pub(super) fn is_replay(&self, item: &Item) -> bool {
        let Item::Value(index) = item.element() else { return false };
        let definition = &self.model.values[*index].definition;
        definition.access == Access::ReadWrite && definition.is_action()
    }

    fn abilities(&self, item: &Item) -> Abilities {
        let slots =
            |index: usize| self.model.values[index].whole().with_field(|field| field.slot_len());
        match item {
            Item::Value(index) => {
                let access = self.model.values[*index].definition.access;
                Abilities {
                    readable: access.reads(),
                    written_with_group: access.writes() && !self.is_replay(item),
                    slots: slots(*index),
                }
            }
            Item::Group(group) => self.group_abilities(group),
            Item::Array(array) => {
                let slots =
                    array.items.iter().map(|item| self.abilities(item).slots).sum::<usize>()
                        + array.in_use.map_or(0, slots);
                Abilities { slots, ..self.abilities(&array.items[0]) }
            }
        }
    }

    pub(super) fn group_abilities(&self, group: &Group) -> Abilities {
        let members = group
            .members
            .iter()
            .filter(|member| member.is_field())
            .flat_map(|member| &member.item)
            .map(|item| self.abilities(item));
        members.fold(
            Abilities { readable: true, written_with_group: false, slots: 0 },
            |all, member| Abilities {
                readable: all.readable && member.readable,
                written_with_group: all.written_with_group || member.written_with_group,
                slots: all.slots + member.slots,
            },
        )
    }
}
