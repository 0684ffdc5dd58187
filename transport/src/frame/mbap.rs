//! The header of Modbus/TCP.

use crate::MAX_PDU;

/// Bytes before the PDU.
pub const HEADER_LEN: usize = 7;
/// The longest frame.
pub const MAX_FRAME: usize = HEADER_LEN + MAX_PDU;

/// What a header says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// Pairs a reply with its request.
    pub transaction: u16,
    /// The unit addressed.
    pub unit: u8,
    /// The length of the PDU that follows.
    pub pdu_len: usize,
}

impl Header {
    /// `None` if these bytes are no Modbus header, so that the stream has lost its framing.
    #[inline]
    pub fn parse(bytes: &[u8; HEADER_LEN]) -> Option<Self> {
        let [t0, t1, 0, 0, l0, l1, unit] = *bytes else { return None };
        let pdu_len = usize::from(u16::from_be_bytes([l0, l1])).checked_sub(1)?;
        (1..=MAX_PDU).contains(&pdu_len).then_some(Self {
            transaction: u16::from_be_bytes([t0, t1]),
            unit,
            pdu_len,
        })
    }

    /// The length of the whole frame.
    pub fn frame_len(&self) -> usize {
        HEADER_LEN + self.pdu_len
    }
}

/// How many of the zeros that `bytes` start with are padding, as some gateways put after a frame.
///
/// A header may start with zeros too. Read too early, it shows no length or no function code.
#[inline]
pub fn padding(bytes: &[u8]) -> usize {
    bytes
        .windows(HEADER_LEN + 1)
        .take_while(|start| {
            start[0] == 0
                && (start[HEADER_LEN] == 0 || start.first_chunk().and_then(Header::parse).is_none())
        })
        .count()
}

/// Frames a PDU of at most [`MAX_PDU`] bytes.
#[inline]
pub fn frame<'a>(
    transaction: u16,
    unit: u8,
    pdu: &[u8],
    buffer: &'a mut [u8; MAX_FRAME],
) -> &'a [u8] {
    let ([t0, t1], pdu) = (transaction.to_be_bytes(), &pdu[..pdu.len().min(MAX_PDU)]);
    let frame = &mut buffer[..HEADER_LEN + pdu.len()];
    frame[..HEADER_LEN].copy_from_slice(&[t0, t1, 0, 0, 0, pdu.len() as u8 + 1, unit]);
    frame[HEADER_LEN..].copy_from_slice(pdu);
    frame
}
