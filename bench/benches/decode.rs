//! From the bytes of an RTU reply to values, with the checks that a client makes.

use std::hint::black_box;

use crc::{CRC_16_MODBUS, Crc, Table};
use regforge::__private::rtu::{Awaited, Scan};
use regforge::Selection;
use regforge_bench::Result;
use regforge_bench::block::{self, ADDRESS, REQUEST, UNIT, V1, WORDS};
use regforge_bench::race::Race;
use regforge_triad2::{MAP, Measurements};
use rmodbus::ModbusProto;
use rmodbus::client::ModbusRequest;

static ONE_TABLE: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);
static SIXTEEN_TABLES: Crc<u16, Table<16>> = Crc::<u16, Table<16>>::new(&CRC_16_MODBUS);

/// Finds the frame, checks its unit, function, length and CRC, and decodes it.
fn decode(awaited: &Awaited<'_>, received: &[u8]) -> Result<Measurements> {
    let Scan::Found(frame) = awaited.scan(received, true) else { return Err("no reply".into()) };
    Ok(MAP.periods_48.decode(ADDRESS, &received[frame.start + 3..frame.end - 2])?)
}

fn main() -> Result {
    let pdu = block::reply();
    let body = [&[UNIT], &pdu[..]].concat();
    let frame = [&body[..], &ONE_TABLE.checksum(&body).to_le_bytes()].concat();

    let awaited = Awaited { unit: Some(UNIT), request: &REQUEST, reply_len: pdu.len() };
    let mut request = ModbusRequest::new(UNIT, ModbusProto::Rtu);
    request.generate_get_holdings(ADDRESS, WORDS, &mut Vec::new())?;

    let mut words = Vec::new();
    request.parse_u16(&frame, &mut words)?;
    assert_eq!((words.len(), u32::from(words[1])), (WORDS.into(), V1));
    assert_eq!(decode(&awaited, &frame)?.v1.raw(), V1);
    let mut damaged = frame.clone();
    damaged[100] ^= 1;
    assert!(decode(&awaited, &damaged).is_err() && request.parse_ok(&damaged).is_err());

    let mut race = Race::default();
    race.enter("rmodbus, to words in a reused Vec", || {
        words.clear();
        black_box(&request).parse_u16(black_box(&frame), &mut words)?;
        black_box(&words);
        Ok(())
    });
    race.enter("crc alone, one table", || {
        black_box(ONE_TABLE.checksum(black_box(&body)));
        Ok(())
    });
    race.enter("crc alone, 16 tables", || {
        black_box(SIXTEEN_TABLES.checksum(black_box(&body)));
        Ok(())
    });
    race.enter("regforge, to the typed struct", || {
        black_box(&decode(black_box(&awaited), black_box(&frame))?);
        Ok(())
    });
    race.run("Check and decode an RTU reply of 82 words", 501, 1_000)
}
