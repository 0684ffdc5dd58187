//! Names for codes.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use regforge::__private::{Encoding, Meaning};

use super::Resolver;
use super::layers::Layers;
use super::reader::child;
use crate::diagnostic::{Diagnostic, quoted};
use crate::keys;
use crate::model::{About, Definition, Enum, Kind, Origin, Variant};
use crate::syntax::{self, Node, NodeKind, Place};

/// Reads the key of an entry as a code, or reports why not.
type ReadCode<'r, 'a> = &'r mut dyn FnMut(&mut Resolver<'a>, &str, Place) -> Option<i128>;

impl<'a> Resolver<'a> {
    /// Makes a value an enum or a word of bits. `naming` is the key that does so.
    pub(super) fn named_codes(
        &mut self,
        layers: &Layers<'a>,
        naming: &str,
        definition: &mut Definition,
    ) -> Option<()> {
        let others =
            ["enum", "cases", "bits", "scale", "add", "unit", "decimals", "exponent", "special"]
                .into_iter()
                .chain(keys::LIMITING.iter().copied());
        self.refuse_keys(
            layers,
            others.filter(|key| *key != naming),
            &format!("a value with `{naming}`"),
            "remove one of the two",
        );
        // Another choosing register makes another enum, since its codes may differ.
        let (entry, origin) = (layers.entry(naming)?, layers.origin_of(&[naming, "enum_by"])?);
        let (least, greatest) = definition.shape.integer_range();
        if naming != "bits" && greatest > i64::MAX.into() {
            return self.fail(entry.place, "an enum cannot be a `u64`", "use `i64`");
        }
        definition.kind = match naming {
            "enum" => Kind::Enum(self.enumeration(&entry.value, origin, least..=greatest)?),
            "cases" if layers.get("enum_by").is_none() => {
                return self.fail(
                    entry.place,
                    "`cases` needs `enum_by`",
                    "name the register that chooses: `enum_by: input`",
                );
            }
            "cases" => {
                definition.meaning = Some(Meaning::Selector);
                Kind::Enum(self.cases(&entry.value, origin, least..=greatest)?)
            }
            _ if !matches!(definition.shape.encoding, Encoding::Unsigned | Encoding::Signed) => {
                return self.fail(entry.place, "`bits` need plain binary", "remove `encoding`");
            }
            _ => {
                definition.shape.encoding = Encoding::Unsigned;
                Kind::Bits(self.bits(&entry.value, origin, definition.shape.len * 8)?)
            }
        };
        Some(())
    }

    /// An `enum`: its entries, or the name of a type whose entries it shares.
    pub(super) fn enumeration(
        &mut self,
        node: &'a Node,
        origin: Origin,
        codes: RangeInclusive<i128>,
    ) -> Option<Arc<Enum>> {
        let (node, origin) = match node.text() {
            None => (node, origin),
            Some(name) => {
                let shared = self.types.get(name).and_then(|entry| {
                    Some((
                        *entry,
                        child(&entry.value, "enum").filter(|list| list.text().is_none())?,
                    ))
                });
                let Some((entry, list)) = shared else {
                    let help = self.report.suggest(
                        (name, node.place),
                        self.type_names().filter(|other| *other != name),
                        "list the codes, as in `{0: off, 1: on}`, or name a type that does",
                    );
                    return self.fail(
                        node.place,
                        format!("there is no type {} with an `enum`", quoted(name)),
                        help,
                    );
                };
                (list, self.type_origin(entry))
            }
        };
        let variants = self.coded_variants(node, &codes)?;
        self.check_names(&variants);
        Some(Arc::new(Enum { origin, variants, chosen: false }))
    }

