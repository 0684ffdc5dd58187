//! The registers as sections of rows, with each repeat folded into its first item.

use crate::model::{About, Item, Member, Model, Value};

/// A top-level group, or a run of the values between such groups.
pub(super) struct Section<'a> {
    /// The group, if it is one.
    pub(super) group: Option<Row<'a>>,
    pub(super) rows: Vec<Row<'a>>,
}

/// A value, or the heading of a group.
pub(super) struct Row<'a> {
    /// Its path with letters for indexes, such as `alarms[i].limit`.
    pub(super) pattern: String,
    /// The path of its first item.
    pub(super) path: String,
    pub(super) about: &'a About,
    /// The index in the model of its first item. `None` for a group.
    pub(super) index: Option<usize>,
    /// The repeats that it is in, outermost first.
    pub(super) repeats: Vec<Repeat>,
    /// How many of those belong to the groups around it.
    pub(super) inherited: usize,
}

#[derive(Clone)]
pub(super) struct Repeat {
    /// What stands for its index.
    pub(super) letter: char,
    pub(super) count: usize,
    /// Bytes from one item to the next.
    pub(super) stride: u32,
    /// Values in one item.
    pub(super) values: usize,
    /// The index of the value that says how many items are in use.
    pub(super) in_use: Option<usize>,
}

impl<'a> Row<'a> {
    pub(super) fn value(&self, model: &'a Model) -> Option<&'a Value> {
        self.index.map(|index| &model.values[index])
    }

    /// The path of the value that `other` finds for this row's first item, with a letter for each
    /// index that moves along with the row's own.
    pub(super) fn fold(&self, other: impl Fn(usize) -> Option<&'a str>) -> Option<String> {
        let first = other(self.index?)?;
        let mut parts: Vec<String> = first.split('[').map(str::to_owned).collect();
        for repeat in self.repeats.iter().filter(|repeat| repeat.count > 1) {
            let second = other(self.index? + repeat.values)?;
            let moved = first.split('[').zip(second.split('[')).position(|(a, b)| a != b);
            if let Some(part) = moved.map(|moved| &mut parts[moved]) {
                *part = format!("{}{}", repeat.letter, part.trim_start_matches(char::is_numeric));
            }
        }
        Some(parts.join("["))
    }
}

pub(super) fn sections(model: &Model) -> Vec<Section<'_>> {
    let mut sections: Vec<Section<'_>> = Vec::new();
    for member in &model.members {
        let mut rows = Vec::new();
        add(&mut rows, member, ("", ""), &[]);
        let is_group = rows.first().is_some_and(|row| row.index.is_none());
        match sections.last_mut() {
            _ if is_group => sections.push(Section { group: Some(rows.remove(0)), rows }),
            Some(last) if last.group.is_none() => last.rows.append(&mut rows),
            _ if rows.is_empty() => {}
            _ => sections.push(Section { group: None, rows }),
        }
    }
    sections.retain(|section| section.rows.iter().any(|row| row.index.is_some()));
    sections
}

fn add<'a>(rows: &mut Vec<Row<'a>>, member: &'a Member, prefix: (&str, &str), outer: &[Repeat]) {
    let Some(mut item) = member.item.as_ref() else { return };
    let (mut pattern, mut path) =
        (format!("{}{}", prefix.0, member.name), format!("{}{}", prefix.1, member.name));
    let mut repeats = outer.to_vec();
    while let Item::Array(array) = item {
        let letter = ('i'..='z').nth(repeats.len()).unwrap_or('n');
        let mut values = 0;
        item = item.element();
        item.each_value(&mut |_| values += 1);
        let (count, stride, in_use) = (array.items.len(), array.stride, array.in_use);
        repeats.push(Repeat { letter, count, stride, values, in_use });
        pattern += &format!("[{letter}]");
        path += "[0]";
    }
    let prefix = (format!("{pattern}."), format!("{path}."));
    let index = if let Item::Value(index) = item { Some(*index) } else { None };
    let (about, inherited) = (&member.about, outer.len());
    rows.push(Row { pattern, path, about, index, repeats: repeats.clone(), inherited });
    if let Item::Group(group) = item {
        group.members.iter().for_each(|member| add(rows, member, (&prefix.0, &prefix.1), &repeats));
    }
}
