//! From the syntax tree to the model. It goes on after a mistake, so that one run finds them all.

mod address;
mod array;
mod base_type;
mod bits;
mod census;
mod command;
mod effects;
mod enums;
mod group;
mod layers;
mod leaf;
mod markers;
mod number;
mod protocol;
mod reader;
mod references;
mod register;
mod rules;
mod scope;
mod shape;
mod tree;
mod window;

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Report;
use crate::limits;
use crate::model::{Model, Rules};
use crate::syntax::{Entry, Node, Place};

/// The proper names of the built-in types.
#[cfg(test)]
pub(crate) fn type_names() -> impl Iterator<Item = &'static str> {
    base_type::Base::names()
}

/// The state of one resolution.
struct Resolver<'a> {
    report: &'a mut Report,
    types: HashMap<&'a str, &'a Entry>,
    /// The same, in the map's order.
    type_entries: &'a [Entry],
    used_types: HashSet<&'a str>,
    /// Types in a cycle that is reported already.
    cyclic_types: HashSet<&'a str>,
    model: Model,
    /// What can be looked up only once every value is known.
    pending: Vec<references::Pending<'a>>,
    /// Paths whose declaration has a mistake, so that a reference to one raises no second.
    broken: HashSet<String>,
    /// Whether the map says how it numbers registers, or has been warned that it may need to.
    numbering_settled: bool,
    /// `numbering` has a mistake, so no address can be judged.
    numbering_unknown: bool,
    word_order_asked: bool,
    /// What is left of the limits on items and on bytes.
    budget: Option<(usize, usize)>,
}

/// The model, which is only whole if `report` has no errors. `None` if a limit was passed.
pub(crate) fn model<'a>(root: &'a Node, report: &'a mut Report) -> Option<Model> {
    let mut resolver = Resolver::new(report);
    resolver.header(root);
    resolver.protocol(root.get("protocol").map(|entry| &*entry.value));
    let section = |resolver: &mut Resolver<'a>, key| {
        root.get(key).map_or(&[][..], |entry| resolver.mapping(&entry.value))
    };
    let types = section(&mut resolver, "types");
    resolver.type_entries = types;
    resolver.types = types.iter().map(|entry| (&*entry.key, entry)).collect();

    let registers = section(&mut resolver, "registers");
    resolver.count_members(registers)?;
    resolver.model.members =
        resolver.members(registers, &scope::Scope::top(&resolver.model.protocol));
    resolver.budget?;
    resolver.model.by_path = resolver
        .model
        .values
        .iter()
        .enumerate()
        .map(|(index, value)| (value.path.clone(), index))
        .collect();
    resolver.resolve_references();
    resolver.model.window = root.get("window").and_then(|entry| resolver.window(entry));
    let commands = section(&mut resolver, "commands");
    resolver.model.commands = commands.iter().filter_map(|entry| resolver.command(entry)).collect();
    resolver.try_unused_types();
    resolver.budget?;
    if registers.is_empty() && commands.is_empty() && !resolver.report.has_errors() {
        let place =
            root.get("registers").map_or(Place { len: 1, ..root.place }, |entry| entry.place);
        resolver.report.error(
            place,
            "the map has no registers",
            "add `registers:` and a line such as `supply: {address: 0x10, type: u16}`",
        );
    }
    Some(resolver.model)
}

impl<'a> Resolver<'a> {
    fn new(report: &'a mut Report) -> Self {
        let model = Model {
            name: String::new(),
            title: String::new(),
            source: None,
            doc: None,
            errata: Vec::new(),
            assumptions: Vec::new(),
            protocol: protocol::standard(),
            members: Vec::new(),
            values: Vec::new(),
            reserved: Vec::new(),
            commands: Vec::new(),
            window: None,
            rules: Rules::default(),
            readable: Vec::new(),
            shared_words: Vec::new(),
            by_path: HashMap::new(),
        };
        Self {
            report,
            types: HashMap::new(),
            type_entries: &[],
            used_types: HashSet::new(),
            cyclic_types: HashSet::new(),
            model,
            pending: Vec::new(),
            broken: HashSet::new(),
            numbering_settled: false,
            numbering_unknown: false,
            word_order_asked: false,
            budget: Some((limits::ITEMS, limits::EXPANDED_BYTES)),
        }
    }

    fn header(&mut self, root: &'a Node) {
        let node = |key| root.get(key).map(|entry| &*entry.value);
        let name = node("name").and_then(|name| self.name(name));
        let [title, source, doc] = ["title", "source", "doc"]
            .map(|key| self.text(node(key)?).map(|text| text.trim().to_owned()));
        let [errata, assumptions] = ["errata", "assumptions"].map(|key| {
            let notes = node(key).map_or(Vec::new(), Self::list);
            notes.into_iter().filter_map(|note| Some(self.text(note)?.trim().to_owned())).collect()
        });
        let model = &mut self.model;
        model.name = name.unwrap_or("device").to_owned();
        model.title = title.unwrap_or_else(|| model.name.clone());
        (model.source, model.doc, model.errata, model.assumptions) =
            (source, doc, errata, assumptions);
    }

    /// Takes from the limits on what a map may expand to. `None` once they are passed.
    fn spend(&mut self, items: usize, bytes: usize, place: Place) -> Option<()> {
        self.budget = self.budget.filter(|_| !self.report.is_saturated());
        let (items_left, bytes_left) = self.budget?;
        self.budget = items_left.checked_sub(items).zip(bytes_left.checked_sub(bytes));
        if self.budget.is_none() {
            let message = "the map expands past the limit of 200,000 items or 64 MiB of text";
            self.report.error(
                place,
                message,
                "look for a `count` that is too large or types that multiply each other, or split the map",
            );
        }
        self.budget.map(drop)
    }
}
