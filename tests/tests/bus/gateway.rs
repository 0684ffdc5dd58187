//! Connections that break, and servers with their own idea of unit 0.

use std::time::{Duration, Instant};

use regforge::{ErrorKind, Outcome};

use crate::rig::*;

fn reply_and_hang_up(turn: &mut Turn) {
    turn.reply();
    turn.hang_up();
}

#[test]
fn a_restart_while_idle_costs_no_call() {
    on(SOCKETS, |case| {
        let (peer, mut master) = case.start(reply_and_hang_up);
        master.read(0).unwrap();
        peer.wait_until(|state| state.hang_ups == 1);
        master.read(10).unwrap();
        peer.wait_until(|state| state.hang_ups == 2);
        call!(master.write_single_register(1, 3)).unwrap();
        assert_eq!(peer.functions(), [3, 3, 6]);
    });
}

#[test]
fn a_server_that_hangs_up_after_each_reply_may_give_the_same_one() {
    on(SOCKETS, |case| {
        let (peer, mut master) = case.start(reply_and_hang_up);
        for round in 1..=3 {
            master.read(0).unwrap();
            peer.wait_until(|state| state.hang_ups == round);
        }
    });
}

#[test]
fn a_restart_during_a_write_leaves_it_in_doubt_and_unrepeated() {
    on(SOCKETS, |case| {
        let (peer, mut master) = case.start(at_first(|turn| turn.hang_up()));
        set!(master.with_timeout(ms(1000)));
        let error = call!(master.write_single_register(1, 3)).unwrap_err();
        assert_eq!((error.kind(), error.outcome()), (ErrorKind::Connection, Outcome::Unknown));
        master.assert_recovers();
        assert_eq!(peer.functions(), [6, 3, 3, 3]);
    });
}

#[test]
fn half_a_reply_is_not_joined_to_one_from_the_next_connection() {
    on(SOCKETS, |case| {
        let (_peer, mut master) = case.start(at_first(|turn| {
            let frame = turn.good_frame();
            turn.send(&frame[..frame.len() - 2]);
            turn.hang_up();
        }));
        set!(master.with_timeout(ms(1000)));
        master.read(0).unwrap();
        master.assert_recovers();
    });
}

#[test]
fn a_server_that_always_hangs_up_is_an_error_and_no_loop() {
    on(SOCKETS, |case| {
        let (peer, mut master) = case.start(|turn| turn.hang_up());
        set!(master.with_timeout(ms(1000)));
        assert_eq!(master.read(0).unwrap_err().kind(), ErrorKind::Connection);
        assert_eq!(peer.functions(), [3, 3]);
    });
}

#[test]
fn a_write_to_a_gateway_that_is_down_changes_nothing() {
    on(SOCKETS, |case| {
        let (peer, mut master) = case.start(|turn| turn.reply());
        master.read(0).unwrap();
        drop(peer);
        let error = call!(master.write_single_register(1, 3)).unwrap_err();
        assert_eq!((error.kind(), error.outcome()), (ErrorKind::Connection, Outcome::Unchanged));
        assert!(error.to_string().starts_with("cannot connect: "), "{error}");
    });
}

#[test]
fn a_connection_that_stays_silent_is_replaced() {
    on(SOCKETS, |case| {
        let (peer, mut master) = case.start(|turn| {
            if turn.index >= 3 {
                turn.reply();
            }
        });
        set!(master.with_timeout(ms(50)));
        for _ in 0..3 {
            assert_eq!(master.read(0).unwrap_err().kind(), ErrorKind::Timeout);
        }
        master.assert_recovers();
        assert_eq!(peer.state().connections, 2);
    });
}

#[test]
fn the_pause_follows_every_connection() {
    on(SOCKETS, |case| {
        let options = Options { connect_pause: ms(150), ..Options::default() };
        let started = Instant::now();
        let (peer, mut master) = case.start_with(options, reply_and_hang_up);
        master.read(0).unwrap();
        peer.wait_until(|state| state.hang_ups == 1);
        let restarted = Instant::now();
        master.read(10).unwrap();
        let seen = peer.seen();
        assert!(seen[0].at - started >= ms(150));
        assert!(seen[1].at - restarted >= ms(150));
    });
}

#[test]
fn unit_zero_may_be_an_ordinary_instrument() {
    on(ALL, |case| {
        let options = Options { unit_zero_replies: true, ..Options::default() };
        let (_peer, mut master) = case.start_with(options, |turn| match turn.index {
            0 => turn.send_pdu(&[0x86, 3]),
            _ => turn.send(&turn.good_frame()),
        });
        master.set_unit(0);
        let error = call!(master.write_single_register(1, 3)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Exception(3));
        master.assert_recovers();
    });
}

#[test]
fn an_answer_to_a_broadcast_is_dropped() {
    on(ALL, |case| {
        let (_peer, mut master) = case.start(|turn| turn.send(&turn.good_frame()));
        master.set_unit(0);
        call!(master.write_single_register(1, 3)).unwrap();
        master.set_unit(UNIT);
        master.assert_recovers();
    });
}

#[test]
fn the_longest_durations_overflow_no_clock() {
    on(ALL, |case| {
        let options = Options { duplicate_wait: Some(Duration::MAX), ..Options::default() };
        let (_peer, mut master) = case.start_with(options, |turn| turn.reply());
        set!(master.with_timeout(Duration::MAX));
        master.read(0).unwrap();
        set!(master.with_timeout(ms(1500)));
        master.read(0).unwrap();
    });
}

#[test]
fn an_adapter_that_is_unplugged_is_opened_again() {
    on(&[Medium::Pty], |case| {
        // The path of a closed pty goes to the next one made, so the client opens a link to it.
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("port");
        let plug_in = || {
            let peer = Peer::start(Medium::Pty, |turn| turn.reply());
            std::os::unix::fs::symlink(&peer.address, &path).unwrap();
            peer
        };
        let peer = plug_in();
        let mut master = Master::raw(case, path.to_str().unwrap(), Options::default());
        master.read(0).unwrap();

        std::fs::remove_file(&path).unwrap();
        drop(peer);
        let error = call!(master.write_single_register(1, 3)).unwrap_err();
        assert_eq!((error.kind(), error.outcome()), (ErrorKind::Connection, Outcome::Unchanged));

        let _peer = plug_in();
        master.assert_recovers();
    });
}
