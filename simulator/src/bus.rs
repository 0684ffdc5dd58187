use std::collections::BTreeMap;

use regforge::__private::{crc, function, mbap, rtu};
use regforge::Direction;

use crate::simulator::Answer;
use crate::{Loopback, Simulator, loopback};

/// The unit by which Modbus/TCP addresses the server itself.
const THE_SERVER: u8 = 0xFF;
/// A gateway's exception for a unit that does not answer.
const NO_TARGET: u8 = 11;

/// Instruments that share a line. Unit 0 reaches them all, and none replies.
#[derive(Clone, Debug, Default)]
pub struct Bus {
    units: BTreeMap<u8, Simulator>,
    /// Answers the units that no other does.
    fallback: Option<Simulator>,
    tap: Option<fn(Direction, &[u8])>,
}

/// A bus on which one instrument answers every unit.
impl From<Simulator> for Bus {
    fn from(simulator: Simulator) -> Self {
        Self { fallback: Some(simulator), ..Self::default() }
    }
}

impl Bus {
    /// A bus with no instrument.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an instrument at `unit`, in place of any that was there.
    #[must_use]
    pub fn with(mut self, unit: u8, simulator: Simulator) -> Self {
        self.units.insert(unit, simulator);
        self
    }

    /// Shows `tap` each frame, in the direction that the client sees.
    #[doc(hidden)]
    #[must_use]
    pub fn with_tap(self, tap: fn(Direction, &[u8])) -> Self {
        Self { tap: Some(tap), ..self }
    }

    /// A transport straight to this bus.
    pub fn link(&self) -> Loopback {
        loopback::to(self.clone())
    }

    pub(crate) fn instruments(&self) -> impl Iterator<Item = &Simulator> {
        self.units.values().chain(&self.fallback)
    }

    fn at(&self, unit: u8) -> Option<&Simulator> {
        self.units.get(&unit).or(self.fallback.as_ref()).filter(|_| unit != 0)
    }

    fn answer(&self, unit: u8, pdu: &[u8]) -> Option<Answer> {
        if unit == 0 {
            self.instruments().for_each(|simulator| drop(simulator.answer(0, pdu)));
        }
        self.at(unit)?.answer(unit, pdu)
    }

    fn report(&self, direction: Direction, frame: &[u8]) {
        self.tap.iter().for_each(|tap| tap(direction, frame));
    }

    /// The reply to a whole RTU frame, whatever its checksum.
    #[doc(hidden)]
    pub fn answer_rtu(&self, frame: &[u8]) -> Option<Vec<u8>> {
        self.report(Direction::Sent, frame);
        let [unit, pdu @ .., _, _] = frame else { return None };
        let answer = if crc::is_valid(frame) {
            self.answer(*unit, pdu)?
        } else {
            let exception = self.at(*unit)?.map().model().protocol.refusals.crc?;
            Answer { pdu: vec![pdu.first()? | function::EXCEPTION, exception], damaged: false }
        };
        let mut reply = rtu::frame(*unit, &answer.pdu, &mut [0; rtu::MAX_FRAME]).to_vec();
        *reply.last_mut()? ^= if answer.damaged { 0xFF } else { 0 };
        self.report(Direction::Received, &reply);
        Some(reply)
    }

    /// The reply to a Modbus/TCP request.
    pub(crate) fn answer_mbap(&self, header: mbap::Header, pdu: &[u8]) -> Option<Vec<u8>> {
        let buffer = &mut [0; mbap::MAX_FRAME];
        self.report(Direction::Sent, mbap::frame(header.transaction, header.unit, pdu, buffer));
        let alone = self
            .instruments()
            .next()
            .filter(|_| header.unit == THE_SERVER && self.instruments().count() == 1);
        let mut answer = match self.at(header.unit).or(alone) {
            Some(simulator) => simulator.answer(header.unit, pdu)?,
            None if header.unit == 0 => self.answer(0, pdu)?,
            None => {
                Answer { pdu: vec![pdu.first()? | function::EXCEPTION, NO_TARGET], damaged: false }
            }
        };
        answer.pdu[0] ^= if answer.damaged { 0x40 } else { 0 };
        let reply = mbap::frame(header.transaction, header.unit, &answer.pdu, buffer);
        self.report(Direction::Received, reply);
        Some(reply.to_vec())
    }
}
