//! One value: its size, its encoding and what it means.

use std::sync::Arc;

use regforge::__private::{Encoding, Limits, Meaning, Scale, Shape};
use regforge::Table;

use super::Resolver;
use super::array::END;
use super::base_type::{Base, Class};
use super::layers::Layers;
use super::references::{Pending, Task};
use super::tree::Scope;
use crate::diagnostic::{Diagnostic, quoted};
use crate::keys;
use crate::limits;
use crate::model::{Access, Definition, Kind, Reserved, Role, Value};

impl<'a> Resolver<'a> {
    /// Adds a register to the model and returns its index.
    pub(super) fn register(&mut self, layers: &Layers<'a>, scope: &Scope<'a>) -> Option<usize> {
        let definition = self.definition(layers, scope);
        // A byte on its own is the number that its word holds.
        let lone_byte = definition
            .as_ref()
            .is_some_and(|definition| definition.shape.len == 1 && !definition.shape.is_sequence());
        let position = self.position(
            layers,
            scope,
            definition.as_ref().map_or(0, |definition| definition.shape.len),
            lone_byte,
        );
        let (definition, position) = (definition?, position?);
        self.spend(usize::from(definition.shape.len) / 64, 0, layers.place)?;
        if let Some(reference) =
            ["decimals", "exponent", "enum_by"].into_iter().find_map(|key| layers.get(key))
        {
            self.pending.push(Pending {
                path: scope.path.clone(),
                task: Task::Depend { reference, cases: layers.get("cases") },
            });
        }
        self.model.values.push(Value {
            path: scope.path.clone(),
            position,
            definition: Arc::new(definition),
            dependency: None,
        });
        Some(self.model.values.len() - 1)
    }

    pub(super) fn reserved(&mut self, layers: &Layers<'a>, scope: &Scope<'a>) {
        self.refuse_foreign_keys(layers, Class::Reserved, "reserved");
        let len = if layers.get("byte").is_some() { 1 } else { 2 };
        if let Some(position) = self.position(layers, scope, len, false) {
            self.model.reserved.push(Reserved {
                table: scope.table.unwrap_or(Table::Holding),
                position,
                len: len.into(),
                place: layers.place,
            });
        }
    }

    fn position(
        &mut self,
        layers: &Layers<'a>,
        scope: &Scope<'a>,
        len: u16,
        low_by_default: bool,
    ) -> Option<u32> {
        let placed = layers.get("address").or(layers.get("offset")).is_some();
        let Some(word) = scope.position.filter(|_| placed).or(scope.trial.then_some(0)) else {
            let help = if scope.depth == 0 {
                "add `address: 0x10`"
            } else {
                "add `offset: 0`, in words from the group's address, or an `address`"
            };
            return self.fail(
                layers.place,
                format!("{} has no address", quoted(&scope.path)),
                help,
            );
        };
        let low = match layers.entry("byte") {
            Some(byte) if scope.table.is_some_and(Table::holds_bits) => {
                return self.fail(byte.place, "a single bit has no `byte`", "remove this key");
            }
            Some(byte) => self.low_byte(&byte.value)?,
            None => low_by_default,
        };
        let position = word + u32::from(low);
        if position + u32::from(len) > END {
            return self.fail(
                layers.place,
                format!("{} runs past address 65535", quoted(&scope.path)),
                "check its address and its size",
            );
        }
        Some(position)
    }

    fn refuse_foreign_keys(&mut self, layers: &Layers<'a>, class: Class, name: &str) {
        let own = [keys::TYPING, keys::LIMITING, keys::SPELLING];
        for entry in layers.layers.iter().flat_map(|layer| layer.node.entries()) {
            let key = &*entry.key;
            if keys::GROUPING.contains(&key)
                || own.iter().any(|keys| keys.contains(&key)) && !class.takes(key)
            {
                self.report.error(
                    entry.place,
                    format!("`{key}` does not apply to the type `{name}`"),
                    "remove it, or change the `type`",
                );
            }
        }
    }

