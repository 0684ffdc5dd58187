//! `simulate`, with the command line as its client.

use crate::support::{Instrument, Run, Running, regforge, rtu};

fn read(map: &str, path: &str, link: [&str; 2], unit: &str) -> Run {
    regforge(&["read", map, path, link[0], link[1], "--unit", unit, "--timeout", "20s"])
}

#[test]
fn one_instrument_answers_every_unit_with_its_starting_values() {
    let set = ["--set", "live.display=1.25", "--set", "settings.display.decimals=2"];
    let mut server =
        Running::start(&[&["simulate", "ca2150e", "--tcp", "127.0.0.1:0"], &set[..]].concat());
    let address = server.line();
    for unit in ["1", "200"] {
        read("ca2150e", "live.display", ["--tcp", &address], unit)
            .ok()
            .prints("live.display 1.25\n");
    }
}

#[test]
fn instruments_share_a_bus() {
    let line = "simulate jumo_ctron --tcp 127.0.0.1:0 --unit 3 --also 4=jumo_ctron --also 5=triad2 \
                --set setpoints.w1=33 --set 4:setpoints.w1=44";
    let mut server = Running::start(&line.split_whitespace().collect::<Vec<_>>());
    let link = ["--tcp", &server.line()];
    read("jumo_ctron", "setpoints.w1", link, "3").ok().prints("w1 33\n");
    read("jumo_ctron", "setpoints.w1", link, "4").ok().prints("w1 44\n");
    read("triad2", "identity.model", link, "5").ok().prints("model 324\n");
    read("triad2", "identity.model", link, "6").fails("exception 11").says("unit 6");
}

#[test]
#[cfg(unix)]
fn rtu_is_served_on_a_pty_and_over_tcp_until_ctrl_c() {
    for (serve, link) in
        [(&["--pty"][..], "--serial"), (&["--rtu-over-tcp", "127.0.0.1:0"], "--rtu-over-tcp")]
    {
        let mut server = Running::start(&[&["simulate", "jumo_ctron", "--trace"], serve].concat());
        read("jumo_ctron", "setpoints.w1", [link, &server.line()], "1").ok().prints("w1 25\n");
        server.interrupt();
        server.finish().ok().says(&format!(
            "> {}\n< {}\n",
            rtu("01 03 31 00 00 02"),
            rtu("01 03 04 00 00 41 C8")
        ));
    }
}

#[test]
fn a_bad_value_or_a_taken_port_stops_it() {
    regforge(&["simulate", "ca2150e", "--tcp", "127.0.0.1:0", "--set", "live.dispaly=1"])
        .fails("did you mean");
    let taken = Instrument::start("ca2150e");
    regforge(&["simulate", "ca2150e", "--tcp", &taken.address]).fails("cannot listen on 127.0.0.1");
}
