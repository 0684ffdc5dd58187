//! Any bytes as the reply on RTU: no panic, no hang, and no value that the line did not carry.

#![no_main]

use regforge::__private::rtu::{Awaited, Scan};
use regforge::__private::{Framing, crc};
use regforge_fuzz::{UNIT, play};

fn frame(pdu: &[u8]) -> Vec<u8> {
    let body = [&[UNIT], pdu].concat();
    [&body[..], &crc::of(&body)].concat()
}

/// A fuzzer seldom hits on a checksum, so each `CC n` becomes that of the `n` bytes before it.
fn with_checksums(bytes: &[u8]) -> Vec<u8> {
    let mut stream = bytes.to_vec();
    for at in 0..bytes.len().saturating_sub(1) {
        if let (0xCC, Some(start)) = (bytes[at], at.checked_sub(bytes[at + 1].into())) {
            let sum = crc::of(&stream[start..at]);
            stream[at..at + 2].copy_from_slice(&sum);
        }
    }
    stream
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&knobs, bytes)) = input.split_first_chunk::<3>() else { return };
    let stream = with_checksums(bytes);
    let [function, reply_len, flags] = knobs;
    let awaited = Awaited {
        unit: (flags & 0x80 == 0).then_some(UNIT),
        request: &[function, 0, 1, 0, 3],
        reply_len: usize::from(reply_len).clamp(1, 253),
    };
    if let Scan::Found(range) = awaited.scan(&stream, flags & 0x40 == 0) {
        let found = &stream[range];
        assert!(crc::is_valid(found) && awaited.unit.is_none_or(|unit| unit == found[0]));
        assert_eq!(found[1] | 0x80, function | 0x80);
    }
    play(Framing::serial(115_200, 11), knobs, &stream, frame);
});
