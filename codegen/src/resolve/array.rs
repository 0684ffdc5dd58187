//! Repeats. The first item is resolved, and the others are copies of it further on.

use super::Resolver;
use super::layers::Layers;
use super::references::{Pending, Task};
use super::scope::Scope;
use super::tree::Mark;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::{Array, Item, Reserved, Value};

/// The byte position after address 65535.
pub(super) const END: u32 = 0x2_0000;
/// A long text counts towards the limit on items as one for each so many bytes.
pub(super) const BYTES_PER_ITEM: usize = 16;

impl<'a> Resolver<'a> {
    /// A value, a group, or an array of either. Reserved words are `Some(None)`.
    pub(super) fn repeated_item(
        &mut self,
        layers: &Layers<'a>,
        mut scope: Scope<'a>,
    ) -> Option<Option<Item>> {
        let Some(count_node) = layers.get("count") else {
            self.refuse_keys(
                layers,
                ["stride", "stride_bytes", "in_use", "increasing"]
                    .into_iter()
                    .filter(|_| !layers.incomplete),
                "a single item",
                "add `count`, or remove this key",
            );
            return self.single_item(layers, &scope);
        };
        let errors = self.report.errors();
        // After a mistake in the repeat, the first item stays, to be checked against the others.
        let mut count = self.integer(count_node, 1..=0x1_0000).unwrap_or(1) as u32;
        let (path, mark) = (scope.path.clone(), self.mark());
        scope.path.push_str("[0]");
        scope.repeated = true;
        let count_errors = self.report.errors() - errors;
        let first = self.single_item(layers, &scope);
        let errors = self.report.errors() - count_errors;
        let end = self.mark();

        let values = self.model.values[mark.values..]
            .iter()
            .map(|value| (value.position, value.cell().end()));
        let reserved = self.model.reserved[mark.reserved..]
            .iter()
            .map(|bytes| (bytes.position, bytes.position + bytes.len));
        let extent = values.chain(reserved).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (start, stop) = extent.unwrap_or_default();
        let stride =
            self.stride(layers, stop - start, stop - scope.position.unwrap_or(start).min(start));
        let first = first?;
        if stride.is_none() {
            count = 1;
        }
        let stride = stride.unwrap_or_default();
        if u64::from(stop) + u64::from(stride) * u64::from(count - 1) > END.into() {
            let message = format!("{count} items of {} run past address 65535", quoted(&path));
            let mistake = Diagnostic::error(
                count_node.place,
                message,
                "check its address, `count` and `stride`",
            );
            self.report.add(
                mistake.against(scope.anchor.unwrap_or(count_node.place), "counting from here"),
            );
            count = 1;
        }
        if self.report.errors() > errors {
            self.broken.insert(path.clone());
        }
        let values = &self.model.values[mark.values..];
        let bytes: usize = values.iter().map(|value| usize::from(value.definition.shape.len)).sum();
        let paths = values
            .iter()
            .map(|value| value.path.len())
            .chain(self.pending[mark.pending..].iter().map(|pending| pending.path.len()))
            .sum::<usize>();
        let each = first.as_ref().map_or(0, weight)
            + (end.reserved - mark.reserved)
            + (end.pending - mark.pending)
            + bytes / BYTES_PER_ITEM;
        self.spend(
            each.saturating_mul(count as usize),
            paths.saturating_mul(count as usize),
            count_node.place,
        )?;

        let mut items: Vec<Item> = first.iter().cloned().collect();
        for index in 1..count {
            let moved = self.model.values.len() - mark.values;
            self.copy(mark, end, (&scope.path, &format!("{path}[{index}]")), stride * index);
            items.extend(first.iter().map(|first| renumbered(first, moved)));
        }
        if first.is_none() {
            self.refuse_keys(layers, ["in_use", "increasing"], "reserved words", "remove it");
            return Some(None);
        }
        let in_use = layers.get("in_use");
        self.pending
            .extend(in_use.map(|node| Pending { path: path.clone(), task: Task::InUse(node) }));
        let increasing = layers.get("increasing").map(|member| Task::Increasing {
            member,
            in_use,
            count,
            stride,
        });
        self.pending.extend(increasing.map(|task| Pending { path, task }));
        Some(Some(Item::Array(Box::new(Array { items, stride, in_use: None }))))
    }

    /// Bytes from one item to the next. An item's bytes take `size`, and end `reach` from its start.
    fn stride(&mut self, layers: &Layers<'a>, size: u32, reach: u32) -> Option<u32> {
        let (node, bytes) = match (layers.get("stride"), layers.entry("stride_bytes")) {
            (Some(_), Some(bytes)) => {
                return self.fail(
                    bytes.place,
                    "this has both `stride` and `stride_bytes`",
                    "keep one of them",
                );
            }
            (Some(words), None) => (words, self.integer(words, 1..=0xFFFF)? as u32 * 2),
            (None, Some(bytes)) if layers.get("byte").is_none() => {
                return self.fail(
                    bytes.place,
                    "`stride_bytes` is for values that give their `byte`",
                    "add `byte: high` or `byte: low`, or use `stride`",
                );
            }
            (None, Some(bytes)) => {
                (&*bytes.value, self.integer(&bytes.value, 1..=0x1_FFFF)? as u32)
            }
            (None, None) => {
                return Some(if layers.get("byte").is_some() {
                    size
                } else {
                    reach.next_multiple_of(2)
                });
            }
        };
        if bytes < size {
            let (unit, per) =
                if layers.get("stride").is_some() { ("words", 2) } else { ("bytes", 1) };
            let (given, needed) = (bytes / per, size.div_ceil(per));
            let message = format!(
                "a stride of {given} is shorter than its item, which takes {needed} {unit}"
            );
            return self.fail(
                node.place,
                message,
                format!("give at least {needed}, or leave it out"),
            );
        }
        Some(bytes)
    }

    /// Appends a copy of what lies between two marks, with another path and `bytes` further on.
    fn copy(&mut self, from: Mark, to: Mark, (old, new): (&str, &str), bytes: u32) {
        let renamed = |path: &str| format!("{new}{}", &path[old.len()..]);
        for index in from.values..to.values {
            let value = &self.model.values[index];
            let copy = Value {
                path: renamed(&value.path),
                position: value.position + bytes,
                definition: value.definition.clone(),
                dependency: None,
            };
            self.model.values.push(copy);
        }
        for index in from.reserved..to.reserved {
            let reserved = self.model.reserved[index].clone();
            self.model.reserved.push(Reserved { position: reserved.position + bytes, ..reserved });
        }
        for index in from.pending..to.pending {
            let Pending { path, task } = &self.pending[index];
            self.pending.push(Pending { path: renamed(path), task: *task });
        }
    }
}

/// How many items an item is, its parts included.
fn weight(item: &Item) -> usize {
    match item {
        Item::Value(_) => 1,
        Item::Group(group) => {
            1 + group
                .members
                .iter()
                .map(|member| member.item.as_ref().map_or(1, weight))
                .sum::<usize>()
        }
        Item::Array(array) => 1 + weight(&array.items[0]) * array.items.len(),
    }
}

fn renumbered(item: &Item, by: usize) -> Item {
    fn shift(item: &mut Item, by: usize) {
        match item {
            Item::Value(index) => *index += by,
            Item::Group(group) => group
                .members
                .iter_mut()
                .flat_map(|member| &mut member.item)
                .for_each(|item| shift(item, by)),
            Item::Array(array) => array.items.iter_mut().for_each(|item| shift(item, by)),
        }
    }
    let mut copy = item.clone();
    shift(&mut copy, by);
    copy
}
