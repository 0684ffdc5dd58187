use crate::Table;
use crate::plan::Span;
use crate::spec::Cell;

/// Where decoding gets its bytes.
///
/// A field asks for its own bytes and then for its dependency's, once each, and fields ask in
/// the order in which their selection lists them. So a source may ignore the cell and just
/// hand out what it stored in that order.
pub trait Source {
    /// Fills `bytes` with those at `position`. A long value may be asked for in pieces.
    fn fill(&mut self, table: Table, position: u32, bytes: &mut [u8]);
}

/// The data of one read, as it came off the wire.
#[derive(Debug)]
pub struct Block<'a> {
    span: Span,
    data: &'a [u8],
    incomplete: bool,
}

impl<'a> Block<'a> {
    /// `data` holds the words of `span`, or its bits packed as in a reply.
    #[inline]
    pub fn new(span: Span, data: &'a [u8]) -> Self {
        Self { span, data, incomplete: false }
    }

    /// Whether something was asked for that the block does not hold.
    #[inline]
    pub fn was_incomplete(&self) -> bool {
        self.incomplete
    }

    pub(crate) fn holds(&self, cell: &Cell) -> bool {
        self.span.contains(cell.span())
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    pub(crate) fn byte(&self, position: u32) -> Option<u8> {
        let index = position.checked_sub(self.span.start * 2)? as usize;
        if !self.span.table.holds_bits() {
            return self.data.get(index).copied();
        }
        let bit = self.data.get(index / 16)? >> (index / 2 % 8) & 1;
        Some(if index % 2 == 1 { bit } else { 0 })
    }

    #[inline(never)]
    fn fill_bytewise(&mut self, table: Table, position: u32, bytes: &mut [u8]) {
        for (position, byte) in (position..).zip(bytes) {
            let found = self.byte(position).filter(|_| table == self.span.table);
            self.incomplete |= found.is_none();
            *byte = found.unwrap_or(0);
        }
    }
}

impl Source for Block<'_> {
    #[inline(always)]
    fn fill(&mut self, table: Table, position: u32, bytes: &mut [u8]) {
        let start = position.wrapping_sub(self.span.start * 2) as usize;
        match self.data.get(start..start.wrapping_add(bytes.len())) {
            Some(data) if table == self.span.table && !table.holds_bits() => {
                bytes.copy_from_slice(data)
            }
            _ => self.fill_bytewise(table, position, bytes),
        }
    }
}
