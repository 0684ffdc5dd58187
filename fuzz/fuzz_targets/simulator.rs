//! Any requests to a simulated instrument: each reply is well formed, and a refusal changes nothing.

#![no_main]

use std::sync::LazyLock;

use regforge::__private::{crc, rtu};
use regforge::Table;
use regforge_fuzz::UNIT;
use regforge_simulator::{Bus, Map, Simulator};

/// Adds what the bundled maps lack, such as function 22 and values at the last address.
const EXTRA: &str = "
format: 1
name: extra
protocol: {functions: [1, 2, 3, 4, 5, 6, 15, 16, 22], word_order: high_first}
registers:
  first:  {address: 0, type: u32, max: 70000, count: 4, access: rw}
  last:   {address: 65535, type: u16, access: rw, bits: {low: 0, high: 12-15}}
  events: {address: 0, table: input, type: u16, clears_on_read: true}
  coils:  {address: 0, table: coil, type: bool, count: 20, access: rw}
  inputs: {address: 65530, table: discrete, type: bool, count: 6}
";

static MAPS: LazyLock<Vec<Map>> = LazyLock::new(|| {
    let bundled = regforge_maps::NAMES.iter().map(Map::load);
    bundled.chain([Map::parse("extra.yaml", EXTRA)]).map(Result::unwrap).collect()
});

fn check(simulator: &Simulator, pdu: &[u8]) {
    let address = if let [_, high, low, ..] = *pdu { u16::from_be_bytes([high, low]) } else { 0 };
    let contents = || {
        [Table::Holding, Table::Coil].map(|table| simulator.words(table, address.min(0xFF80), 128))
    };
    let before = contents();
    let mut buffer = [0; rtu::MAX_FRAME];
    let request = rtu::frame(UNIT, pdu, &mut buffer);
    let Some(reply) = Bus::from(simulator.clone()).answer_rtu(request) else { return };
    assert!(crc::is_valid(&reply) && reply[0] == UNIT);
    assert_eq!(reply[1] | 0x80, pdu[0] | 0x80);
    match reply[1] {
        0x80.. => assert!(reply.len() == 5 && contents() == before),
        1..=4 => assert_eq!(usize::from(reply[2]) + 5, reply.len()),
        5 | 6 | 15 | 16 | 22 => assert!(pdu.starts_with(&reply[1..reply.len() - 2])),
        _ => {}
    }
}

// The first byte chooses the map. Each request follows its length.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, mut rest)) = input.split_first() else { return };
    let simulator = Simulator::new(&MAPS[usize::from(choice) % MAPS.len()]);
    while let Some((&len, bytes)) = rest.split_first() {
        let pdu;
        (pdu, rest) = bytes.split_at(bytes.len().min(len.into()));
        check(&simulator, pdu);
    }
});
