use regforge::__private::{Cell, Input, Source};
use regforge::Table;
use regforge_codegen::__private::Target;

use crate::Value;
use crate::decode::decode;

/// The bytes of all four tables, by position. What was never set is zero.
#[derive(Clone, Debug, Default)]
pub struct Image {
    tables: [Vec<u8>; 4],
}

impl Image {
    /// An image whose holding table starts with these bytes, as for a command's payload.
    pub fn of_payload(bytes: &[u8]) -> Self {
        Self { tables: [bytes.to_vec(), Vec::new(), Vec::new(), Vec::new()] }
    }

    /// The byte at a position.
    pub fn byte(&self, table: Table, position: u32) -> u8 {
        self.tables[table as usize].get(position as usize).copied().unwrap_or(0)
    }

    /// Replaces the bits of `mask` at a position.
    pub fn paint(&mut self, table: Table, position: u32, data: u8, mask: u8) {
        let (bytes, index) = (&mut self.tables[table as usize], position as usize);
        bytes.resize(bytes.len().max(index + 1), 0);
        bytes[index] = bytes[index] & !mask | data & mask;
    }

    /// The word at an address. A coil is 0 or 1.
    pub fn word(&self, table: Table, address: u32) -> u16 {
        u16::from_be_bytes([0, 1].map(|low| self.byte(table, address * 2 + low)))
    }

    /// Replaces the word at an address.
    pub fn set_word(&mut self, table: Table, address: u32, word: u16) {
        (address * 2..)
            .zip(word.to_be_bytes())
            .for_each(|(position, byte)| self.paint(table, position, byte, 0xFF));
    }

    /// The bytes of a cell in wire order. Around a bit field they are zero.
    pub fn bytes(&self, cell: Cell) -> Vec<u8> {
        masks(cell).map(|(position, mask)| self.byte(cell.table, position) & mask).collect()
    }

    /// Replaces the bytes of a cell, unchecked. The bits around a bit field stay.
    pub fn set_bytes(&mut self, cell: Cell, bytes: &[u8]) {
        for ((position, mask), byte) in masks(cell).zip(bytes) {
            self.paint(cell.table, position, *byte, mask);
        }
    }

    /// The value of a target.
    pub fn get(&self, target: Target<'_>) -> Value {
        decode(target, &mut &*self)
    }

    /// Validates and stores a value, whatever the target's access.
    pub fn set(&mut self, target: Target<'_>, input: Input<'_>) -> Result<(), regforge::Error> {
        target.with_field(|field| self.set_field(field, input))
    }

    /// [`Image::set`], for the runtime's view of a target.
    pub fn set_field(
        &mut self,
        field: &regforge::__private::Field<'_>,
        input: Input<'_>,
    ) -> Result<(), regforge::Error> {
        let code = field.format.dependency.and_then(|dependency| dependency.code(&mut &*self));
        let mut paint = |offset, data, mask| {
            self.paint(field.format.table, field.position + offset, data, mask)
        };
        field.encode(input, code, &mut paint).map_err(|refusal| field.refuse(refusal))
    }
}

/// Each byte position of a cell, with the bits there that are its own.
pub fn masks(cell: Cell) -> impl Iterator<Item = (u32, u8)> {
    let mut masks = vec![0xFF; cell.shape.len.into()];
    if cell.shape.width != 0 {
        cell.paint_mask(cell.shape.mask(), &mut |position, mask| {
            masks[(position - cell.position) as usize] = mask;
        });
    }
    (cell.position..).zip(masks)
}

impl Source for &Image {
    fn fill(&mut self, table: Table, position: u32, bytes: &mut [u8]) {
        (position..).zip(bytes).for_each(|(position, byte)| *byte = self.byte(table, position));
    }
}
