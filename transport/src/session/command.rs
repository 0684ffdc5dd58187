use super::rules::broken;
use super::write::{Inputs, precheck};
use super::{Effect, Session};
use crate::codec::Block;
use crate::frame::pdu::Pdu;
use crate::plan::{Canvas, Span, Via, byte_as_coils};
use crate::select::Put;
use crate::spec::{Carrier, CommandSpec};
use crate::{AsyncTransport, Command, Error, MAX_PDU, Table};

/// Where the fields of a command's arguments and reply count their positions from.
const PAYLOAD: Span = Span::new(Table::Holding, 0, 0);

impl<T: AsyncTransport> Session<'_, T> {
    /// Runs a typed command.
    pub async fn send<D, C: Command<D>>(&mut self, command: &C) -> Result<C::Reply, Error> {
        let mut reply = self.send_spec(C::SPEC, &|put: Put<'_>| command.arguments(put)).await?;
        Ok(C::reply(&mut reply))
    }

    /// Validates a command's arguments, sends it once and returns the data of its reply.
    pub async fn send_spec(
        &mut self,
        spec: &CommandSpec<'_>,
        arguments: Inputs<'_>,
    ) -> Result<Block<'_>, Error> {
        let named = |error: Error| {
            let origin = error.origin();
            let path = error.path().unwrap_or(spec.name);
            error.about(path, origin)
        };
        let pdu = self.command_pdu(spec, arguments).map_err(|error| named(error.unplaced()))?;
        let unit = if spec.broadcast { 0 } else { self.options.unit };
        let replies = spec.reply.is_some() || !matches!(spec.carrier, Carrier::Function(_));
        let answered = replies && !spec.broadcast && !self.is_broadcast();
        let expected = spec.reply.unwrap_or_default();
        if !answered && expected.contains(&None) {
            return Err(named(Error::invalid_request(
                "its reply is needed, and the broadcast unit 0 never answers",
            )));
        }
        self.transact_with(unit, answered, &pdu, Effect::Acts).await.map_err(named)?;
        let data = &self.reply[1..];
        if answered
            && expected
                .iter()
                .zip(data)
                .any(|(expected, byte)| expected.is_some_and(|expected| expected != *byte))
        {
            return Err(named(
                Error::bad_reply("the reply differs from what the map declares").uncertain(true),
            ));
        }
        Ok(Block::new(PAYLOAD, data))
    }

    fn command_pdu(&self, spec: &CommandSpec<'_>, arguments: Inputs<'_>) -> Result<Pdu, Error> {
        precheck(arguments)?;
        let mut buffer = [0; MAX_PDU];
        let payload = &mut buffer[..spec.payload.len()];
        payload.copy_from_slice(spec.payload);
        arguments(&mut |field, input| {
            let _prechecked = field.encode(input, None, &mut |offset, data, mask| {
                if let Some(byte) = payload.get_mut((field.position + offset) as usize) {
                    *byte |= data & mask;
                }
            });
        });
        if let Some((index, rule)) =
            (0..).zip(spec.rules).find(|(_, rule)| !rule.holds(&mut Block::new(PAYLOAD, payload)))
        {
            return Err(broken(rule, index));
        }
        Ok(match spec.carrier {
            Carrier::Coil(address) => self.write_pdu(Span::new(Table::Coil, address, 1), &[1]),
            Carrier::Function(function) => {
                Pdu::new(function, &[payload], 1 + spec.reply.map_or(0, <[_]>::len))
            }
            Carrier::Registers(position) => {
                let span = Span {
                    table: Table::Holding,
                    start: position / 2,
                    end: (position + payload.len() as u32).div_ceil(2),
                };
                let mut canvas = Canvas::new(span.table, span.start);
                for (position, byte) in (position..).zip(payload) {
                    canvas.paint(position, *byte, 0xFF);
                }
                let (data, mask) = canvas.word(span.start);
                let byte = byte_as_coils(self.protocol, span.start, data, mask)
                    .filter(|_| span.words() == 1);
                self.step_pdu(byte.unwrap_or(Via::Whole), span, &canvas)
            }
        })
    }
}
