//! Works out, for the planners, what may be read unasked and which words cannot simply be merged.

use std::collections::BTreeMap;

use regforge::__private::{SharedWord, Span};
use regforge::Table;

use crate::model::{Kind, Model, Role, Value};

/// What the map puts in one word.
#[derive(Clone, Copy, Default)]
struct Word {
    /// It holds a value that may be read unasked.
    readable: bool,
    reserved: bool,
    /// It holds a write-only value or one that clears, takes a command, or is the window's.
    guarded: bool,
    /// Some write covers only part of it.
    written_in_part: bool,
    /// The bits of writable values.
    writable: u16,
    /// See [`SharedWord`].
    zero: u16,
    blind: u16,
}

impl Word {
    fn may_be_read(&self) -> bool {
        self.readable || self.reserved && !self.guarded
    }
}

type Words = BTreeMap<(Table, u32), Word>;

pub(crate) fn complete(model: &mut Model) {
    let mut words = Words::new();
    model.values.iter().for_each(|value| add_value(&mut words, value));
    model
        .reserved
        .iter()
        .for_each(|bytes| update(&mut words, bytes.span(), |word| word.reserved = true));
    let window = model.window.iter().flat_map(|window| {
        [
            (window.spec.address, window.spec.slots),
            (window.spec.table_address, window.spec.table_words()),
        ]
        .map(|(address, count)| Span::new(Table::Holding, address, count.into()))
    });
    for span in model.commands.iter().filter_map(|command| command.span()).chain(window) {
        update(&mut words, span, |word| word.guarded = true);
    }
    model.readable = readable(&words, model.protocol.max_gap);
    model.shared_words =
        words.iter().filter_map(|((_, address), word)| shared(*address, word)).collect();
}

fn update(words: &mut Words, span: Span, change: impl Fn(&mut Word)) {
    (span.start..span.end)
        .for_each(|address| change(words.entry((span.table, address)).or_default()));
}

fn add_value(words: &mut Words, value: &Value) {
    let (definition, cell) = (&value.definition, value.cell());
    let free = definition.is_freely_readable();
    update(
        words,
        cell.span(),
        |word| if free { word.readable = true } else { word.guarded = true },
    );
    if !definition.access.writes() || cell.table != Table::Holding {
        return;
    }
    let bits = if let Kind::Bits(bits) = &definition.kind { Some(bits) } else { None };
    let in_word =
        |position: u32, byte: u8| u16::from(byte) << if position.is_multiple_of(2) { 8 } else { 0 };
    for position in cell.position..cell.end() {
        let word = words.entry((cell.table, position / 2)).or_default();
        word.writable |= in_word(position, 0xFF);
        word.written_in_part |=
            bits.is_some() || !(cell.position..cell.end()).contains(&(position ^ 1));
        // Writing back an action that was read would do it again.
        if !definition.access.reads() || definition.role == Role::Action {
            word.blind |= in_word(position, 0xFF);
        }
    }
    if let Some(bits) = bits {
        let inert = if definition.role == Role::Action { u64::MAX } else { bits.inert_at_zero() };
        cell.paint_mask(inert, &mut |position, byte| {
            words.entry((cell.table, position / 2)).or_default().zero |= in_word(position, byte)
        });
    }
}

fn shared(address: u32, word: &Word) -> Option<SharedWord> {
    // Where nothing can be read, the byte that no value claims is written as zero.
    let zero = word.zero | if word.readable { 0 } else { !word.writable };
    let blind = word.blind & !zero;
    (word.written_in_part && zero | blind != 0).then_some(SharedWord {
        address: address as u16,
        zero,
        blind,
    })
}

fn readable(words: &Words, max_gap: u32) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let mut barred = false;
    for (&(table, address), word) in words {
        match spans.last_mut() {
            _ if !word.may_be_read() => barred = true,
            Some(last) if !barred && last.table == table && address - last.end <= max_gap => {
                last.end = address + 1
            }
            _ => {
                spans.push(Span { table, start: address, end: address + 1 });
                barred = false;
            }
        }
    }
    spans
}
