//! A value's size, encoding and order.

use regforge::__private::{Encoding, Shape};
use regforge::Table;

use super::Resolver;
use super::base_type::{Base, Class};
use super::layers::Layers;
use super::scope::Scope;
use crate::diagnostic::quoted;
use crate::limits;

impl<'a> Resolver<'a> {
    /// `None` if a mistake leaves the size unknown.
    pub(super) fn shape(
        &mut self,
        layers: &Layers<'a>,
        scope: &Scope<'a>,
        base: Base,
    ) -> Option<Shape> {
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
        // Orders that a group or the protocol gives are for its numbers, but these were meant for it.
        if shape.is_sequence() || base.class == Class::Digits {
            let help = if shape.is_sequence() {
                "remove it; `packing: swapped` swaps the bytes of each word"
            } else {
                "remove it"
            };
            for entry in
                ["word_order", "byte_order"].into_iter().filter_map(|key| layers.entry(key))
            {
                let message = format!("the type `{}` ignores `{}`", base.name, entry.key);
                self.report.warning(entry.place, message, help);
            }
        }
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
            let chosen = self.choice(node, "an encoding", &encodings).unwrap_or(encoding);
            shape.encoding = match chosen {
                Encoding::Bcd if signed => {
                    self.fail(node.place, "BCD has no sign", "use an unsigned type such as `u16`")
                }
                Encoding::SignMagnitude if !signed => self.fail(
                    node.place,
                    "sign and magnitude needs a signed type",
                    "use one such as `i16`",
                ),
                Encoding::Base10000 if bytes < 4 => self.fail(
                    node.place,
                    "base 10000 needs at least two words",
                    "use a type such as `u32`",
                ),
                Encoding::Base10000 if signed => Some(Encoding::SignedBase10000),
                chosen => Some(chosen),
            }
            .unwrap_or(encoding);
        }
        shape.swap_bytes =
            scope.swap_bytes && len > 1 && !scope.table.is_some_and(Table::holds_bits);
        shape.swap_words = len > 2 && scope.swap_words == Some(true);
        // Told once, since one line under `protocol` mends them all.
        if len > 2
            && scope.swap_words.is_none()
            && !std::mem::replace(&mut self.word_order_asked, true)
        {
            let message = format!(
                "{} is wider than a word, and the map gives no `word_order`",
                quoted(&scope.path)
            );
            let help =
                "add `word_order: high_first` or `low_first` under `protocol`, as the manual says";
            self.report.error(layers.place, message, help);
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
            (shape.wide, shape.swap_bytes) =
                self.choice(node, "a packing", &packings).unwrap_or_default();
            if shape.wide {
                shape.len *= 2;
            } else if shape.swap_bytes && shape.len % 2 == 1 {
                self.report.error(
                    node.place,
                    "swapped bytes need an even `length`",
                    "count the byte that fills the last word",
                );
            }
        }
        if let Some(node) = layers.get("padding").filter(|_| shape.encoding == Encoding::Text) {
            shape.encoding = self
                .choice(
                    node,
                    "a padding",
                    &[
                        (&["nul", "null", "zero"], Encoding::Text),
                        (&["space", "spaces"], Encoding::SpacedText),
                    ],
                )
                .unwrap_or(Encoding::Text);
        }
        Some(shape)
    }
}
