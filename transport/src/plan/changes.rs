//! The values of one write, with what was read in order to encode them.

use super::{Canvas, Culprit, Span};
use crate::codec::{Block, Input, Raw};
use crate::select::{Put, Slots, Store};
use crate::spec::{Cell, Field};
use crate::{Error, Table};

/// Lists the fields to write and their values, the same each time.
pub(crate) type Inputs<'a> = &'a dyn Fn(Put<'_>);

/// Receives a field, its value, and the code that its dependency holds.
type Each<'a> = &'a mut dyn FnMut(&Field<'_>, Input<'_>, Option<i128>);

/// A write whose dependencies are known.
#[derive(Clone, Copy)]
pub struct Changes<'a> {
    inputs: Inputs<'a>,
    /// A slot for each input.
    store: &'a dyn Store,
    only_different: bool,
}

impl<'a> Changes<'a> {
    /// `store` holds a slot for each input, with its dependency's bytes.
    pub fn new(inputs: Inputs<'a>, store: &'a dyn Store) -> Self {
        Self { inputs, store, only_different: false }
    }

    /// Leaves out the values that their slots show the instrument to hold already.
    pub(crate) fn only_different(self, only_different: bool) -> Self {
        Self { only_different, ..self }
    }

    pub(crate) fn each(&self, each: Each<'_>) {
        let mut next = 0;
        (self.inputs)(&mut |field, input| {
            let slot = next;
            next += field.slot_len();
            let mut behind = Slots::new(self.store, slot + usize::from(field.format.shape.len));
            let code = field.format.dependency.and_then(|dependency| dependency.code(&mut behind));
            let unchanged = || {
                let mut same = true;
                let mut compare = |offset: u32, data: u8, mask: u8| {
                    same &= (self.store.byte(slot + offset as usize) ^ data) & mask == 0
                };
                field.encode(input, code, &mut compare).is_ok() && same
            };
            let skipped = matches!(input, Input::Skip)
                || self.only_different && !field.format.action && unchanged();
            if !skipped {
                each(field, input, code);
            }
        });
    }

    /// The first refusal, if any value is refused.
    pub fn validate(&self) -> Result<(), Error> {
        let mut verdict = Ok(());
        self.each(&mut |field, input, code| {
            if verdict.is_ok() {
                verdict = field
                    .encode(input, code, &mut |_, _, _| {})
                    .map_err(|refusal| field.refuse(refusal));
            }
        });
        verdict
    }

    /// Hands over every byte of a validated write: its field, position, data and mask.
    pub fn paint(&self, paint: &mut dyn FnMut(&Field<'_>, u32, u8, u8)) {
        self.each(&mut |field, input, code| {
            let _validated = field.encode(input, code, &mut |offset, data, mask| {
                paint(field, field.position + offset, data, mask)
            });
        });
    }

    /// Names in `error` the first value that the write has at an address.
    pub(crate) fn blame(&self, table: Table, address: u32, error: Error) -> Error {
        let word = Span { table, start: address, end: address + 1 };
        let mut culprit = Culprit::default();
        self.each(&mut |field, _, _| culprit.consider(field, word));
        culprit.blame(error).at(table, address as u16)
    }

    /// Whether the write reaches into `span`.
    pub(crate) fn touches(&self, span: Span) -> bool {
        let mut touches = false;
        self.each(&mut |field, _, _| touches |= field.cell().span().overlaps(span));
        touches
    }

    /// What the write puts in the words of a number, and whether that is all of the number.
    fn painted(&self, cell: Cell) -> (Canvas, bool) {
        let mut canvas = Canvas::new(cell.table, cell.span().start);
        self.each(&mut |field, input, code| {
            if field.cell().span().overlaps(cell.span()) {
                let _validated = field.encode(input, code, &mut |offset, data, mask| {
                    canvas.paint(field.position + offset, data, mask);
                });
            }
        });
        let mut whole = true;
        cell.paint_mask(cell.shape.mask(), &mut |position, needed| {
            whole &=
                needed & !canvas.word(position / 2).1.to_be_bytes()[position as usize % 2] == 0;
        });
        (canvas, whole)
    }

    /// The number that the write puts in `cell`, if it writes all of it.
    pub(crate) fn number(&self, cell: Cell) -> Option<Raw> {
        let (canvas, whole) = self.painted(cell);
        cell.number(&mut Block::new(cell.span(), &canvas.data)).filter(|_| whole)
    }

    /// Whether the write sets any bit of the number in `cell`.
    pub(crate) fn alters(&self, cell: Cell) -> bool {
        let (canvas, _) = self.painted(cell);
        let mut alters = false;
        cell.paint_mask(cell.shape.mask(), &mut |position, own| {
            alters |= own & canvas.word(position / 2).1.to_be_bytes()[position as usize % 2] != 0;
        });
        alters
    }

    /// The number in `cell` once the write is done, if it holds what `before` does now.
    pub(crate) fn number_after(&self, cell: Cell, before: &Block<'_>) -> Option<Raw> {
        let (mut canvas, _) = self.painted(cell);
        for address in cell.span().start..cell.span().end {
            let word = [0, 1].map(|low| before.byte(address * 2 + low).unwrap_or(0));
            canvas.fill_open(address, u16::from_be_bytes(word), u16::MAX);
        }
        cell.number(&mut Block::new(cell.span(), &canvas.data))
    }

    /// Where a write also sets a register that its values depend on, the new setting counts.
    pub fn overlay_dependencies(inputs: Inputs<'_>, store: &mut dyn Store) {
        let mut next = 0;
        let mut last: Option<(Cell, Canvas)> = None;
        inputs(&mut |field, _| {
            next += field.slot_len();
            let Some(cell) = field.format.dependency.map(|dependency| dependency.cell) else {
                return;
            };
            // Neighbours tend to share a dependency, and finding it means a pass over all inputs.
            let known = last.take().filter(|(known, _)| *known == cell);
            let (_, canvas) = last.insert(
                known.unwrap_or_else(|| (cell, Changes::new(inputs, store).painted(cell).0)),
            );
            for (index, position) in
                (next - usize::from(cell.shape.len)..).zip(cell.position..cell.end())
            {
                let (data, mask) = canvas.word(position / 2);
                let [data, mask] =
                    [data, mask].map(|word| word.to_be_bytes()[position as usize % 2]);
                store.set_byte(index, store.byte(index) & !mask | data);
            }
        });
    }
}
