//! Replies that come twice.

use std::thread::sleep;

use regforge::ErrorKind;

use crate::rig::*;

#[test]
fn every_reply_comes_twice() {
    on(ALL, |case| {
        let (peer, mut master) = case.start(|turn| turn.send(&turn.good_frame().repeat(2)));
        call!(master.write_single_register(5, 0xBEEF)).unwrap();
        assert_eq!(peer.word(5), 0xBEEF);
        master.assert_recovers();
    });
}

#[test]
fn the_repeat_comes_after_the_next_request() {
    on_each(ALL, &[("in one piece", 0), ("apart", 30)], |case, gap| {
        let options = Options { duplicate_wait: Some(PATIENT), ..Options::default() };
        let mut last = Vec::new();
        let (_peer, master) = case.start_with(options, move |turn| {
            let mut bytes = std::mem::replace(&mut last, turn.good_frame());
            if gap > 0 {
                turn.send(&std::mem::take(&mut bytes));
                sleep(ms(gap));
            }
            turn.send(&[bytes, last.clone()].concat());
        });
        master.assert_recovers();
    });
}

#[test]
fn a_repeat_does_not_confirm_a_write_that_is_refused() {
    on(ALL, |case| {
        let mut first = Vec::new();
        let (_peer, mut master) = case.start(move |turn| match turn.index {
            0 => {
                first = turn.good_frame();
                turn.send(&first);
            }
            1 => turn.send(&[first.clone(), turn.asked.frame(UNIT, &[0x90, 3])].concat()),
            _ => turn.reply(),
        });
        call!(master.write_multiple_registers(0, &[1, 2])).unwrap();
        let error = call!(master.write_multiple_registers(0, &[3, 4])).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Exception(3));
        master.assert_recovers();
    });
}

#[test]
fn a_repeat_is_not_believed_when_a_damaged_reply_follows() {
    on_each(RTU, &[("unit", 0), ("function", 1), ("count", 2), ("data", 4)], |case, damaged| {
        let mut first = Vec::new();
        let (_peer, mut master) = case.start(move |turn| {
            let mut frame = turn.good_frame();
            match turn.index {
                0 => first.clone_from(&frame),
                1 => {
                    frame[damaged] ^= 0x40;
                    frame = [first.clone(), frame].concat();
                }
                _ => {}
            }
            turn.send(&frame);
        });
        master.read(0).unwrap();
        set!(master.with_timeout(SHORT));
        master.read(10).unwrap_err();
        master.assert_recovers();
    });
}

#[test]
fn a_value_that_has_not_changed_is_no_repeat() {
    on_each(ALL, &[("clean", 0), ("trailing zeros", 4)], |case, zeros| {
        let (peer, mut master) =
            case.start(move |turn| turn.send(&[turn.good_frame(), vec![0; zeros]].concat()));
        for _ in 0..3 {
            master.read(0).unwrap();
        }
        assert_eq!(peer.functions(), [3; 3]);
    });
}

#[test]
fn rtu_refuses_to_choose_between_two_replies() {
    on(RTU, |case| {
        let (_peer, mut master) = case.start(at_first(|turn| {
            turn.send(&[rtu_frame(UNIT, &[3, 4, 1, 2, 3, 4]), turn.good_frame()].concat());
        }));
        set!(master.with_timeout(SHORT));
        master.read(0).unwrap_err();
        master.assert_recovers();
    });
}
