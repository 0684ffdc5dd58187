//! RTU frames, found by length and checksum since no host can see the gaps between bytes.

use core::ops::Range;

use super::function::{
    EXCEPTION, MASK_WRITE, READ_COILS, READ_INPUT, WRITE_COIL, WRITE_COILS, WRITE_REGISTER,
    WRITE_REGISTERS,
};
use super::{crc, pdu};
use crate::MAX_PDU;

/// The unit before a PDU and the checksum after it.
pub const OVERHEAD: usize = 3;
/// The longest frame.
pub const MAX_FRAME: usize = MAX_PDU + OVERHEAD;

/// The explanation for bytes that resemble no frame.
pub const NOISE: &str = "bytes came, but no frame: check the baud rate and parity";
const ECHO: &str = "only the request came back: the adapter echoes, and the instrument is silent";

/// Frames a PDU of at most [`MAX_PDU`] bytes.
pub fn frame<'a>(unit: u8, pdu: &[u8], buffer: &'a mut [u8; MAX_FRAME]) -> &'a [u8] {
    let end = 1 + pdu.len().min(MAX_PDU);
    buffer[0] = unit;
    buffer[1..end].copy_from_slice(&pdu[..end - 1]);
    let sum = crc::of(&buffer[..end]);
    buffer[end..end + 2].copy_from_slice(&sum);
    &buffer[..end + 2]
}

/// The reply that a request is waiting for.
#[derive(Clone, Copy, Debug)]
pub struct Awaited<'a> {
    /// The unit that must answer, or `None` for any.
    pub unit: Option<u8>,
    /// The PDU of the request.
    pub request: &'a [u8],
    /// The length of the PDU of a normal reply.
    pub reply_len: usize,
}

/// What received bytes hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scan {
    /// The reply, as a whole frame.
    Found(Range<usize>),
    /// What may be the start of the reply.
    Partial,
    /// No reply, and the best explanation of what is there instead.
    Absent(Option<&'static str>),
}

impl Awaited<'_> {
    /// Looks for the reply among noise and other frames.
    ///
    /// While more can come, a reply that has begun hides what follows its start, since its data
    /// may look like a shorter frame.
    #[inline]
    pub fn scan(&self, bytes: &[u8], more_can_come: bool) -> Scan {
        let (mut start, mut fault) = (0, None);
        while let Some(rest) = bytes.get(start..).filter(|rest| !rest.is_empty()) {
            if self.starts_with_echoed_read(rest) {
                (start, fault) = (start + self.request.len() + OVERHEAD, fault.or(Some(ECHO)));
                continue;
            }
            let awaited = self.frame_len(rest);
            let mut skip = 1;
            match awaited.or_else(|| standard_frame_len(rest)).map(|len| rest.get(..len)) {
                Some(Some(frame)) if crc::is_valid(frame) => {
                    let Some(reason) = self.mismatch(frame) else {
                        return Scan::Found(start..start + frame.len());
                    };
                    (fault, skip) = (Some(reason), frame.len());
                }
                Some(Some(_)) if awaited.is_some() => fault = Some("the reply has a bad CRC"),
                Some(None) if awaited.is_some() && more_can_come => return Scan::Partial,
                Some(None) if awaited.is_some() && rest.len() > 1 => {
                    fault = fault.or(Some("the reply is incomplete"))
                }
                _ => {}
            }
            start += skip;
        }
        Scan::Absent(fault.or((!bytes.is_empty()).then_some(NOISE)))
    }

    /// At some addresses the echo of a read, with or without a zero after it, is a valid reply.
    fn starts_with_echoed_read(&self, bytes: &[u8]) -> bool {
        matches!(self.request, [READ_COILS..=READ_INPUT, ..])
            && bytes
                .get(..self.request.len() + OVERHEAD)
                .is_some_and(|frame| frame[1..].starts_with(self.request) && crc::is_valid(frame))
    }

    /// The length of the awaited frame, if `bytes` start like it.
    fn frame_len(&self, bytes: &[u8]) -> Option<usize> {
        let function = *self.request.first()?;
        let counted = (READ_COILS..=READ_INPUT).contains(&function);
        match *bytes {
            [unit, ..] if self.unit.is_some_and(|awaited| awaited != unit) => None,
            [_, code, ..] if code == function | EXCEPTION => Some(2 + OVERHEAD),
            [_, code, ..] if code != function => None,
            [_, _, count, ..] if counted && usize::from(count) + 2 != self.reply_len => None,
            _ => Some(self.reply_len + OVERHEAD),
        }
    }

    fn mismatch(&self, frame: &[u8]) -> Option<&'static str> {
        if self.unit.is_some_and(|unit| unit != frame[0]) {
            return Some("the reply comes from another unit");
        }
        pdu::mismatch(self.request, self.reply_len, &frame[1..frame.len() - 2])
    }
}

/// The length of any standard reply that starts like `bytes`.
fn standard_frame_len(bytes: &[u8]) -> Option<usize> {
    let pdu_len = match *bytes {
        [_, READ_COILS..=READ_INPUT, count, ..] => 2 + usize::from(count),
        [_, WRITE_COIL | WRITE_REGISTER | WRITE_COILS | WRITE_REGISTERS, ..] => 5,
        [_, MASK_WRITE, ..] => 7,
        [_, EXCEPTION..=u8::MAX, ..] => 2,
        _ => return None,
    };
    Some(pdu_len + OVERHEAD)
}
