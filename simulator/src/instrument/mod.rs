//! What an instrument does with a request. Nothing here does I/O.

mod commands;
mod read;
mod start;
mod window;
mod write;

use std::collections::HashMap;

use regforge::__private::{Protocol, Span, function};
use regforge::Table;
use regforge_codegen::__private::{Model, Refusals, Value};
use regforge_dynamic::__private::Image;
use regforge_dynamic::Map;

/// An exception code, or `None` for silence.
type Refused = Option<u8>;

#[derive(Debug)]
pub(crate) struct Instrument {
    map: Map,
    pub(crate) image: Image,
    /// The indexes of the values in each word.
    residents: HashMap<(Table, u32), Vec<usize>>,
    /// The entries of the user window's table, as bytes.
    window_table: Vec<u8>,
}

impl Instrument {
    pub(crate) fn new(map: &Map) -> Self {
        let model = map.model();
        let mut residents: HashMap<(Table, u32), Vec<usize>> = HashMap::new();
        for (index, span) in model.values.iter().map(|value| value.cell().span()).enumerate() {
            (span.start..span.end).for_each(|address| {
                residents.entry((span.table, address)).or_default().push(index)
            });
        }
        let window_table = vec![
            0;
            model
                .window
                .as_ref()
                .map_or(0, |window| usize::from(window.spec.table_words()) * 2)
        ];
        Self { map: map.clone(), image: start::image(model), residents, window_table }
    }

    fn model(&self) -> &Model {
        self.map.model()
    }

    fn protocol(&self) -> Protocol<'static> {
        self.model().protocol.spec
    }

    fn refusals(&self) -> Refusals {
        self.model().protocol.refusals
    }

    fn values_at(&self, table: Table, address: u32) -> impl Iterator<Item = &Value> {
        self.residents
            .get(&(table, address))
            .into_iter()
            .flatten()
            .map(|index| &self.model().values[*index])
    }

    /// The data of the reply to function `code`.
    pub(crate) fn handle(
        &mut self,
        code: u8,
        data: &[u8],
        broadcast: bool,
    ) -> Result<Vec<u8>, Refused> {
        if let Some(outcome) =
            self.window_table_request(code, data).or_else(|| self.vendor_command(code, data))
        {
            return outcome;
        }
        match code {
            _ if !self.protocol().offers(code) => Err(self.refusals().function),
            function::READ_COILS..=function::READ_INPUT if broadcast => Err(None),
            function::READ_COILS => self.read(Table::Coil, data),
            function::READ_DISCRETE_INPUTS => self.read(Table::Discrete, data),
            function::READ_HOLDING => self.read(Table::Holding, data),
            // Instruments without input registers answer both functions alike.
            function::READ_INPUT
                if !self.residents.keys().any(|(table, _)| *table == Table::Input) =>
            {
                self.read(Table::Holding, data)
            }
            function::READ_INPUT => self.read(Table::Input, data),
            _ => self.write(code, data),
        }
    }

    /// The range that a request starts with, within `limit`, and the rest of its data.
    fn range<'d>(
        &self,
        table: Table,
        data: &'d [u8],
        limit: u16,
    ) -> Result<(Span, &'d [u8]), Refused> {
        let refusals = self.refusals();
        let (&[a0, a1, c0, c1], rest) = data.split_first_chunk().ok_or(refusals.value)?;
        let span =
            Span::new(table, u16::from_be_bytes([a0, a1]), u16::from_be_bytes([c0, c1]).into());
        match span.words() {
            0 => Err(refusals.zero_count),
            count if count > limit.into() => Err(refusals.too_many),
            _ if span.end > 0x1_0000 => Err(refusals.address),
            _ => Ok((span, rest)),
        }
    }

    /// The range of a request framed like function 3.
    fn read_range(&self, table: Table, data: &[u8]) -> Result<Span, Refused> {
        let (span, rest) = self.range(table, data, self.protocol().read_limit(table) as u16)?;
        if rest.is_empty() { Ok(span) } else { Err(self.refusals().value) }
    }

    /// The range and the data of a request framed like function 16, or 15.
    fn write_range<'d>(&self, table: Table, data: &'d [u8]) -> Result<(Span, &'d [u8]), Refused> {
        let limit = if table.holds_bits() {
            self.protocol().max_write_bits
        } else {
            self.protocol().max_write
        };
        match self.range(table, data, limit)? {
            (span, [count, bytes @ ..])
                if usize::from(*count) == bytes.len() && bytes.len() == span.data_len() =>
            {
                Ok((span, bytes))
            }
            _ => Err(self.refusals().value),
        }
    }
}

/// Data behind its byte count.
fn counted(bytes: &[u8]) -> Vec<u8> {
    [&[bytes.len() as u8], bytes].concat()
}
