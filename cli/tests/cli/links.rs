//! Link failures, and the advice that comes with them.

use regforge_simulator::Fault;

use crate::support::{Folder, Instrument, closed_port, regforge};

#[test]
fn a_refused_connection_and_a_missing_port_say_what_to_try() {
    let (folder, (nobody, _held)) = (Folder::new(), closed_port());
    regforge(&["read", "ca2150e", "--tcp", &nobody]).fails(&nobody).says("nothing listens there");
    if cfg!(unix) {
        regforge(&["read", "ca2150e", "--serial", &folder.path("ttyUSB0")]).fails("no such port");
        regforge(&["read", "ca2150e", "--serial", &folder.file("file", "")])
            .fails("is a serial port");
    }
}

#[test]
#[cfg(unix)]
fn a_timeout_names_the_unit_baud_and_parity() {
    let silent = regforge_simulator::PtyServer::open(regforge_simulator::Bus::new()).unwrap();
    let link = ["--serial", silent.path(), "--baud", "19200", "--unit", "9", "--timeout", "50ms"];
    regforge(&[&["read", "ca2150e"], &link[..]].concat())
        .fails("timed out")
        .says("unit 9")
        .says("19200 baud, parity none, 1 stop bit, and waited 50ms");
}

#[test]
fn an_exception_has_the_maps_words_and_a_read_is_retried_on_request() {
    let jumo = Instrument::start("jumo_ctron");
    jumo.inject(Fault::Exception(8));
    jumo.run("write", &["setpoints.w1=1"]).fails("exception 8: the parameter is write-protected");
    jumo.inject(Fault::Exception(6));
    jumo.run("read", &["setpoints.w1", "--retries", "1"]).ok().prints("setpoints.w1 25");
}

#[test]
fn a_write_with_no_reply_has_an_unknown_outcome() {
    let jumo = Instrument::start("jumo_ctron");
    jumo.inject(Fault::LostReply);
    regforge(&[
        "write",
        "jumo_ctron",
        "setpoints.w1=1",
        "--tcp",
        &jumo.address,
        "--timeout",
        "200ms",
    ])
    .fails("may have taken effect");
}

#[test]
fn trace_goes_to_standard_error() {
    let run = regforge(&["read", "jumo_ctron", "setpoints", "--simulate", "--trace"]).ok();
    assert_eq!(run.stderr, "> 01 03 31 00 00 04 4A F5\n< 01 03 08 00 00 41 C8 00 00 41 20 4A 9E\n");
    assert_eq!(run.stdout, "setpoints.w1  25\nsetpoints.w2  10\n");
}
