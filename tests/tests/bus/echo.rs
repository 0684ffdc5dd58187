//! Two-wire adapters that hear their own requests.

use regforge::{ErrorKind, Outcome};

use crate::rig::*;

fn echoing() -> Options {
    Options { echo: true, ..Options::default() }
}

#[test]
fn the_echo_is_skipped() {
    on_each(RTU, &[("clean", 0), ("between glitches", 1)], |case, glitches| {
        let (peer, mut master) = case.start_with(echoing(), move |turn| {
            turn.send(&vec![0xFF; glitches]);
            turn.echo();
            turn.send(&vec![0; glitches]);
            turn.reply();
        });
        call!(master.write_single_register(1, 3)).unwrap();
        call!(master.write_multiple_registers(100, &[9; 123])).unwrap();
        assert_eq!((peer.word(1), peer.word(222)), (3, 9));
        master.assert_recovers();
    });
}

#[test]
fn the_echo_of_function_6_is_not_success() {
    on(RTU, |case| {
        let (_peer, mut master) = case.start_with(echoing(), |turn| {
            turn.echo();
            match turn.index {
                0 => turn.send_pdu(&[0x86, 2]),
                1 => {}
                _ => turn.reply(),
            }
        });
        let refused = call!(master.write_single_register(1, 3)).unwrap_err();
        assert_eq!(refused.kind(), ErrorKind::Exception(2));
        set!(master.with_timeout(SHORT));
        let unanswered = call!(master.write_single_register(1, 3)).unwrap_err();
        assert_eq!(unanswered.kind(), ErrorKind::Timeout);
        assert_eq!(unanswered.outcome(), Outcome::Unknown);
        master.assert_recovers();
    });
}

#[test]
fn the_echo_of_a_broadcast_is_skipped() {
    on(RTU, |case| {
        let (_peer, mut master) = case.start_with(echoing(), |turn| {
            turn.echo();
            turn.reply();
        });
        master.set_unit(0);
        call!(master.write_single_register(1, 3)).unwrap();
        master.set_unit(UNIT);
        master.assert_recovers();
    });
}

#[test]
fn an_adapter_that_does_not_echo_is_named() {
    on(RTU, |case| {
        let (_peer, mut master) = case.start_with(echoing(), |turn| turn.reply());
        set!(master.with_timeout(ms(200)));
        let error = master.read(0).unwrap_err().to_string();
        assert!(error.contains("waiting for the adapter to echo"), "{error}");
    });
}

/// At 0x04xx, the request for two words and one zero make a reply with a valid CRC.
#[test]
fn without_the_option_an_echoed_read_is_still_no_value() {
    on(RTU, |case| {
        let (_peer, mut master) = case.start(|turn| {
            turn.send(&[rtu_frame(UNIT, &turn.asked.pdu), vec![0]].concat());
            std::thread::sleep(ms(30));
            turn.reply();
        });
        master.read(0x0410).unwrap();
    });
}
