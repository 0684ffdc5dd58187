//! Keys that name another register. A name is sought beside its user, then in each group outward.

use std::collections::HashMap;
use std::sync::Arc;

use regforge::__private::{Cell, Dependency, Encoding, Meaning, Scale};

use super::Resolver;
use super::reader::child;
use super::tree::joined;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::{Definition, Enum, Item, Kind, Member, Target};
use crate::syntax::Node;

/// The codes that a decimal point or an exponent may hold unless its register says otherwise.
const EXPONENTS: (i128, i128) = (-30, 30);

/// Something to do for the item at `path` once every value is known.
pub(super) struct Pending<'a> {
    pub(super) path: String,
    pub(super) task: Task<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Depend { reference: &'a Node, cases: Option<&'a Node> },
    InUse(&'a Node),
    Increasing { member: &'a Node, in_use: Option<&'a Node>, count: u32, stride: u32 },
    Rule(&'a Node),
}

/// The path of the group that holds `path`.
pub(super) fn parent(path: &str) -> &str {
    path.rsplit_once('.').map_or("", |(parent, _)| parent)
}

/// `scope`, then each group around it, then the top.
fn scopes(scope: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(scope), |scope| (!scope.is_empty()).then(|| parent(scope)))
}

impl<'a> Resolver<'a> {
    pub(super) fn resolve_references(&mut self) {
        let mut counts = HashMap::new();
        // Rules come last, since they ask what a value depends on.
        let mut pending = std::mem::take(&mut self.pending);
        pending.sort_by_key(|pending| !matches!(pending.task, Task::Depend { .. }));
        for Pending { path, task } in pending {
            match task {
                Task::Depend { reference, cases } => {
                    self.depend(&path, reference, cases);
                }
                Task::InUse(reference) => {
                    counts.extend(self.count_register(&path, reference).map(|index| (path, index)))
                }
                Task::Increasing { member, in_use, count, stride } => {
                    self.increasing_items(&path, member, in_use, count, stride);
                }
                Task::Rule(rule) => self.register_rule(&path, rule),
            }
        }
        if !counts.is_empty() {
            attach_counts(&mut self.model.members, "", &counts);
        }
    }

    /// The full path of the value or bit field that `node` names from inside `scope`.
    pub(super) fn lookup(&mut self, scope: &str, node: &'a Node) -> Option<String> {
        let name = self.text(node)?.trim();
        for path in scopes(scope).map(|scope| joined(scope, name)) {
            if self.model.find(&path).is_some() {
                return Some(path);
            }
            if self.is_broken(&path) {
                return None;
            }
        }
        let values = self.model.values.iter().take(20_000).map(|value| value.path.as_str());
        let in_reach = values.filter_map(|path| {
            scopes(scope).find_map(|scope| {
                if scope.is_empty() {
                    Some(path)
                } else {
                    path.strip_prefix(scope)?.strip_prefix('.')
                }
            })
        });
        let otherwise = if name.parse::<i64>().is_ok() {
            "this key names a register; for a fixed factor use `scale`"
        } else {
            "give the path of one value, such as `display.decimals`"
        };
        let help = self.report.suggest(name, in_reach, otherwise);
        self.fail(node.place, format!("there is no register {}", quoted(name)), help)
    }

    /// Whether the path is, or lies in, a declaration whose mistake is reported already.
    pub(super) fn is_broken(&self, path: &str) -> bool {
        let prefixes = path.match_indices(['.', '[']).map(|(end, _)| &path[..end]).chain([path]);
        !self.broken.is_empty()
            && prefixes.into_iter().any(|prefix| {
                self.broken.contains(prefix) || self.broken.contains(&first_items(prefix))
            })
    }

    /// The path of a register that holds a plain code, which can be read at any time.
    pub(super) fn code_register(&mut self, scope: &str, node: &'a Node) -> Option<String> {
        let path = self.lookup(scope, node)?;
        let target = self.model.find(&path)?;
        let definition = &target.value.definition;
        let whole_number = matches!(definition.kind, Kind::Integer | Kind::Enum(_) | Kind::Bool)
            || target.bit.is_some();
        let problem = match () {
            () if !whole_number || definition.scale != Scale::ONE || definition.shape.len > 8 => {
                "is not a plain whole number"
            }
            () if definition.meaning.is_some() => "depends on another register itself",
            () if !definition.access.reads() || definition.clears_on_read => {
                "cannot be read freely"
            }
            () => return Some(path),
        };
        let mistake = Diagnostic::error(
            node.place,
            format!("{} {problem}", quoted(&path)),
            "name a readable integer or enum that has no scale",
        );
        self.report.add(mistake.against(definition.place, "declared here"));
        None
    }

