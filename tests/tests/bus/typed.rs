//! What a map adds on a bad bus: commands, actions, split writes, merges and timing.

use std::time::Instant;

use regforge::{AsyncClient, Client, ErrorKind, Outcome, Table};

use crate::oven::{MAP, Oven, command};
use crate::rig::master::{AnyAsyncLink, AnyLink, Either};
use crate::rig::*;

type OvenClient = Either<Client<Oven, AnyLink>, AsyncClient<Oven, AnyAsyncLink>>;

/// The client has the map's timeout, and may retry all that it ever would.
fn start(
    case: Case,
    unit: u8,
    script: impl FnMut(&mut Turn) + Send + 'static,
) -> (Peer, OvenClient) {
    let peer = Peer::start(case.medium, script);
    let mut oven = Either::connect(
        case,
        &peer.address,
        Options::default(),
        |link| Client::new(link, unit),
        |link| AsyncClient::new(link, unit),
    );
    set!(oven.with_retries(2).with_write_retries(2));
    (peer, oven)
}

#[test]
fn commands_and_actions_are_never_repeated() {
    let faults: [(&str, Fault); 3] = [
        ("silence", |_| {}),
        ("a wrong reply", |turn| turn.send_pdu(&[4, 2, 0, 0])),
        ("silence behind a gateway", |turn| turn.send_pdu(&[turn.asked.pdu[0] | 0x80, 11])),
    ];
    on_each(ALL, &faults, never_repeated);
    on_each(SOCKETS, &[("a restart", (|turn| turn.hang_up()) as Fault)], never_repeated);
}

fn never_repeated(case: Case, fault: Fault) {
    let (peer, mut oven) =
        start(case, UNIT, move |turn| if turn.index < 5 { fault(turn) } else { turn.reply() });
    set!(oven.with_timeout(ms(150)));
    let mut sent = 0;
    let mut check = |failed: Result<(), regforge::Error>| {
        assert_eq!(failed.unwrap_err().outcome(), Outcome::Unknown);
        sent += 1;
        peer.wait_until(|state| state.seen.len() >= sent);
    };
    check(call!(oven.send(command::Ignite)));
    check(call!(oven.send(command::Purge { seconds: 9 })));
    check(call!(oven.send(command::Identify)).map(drop));
    check(call!(oven.write(MAP.dose, 1)));
    check(call!(oven.read(MAP.events)).map(drop));
    set!(oven.with_timeout(PATIENT));
    assert_eq!(call!(oven.read(MAP.setpoint)).unwrap(), word_at(0));
    assert_eq!(peer.functions(), [5, 16, 65, 6, 3, 3]);
}

#[test]
fn a_vendor_function_is_framed_by_the_length_that_the_map_declares() {
    on(ALL, |case| {
        let (_peer, mut oven) = start(case, UNIT, |turn| {
            for byte in turn.asked.frame(UNIT, &[65, 0x12, 0x34]) {
                turn.send(&[byte]);
                std::thread::sleep(ms(2));
            }
        });
        set!(oven.with_timeout(PATIENT));
        assert_eq!(call!(oven.send(command::Identify)).unwrap().model, 0x1234);
    });
}

#[test]
fn a_setting_is_written_again_only_by_opting_in() {
    on_each(ALL, &[("by default", 0), ("opted in", 1)], |case, retries| {
        let (peer, mut oven) = start(case, UNIT, at_first(|turn| turn.send_pdu(&[0x86, 6])));
        set!(oven.with_timeout(PATIENT).with_write_retries(retries));
        assert_eq!(call!(oven.write(MAP.setpoint, 180)).is_ok(), retries == 1);
        assert_eq!(peer.seen().len(), 1 + usize::from(retries));
    });
}

