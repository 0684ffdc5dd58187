//! Writes. A request takes effect whole or not at all.

use std::collections::{BTreeMap, BTreeSet};

use regforge::__private::{Decoded, Input, Raw, Span, function};
use regforge::Table;
use regforge_codegen::__private::{Kind, Target, Value};
use regforge_dynamic::__private::Image;

use super::{Instrument, Refused};

/// The bytes that a request writes, by position: the data, and which of its bits are given.
pub(super) type Written = BTreeMap<u32, (u8, u8)>;

impl Instrument {
    pub(super) fn write(&mut self, code: u8, data: &[u8]) -> Result<Vec<u8>, Refused> {
        let one = |table, address: [u8; 2]| Span::new(table, u16::from_be_bytes(address), 1);
        let reply = match (code, data) {
            (function::WRITE_COIL, &[a0, a1, state @ (0 | 0xFF), 0]) => {
                self.write_bits(one(Table::Coil, [a0, a1]), &[state]).map(|()| data)
            }
            (function::WRITE_REGISTER, &[a0, a1, high, low]) => {
                self.write_words(one(Table::Holding, [a0, a1]), &[high, low]).map(|()| data)
            }
            (function::WRITE_COILS, _) => self
                .write_range(Table::Coil, data)
                .and_then(|(span, bits)| self.write_bits(span, bits))
                .map(|()| &data[..4]),
            (function::WRITE_REGISTERS, _) => self
                .write_range(Table::Holding, data)
                .and_then(|(span, bytes)| self.write_words(span, bytes))
                .map(|()| &data[..4]),
            (function::MASK_WRITE, &[a0, a1, and0, and1, or0, or1]) => {
                let (span, and) = (one(Table::Holding, [a0, a1]), u16::from_be_bytes([and0, and1]));
                let word = self.image.word(span.table, span.start) & and
                    | u16::from_be_bytes([or0, or1]) & !and;
                self.write_words(span, &word.to_be_bytes()).map(|()| data)
            }
            (function::WRITE_COIL | function::WRITE_REGISTER | function::MASK_WRITE, _) => {
                Err(self.refusals().value)
            }
            _ => Err(self.refusals().function),
        };
        reply.map(<[u8]>::to_vec)
    }

    fn write_words(&mut self, span: Span, bytes: &[u8]) -> Result<(), Refused> {
        let addresses =
            self.shown_in_window(span).unwrap_or_else(|| Ok((span.start..span.end).collect()))?;
        let positions = addresses.into_iter().flat_map(|address| [address * 2, address * 2 + 1]);
        self.apply(
            Table::Holding,
            &positions.zip(bytes).map(|(position, byte)| (position, (*byte, 0xFF))).collect(),
        )
    }

    fn write_bits(&mut self, span: Span, packed: &[u8]) -> Result<(), Refused> {
        let bits = (span.start..span.end)
            .enumerate()
            .map(|(index, address)| (address, packed[index / 8] >> (index % 8) & 1));
        let is_command = self.model().commands.iter().any(|command| command.span() == Some(span));
        if is_command || !self.protocol().bit_addressing {
            return self.apply(
                Table::Coil,
                &bits.map(|(address, bit)| (address * 2 + 1, (bit, 0xFF))).collect(),
            );
        }
        let mut written = Written::new();
        for (address, bit) in bits {
            let (data, mask) = written.entry(address / 8).or_default();
            (*data, *mask) = (*data | bit << (address % 8), *mask | 1 << (address % 8));
        }
        self.apply(Table::Holding, &written)
    }

