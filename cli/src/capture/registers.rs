//! The standard functions: reads, writes, and the commands that travel as writes.

use regforge::__private::function::{
    EXCEPTION, MASK_WRITE, READ_COILS, READ_DISCRETE_INPUTS, READ_HOLDING, READ_INPUT, WRITE_COIL,
    WRITE_COILS, WRITE_REGISTER, WRITE_REGISTERS,
};
use regforge::__private::{Carrier, Span};
use regforge::Table;
use regforge_codegen::__private::{Command, Model};

use super::known::{Known, Piece};
use super::{Memory, Request, Row, vendor};
use crate::show;

/// A standard request.
struct Access {
    span: Span,
    /// What a write carries, packed as in the reply to a read.
    data: Option<Vec<u8>>,
    /// The bits of each word that are given.
    mask: [u8; 2],
}

const STANDARD: [u8; 9] = [
    READ_COILS,
    READ_DISCRETE_INPUTS,
    READ_HOLDING,
    READ_INPUT,
    WRITE_COIL,
    WRITE_REGISTER,
    WRITE_COILS,
    WRITE_REGISTERS,
    MASK_WRITE,
];

fn access(pdu: &[u8]) -> Option<Access> {
    let &[function, a0, a1, b0, b1, ref rest @ ..] = pdu else { return None };
    let table = match function {
        READ_COILS | WRITE_COIL | WRITE_COILS => Table::Coil,
        READ_DISCRETE_INPUTS => Table::Discrete,
        READ_INPUT => Table::Input,
        _ => Table::Holding,
    };
    let span = |count: u16| Span::new(table, u16::from_be_bytes([a0, a1]), count.into());
    let (many, mask) = (span(u16::from_be_bytes([b0, b1])), [0xFF; 2]);
    Some(match (function, rest) {
        (READ_COILS..=READ_INPUT, []) => Access { span: many, data: None, mask },
        (WRITE_COIL, []) if matches!([b0, b1], [0 | 0xFF, 0]) => {
            Access { span: span(1), data: Some(vec![b0]), mask }
        }
        (WRITE_REGISTER, []) => Access { span: span(1), data: Some(vec![b0, b1]), mask },
        (WRITE_COILS | WRITE_REGISTERS, [len, data @ ..])
            if usize::from(*len) == data.len() && data.len() == many.data_len() =>
        {
            Access { span: many, data: Some(data.to_vec()), mask }
        }
        (MASK_WRITE, [_, _]) => {
            Access { span: span(1), data: Some(rest.to_vec()), mask: [!b0, !b1] }
        }
        _ => return None,
    })
}

/// `None` if the PDU is no request.
pub(super) fn request(model: &Model, pdu: &[u8]) -> Option<Request> {
    if !STANDARD.contains(&pdu[0]) {
        let summary = "which the map does not describe".to_owned();
        return (pdu[0] < EXCEPTION).then_some(Request { summary, reply_len: None });
    }
    let Access { span, data, .. } = access(pdu)?;
    let noun = match span.table {
        Table::Holding => "holding register",
        Table::Input => "input register",
        Table::Coil => "coil",
        Table::Discrete => "discrete input",
    };
    let verb = if data.is_some() { "write" } else { "read" };
    let manual = model.protocol.spec.numbering.manual_address(span.table, span.start as u16);
    let manual = manual.map_or(String::new(), |number| format!("; {number} in the manual"));
    let (count, start) = (show::count(span.words() as usize, noun), span.start);
    let reply_len = match data {
        None => 2 + span.data_len(),
        Some(_) if pdu[0] == MASK_WRITE => 7,
        Some(_) => 5,
    };
    Some(Request {
        summary: format!("{verb} {count} at {start} ({start:#06X}{manual})"),
        reply_len: Some(reply_len),
    })
}

