//! The checksum of RTU frames.

use crc::{CRC_16_MODBUS, Crc, Table};

/// Sixteen tables are several times faster, at 8 kB where one takes 512 bytes.
const TABLES: usize = if cfg!(feature = "std") { 16 } else { 1 };

static MODBUS: Crc<u16, Table<TABLES>> = Crc::<u16, Table<TABLES>>::new(&CRC_16_MODBUS);

/// The two bytes that follow `bytes` on the wire.
#[inline]
pub fn of(bytes: &[u8]) -> [u8; 2] {
    MODBUS.checksum(bytes).to_le_bytes()
}

/// Whether a whole RTU frame ends with its own checksum.
#[inline]
pub fn is_valid(frame: &[u8]) -> bool {
    frame.split_last_chunk().is_some_and(|(body, sum)| body.len() >= 2 && of(body) == *sum)
}
