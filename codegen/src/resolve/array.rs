//! Repeats. The first item is resolved, and the others are copies of it further on.

use super::Resolver;
use super::layers::Layers;
use super::references::{Pending, Task};
use super::tree::{Mark, Scope};
use crate::diagnostic::quoted;
use crate::model::{Array, Item, Reserved, Value};

/// The byte position after address 65535.
pub(super) const END: u32 = 0x2_0000;

impl<'a> Resolver<'a> {
    /// A value, a group, or an array of either.
    pub(super) fn repeated_item(
        &mut self,
        layers: &Layers<'a>,
        mut scope: Scope<'a>,
    ) -> Option<Item> {
        let Some(count_node) = layers.get("count") else {
            self.refuse_keys(
                layers,
                ["stride", "stride_bytes", "in_use", "increasing"],
                "a single item",
                "add `count`, or remove this key",
            );
            return self.single_item(layers, &scope);
        };
        let count = self.integer(count_node, 1..=0x1_0000)? as u32;
        let (path, mark) = (scope.path.clone(), self.mark());
        scope.path.push_str("[0]");
        scope.repeated = true;
        let first = self.single_item(layers, &scope);
        let end = self.mark();

        let values = self.model.values[mark.values..]
            .iter()
            .map(|value| (value.position, value.cell().end()));
        let reserved = self.model.reserved[mark.reserved..]
            .iter()
            .map(|bytes| (bytes.position, bytes.position + bytes.len));
        let (start, stop) = values.chain(reserved).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        let stride =
            self.stride(layers, stop - start, stop - scope.position.unwrap_or(start).min(start))?;
        if u64::from(stop) + u64::from(stride) * u64::from(count - 1) > END.into() {
            let message = format!("{count} items of {} run past address 65535", quoted(&path));
            return self.fail(count_node.place, message, "check its address, `count` and `stride`");
        }
        let paths =
            self.model.values[mark.values..].iter().map(|value| value.path.len()).sum::<usize>();
        let each = first.as_ref().map_or(0, weight)
            + (end.reserved - mark.reserved)
            + (end.pending - mark.pending);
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
        first?;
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
        Some(Item::Array(Box::new(Array { items, stride, in_use: None })))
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
            let message = format!("the stride of {bytes} bytes is shorter than its item of {size}");
            return self.fail(
                node.place,
                message,
                format!(
                    "`stride` counts words: give at least {}, or leave it out",
                    size.div_ceil(2)
                ),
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
