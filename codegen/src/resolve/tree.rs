//! Groups and their members: what each hands down, and where each lands.

use std::collections::HashMap;

use regforge::Table;

use super::Resolver;
use super::base_type::Class;
use super::layers::{Layer, Layers};
use super::reader::child;
use super::references::{Pending, Task};
use crate::diagnostic::quoted;
use crate::keys::{self, Section};
use crate::limits;
use crate::model::{Access, Group, Item, Member, Origin, ProtocolModel, Reserved, Role};
use crate::syntax::{Entry, Node, Place};

const ACCESSES: &[(&[&str], Access)] = &[
    (&["r", "ro", "read", "read_only"], Access::Read),
    (&["w", "wo", "write", "write_only"], Access::Write),
    (&["rw", "wr", "read_write"], Access::ReadWrite),
];
const TABLES: &[(&[&str], Table)] = &[
    (&["holding"], Table::Holding),
    (&["input"], Table::Input),
    (&["coil", "coils"], Table::Coil),
    (&["discrete", "discrete_input"], Table::Discrete),
];
const ROLES: &[(&[&str], Role)] = &[
    (&["setting"], Role::Setting),
    (&["lock"], Role::Lock),
    (&["link"], Role::Link),
    (&["live"], Role::Live),
    (&["action"], Role::Action),
];

/// Where a declaration is, and what it inherits.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    /// Its own path, with indexes.
    pub(super) path: String,
    /// What types declared inside it are named after.
    pub(super) origin: Option<Origin>,
    /// Its byte position, if it has an address.
    pub(super) position: Option<u32>,
    pub(super) table: Option<Table>,
    pub(super) access: Option<(Access, Place)>,
    pub(super) role: Option<Role>,
    pub(super) swap_words: Option<bool>,
    pub(super) swap_bytes: bool,
    pub(super) overlaps: bool,
    pub(super) clears_on_read: bool,
    pub(super) repeated: bool,
    /// A type is being tried out that no register uses, so it may lack addresses.
    pub(super) trial: bool,
    pub(super) depth: usize,
    pub(super) within: Vec<&'a Entry>,
    /// The `with` mappings that change its members.
    pub(super) overrides: Vec<&'a Node>,
}

