//! The write planner: adjacent values share a request, and no neighbour changes.

use super::{Canvas, Changes, Span};
use crate::error::Refusal;
use crate::frame::function;
use crate::spec::{Field, Layout, Protocol};
use crate::{Error, Table};

/// A table and a byte position in it.
pub(crate) type Place = (Table, u32);

/// How a step reaches the instrument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Via {
    /// Whole words or coils. Bits still open on the canvas come from a fresh read.
    Whole,
    /// One byte, as the eight coils from this address.
    Byte(u16, u8),
    /// Some bits of one word, by function 22.
    Mask,
}

/// One write request.
pub(crate) struct Step {
    pub(crate) span: Span,
    pub(crate) via: Via,
    pub(crate) canvas: Canvas,
    /// It makes the instrument do something, so it must not be sent twice.
    pub(crate) action: bool,
    /// Where the next step starts looking.
    pub(crate) next: Place,
}

impl Step {
    /// The first word from `address` on that needs a fresh read.
    pub(crate) fn open_word(&self, address: u32) -> Option<u32> {
        (address..self.span.end)
            .find(|address| self.via == Via::Whole && self.canvas.is_open(*address))
    }
}

/// What one request could carry, before it is cut at a gap or a narrower function.
struct Draft {
    canvas: Canvas,
    /// The addresses of values that adjoin, from the first.
    run: Span,
    /// The position before which all is painted.
    limit: u32,
    /// Bit `n` is set if a value runs on from word `n - 1` into word `n` of the run.
    joined: u128,
    first_action: Option<u32>,
}

/// The first request of a validated write that is at or after `from`.
pub(crate) fn next_write(
    changes: &Changes<'_>,
    protocol: &Protocol<'_>,
    layout: &Layout<'_>,
    from: Place,
) -> Result<Option<Step>, Error> {
    let mut first: Option<Place> = None;
    changes.each(&mut |field, _, _| {
        let cell = field.cell();
        if (cell.table, cell.end()) > from {
            let start = (cell.table, cell.position).max(from);
            first = Some(first.map_or(start, |first| first.min(start)));
        }
    });
    let Some(first) = first else { return Ok(None) };
    let mut draft = Draft::new(changes, protocol, first)?;

    let (mut span, mut via) = (draft.run, Via::Whole);
    for address in span.start..span.end {
        let narrow = draft
            .settle(address, protocol, layout)
            .map_err(|error| changes.blame(span.table, address, error))?;
        if narrow != Via::Whole {
            (span.end, via) =
                if address == span.start { (address + 1, narrow) } else { (address, Via::Whole) };
            break;
        }
    }
    let action = draft.first_action.is_some_and(|address| address < span.end);
    Ok(Some(Step {
        span,
        via,
        canvas: draft.canvas,
        action,
        next: (span.table, draft.limit.min(span.end * 2)),
    }))
}

impl Draft {
    fn new(
        changes: &Changes<'_>,
        protocol: &Protocol<'_>,
        (table, from): Place,
    ) -> Result<Self, Error> {
        let (origin, most) = (from / 2, protocol.write_limit(table));
        let mut limit = (origin + most) * 2;
        // A value that fits a request is never split between two.
        let full = limit;
        changes.each(&mut |field, _, _| {
            let cell = field.cell();
            if cell.table == table
                && cell.position > from
                && cell.end() > full
                && cell.span().words() <= most
            {
                limit = limit.min(cell.position);
            }
        });
        let inside = |field: &Field<'_>| {
            field.format.table == table && field.position < limit && field.cell().end() > from
        };

        let run = Span { table, start: origin, end: origin };
        let mut draft =
            Self { canvas: Canvas::new(table, origin), run, limit, joined: 0, first_action: None };
        let mut touched = Canvas::new(table, origin);
        let mut verdict = Ok(());
        changes.each(&mut |field, input, code| {
            if !inside(field) {
                return;
            }
            let _validated = field.encode(input, code, &mut |offset, data, mask| {
                let position = field.position + offset;
                if (from..limit).contains(&position) {
                    touched.paint(position, 1, 1);
                    if position % 2 == 0 && offset > 0 {
                        draft.joined |= 1_u128.checked_shl(position / 2 - origin).unwrap_or(0);
                    }
                    if !draft.canvas.paint(position, data, mask) {
                        verdict = Err(field.refuse(Refusal::new(
                            "the write gives two different values for the same bits",
                        )));
                    }
                }
            });
            if field.format.action {
                let address = field.position / 2;
                draft.first_action =
                    Some(draft.first_action.map_or(address, |first| first.min(address)));
            }
        });
        changes.each(&mut |field, _, _| {
            if inside(field) && field.format.partners != 0 {
                field.cell().paint_mask(field.format.partners, &mut |position, needed| {
                    let decided =
                        draft.canvas.word(position / 2).1.to_be_bytes()[position as usize % 2];
                    if (from..limit).contains(&position) && needed & !decided != 0 {
                        verdict = Err(field.refuse(Refusal::PARTNERS));
                    }
                });
            }
        });
        draft.run.end = (origin + 1..origin + most)
            .find(|address| touched.word(*address).1 == 0)
            .unwrap_or(origin + most);
        verdict.map(|()| draft)
    }

    /// Decides what it can of a word's open bits, and picks the function that spares the rest.
    fn settle(
        &mut self,
        address: u32,
        protocol: &Protocol<'_>,
        layout: &Layout<'_>,
    ) -> Result<Via, Error> {
        if !self.canvas.is_open(address) {
            return Ok(Via::Whole);
        }
        // A narrower function would tear a value that is wider than this word.
        let alone = self.joined >> (address - self.run.start) & 0b11 == 0;
        let (data, mask) = self.canvas.word(address);
        if alone && let Some(byte) = byte_as_coils(protocol, address, data, mask) {
            return Ok(byte);
        }
        let shared = layout.shared_word(address);
        self.canvas.fill_open(address, 0, shared.map_or(0, |word| word.zero));
        let open = !self.canvas.word(address).1;
        if open != 0 && alone && protocol.offers(function::MASK_WRITE) {
            return Ok(Via::Mask);
        }
        if open & shared.map_or(0, |word| word.blind) != 0 {
            return Err(Error::invalid_request(
                "its word also holds a write-only value, which no read can preserve: write them together",
            ));
        }
        Ok(Via::Whole)
    }
}

/// The way to write exactly one byte of a word through its bit addresses, if there is one.
pub(crate) fn byte_as_coils(
    protocol: &Protocol<'_>,
    address: u32,
    data: u16,
    mask: u16,
) -> Option<Via> {
    let low = [0xFF00, 0x00FF].iter().position(|byte| *byte == mask)?;
    let first_bit = u16::try_from(address * 16 + low as u32 * 8).ok()?;
    protocol.bit_addressing.then(|| Via::Byte(first_bit, data.to_be_bytes()[low]))
}
