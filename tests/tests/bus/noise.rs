//! Frames in pieces, and bytes that are no frame.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::sleep;

use regforge::ErrorKind;

use crate::rig::*;

#[test]
fn a_frame_may_come_in_pieces() {
    let pieces = [("bytes", (1, 1)), ("bytes over USB", (1, 17)), ("slow pieces", (4, 60))];
    on_each(ALL, &pieces, |case, (size, gap)| {
        let (_peer, mut master) = case.start(move |turn| {
            for piece in turn.good_frame().chunks(size) {
                turn.send(piece);
                sleep(ms(gap));
            }
        });
        call!(master.write_multiple_registers(0, &[1, 2])).unwrap();
        master.assert_recovers();
    });
}

#[test]
fn noise_before_a_frame_is_skipped() {
    let long: Vec<u8> = (0..1500).map(|n| (n * 7) as u8).collect();
    let noises: [(&str, &[u8]); 8] = [
        ("zero", &[0]),
        ("glitches", &[0xFF, 0xFF, 0, 0, 0xFE]),
        ("the unit", &[UNIT]),
        ("the unit, often", &[UNIT; 12]),
        ("the start of the reply", &[UNIT, 3, 4]),
        ("the start of a long reply", &[UNIT, 3, 250]),
        ("the start of an exception", &[UNIT, 0x83]),
        ("more than the buffer holds", &long),
    ];
    on_each(RTU, &noises, |case, noise| {
        let noise = noise.to_vec();
        let (_peer, master) = case.start(move |turn| {
            turn.send(&noise);
            turn.reply();
        });
        master.assert_recovers();
    });
}

#[test]
fn another_units_frame_before_the_reply_is_skipped() {
    on(RTU, |case| {
        let (_peer, master) = case.start(|turn| {
            turn.send(&rtu_frame(UNIT + 1, &[3, 4, 1, 2, 3, 4]));
            turn.reply();
        });
        master.assert_recovers();
    });
}

#[test]
fn zeros_after_a_frame_are_skipped() {
    let counts = [1, 2, 3, 4, 5, 6, 9].map(|count| (count.to_string(), count));
    let counts = counts.each_ref().map(|(name, count)| (name.as_str(), *count));
    on_each(ALL, &counts, |case, count| {
        // On odd turns they are so late that they come after the next request.
        let (peer, mut master) = case.start(move |turn| {
            let (zeros, frame) = (vec![0; count], turn.good_frame());
            turn.send(&if turn.index % 2 == 0 { [frame, zeros] } else { [zeros, frame] }.concat());
        });
        for address in 0..3 {
            call!(master.write_single_register(address, 7)).unwrap();
        }
        master.assert_recovers();
        assert_eq!(peer.functions(), [6, 6, 6, 3, 3, 3]);
    });
}

#[test]
fn data_that_looks_like_a_frame_is_data() {
    on(RTU, |case| {
        let exception = rtu_frame(UNIT, &[0x83, 2]);
        let data = [&exception[..], &[0; 3]].concat();
        let expected: Vec<u16> = data.chunks(2).map(|b| u16::from_be_bytes([b[0], b[1]])).collect();
        let (_peer, mut master) = case.start(move |turn| {
            let frame = rtu_frame(UNIT, &[&[3, 8], &data[..]].concat());
            turn.send(&frame[..8]);
            sleep(ms(30));
            turn.send(&frame[8..]);
        });
        let mut words = [0; 4];
        call!(master.read_holding_registers(0, &mut words)).unwrap();
        assert_eq!(words[..], expected);
    });
}

/// The noise only ends once the calls have, so a deadline that it extended would never come.
#[test]
fn endless_noise_cannot_extend_the_deadline() {
    let noises: [(&str, &[u8]); 3] =
        [("junk", &[0x55; 8]), ("zeros", &[0; 8]), ("false starts", &[UNIT, 3, 4])];
    on_each(ALL, &noises, |case, noise| {
        let noise = noise.to_vec();
        let noisy = Arc::new(AtomicBool::new(true));
        let still_noisy = Arc::clone(&noisy);
        let (done, quiet) = std::sync::mpsc::channel();
        let (_peer, mut master) = case.start(move |turn| {
            let started = std::time::Instant::now();
            while still_noisy.load(Ordering::Relaxed) && !turn.is_over() {
                assert!(started.elapsed() < PATIENT, "the client is still listening");
                turn.send(&noise);
                sleep(ms(2));
            }
            if turn.index == 0 {
                done.send(()).unwrap();
            } else if turn.asked.pdu[1] != 0 {
                turn.reply();
            }
        });
        set!(master.with_timeout(ms(200)));
        for _ in 0..2 {
            let kind = master.read(0).unwrap_err().kind();
            assert!(matches!(kind, ErrorKind::BadReply | ErrorKind::Timeout), "{kind:?}");
        }
        noisy.store(false, Ordering::Relaxed);
        quiet.recv().unwrap();
        sleep(SHORT);
        master.assert_recovers();
    });
}

#[test]
fn junk_on_tcp_costs_one_call_at_most() {
    on_each(TCP, &[("before", true), ("after", false)], |case, before| {
        let (peer, mut master) = case.start(at_first(move |turn| {
            let (junk, frame) = (vec![0xAB; 3], turn.good_frame());
            turn.send(&if before { [junk, frame] } else { [frame, junk] }.concat());
        }));
        assert_eq!(master.read(0).is_err(), before);
        master.assert_recovers();
        assert_eq!(peer.state().connections, 2);
    });
}