    fn apply(&mut self, table: Table, written: &Written) -> Result<(), Refused> {
        if let Some(outcome) = self.written_command(table, written) {
            return outcome;
        }
        let mut touched = BTreeSet::new();
        for &position in written.keys() {
            let residents =
                self.residents.get(&(table, position / 2)).map_or(&[][..], Vec::as_slice);
            let writable = residents
                .iter()
                .filter(|index| self.model().values[**index].definition.access.writes());
            // The other byte of a word may be a merge's filler, but a byte on its own is meant.
            let in_reach = |value: &Value| {
                table.holds_bits()
                    || written.contains_key(&(position ^ 1))
                    || (value.position..value.cell().end()).contains(&position)
            };
            let mut meant =
                writable.filter(|index| in_reach(&self.model().values[**index])).peekable();
            if meant.peek().is_none() {
                let exists = !residents.is_empty()
                    || self.model().reserved.iter().any(|bytes| {
                        bytes.span().overlaps(Span::new(table, (position / 2) as u16, 1))
                    });
                return Err(if exists {
                    self.refusals().read_only
                } else {
                    self.refusals().address
                });
            }
            touched.extend(meant);
        }

        let map = self.map.clone();
        let values: Vec<&Value> =
            touched.into_iter().map(|index: usize| &map.model().values[index]).collect();
        let before: Vec<(u32, u8)> =
            written.keys().map(|position| (*position, self.image.byte(table, *position))).collect();
        let changed: Vec<bool> =
            values.iter().map(|value| store(&mut self.image, value, written)).collect();
        // A value that arrives a word at a time is judged once its last word has come.
        let mut complete = values
            .iter()
            .zip(changed)
            .filter(|(value, changed)| *changed && written.contains_key(&(value.cell().end() - 1)));
        if complete.any(|(value, _)| !is_allowed(&self.image, value.whole())) {
            before
                .into_iter()
                .for_each(|(position, byte)| self.image.paint(table, position, byte, 0xFF));
            return Err(self.refusals().value);
        }
        Ok(())
    }
}

/// Stores a value's share of what was written, and tells whether it may be a new value.
fn store(image: &mut Image, value: &Value, written: &Written) -> bool {
    let cell = value.cell();
    let mut given = Image::default();
    written.range(cell.position..cell.end()).for_each(|(position, (data, mask))| {
        given.paint(cell.table, position - cell.position, *data, *mask)
    });

    // Bits that keep their state, and bits that a written 1 clears.
    let (mut kept, mut clearing) = (0, 0);
    if let Kind::Bits(bits) = &value.definition.kind {
        let word = regforge::__private::Cell { position: 0, ..cell }.binary(&mut &given);
        for bit in bits.fields.iter().filter(|_| value.definition.access.reads()) {
            kept |= if word & bit.enable_mask() == bit.enable_mask() {
                0
            } else {
                bit.mask() | bit.enable_mask()
            };
            clearing |= if bit.write_one_to_clear { bit.mask() } else { 0 };
        }
    }
    let masks = [kept, clearing].map(|mask| {
        let mut bytes = BTreeMap::new();
        cell.paint_mask(mask, &mut |position, byte| bytes.extend([(position, byte)]));
        bytes
    });
    // The last word of a value completes it even if it stays the same. A shared one may be filler.
    let ends_alone = cell.end().is_multiple_of(2) && cell.shape.len > 2;
    let mut changed = ends_alone && !written.contains_key(&cell.position);
    for (&position, &(data, mask)) in written.range(cell.position..cell.end()) {
        let [kept, clearing] =
            masks.each_ref().map(|bytes| bytes.get(&position).copied().unwrap_or(0));
        let old = image.byte(cell.table, position);
        image.paint(cell.table, position, data & !clearing | old & !data & clearing, mask & !kept);
        changed |= image.byte(cell.table, position) != old;
    }
    changed
}

/// Whether what a target holds is something that a client could have written.
pub(super) fn is_allowed(image: &Image, target: Target<'_>) -> bool {
    if target.cell().shape.is_sequence() {
        return true;
    }
    target.with_field(|field| {
        let decoded = field.decode(&mut &*image);
        let input = match decoded {
            Decoded::Special(_) | Decoded::NotAvailable => return true,
            Decoded::Invalid => return false,
            Decoded::Chosen(code, selector) => {
                return target
                    .names()
                    .is_some_and(|names| names.by_code(code.into(), Some(selector)).is_some());
            }
            Decoded::Number(Raw::Integer(raw), _) if target.is_flag() => return raw <= 1,
            Decoded::Number(Raw::Integer(raw), _)
                if target.names().is_some_and(|names| names.by_code(raw, None).is_none()) =>
            {
                return false;
            }
            Decoded::Number(Raw::Integer(raw), _) => Input::Raw(raw),
            Decoded::Number(..) => decoded.decimal().map_or(Input::UNLISTED, Input::Number),
        };
        let code = field.format.dependency.and_then(|dependency| dependency.code(&mut &*image));
        field.encode(input, code, &mut |_, _, _| {}).is_ok()
    })
}