/// The rows of a request and those of its reply, which is known to fit it.
pub(super) fn rows(
    model: &Model,
    pdu: &[u8],
    reply: Option<&[u8]>,
    memory: &mut Memory,
) -> [Vec<Row>; 2] {
    let Some(access) = access(pdu) else {
        memory.registers = Known::default();
        let data = |pdu: &[u8]| vec![["data".to_owned(), show::hex(&pdu[1..])]];
        return [data(pdu), reply.map(data).unwrap_or_default()];
    };
    let data = access.data.as_deref().or(reply.map(|reply| &reply[2..]));
    let Some(pieces) = pieces(model, &access, data.unwrap_or_default(), memory) else {
        let row = ["user window", "the capture has not shown which registers its table lists"];
        return [vec![row.map(str::to_owned)], Vec::new()];
    };
    match (&access.data, reply) {
        (Some(_), _) => [written(model, &pieces, memory), Vec::new()],
        (None, Some(_)) => [Vec::new(), memory.registers.explain(model, &pieces)],
        (None, None) => {
            let asked = Known::of(&pieces);
            let values = model.values.iter().filter(|value| asked.has_any(value.cell()));
            [values.map(|value| [value.path.clone(), String::new()]).collect(), Vec::new()]
        }
    }
}

/// Where data belongs, with zeros for what it lacks. `None` if that takes a window's unknown table.
fn pieces(model: &Model, access: &Access, data: &[u8], memory: &Memory) -> Option<Vec<Piece>> {
    let Access { span, mask, .. } = *access;
    let byte = |index: usize| data.get(index).copied().unwrap_or(0);
    let has = |table| model.values.iter().any(|value| value.definition.table == table);
    // An instrument with function 4 and no input registers serves its holding registers by it.
    let mirrored =
        span.table == Table::Input && model.protocol.spec.offers(READ_INPUT) && !has(Table::Input);
    let table = if mirrored { Table::Holding } else { span.table };
    let window = model.window.as_ref().map(|window| window.spec).filter(|window| {
        let start = Span::new(table, span.start as u16, 1);
        Span::new(Table::Holding, window.address, window.slots.into()).contains(start)
            && !model.values.iter().any(|value| value.cell().span().overlaps(start))
    });

    let mut pieces = Vec::new();
    for (index, address) in (span.start..span.end).enumerate() {
        let bit = byte(index / 8) >> (index % 8) & 1;
        if table == Table::Coil && model.protocol.spec.bit_addressing {
            let shift = address % 8;
            pieces.push(Piece {
                table: Table::Holding,
                position: address / 8,
                data: bit << shift,
                mask: 1 << shift,
            });
            continue;
        }
        let word =
            if table.holds_bits() { [0, bit] } else { [byte(index * 2), byte(index * 2 + 1)] };
        let address = match window {
            Some(window) => u32::from(*memory.window.get(&(address - u32::from(window.address)))?),
            None => address,
        };
        let bytes = (address * 2..).zip(word).zip(mask);
        pieces.extend(bytes.map(|((position, data), mask)| Piece { table, position, data, mask }));
    }
    Some(pieces)
}

fn written(model: &Model, pieces: &[Piece], memory: &mut Memory) -> Vec<Row> {
    let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else { return Vec::new() };
    let span = Span { table: first.table, start: first.position / 2, end: last.position / 2 + 1 };
    let frame = Known::of(pieces);
    let payload = |command: &Command| match command.carrier {
        Carrier::Registers(position) => (position..)
            .take(command.payload.len())
            .map(|position| {
                frame.has_byte(span.table, position).then(|| frame.data.byte(span.table, position))
            })
            .collect(),
        _ => (frame.data.word(span.table, span.start) == 1).then(Vec::new),
    };
    let mut commands = model.commands.iter().filter(|command| command.span() == Some(span));
    match commands.find_map(|command| vendor::command_rows(command, &payload(command)?)) {
        Some(rows) => {
            memory.registers = Known::default();
            rows
        }
        None => memory.registers.explain(model, pieces),
    }
}