#[test]
fn a_split_write_says_how_far_it_came() {
    let refuse: Fault = |turn| turn.send_pdu(&[0x90, 3]);
    let lose: Fault = |turn| turn.send_pdu(&[0x90, 11]);
    let failures = [
        ("the first refused", (0, refuse, Outcome::Unchanged)),
        ("the second refused", (1, refuse, Outcome::Partial)),
        ("the third refused", (2, refuse, Outcome::Partial)),
        ("the first lost", (0, lose, Outcome::Unknown)),
        ("the third lost", (2, lose, Outcome::Unknown)),
    ];
    on_each(ALL, &failures, |case, (failing, fault, outcome)| {
        let (peer, mut oven) =
            start(
                case,
                UNIT,
                move |turn| if turn.index == failing { fault(turn) } else { turn.reply() },
            );
        set!(oven.with_timeout(PATIENT).with_write_retries(0));
        let error = call!(oven.write(MAP.recipe, "AAAAAAAAAAAA")).unwrap_err();
        assert_eq!((error.outcome(), error.written()), (outcome, 2 * failing));
        assert_eq!(error.path(), Some("recipe"));
        assert_eq!(error.address(), Some((Table::Holding, 4 + 2 * failing as u16)));
        assert_eq!((4..10).filter(|address| peer.word(*address) == 0x4141).count(), 2 * failing);
        assert_eq!(peer.seen().len(), failing + 1);
    });
}

#[test]
fn a_value_longer_than_a_request_is_not_atomic() {
    assert!(MAP.hours.is_atomic());
    assert!(!MAP.recipe.is_atomic());
}

#[test]
fn a_merge_whose_read_fails_writes_nothing() {
    on(ALL, |case| {
        let (peer, mut oven) = start(case, UNIT, |turn| turn.send_pdu(&[0x83, 11]));
        set!(oven.with_timeout(PATIENT));
        assert_eq!(call!(oven.write(MAP.fan, 1)).unwrap_err().outcome(), Outcome::Unchanged);
        assert_eq!(peer.functions(), [3, 3, 3]);
    });
}

#[test]
fn what_needs_a_reply_cannot_be_broadcast() {
    on(ALL, |case| {
        let (peer, mut oven) = start(case, 0, |turn| turn.reply());
        for refused in [
            call!(oven.read(MAP.setpoint)).map(drop),
            call!(oven.write(MAP.fan, 1)),
            call!(oven.write((MAP.setpoint, MAP.fan), (180, 1))),
            call!(oven.write_if_changed(MAP.setpoint, 180)).map(drop),
            call!(oven.send(command::Identify)).map(drop),
        ] {
            let error = refused.unwrap_err();
            assert_eq!(
                (error.kind(), error.outcome()),
                (ErrorKind::InvalidRequest, Outcome::Unchanged)
            );
        }
        call!(oven.write((MAP.relay, MAP.fan), (1, 2))).unwrap();
        peer.wait_until(|state| state.instrument.words[1] == 0x0102);
        assert_eq!(peer.functions(), [6]);
    });
}

#[test]
fn the_maps_turnaround_follows_every_reply() {
    on(ALL, |case| {
        let (peer, mut oven) = start(case, UNIT, at_first(|turn| turn.send_pdu(&[0x83, 6])));
        set!(oven.with_timeout(PATIENT));
        call!(oven.read(MAP.recipe)).unwrap();
        call!(oven.write(MAP.fan, 1)).unwrap();
        let seen = peer.seen();
        assert_eq!(seen.len(), 5);
        assert!(seen.windows(2).all(|pair| pair[1].at - pair[0].at >= ms(60)));
    });
}

#[test]
fn the_maps_pause_follows_a_broadcast() {
    on(ALL, |case| {
        let (peer, mut oven) = start(case, UNIT, |turn| turn.reply());
        set!(oven.with_timeout(PATIENT));
        let started = Instant::now();
        call!(oven.send(command::HaltAll)).unwrap();
        call!(oven.read(MAP.setpoint)).unwrap();
        let seen = peer.seen();
        assert_eq!((seen[0].asked.unit, seen[1].asked.unit), (0, UNIT));
        assert!(seen[1].at - started >= ms(250));
    });
}

#[test]
fn the_maps_timeout_applies() {
    on(TCP, |case| {
        let (_peer, mut oven) = start(case, UNIT, |_| {});
        set!(oven.with_retries(0));
        let started = Instant::now();
        assert_eq!(call!(oven.read(MAP.setpoint)).unwrap_err().kind(), ErrorKind::Timeout);
        assert!(started.elapsed() >= ms(1200));
    });
}