impl Scope<'_> {
    pub(super) fn top(protocol: &ProtocolModel) -> Self {
        Self {
            path: String::new(),
            origin: None,
            position: None,
            table: None,
            access: None,
            role: None,
            swap_words: protocol.swap_words,
            swap_bytes: protocol.swap_bytes,
            overlaps: false,
            clears_on_read: false,
            repeated: false,
            trial: false,
            depth: 0,
            within: Vec::new(),
            overrides: Vec::new(),
        }
    }
}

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
        self.members_without(entries, outer, &[])
    }

    fn members_without(
        &mut self,
        entries: &'a [Entry],
        outer: &Scope<'a>,
        left_out: &[(&str, Place)],
    ) -> Vec<Member> {
        let mut overrides: HashMap<&str, Vec<&'a Node>> = HashMap::new();
        for entry in outer.overrides.iter().flat_map(|with| with.entries()) {
            overrides.entry(&entry.key).or_default().push(&entry.value);
        }
        let mut members = Vec::with_capacity(entries.len());
        for entry in entries {
            let (mark, errors) = (self.mark(), self.report.errors());
            let member =
                self.member(entry, outer, overrides.get(&*entry.key).map_or(&[], Vec::as_slice));
            let Some(mut member) = member else {
                if self.report.errors() > errors {
                    self.rewind(mark);
                    self.broken.insert(joined(&outer.path, &entry.key));
                }
                continue;
            };
            if let Some((_, place)) = left_out.iter().find(|(name, _)| *name == member.name) {
                self.leave_out(&mut member, mark, *place);
            }
            members.push(member);
        }
        members
    }

    /// `None` after a mistake, and for reserved words.
    fn member(
        &mut self,
        entry: &'a Entry,
        outer: &Scope<'a>,
        overrides: &[&'a Node],
    ) -> Option<Member> {
        self.spend(
            1 + entry.value.entries().len() / 32,
            outer.path.len() + entry.key.len(),
            entry.place,
        )?;
        let name = self.path_name(entry)?;
        if entry.value.entries().is_empty() {
            return self.fail(
                entry.place,
                format!("{} declares nothing", quoted(name)),
                "write `{address: 0x10, type: u16}`, or `offset` inside a group",
            );
        }
        let outer_origin = outer.origin.as_ref();
        let origin = Origin {
            path: joined(outer_origin.map_or("", |origin| &origin.path), name),
            is_type: outer_origin.is_some_and(|origin| origin.is_type),
            place: entry.place,
            about: self.about_of(&entry.value),
        };
        let mut layers = self.layers(&entry.value, origin, Section::Register, &outer.within)?;
        overrides.iter().for_each(|node| self.keys(node, Section::Override));
        layers.layers.splice(..0, overrides.iter().map(|node| Layer { node, origin: None }));

        let scope = self.scope(&layers, outer, joined(&outer.path, name))?;
        let write_only = layers.declared("access").and_then(|node| self.choice(node, ACCESSES))
            == Some(Access::Write);
        let apart = write_only || self.flag(layers.declared("clears_on_read"));
        let optional = self.flag(layers.get("optional"));
        let about = self.about(layers.get("label"), layers.get("doc"));
        let item = self.repeated_item(&layers, scope)?;
        Some(Member {
            name: name.to_owned(),
            place: entry.place,
            about,
            item: Some(item),
            optional,
            apart,
        })
    }

    /// The scope of a declaration: what it says, or else what `outer` hands down.
    pub(super) fn scope(
        &mut self,
        layers: &Layers<'a>,
        outer: &Scope<'a>,
        path: String,
    ) -> Option<Scope<'a>> {
        let mut scope = Scope { path, position: None, overrides: Vec::new(), ..outer.clone() };
        scope.within.extend(&layers.types);
        scope.table =
            layers.get("table").and_then(|node| self.choice(node, TABLES)).or(scope.table);
        scope.access = layers
            .get("access")
            .and_then(|node| Some((self.choice(node, ACCESSES)?, node.place)))
            .or(scope.access);
        scope.role = layers.get("role").and_then(|node| self.choice(node, ROLES)).or(scope.role);
        scope.swap_words = layers
            .get("word_order")
            .map(|node| self.low_first(node).unwrap_or(false))
            .or(scope.swap_words);
        scope.swap_bytes = layers
            .get("byte_order")
            .and_then(|node| self.low_first(node))
            .unwrap_or(scope.swap_bytes);
        scope.overlaps =
            layers.get("overlaps").and_then(|node| self.boolean(node)).unwrap_or(scope.overlaps);
        scope.clears_on_read = layers
            .get("clears_on_read")
            .and_then(|node| self.boolean(node))
            .unwrap_or(scope.clears_on_read);

        let placing = layers
            .layers
            .iter()
            .map(|layer| (layer.node.get("address"), layer.node.get("offset")))
            .find(|keys| keys.0.or(keys.1).is_some());
        scope.position = match placing.unwrap_or_default() {
            (None, None) => outer.position.filter(|_| layers.base.is_none()),
            (Some(_), Some(offset)) => {
                return self.fail(
                    offset.place,
                    "this has both an `address` and an `offset`",
                    "keep one of them",
                );
            }
            (Some(address), None) if outer.repeated => {
                return self.fail(
                    address.place,
                    "every item of the repeat would have this same address",
                    "use `offset`, which counts words from the item's start",
                );
            }
            (Some(address), None) => {
                let (wire, numbered) = self.address(&address.value)?;
                if let (Some(numbered), Some(wanted)) = (numbered, scope.table)
                    && numbered != wanted
                {
                    return self.other_table(&address.value, numbered, wanted);
                }
                scope.table = numbered.or(scope.table);
                Some(u32::from(wire) * 2)
            }
            (None, Some(offset)) => {
                let words = self.integer(&offset.value, 0..=0xFFFF)? as u32;
                let help = "give its group an `address`, or use `address` here";
                Some(
                    outer.position.or_else(|| {
                        self.fail(offset.place, "this `offset` has no address to count from", help)
                    })? + words * 2,
                )
            }
        };
        Some(scope)
    }

    /// One value or group, whatever its `count`.
    pub(super) fn single_item(&mut self, layers: &Layers<'a>, scope: &Scope<'a>) -> Option<Item> {
        match (layers.entry("registers"), layers.base) {
            (Some(registers), None) => self.group(layers, registers, scope),
            (Some(registers), Some(base)) => self.fail(
                registers.place,
                format!("a `{}` cannot have `registers`", base.name),
                "remove `type` to make this a group",
            ),
            (None, Some(base)) if base.class == Class::Reserved => {
                self.reserved(layers, scope);
                None
            }
            (None, _) => self.register(layers, scope).map(Item::Value),
        }
    }

    fn group(
        &mut self,
        layers: &Layers<'a>,
        registers: &'a Entry,
        outer: &Scope<'a>,
    ) -> Option<Item> {
        let help = "move it to the members that it is meant for";
        self.refuse_keys(
            layers,
            [keys::TYPING, keys::LIMITING, keys::SPELLING].concat(),
            "a group",
            help,
        );
        if outer.depth == limits::NESTING {
            return self.fail(
                registers.place,
                "groups are nested deeper than the limit of 16",
                "flatten the map",
            );
        }
        if let Some(second) =
            layers.layers.iter().filter_map(|layer| layer.node.get("registers")).nth(1)
        {
            let mistake = crate::Diagnostic::error(
                registers.place,
                "its type has `registers` already",
                "change members with `with`, or remove `type`",
            );
            self.report.add(mistake.against(second.place, "declared here"));
        }
        let entries = self.mapping(&registers.value);
        let origin = layers.origin_of(&["registers", "closed"])?;
        let overrides: Vec<&Node> =
            layers.layers.iter().filter_map(|layer| child(layer.node, "with")).collect();
        let left_out = layers.get("without").map_or(Vec::new(), Self::list);
        let left_out: Vec<(&str, Place)> =
            left_out.into_iter().filter_map(|node| Some((self.text(node)?, node.place))).collect();
        let changed: Vec<(&str, Place)> = overrides
            .iter()
            .flat_map(|with| self.mapping(with))
            .map(|entry| (&*entry.key, entry.place))
            .collect();
        self.spend(
            (changed.len() + left_out.len()) * (1 + entries.len() / 1000),
            0,
            registers.place,
        )?;
        for (name, place) in
            changed.iter().chain(&left_out).filter(|(name, _)| registers.value.get(name).is_none())
        {
            let help = self.report.suggest(
                name,
                entries.iter().map(|entry| &*entry.key),
                "name one of the group's `registers`",
            );
            self.report.error(*place, format!("the group has no member {}", quoted(name)), help);
        }

        let scope = Scope {
            origin: layers.origin_of(&["registers"]),
            overrides,
            depth: outer.depth + 1,
            ..outer.clone()
        };
        let members = self.members_without(entries, &scope, &left_out);
        for rule in layers.get("rules").map_or(Vec::new(), Self::list) {
            self.pending.push(Pending { path: scope.path.clone(), task: Task::Rule(rule) });
        }
        if entries.is_empty() {
            return self.fail(
                registers.place,
                "the group has no members",
                "list them under `registers`",
            );
        }
        let closed = self.flag(layers.get("closed"));
        Some(Item::Group(Box::new(Group { origin, members, closed })))
    }

    /// Turns an optional member into reserved bytes.
    fn leave_out(&mut self, member: &mut Member, mark: Mark, place: Place) {
        if !member.optional {
            let message = format!("{} cannot be left out", quoted(&member.name));
            return self.report.error(
                place,
                message,
                "give it `optional: true` where it is declared, which makes it an `Option` in Rust",
            );
        }
        let cells = self.model.values.drain(mark.values..).map(|value| value.cell());
        self.model.reserved.extend(cells.map(|cell| Reserved {
            table: cell.table,
            position: cell.position,
            len: cell.shape.len.into(),
            place,
        }));
        self.pending.truncate(mark.pending);
        member.item = None;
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
    pub(super) fn try_unused_types(&mut self, types: &'a [Entry]) {
        for entry in types {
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
