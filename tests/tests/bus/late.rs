//! Replies that come after their timeout, or never.

use std::thread::sleep;
use std::time::Instant;

use regforge::{ErrorKind, Outcome};

use crate::rig::*;

#[test]
fn a_reply_at_one_and_a_half_timeouts_is_not_the_next_answer() {
    on(ALL, |case| {
        let (_peer, mut master) = case.start(at_first(|turn| {
            sleep(ms(2250));
            turn.reply();
        }));
        set!(master.with_timeout(ms(1500)));
        assert_eq!(master.read(0).unwrap_err().kind(), ErrorKind::Timeout);
        master.assert_recovers();
    });
}

#[test]
fn a_late_reply_that_came_while_the_client_was_idle_is_dropped() {
    on(ALL, |case| {
        let (gate, opened) = std::sync::mpsc::channel();
        let (done, sent) = std::sync::mpsc::channel();
        let (_peer, mut master) = case.start(at_first(move |turn| {
            opened.recv().unwrap();
            turn.reply();
            done.send(()).unwrap();
        }));
        set!(master.with_timeout(ms(50)));
        assert_eq!(master.read(0).unwrap_err().kind(), ErrorKind::Timeout);
        sleep(ms(200));
        gate.send(()).unwrap();
        sent.recv().unwrap();
        sleep(ms(200));
        master.assert_recovers();
    });
}

#[test]
fn a_reply_later_still_is_found_out_if_the_real_one_follows() {
    on(ALL, |case| {
        let options = Options { duplicate_wait: Some(PATIENT), ..Options::default() };
        let mut held = Vec::new();
        let (_peer, mut master) = case.start_with(options, move |turn| {
            if turn.index == 0 {
                return held = turn.good_frame();
            }
            turn.send(&std::mem::take(&mut held));
            sleep(ms(10));
            turn.reply();
        });
        set!(master.with_timeout(ms(50)));
        assert_eq!(master.read(0).unwrap_err().kind(), ErrorKind::Timeout);
        master.assert_recovers();
    });
}

#[test]
fn tcp_drops_stale_transactions_and_keeps_waiting() {
    on(TCP, |case| {
        let mut held = Vec::new();
        let (peer, mut master) = case.start(move |turn| {
            held.extend(turn.good_frame());
            if turn.index >= 2 {
                turn.send(&std::mem::take(&mut held));
            }
        });
        set!(master.with_timeout(ms(50)));
        assert_eq!(master.read(0).unwrap_err().kind(), ErrorKind::Timeout);
        assert_eq!(master.read(10).unwrap_err().kind(), ErrorKind::Timeout);
        master.assert_recovers();
        assert_eq!(peer.state().connections, 1);
    });
}

#[test]
fn a_reply_cut_in_two_by_the_timeout_spoils_nothing() {
    on(ALL, |case| {
        let (_peer, mut master) = case.start(at_first(|turn| {
            let frame = turn.good_frame();
            let (head, tail) = frame.split_at(frame.len() - 3);
            turn.send(head);
            sleep(ms(2250));
            turn.send(tail);
        }));
        set!(master.with_timeout(ms(1500)));
        master.read(0).unwrap_err();
        master.assert_recovers();
    });
}

#[test]
fn silence_is_a_timeout_that_says_where() {
    on(ALL, |case| {
        let (_peer, mut master) = case.start(at_first(|_| {}));
        set!(master.with_timeout(ms(200)));
        let started = Instant::now();
        let error = master.read(107).unwrap_err();
        assert!(started.elapsed() >= ms(200));
        assert_eq!((error.kind(), error.outcome()), (ErrorKind::Timeout, Outcome::Unchanged));
        assert_eq!(
            error.to_string(),
            "timed out waiting for the reply (holding address 107, 0x006B)"
        );
        master.assert_recovers();
    });
}
