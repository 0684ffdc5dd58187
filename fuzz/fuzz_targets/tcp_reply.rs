//! Any bytes as the reply on Modbus/TCP: no panic, no hang, and no value that was not sent.

#![no_main]

use regforge::__private::Framing;
use regforge_fuzz::{UNIT, play};

/// All of a frame but its transaction id.
fn frame(pdu: &[u8]) -> Vec<u8> {
    [&[0, 0, 0, pdu.len() as u8 + 1, UNIT], pdu].concat()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&knobs, stream)) = input.split_first_chunk::<3>() {
        play(Framing::Mbap, knobs, stream, frame);
    }
});
