//! The enums that are too big for a table cell. Each is listed once, however many use it.

use std::collections::HashMap;

use super::outline::Section;
use super::terms::{self, Case};
use crate::model::{About, Enum, Model, Target};

/// The most codes that a cell shows itself.
const INLINE_CODES: usize = 8;

pub(super) struct List<'a> {
    /// Unique among the lists.
    pub(super) name: String,
    /// The name of the register that chooses among the cases, if one does.
    pub(super) chooser: Option<&'a str>,
    pub(super) cases: Vec<Case<'a>>,
}

#[derive(Default)]
pub(super) struct Lists<'a> {
    pub(super) all: Vec<List<'a>>,
    /// Indexes into `all`, by each enum's address in memory.
    by_identity: HashMap<*const Enum, usize>,
    by_origin: HashMap<&'a str, Vec<usize>>,
}

impl<'a> Lists<'a> {
    pub(super) fn of(model: &'a Model, sections: &[Section<'a>]) -> Self {
        let rows = sections.iter().flat_map(|section| &section.rows);
        let arguments = model
            .commands
            .iter()
            .flat_map(|command| command.arguments.iter().chain(&command.results));
        let mut lists = Self::default();
        for value in rows.filter_map(|row| row.value(model)).chain(arguments) {
            value.bit_fields().chain([value.whole()]).for_each(|target| lists.add(model, target));
        }
        lists
    }

    /// The name that an enum is listed under, unless cells show it themselves.
    pub(super) fn name_of(&self, names: &Enum) -> Option<&str> {
        self.by_identity.get(&(names as *const Enum)).map(|index| self.all[*index].name.as_str())
    }

    fn add(&mut self, model: &'a Model, target: Target<'a>) {
        let Some(names) = target.names().filter(|names| !fits_a_cell(names)) else { return };
        let chooser = target.value.dependency.as_ref().map(|(_, path)| path.as_str());
        let cases = match chooser {
            Some(chooser) => terms::cases(model, names, chooser),
            None => vec![Case { when: String::new(), variants: names.variants.iter().collect() }],
        };
        let chooser = chooser.and_then(|path| path.rsplit('.').next());
        let namesakes = self.by_origin.entry(&names.origin.path).or_default();
        let same = namesakes.iter().copied().find(|index| {
            let list = &self.all[*index];
            list.chooser == chooser && contents(&list.cases).eq(contents(&cases))
        });
        let index = same.unwrap_or_else(|| {
            namesakes.push(self.all.len());
            let name = match namesakes.len() {
                1 => names.origin.path.clone(),
                nth => format!("{}[{nth}]", names.origin.path),
            };
            self.all.push(List { name, chooser, cases });
            self.all.len() - 1
        });
        self.by_identity.insert(names, index);
    }
}

fn fits_a_cell(names: &Enum) -> bool {
    !names.chosen
        && names.variants.len() <= INLINE_CODES
        && names.variants.iter().all(|variant| variant.about == About::default())
}

fn contents<'a>(
    cases: &'a [Case<'a>],
) -> impl Iterator<Item = (&'a str, i128, &'a str, &'a About)> {
    cases.iter().flat_map(|case| {
        let variants = case.variants.iter();
        variants.map(|variant| (&*case.when, variant.code, &*variant.name, &variant.about))
    })
}
