//! Well-framed replies that do not answer the request.

use regforge::{Error, ErrorKind, Outcome};

use crate::rig::*;

/// On a stalled machine the fault may come too late to be seen, which is a timeout.
#[track_caller]
fn assert_refused(error: &Error) {
    assert!(matches!(error.kind(), ErrorKind::BadReply | ErrorKind::Timeout), "{error}");
}

fn send_altered(turn: &mut Turn, at: usize, value: u8) {
    let mut frame = turn.good_frame();
    frame[at] = value;
    turn.send(&frame);
}

fn read_is_refused(case: Case, fault: Fault) {
    let (_peer, mut master) = case.start(at_first(fault));
    set!(master.with_timeout(SHORT));
    assert_refused(&master.read(0).unwrap_err());
    master.assert_recovers();
}

#[test]
fn a_wrong_reply_to_a_read_is_an_error() {
    let faults: [(&str, Fault); 8] = [
        ("unit", |turn| turn.send(&turn.asked.frame(UNIT + 1, &turn.answer()))),
        ("function", |turn| turn.send_pdu(&[&[4], &turn.answer()[1..]].concat())),
        ("another function's exception", |turn| turn.send_pdu(&[0x84, 2])),
        ("fewer words", |turn| turn.send_pdu(&[3, 2, 1, 2])),
        ("more words", |turn| turn.send_pdu(&[3, 6, 1, 2, 3, 4, 5, 6])),
        ("count too low", |turn| turn.send_pdu(&[3, 2, 1, 2, 3, 4])),
        ("count too high", |turn| turn.send_pdu(&[3, 6, 1, 2, 3, 4])),
        ("no data", |turn| turn.send_pdu(&[3, 0])),
    ];
    on_each(ALL, &faults, read_is_refused);
}

#[test]
fn a_damaged_rtu_frame_is_an_error() {
    let faults: [(&str, Fault); 3] = [
        ("data", |turn| send_altered(turn, 4, 0x99)),
        ("CRC", |turn| send_altered(turn, 8, 0x99)),
        ("cut short", |turn| turn.send(&turn.good_frame()[..6])),
    ];
    on_each(RTU, &faults, read_is_refused);
}

#[test]
fn a_wrong_mbap_header_is_an_error() {
    let faults: [(&str, Fault); 8] = [
        ("transaction", |turn| send_altered(turn, 0, 0x99)),
        ("protocol", |turn| send_altered(turn, 3, 1)),
        ("length 0", |turn| send_altered(turn, 5, 0)),
        ("length 1", |turn| send_altered(turn, 5, 1)),
        ("length of an exception", |turn| send_altered(turn, 5, 3)),
        ("length too low", |turn| send_altered(turn, 5, 6)),
        ("length too high", |turn| send_altered(turn, 5, 8)),
        ("length past the limit", |turn| send_altered(turn, 4, 0xFF)),
    ];
    on_each(TCP, &faults, read_is_refused);
}

#[test]
fn a_wrong_confirmation_leaves_a_write_in_doubt() {
    type Write = fn(Master) -> (Result<(), Error>, Master);
    let single: Write = |mut master| (call!(master.write_single_register(1, 3)), master);
    let multiple: Write = |mut master| (call!(master.write_multiple_registers(1, &[3, 4])), master);
    let coil: Write = |mut master| (call!(master.write_single_coil(1, true)), master);
    let coils: Write = |mut master| (call!(master.write_multiple_coils(1, &[true; 9])), master);
    let mask: Write = |mut master| (call!(master.mask_write_register(1, 3, 4)), master);
    let faults = [
        ("address of 5", (coil, 2)),
        ("address of 6", (single, 2)),
        ("value of 6", (single, 4)),
        ("count of 15", (coils, 4)),
        ("address of 16", (multiple, 2)),
        ("count of 16", (multiple, 4)),
        ("mask of 22", (mask, 6)),
    ];
    on_each(ALL, &faults, |case, (write, at)| {
        let (_peer, mut master) = case.start(at_first(move |turn| {
            let mut pdu = turn.answer();
            pdu[at] ^= 1;
            turn.send_pdu(&pdu);
        }));
        set!(master.with_timeout(SHORT));
        let (result, master) = write(master);
        let error = result.unwrap_err();
        assert_refused(&error);
        assert_eq!(error.outcome(), Outcome::Unknown);
        master.assert_recovers();
    });
}

#[test]
fn a_gateway_may_be_allowed_to_name_another_unit() {
    on_each(ALL, &[("0", 0), ("255", 255)], |case, unit| {
        let options = Options { any_unit: true, ..Options::default() };
        let (_peer, master) = case
            .start_with(options, move |turn| turn.send(&turn.asked.frame(unit, &turn.answer())));
        master.assert_recovers();
    });
}

#[test]
fn an_exception_is_reported_with_its_meaning() {
    on(ALL, |case| {
        let (_peer, mut master) = case.start(at_first(|turn| turn.send_pdu(&[0x83, 2])));
        let error = master.read(0).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Exception(2));
        assert!(error.to_string().contains("exception 2: illegal data address"), "{error}");
        master.assert_recovers();
    });
}
