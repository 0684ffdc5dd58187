//! A declaration as a stack of mappings: overrides, the line itself, its type, and that type's.

use super::Resolver;
use super::base_type::Base;
use super::reader::{child, squeezed};
use crate::diagnostic::{Diagnostic, quoted};
use crate::limits;
use crate::model::Origin;
use crate::syntax::{Entry, Node, Place};

/// One mapping of a declaration.
#[derive(Clone)]
pub(super) struct Layer<'a> {
    pub(super) node: &'a Node,
    /// What a type that this layer declares is named after. `None` for a `with` override.
    pub(super) origin: Option<Origin>,
}

/// The first layer that has a key decides it.
pub(super) struct Layers<'a> {
    pub(super) layers: Vec<Layer<'a>>,
    /// The built-in type at the bottom, if there is one.
    pub(super) base: Option<Base>,
    /// A type on the way is unknown or in a cycle, so any key may be missing.
    pub(super) incomplete: bool,
    /// The named types on the way.
    pub(super) types: Vec<&'a Entry>,
    /// Where the declaration's name is.
    pub(super) place: Place,
}

impl<'a> Layers<'a> {
    pub(super) fn entry(&self, key: &str) -> Option<&'a Entry> {
        self.layers.iter().find_map(|layer| layer.node.get(key))
    }

    pub(super) fn get(&self, key: &str) -> Option<&'a Node> {
        self.entry(key).map(|entry| &*entry.value)
    }

    /// A key as declared, whatever `with` says.
    pub(super) fn declared(&self, key: &str) -> Option<&'a Node> {
        self.layers
            .iter()
            .filter(|layer| layer.origin.is_some())
            .find_map(|layer| child(layer.node, key))
    }

    /// What the type made by these keys is named after: the first layer that has any of them.
    pub(super) fn origin_of(&self, keys: &[&str]) -> Option<Origin> {
        self.layers
            .iter()
            .find(|layer| keys.iter().any(|key| layer.node.get(key).is_some()))?
            .origin
            .clone()
    }
}

impl<'a> Resolver<'a> {
    /// What a type declared by this entry of `types` is named after.
    pub(super) fn type_origin(&mut self, entry: &'a Entry) -> Origin {
        Origin {
            path: entry.key.to_string(),
            is_type: true,
            place: entry.place,
            about: self.about_of(&entry.value),
        }
    }

    /// Follows a declaration's `type` to the end. `within` are the types whose members hold it.
    pub(super) fn layers(
        &mut self,
        own: &'a Node,
        origin: Origin,
        within: &[&'a Entry],
    ) -> Layers<'a> {
        let mut stack = Layers {
            place: origin.place,
            layers: vec![Layer { node: own, origin: Some(origin) }],
            base: None,
            incomplete: false,
            types: Vec::new(),
        };
        stack.incomplete = self.follow_types(own, &mut stack, within).is_none();
        stack
    }

    fn follow_types(
        &mut self,
        mut node: &'a Node,
        stack: &mut Layers<'a>,
        within: &[&'a Entry],
    ) -> Option<()> {
        while let Some(name_node) = child(node, "type") {
            let name = self.text(name_node)?.trim();
            // A map's own types come first, so that a new built-in type can never change a map.
            let own_name = stack.types.last().is_some_and(|last| &*last.key == name)
                && Base::named(name).is_some();
            let Some(entry) = self.types.get(name).copied().filter(|_| !own_name) else {
                stack.base =
                    Some(Base::named(name).or_else(|| self.unknown_type(name, name_node.place))?);
                break;
            };
            self.used_types.insert(&entry.key);
            if self.cyclic_types.contains(name) {
                return None;
            }
            let outer = || within.iter().chain(&stack.types).map(|outer| &*outer.key);
            if outer().any(|outer| outer == name) {
                self.cyclic_types.extend(outer().skip_while(|outer| *outer != name));
                let cycle = Diagnostic::error(
                    name_node.place,
                    format!("the type {} is part of itself, in a cycle", quoted(name)),
                    "a type cannot contain or be based on itself: use another type here",
                );
                self.report.add(cycle.against(entry.place, "declared here"));
                return None;
            }
            if stack.types.len() == limits::NESTING {
                return self.fail(
                    name_node.place,
                    "more than 16 types are based on each other",
                    "base this one on a built-in type",
                );
            }
            node = self.declaration(entry)?;
            let origin = Some(self.type_origin(entry));
            stack.layers.push(Layer { node, origin });
            stack.types.push(entry);
        }
        Some(())
    }

    /// The keys of a register, a type or an argument.
    pub(super) fn declaration(&mut self, entry: &'a Entry) -> Option<&'a Node> {
        if entry.value.entries().is_empty() {
            let help = match entry.value.text().and_then(Base::named) {
                Some(base) => format!(
                    "write `{{type: {}}}`, with any other keys inside the braces",
                    base.name
                ),
                None => "give its keys inside `{ }` or on indented lines, such as `type: u16`"
                    .to_owned(),
            };
            return self.fail(entry.place, format!("{} has no keys", quoted(&entry.key)), help);
        }
        Some(&entry.value)
    }

    pub(super) fn type_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.type_entries.iter().map(|entry| &*entry.key)
    }

    fn unknown_type<T>(&mut self, name: &str, place: Place) -> Option<T> {
        let help = match squeezed(name).as_str() {
            "int" | "integer" | "uint" | "short" | "long" | "ulong" => {
                "manuals differ on its size and sign: write `i16`, `u16`, `i32` or `u32`".to_owned()
            }
            "bcd" => "write `type: u16, encoding: bcd`".to_owned(),
            _ => {
                let built_in = format!(
                    "declare it under `types`, or use one of {}",
                    Base::names().collect::<Vec<_>>().join(", ")
                );
                let known =
                    self.type_names().chain(Base::spellings().map(|name| -> &'a str { name }));
                self.report.suggest((name, place), known, &built_in)
            }
        };
        self.fail(place, format!("unknown type {}", quoted(name)), help)
    }
}