    /// The variants of all `cases`. Until the choosing register is known, `selectors` is the case's index.
    pub(super) fn cases(
        &mut self,
        node: &'a Node,
        origin: Origin,
        codes: RangeInclusive<i128>,
    ) -> Option<Arc<Enum>> {
        let (mut variants, errors) = (Vec::new(), self.report.errors());
        for (selectors, case) in (0..).zip(Self::list(node)) {
            self.spend(1, 0, case.place)?;
            let Some(case) = self.keyed(case) else { continue };
            let when = self.required(case, "when", case.place, "[voltage]");
            let codes_listed = when.map_or(0, |when| Self::list(when).len());
            self.spend(codes_listed, 0, case.place)?;
            if let Some(when) = when.filter(|_| codes_listed == 0) {
                self.report.error(
                    when.place,
                    "`when` lists no code",
                    "give a name or code of the choosing register",
                );
            }
            let list = self.required(case, "enum", case.place, "{0: low, 1: high}");
            let listed = list.and_then(|list| self.coded_variants(list, &codes));
            variants.extend(
                listed.into_iter().flatten().map(|variant| Variant { selectors, ..variant }),
            );
        }
        if variants.is_empty() && self.report.errors() > errors {
            return None;
        }
        if variants.is_empty() {
            return self.fail(
                node.place,
                "there are no cases",
                "list them as `[{when: [a, b], enum: {0: x}}]`",
            );
        }
        self.check_names(&variants);
        Some(Arc::new(Enum { origin, variants, chosen: true }))
    }

    fn coded_variants(
        &mut self,
        node: &'a Node,
        codes: &RangeInclusive<i128>,
    ) -> Option<Vec<Variant>> {
        self.variants(node, &mut |resolver, text, place| {
            // In hex, the top half of a signed register's patterns are its negative codes.
            let wraps = |code: &i128| {
                syntax::is_bit_pattern(text)
                    && *codes.start() == -codes.end() - 1
                    && (codes.end() + 1..2 * (codes.end() + 1)).contains(code)
            };
            match syntax::integer(text) {
                Some(code) if codes.contains(&code) => Some(code),
                Some(code) if wraps(&code) => Some(code + 2 * codes.start()),
                Some(code) => resolver.fail(
                    place,
                    format!("the code {code} does not fit"),
                    format!("codes here run from {} to {}", codes.start(), codes.end()),
                ),
                None => resolver.fail(
                    place,
                    format!("{} is not a code", quoted(text)),
                    "put the code first and then its name, as in `0: off`",
                ),
            }
        })
    }

    /// Entries from code to name. `None` if there are none.
    pub(super) fn variants(
        &mut self,
        node: &'a Node,
        read_code: ReadCode<'_, 'a>,
    ) -> Option<Vec<Variant>> {
        let errors = self.report.errors();
        let entries = self.mapping(node);
        self.spend(entries.len(), entries.iter().map(|entry| entry.key.len()).sum(), node.place)?;
        let mut places: HashMap<i128, Place> = HashMap::new();
        let mut variants = Vec::new();
        for entry in entries {
            let (name, about) = if matches!(entry.value.kind, NodeKind::Map(_)) {
                (
                    self.required(&entry.value, "name", entry.place, "off"),
                    self.about_of(&entry.value),
                )
            } else {
                (Some(&*entry.value), About::default())
            };
            let code = read_code(self, &entry.key, entry.place);
            let Some((code, (name, place))) =
                code.zip(name.and_then(|node| Some((self.name(node)?, node.place))))
            else {
                continue;
            };
            match places.insert(code, entry.place) {
                Some(first) => self.report.add(
                    Diagnostic::error(
                        entry.place,
                        format!("the code {} has a name already", quoted(&entry.key)),
                        "remove one of the two",
                    )
                    .against(first, "named here"),
                ),
                None => variants.push(Variant {
                    code,
                    written: entry.key.to_string(),
                    name: name.to_owned(),
                    about,
                    selectors: 0,
                    place,
                }),
            }
        }
        if variants.is_empty() && self.report.errors() == errors {
            self.report.error(node.place, "no codes are listed", "list them as `{0: off, 1: on}`");
        }
        Some(variants).filter(|variants| !variants.is_empty())
    }

    /// An enum is written by name or by code, so a name must not read as another entry's code.
    fn check_names(&mut self, variants: &[Variant]) {
        let places: HashMap<i128, Place> =
            variants.iter().map(|variant| (variant.code, variant.place)).collect();
        for variant in variants {
            let as_code = variant.name.parse::<i128>().ok().filter(|code| *code != variant.code);
            if let Some(other) = as_code.and_then(|code| places.get(&code)) {
                let message = format!(
                    "the name {} is also the code of another entry, so writing it would be ambiguous",
                    quoted(&variant.name)
                );
                self.report.add(
                    Diagnostic::error(variant.place, message, "add a word or unit to the name")
                        .against(*other, "this entry has that code"),
                );
            }
        }
    }
}