    /// What a register or an argument is.
    pub(super) fn definition(
        &mut self,
        layers: &Layers<'a>,
        scope: &Scope<'a>,
    ) -> Option<Definition> {
        let table = scope.table.unwrap_or(Table::Holding);
        let Some(base) = layers.base.or_else(|| Base::named("bool").filter(|_| table.holds_bits()))
        else {
            return self.fail(
                layers.place,
                format!("{} has no type", quoted(&scope.path)),
                "add one such as `type: u16`, or `registers` for a group",
            );
        };
        if base.class == Class::Reserved || table.holds_bits() && base.class != Class::Bool {
            let place = layers.get("type").map_or(layers.place, |node| node.place);
            let help = if table.holds_bits() {
                "an address in this table holds one bit: use `type: bool`"
            } else {
                "give a type with a `value: 0`"
            };
            return self.fail(place, format!("the type `{}` cannot be used here", base.name), help);
        }
        self.refuse_foreign_keys(layers, base.class, base.name);
        let shape = self.shape(layers, scope, base)?;
        let access = self.access(layers, scope, table);
        let unchanged = layers.layers.iter().take_while(|layer| {
            !layer
                .origin
                .as_ref()
                .is_some_and(|origin| layers.types.iter().any(|used| used.place == origin.place))
        });
        let unchanged = unchanged
            .flat_map(|layer| layer.node.entries())
            .all(|entry| !keys::TYPING.contains(&&*entry.key));
        let mut definition = Definition {
            base: base.name,
            named_type: layers
                .types
                .first()
                .filter(|_| unchanged)
                .map(|entry| self.type_origin(entry)),
            kind: base.class.outline().0,
            table,
            shape,
            access,
            role: Role::Live,
            scale: Scale::ONE,
            unit: None,
            limits: Limits::NONE,
            missing: Vec::new(),
            missing_if_blank: false,
            specials: None,
            special_bits: Vec::new(),
            meaning: None,
            clears_on_read: scope.clears_on_read,
            overlaps: scope.overlaps,
            default: layers
                .get("default")
                .and_then(|node| Some((self.text(node)?.to_owned(), node.place))),
            about: self.about(layers.get("label"), layers.get("doc")),
            place: layers.place,
        };
        match ["enum", "cases", "bits"]
            .into_iter()
            .find(|key| base.class.takes(key) && layers.get(key).is_some())
        {
            Some(naming) => self.named_codes(layers, naming, &mut definition)?,
            None if base.class.takes("scale") => self.number(layers, &mut definition)?,
            None => {}
        }
        if let Some(by) =
            layers.entry("enum_by").filter(|_| definition.meaning != Some(Meaning::Selector))
        {
            return self.fail(
                by.place,
                "`enum_by` needs `cases`",
                "list them as `cases: [{when: [a, b], enum: {0: x}}]`",
            );
        }
        self.markers(layers, &mut definition);
        // A bit that clears or needs an enable must not keep its plain neighbours out of a backup.
        let stores = match &definition.kind {
            Kind::Bits(bits) => bits.named_mask() & !bits.inert_at_zero() != 0,
            _ => true,
        };
        definition.role = scope.role.unwrap_or(match access {
            Access::Write => Role::Action,
            Access::ReadWrite if stores => Role::Setting,
            _ => Role::Live,
        });
        Some(definition)
    }

