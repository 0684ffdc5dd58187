//! The `no_std` links, on a simulated UART whose clock gives exact times.

use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use embedded_io::ErrorKind as Fault;
use regforge::ErrorKind;

use crate::rig::board::{Event, TICK, both, firmware};
use crate::rig::master::Either;
use crate::rig::{UNIT, ms, rtu_frame, word_at};

#[track_caller]
fn assert_about(time: Duration, micros: u64) {
    let expected = Duration::from_micros(micros);
    assert!(time >= expected && time <= expected + TICK * 5, "{time:?} is not {expected:?}");
}

#[test]
fn the_pin_is_high_from_before_the_first_byte_until_the_flush() {
    for (board, mut client) in both(9600) {
        let mut word = [0];
        call!(client.read_holding_registers(7, &mut word)).unwrap();
        assert_eq!(word, [word_at(7)]);
        assert_eq!(board.events(), [Event::Pin(true), Event::Flushed, Event::Pin(false)]);
        assert_eq!(board.last_time_of(Event::Pin(false)), board.last_time_of(Event::Flushed));
    }
}

#[test]
fn a_uart_that_cannot_send_releases_the_bus() {
    for (board, mut client) in both(9600) {
        board.0.borrow_mut().jammed = true;
        call!(client.write_single_register(1, 3)).unwrap_err();
        assert_eq!(board.events(), [Event::Pin(true), Event::Pin(false)]);
    }
}

#[test]
fn a_call_dropped_while_sending_releases_the_bus() {
    let (board, Either::Async(mut client, _)) = firmware(9600, false, UNIT) else { unreachable!() };
    board.0.borrow_mut().jammed = true;
    {
        let mut write = pin!(client.write_single_register(1, 3));
        while board.events().is_empty() {
            assert!(write.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        }
        assert_eq!(board.events(), [Event::Pin(true)]);
    }
    assert_eq!(board.events(), [Event::Pin(true), Event::Pin(false)]);
}

/// The serial line specification, 2.5.1.1: 3.5 characters of 11 bits, or 1.75 ms above 19200 baud.
#[test]
fn the_silence_between_frames_follows_the_baud_rate() {
    for (baud, micros) in
        [(1200, 32_083), (9600, 4010), (19_200, 2005), (38_400, 1750), (115_200, 1750)]
    {
        for (board, mut client) in both(baud) {
            call!(client.read_holding_registers(0, &mut [0])).unwrap();
            let ended = board.0.borrow().last_reply_ended;
            call!(client.read_holding_registers(1, &mut [0])).unwrap();
            assert_about(board.last_time_of(Event::Pin(true)) - ended, micros);
        }
    }
}

#[test]
fn the_pause_after_a_broadcast_counts_from_its_last_byte() {
    for (board, mut client) in [true, false].map(|blocking| firmware(9600, blocking, 0)) {
        call!(client.write_single_register(1, 3)).unwrap();
        let sent = board.last_time_of(Event::Flushed);
        call!(client.write_single_register(1, 4)).unwrap();
        assert_about(board.last_time_of(Event::Pin(true)) - sent, 100_000);
    }
}

#[test]
fn the_time_that_frames_take_on_the_line_is_not_part_of_the_timeout() {
    for (_, mut client) in both(1200) {
        set!(client.with_timeout(ms(10)));
        let mut words = [0; 125];
        call!(client.read_holding_registers(0, &mut words)).unwrap();
        assert_eq!(words[124], word_at(124));
    }
}

#[test]
fn framing_errors_before_a_reply_are_noise() {
    for (board, mut client) in both(9600) {
        board.0.borrow_mut().glitches = vec![Err(Fault::Other), Ok(UNIT), Err(Fault::InvalidData)];
        let mut word = [0];
        call!(client.read_holding_registers(7, &mut word)).unwrap();
        assert_eq!(word, [word_at(7)]);

        board.0.borrow_mut().glitches = vec![Err(Fault::NotConnected)];
        let error = call!(client.read_holding_registers(8, &mut word)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Connection);
        call!(client.read_holding_registers(9, &mut word)).unwrap();
        assert_eq!(word, [word_at(9)]);
    }
}

#[test]
fn an_error_says_what_came_instead_of_the_reply() {
    let good = rtu_frame(UNIT, &[3, 2, 1, 2]);
    for (forged, explanation) in [
        (vec![], "timed out waiting for the reply"),
        (vec![0x7E, 0xE0, 0x1C], "check the baud rate and parity"),
        (good[..5].to_vec(), "incomplete"),
        ([&good[..6], &[!good[6]]].concat(), "bad CRC"),
        (rtu_frame(9, &[3, 2, 1, 2]), "another unit"),
        (rtu_frame(UNIT, &[4, 2, 1, 2]), "another function"),
        (rtu_frame(UNIT, &[3, 4, 1, 2, 3, 4]), "wrong length"),
        (rtu_frame(UNIT, &[3, 0, 7, 0, 1]), "the adapter echoes"),
    ] {
        for (board, mut client) in both(9600) {
            set!(client.with_timeout(ms(50)));
            board.0.borrow_mut().forged = Some(forged.clone());
            let error = call!(client.read_holding_registers(7, &mut [0])).unwrap_err().to_string();
            assert!(error.contains(explanation), "{error}");
        }
    }
}
