//! The transport of the command line: opened late, and able to hold writes back.

use regforge::__private::{function, mbap, rtu};
use regforge::{Error, ErrorKind, MAX_PDU, Request, Transport};
use regforge_dynamic::Map;

use super::{LinkArgs, advice};
use crate::progress::Progress;

pub(crate) struct Line {
    map: Map,
    options: LinkArgs,
    open: Option<Box<dyn Transport>>,
    /// Counts requests as Modbus/TCP does.
    transaction: u16,
    /// Why the latest request could not open the link.
    pub(super) unopened: Option<String>,
    /// During a dry run, the writes that were not sent.
    pub(super) withheld: Option<Vec<Withheld>>,
    /// Advances with each request.
    pub(super) progress: Option<Progress>,
}

pub(super) struct Withheld {
    function: u8,
    pub(super) frame: Vec<u8>,
}

/// Whether a dry run failed only because a vendor function's reply cannot be made up.
pub(super) fn is_unanswered_vendor_function(
    error: &regforge_dynamic::Error,
    withheld: &[Withheld],
) -> bool {
    use function::{MASK_WRITE, WRITE_COIL, WRITE_COILS, WRITE_REGISTER, WRITE_REGISTERS};
    let standard = [WRITE_COIL, WRITE_REGISTER, WRITE_COILS, WRITE_REGISTERS, MASK_WRITE];
    error.kind() == ErrorKind::BadReply
        && withheld.last().is_some_and(|last| !standard.contains(&last.function))
}

impl Line {
    pub(super) fn new(map: &Map, options: &LinkArgs) -> Self {
        Self {
            map: map.clone(),
            options: options.clone(),
            open: None,
            transaction: 0,
            unopened: None,
            withheld: None,
            progress: None,
        }
    }

    fn opened(&mut self) -> Result<&mut Box<dyn Transport>, Error> {
        let transport = match self.open.take() {
            Some(transport) => transport,
            None => self.options.open(&self.map).inspect_err(|error| {
                self.unopened = advice::unopened(error, &self.options);
            })?,
        };
        Ok(self.open.insert(transport))
    }
}

impl Transport for Line {
    fn exchange(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        (self.unopened, self.transaction) = (None, self.transaction.wrapping_add(1));
        let (unit, pdu) = (request.unit(), request.pdu());
        if let Some(withheld) = self.withheld.as_mut().filter(|_| !request.is_harmless()) {
            let frame = match self.options.tcp {
                Some(_) => {
                    mbap::frame(self.transaction, unit, pdu, &mut [0; mbap::MAX_FRAME]).to_vec()
                }
                None => rtu::frame(unit, pdu, &mut [0; rtu::MAX_FRAME]).to_vec(),
            };
            withheld.push(Withheld { function: pdu[0], frame });
            // A standard write is answered with its own start.
            reply[..pdu.len()].copy_from_slice(pdu);
            return Ok(request.reply_len().unwrap_or(0));
        }
        let outcome = self.opened()?.exchange(request, reply);
        self.progress.iter_mut().for_each(Progress::advance);
        if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Connection) {
            // Opening afresh looks the host's name up again, and its failure comes with advice.
            self.open = None;
        }
        outcome
    }

    fn is_broadcast(&self, unit: u8) -> bool {
        self.options.is_broadcast(unit)
    }
}