    fn named_codes(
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
        let (entry, origin) = (layers.entry(naming)?, layers.origin_of(&[naming])?);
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

    fn access(&mut self, layers: &Layers<'a>, scope: &Scope<'a>, table: Table) -> Access {
        let Some((access, place)) = scope.access.filter(|(access, _)| access.writes()) else {
            return Access::Read;
        };
        let (problem, help) = match table {
            Table::Input => (
                "an input register cannot be written",
                "give it `access: r`, or move it to `table: holding`",
            ),
            Table::Discrete => (
                "a discrete input cannot be written",
                "give it `access: r`, or move it to `table: coil`",
            ),
            _ if scope.clears_on_read => {
                ("a value that clears when read must be read-only", "give it `access: r`")
            }
            _ => return access,
        };
        self.report
            .add(Diagnostic::error(place, problem, help).against(layers.place, "for this value"));
        Access::Read
    }

    fn shape(&mut self, layers: &Layers<'a>, scope: &Scope<'a>, base: Base) -> Option<Shape> {
        let (_, encoding, fixed) = base.class.outline();
        let len = match (fixed, layers.get("length")) {
            _ if base.class == Class::Bool && layers.get("byte").is_some() => 1,
            (Some(len), _) => len,
            (None, Some(length)) => self.integer(
                length,
                1..=if base.class == Class::Digits { 18 } else { limits::TEXT_LENGTH },
            )? as u16,
            (None, None) => {
                return self.fail(
                    layers.place,
                    format!("the type `{}` needs a `length`", base.name),
                    "add `length: 8`; it counts characters, digits or bytes",
                );
            }
        };
        let mut shape = Shape::new(len, encoding);
        if shape.is_sequence() {
            return self.sequence_shape(layers, shape);
        }
        if base.class == Class::Digits {
            shape.encoding = if self.flag(layers.get("sign_digit")) {
                Encoding::SignedDigits
            } else {
                Encoding::Digits
            };
            return Some(shape);
        }
        if let (Some(node), Class::Integer { bytes, signed }) = (layers.get("encoding"), base.class)
        {
            let encodings: [(&[&str], _); 4] = [
                (&["binary"], encoding),
                (&["bcd"], Encoding::Bcd),
                (&["sign_magnitude"], Encoding::SignMagnitude),
                (&["base10000", "mod10000"], Encoding::Base10000),
            ];
            shape.encoding = match self.choice(node, &encodings)? {
                Encoding::Bcd if signed => {
                    return self.fail(
                        node.place,
                        "BCD has no sign",
                        "use an unsigned type such as `u16`",
                    );
                }
                Encoding::SignMagnitude if !signed => {
                    return self.fail(
                        node.place,
                        "sign and magnitude needs a signed type",
                        "use one such as `i16`",
                    );
                }
                Encoding::Base10000 if bytes < 4 => {
                    return self.fail(
                        node.place,
                        "base 10000 needs at least two words",
                        "use a type such as `u32`",
                    );
                }
                Encoding::Base10000 if signed => Encoding::SignedBase10000,
                chosen => chosen,
            };
        }
        shape.swap_bytes =
            scope.swap_bytes && len > 1 && !scope.table.is_some_and(Table::holds_bits);
        if len > 2 {
            // The same help for all of them, since one line under `protocol` mends them all.
            let missing = format!(
                "{} is wider than a word, and the map gives no `word_order`",
                quoted(&scope.path)
            );
            let help =
                "add `word_order: high_first` or `low_first` under `protocol`, as the manual says";
            shape.swap_words = scope
                .swap_words
                .or_else(|| self.fail(layers.place, missing, help))
                .unwrap_or(false);
        }
        Some(shape)
    }

    fn sequence_shape(&mut self, layers: &Layers<'a>, mut shape: Shape) -> Option<Shape> {
        if let Some(node) = layers.get("packing") {
            let packings: [(&[&str], _); 4] = [
                (&["natural"], (false, false)),
                (&["swapped"], (false, true)),
                (&["low_bytes"], (true, false)),
                (&["high_bytes"], (true, true)),
            ];
            (shape.wide, shape.swap_bytes) = self.choice(node, &packings)?;
            if shape.wide {
                shape.len *= 2;
            } else if shape.swap_bytes && shape.len % 2 == 1 {
                return self.fail(
                    node.place,
                    "swapped bytes need an even `length`",
                    "count the byte that fills the last word",
                );
            }
        }
        if let Some(node) = layers.get("padding").filter(|_| shape.encoding == Encoding::Text) {
            shape.encoding = self.choice(
                node,
                &[
                    (&["nul", "null", "zero"], Encoding::Text),
                    (&["space", "spaces"], Encoding::SpacedText),
                ],
            )?;
        }
        Some(shape)
    }
}
