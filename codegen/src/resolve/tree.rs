//! The members of the map or of a group.

use std::collections::HashMap;

use super::Resolver;
use super::base_type::Class;
use super::layers::{Layer, Layers};
use super::scope::{ACCESSES, Scope};
use crate::model::{Access, Item, Member, Origin};
use crate::syntax::{Entry, Node, Place};

pub(super) fn joined(outer: &str, name: &str) -> String {
    if outer.is_empty() { name.to_owned() } else { format!("{outer}.{name}") }
}

/// How much of the model existed before something was resolved.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) values: usize,
    pub(super) reserved: usize,
    pub(super) pending: usize,
}

impl<'a> Resolver<'a> {
    pub(super) fn mark(&self) -> Mark {
        Mark {
            values: self.model.values.len(),
            reserved: self.model.reserved.len(),
            pending: self.pending.len(),
        }
    }

    fn rewind(&mut self, mark: Mark) {
        self.model.values.truncate(mark.values);
        self.model.reserved.truncate(mark.reserved);
        self.pending.truncate(mark.pending);
    }

    pub(super) fn members(&mut self, entries: &'a [Entry], outer: &Scope<'a>) -> Vec<Member> {
        self.members_without(entries, outer, &HashMap::new())
    }

    pub(super) fn members_without(
        &mut self,
        entries: &'a [Entry],
        outer: &Scope<'a>,
        left_out: &HashMap<&str, Place>,
    ) -> Vec<Member> {
        let mut overrides: HashMap<&str, Vec<&'a Node>> = HashMap::new();
        for entry in outer.overrides.iter().flat_map(|with| with.entries()) {
            overrides.entry(&entry.key).or_default().push(&entry.value);
        }
        let mut members = Vec::with_capacity(entries.len());
        for entry in entries {
            if self.budget.is_none() {
                break;
            }
            let mark = self.mark();
            let member =
                self.member(entry, outer, overrides.get(&*entry.key).map_or(&[], Vec::as_slice));
            let Some(member) = member else {
                self.rewind(mark);
                self.broken.insert(joined(&outer.path, &entry.key));
                continue;
            };
            let Some(mut member) = member else { continue };
            if let Some(place) = left_out.get(&*entry.key) {
                self.leave_out(&mut member, mark, *place);
            }
            members.push(member);
        }
        members
    }

    /// `None` if a mistake leaves its place or size unknown. Reserved words are `Some(None)`.
    fn member(
        &mut self,
        entry: &'a Entry,
        outer: &Scope<'a>,
        overrides: &[&'a Node],
    ) -> Option<Option<Member>> {
        self.spend(1, outer.path.len() + entry.key.len(), entry.place)?;
        let name = self.path_name(entry).unwrap_or("?");
        self.declaration(entry)?;
        let outer_origin = outer.origin.as_ref();
        let origin = Origin {
            path: joined(outer_origin.map_or("", |origin| &origin.path), name),
            is_type: outer_origin.is_some_and(|origin| origin.is_type),
            place: entry.place,
            about: self.about_of(&entry.value),
        };
        let mut layers = self.layers(&entry.value, origin, &outer.within);
        let overrides: Vec<&Node> = overrides.iter().filter_map(|node| self.keyed(node)).collect();
        layers.layers.splice(..0, overrides.into_iter().map(|node| Layer { node, origin: None }));
        // Each key is sought in every layer.
        let keys: usize = layers.layers.iter().map(|layer| layer.node.entries().len() + 4).sum();
        self.spend(keys / 32, 0, entry.place)?;

        let scope = self.scope(&layers, outer, joined(&outer.path, name));
        let lost = scope.lost;
        let write_only =
            layers.declared("access").and_then(|node| self.choice(node, "an access", ACCESSES))
                == Some(Access::Write);
        let apart = write_only || self.flag(layers.declared("clears_on_read"));
        let optional = self.flag(layers.get("optional"));
        let about = self.about(layers.get("label"), layers.get("doc"));
        let item = self.repeated_item(&layers, scope).filter(|_| !lost && name == &*entry.key)?;
        Some(item.map(|item| Member {
            name: name.to_owned(),
            place: entry.place,
            about,
            item: Some(item),
            optional,
            apart,
        }))
    }

    /// One value or group, whatever its `count`. Reserved words are `Some(None)`.
    pub(super) fn single_item(
        &mut self,
        layers: &Layers<'a>,
        scope: &Scope<'a>,
    ) -> Option<Option<Item>> {
        match (layers.entry("registers"), layers.base) {
            (Some(registers), base) => {
                if let Some(base) = base {
                    let message = format!("a `{}` cannot have `registers`", base.name);
                    self.report.error(
                        registers.place,
                        message,
                        "remove `type` to make this a group",
                    );
                }
                self.group(layers, registers, scope).map(Some)
            }
            (None, Some(base)) if base.class == Class::Reserved => {
                self.reserved(layers, scope).map(|()| None)
            }
            (None, _) => self.register(layers, scope).map(|index| Some(Item::Value(index))),
        }
    }

    /// Reports each of `keys` that the declaration has.
    pub(super) fn refuse_keys<'k>(
        &mut self,
        layers: &Layers<'a>,
        keys: impl IntoIterator<Item = &'k str>,
        what: &str,
        help: &str,
    ) {
        for entry in keys.into_iter().filter_map(|key| layers.entry(key)) {
            self.report.error(
                entry.place,
                format!("`{}` does not apply to {what}", entry.key),
                help,
            );
        }
    }

    /// Resolves each type that nothing uses, so that its mistakes do not wait for its first use.
    pub(super) fn try_unused_types(&mut self) {
        for entry in self.type_entries {
            if self.path_name(entry).is_none() || !self.used_types.insert(&entry.key) {
                continue;
            }
            let mark = self.mark();
            let outer = Scope {
                position: Some(0),
                swap_words: Some(false),
                trial: true,
                within: vec![entry],
                ..Scope::top(&self.model.protocol)
            };
            // With itself hidden, a type that shares its name with a built-in one can be based on it.
            let shadows = super::base_type::Base::named(&entry.key)
                .and_then(|_| self.types.remove(&*entry.key));
            self.member(entry, &outer, &[]);
            self.types.extend(shadows.map(|entry| (&*entry.key, entry)));
            self.rewind(mark);
        }
    }
}
