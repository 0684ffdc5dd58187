//! The frame tap.

use regforge::Direction::{Discarded, Received, Sent};

use crate::rig::*;

#[test]
fn the_tap_sees_rtu_frames_and_noise() {
    on(RTU, |case| {
        let request = vec![0x11, 0x03, 0x00, 0x6B, 0x00, 0x03, 0x76, 0x87];
        let reply = vec![0x11, 0x03, 0x06, 0xAE, 0x41, 0x56, 0x52, 0x43, 0x40, 0x49, 0xAD];
        let (options, bytes) = (Options::default(), [&[0xFF, 0x00], &reply[..]].concat());
        let (_peer, mut master) = case.start_with(options.clone(), move |turn| turn.send(&bytes));
        call!(master.read_holding_registers(0x6B, &mut [0; 3])).unwrap();
        assert_eq!(
            *options.trace.lock().unwrap(),
            [(Sent, request), (Discarded, vec![0xFF, 0x00]), (Received, reply)]
        );
    });
}

#[test]
fn the_tap_sees_tcp_frames_and_stale_ones() {
    on(TCP, |case| {
        let request = vec![0, 1, 0, 0, 0, 6, 0x11, 3, 0, 4, 0, 1];
        let stale = vec![0, 0, 0, 0, 0, 5, 0x11, 3, 2, 0xDE, 0xAD];
        let reply = vec![0, 1, 0, 0, 0, 5, 0x11, 3, 2, 0, 5];
        let (options, bytes) = (Options::default(), [&stale[..], &reply[..]].concat());
        let (_peer, mut master) = case.start_with(options.clone(), move |turn| turn.send(&bytes));
        call!(master.read_holding_registers(4, &mut [0])).unwrap();
        assert_eq!(
            *options.trace.lock().unwrap(),
            [(Sent, request), (Discarded, stale), (Received, reply)]
        );
    });
}