    fn count_register(&mut self, array: &str, node: &'a Node) -> Option<usize> {
        let path = self.code_register(parent(array), node)?;
        let index = self
            .model
            .index_of(&path)
            .filter(|index| matches!(self.model.values[*index].definition.kind, Kind::Integer));
        index.or_else(|| {
            self.fail(
                node.place,
                format!("{} is not a count", quoted(&path)),
                "name a whole register that holds a number",
            )
        })
    }

    fn depend(&mut self, path: &str, reference: &'a Node, cases: Option<&'a Node>) -> Option<()> {
        let index = self.model.index_of(path)?;
        let meaning = self.model.values[index].definition.meaning?;
        let other = self.code_register(parent(path), reference)?;
        let dependency = dependency_on(self.model.find(&other)?, meaning);
        if let Some(cases) = cases {
            let chosen = self.choose(index, &other, cases)?;
            let value = &mut self.model.values[index];
            value.definition = Arc::new(Definition {
                kind: Kind::Enum(Arc::new(chosen)),
                ..(*value.definition).clone()
            });
        }
        self.model.values[index].dependency = Some((dependency, other));
        Some(())
    }

    /// The enum of a value, with each variant told under which codes of `selector` it exists.
    fn choose(&mut self, index: usize, selector: &str, cases: &'a Node) -> Option<Enum> {
        let Kind::Enum(names) = self.model.values[index].definition.kind.clone() else {
            return None;
        };
        self.spend(names.variants.len(), 0, cases.place)?;
        let selector = self.operand(selector)?;
        let (mut masks, mut taken) = (Vec::new(), 0_u64);
        for case in Self::list(cases) {
            let mut mask = 0;
            for when in Self::list(child(case, "when")?) {
                let code = self.code_in(&selector, when)?;
                let Some(bit) = u32::try_from(code)
                    .ok()
                    .and_then(|code| 1_u64.checked_shl(code))
                    .filter(|bit| taken & bit == 0)
                else {
                    return self.fail(
                        when.place,
                        "this code is in two cases, or outside 0 to 63",
                        "list each code of the choosing register once",
                    );
                };
                (mask, taken) = (mask | bit, taken | bit);
            }
            masks.push(mask);
        }
        let mut chosen = (*names).clone();
        chosen
            .variants
            .iter_mut()
            .for_each(|variant| variant.selectors = masks[variant.selectors as usize]);
        Some(chosen)
    }
}

/// `path` with every index made 0, which is the item whose mistakes are reported.
fn first_items(path: &str) -> String {
    path.split('[')
        .enumerate()
        .map(|(index, part)| {
            if index == 0 {
                part.to_owned()
            } else {
                format!("[0{}", part.trim_start_matches(char::is_numeric))
            }
        })
        .collect()
}

fn dependency_on(target: Target<'_>, meaning: Meaning) -> Dependency {
    let (cell, definition): (Cell, _) = (target.cell(), &target.value.definition);
    let (mut least, mut greatest) = cell.shape.integer_range();
    if let Some(names) = target.names() {
        let codes = names.variants.iter().map(|variant| variant.code);
        (least, greatest) = (codes.clone().min().unwrap_or(0), codes.max().unwrap_or(0));
    } else if target.bit.is_none() {
        let bound = |keys: [Option<regforge::Decimal>; 2]| {
            keys.into_iter().flatten().find_map(regforge::Decimal::to_integer)
        };
        least = bound([definition.limits.min, definition.limits.raw_min]).unwrap_or(least);
        greatest = bound([definition.limits.max, definition.limits.raw_max]).unwrap_or(greatest);
    }
    let (floor, ceiling) = if meaning == Meaning::Selector { (0, 63) } else { EXPONENTS };
    let binary = matches!(cell.shape.encoding, Encoding::Unsigned | Encoding::Signed)
        && target.bit.is_none();
    let marker = definition.missing.first().filter(|_| binary);
    let missing =
        marker.and_then(|bits| cell.shape.number(&bits.to_be_bytes())?.integer()?.try_into().ok());
    Dependency {
        cell,
        meaning,
        min: least.clamp(floor, ceiling) as i8,
        max: greatest.clamp(floor, ceiling) as i8,
        missing,
    }
}

fn attach_counts(members: &mut [Member], scope: &str, counts: &HashMap<String, usize>) {
    fn attach(item: &mut Item, path: &str, counts: &HashMap<String, usize>) {
        match item {
            Item::Value(_) => {}
            Item::Group(group) => attach_counts(&mut group.members, path, counts),
            Item::Array(array) => {
                array.in_use = counts.get(path).copied();
                array
                    .items
                    .iter_mut()
                    .enumerate()
                    .for_each(|(index, item)| attach(item, &format!("{path}[{index}]"), counts));
            }
        }
    }
    for member in members {
        member.item.iter_mut().for_each(|item| attach(item, &joined(scope, &member.name), counts));
    }
}
