//! `watch` in a pipe.

use regforge::Table;
use regforge_simulator::{Fault, Map, Simulator, TcpServer};
use serde_json::{Value as Json, json};

use crate::support::{Folder, Instrument, Running, boiler, closed_port, regforge};

fn records(stdout: &str) -> Vec<Json> {
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_pipe_gets_timestamped_json_lines() {
    let jumo = Instrument::start("jumo_ctron");
    let run = jumo.run("watch", &["setpoints", "--count", "3", "--interval", "10ms"]).ok();
    let records = records(&run.stdout);
    assert_eq!((records.len(), run.stderr.as_str()), (3, ""));
    for record in &records {
        assert_eq!(record["values"], json!({"setpoints.w1": 25, "setpoints.w2": 10}));
        let shape = record["time"].as_str().unwrap().replace(|c: char| c.is_ascii_digit(), "0");
        assert_eq!(shape, "0000-00-00T00:00:00.000Z");
    }
    assert!(records[0]["time"].as_str() < records[2]["time"].as_str());
}

#[test]
fn csv_has_a_heading_no_formula_and_no_stale_cell() {
    let folder = Folder::new();
    let boiler = boiler(&folder);
    boiler.set_words(Table::Holding, 0x10, &[0xFFFF, 0xFFFF]);
    boiler.set_by_path("label", "=A,\"\";@1").unwrap();
    boiler.set_by_path("alarms[0].threshold", "-1.5").unwrap();
    boiler.inject(Fault::Exception(6));
    let arguments = [
        "supply",
        "label",
        "alarms[0].threshold",
        "--count",
        "2",
        "--interval",
        "1ms",
        "--format",
        "csv",
    ];
    let run = boiler.run("watch", &arguments).ok().says("device busy");
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert_eq!(lines[0], "time,supply,label,alarms[0].threshold,error");
    assert!(
        lines[1][24..].starts_with(",,,,\"") && lines[1].contains("device busy"),
        "{}",
        lines[1]
    );
    assert_eq!(&lines[2][24..], ",,\"'=A,\"\"\"\";'@1\",-1.5,");
}

#[test]
fn it_waits_for_an_instrument_and_survives_losing_it() {
    let (address, _held) = closed_port();
    let simulator = Simulator::new(&Map::load("jumo_ctron").unwrap());
    let mut watch = Running::start(&[
        "watch",
        "jumo_ctron",
        "setpoints.w1",
        "--interval",
        "20ms",
        "--tcp",
        &address,
    ]);
    let mut next_with = |key: &str| loop {
        let record = records(&watch.line()).remove(0);
        assert_eq!(record.as_object().unwrap().len(), 2, "{record}");
        if let Some(found) = record.get(key) {
            return found.clone();
        }
    };
    assert!(next_with("error").as_str().unwrap().contains("cannot connect"));
    for level in [1, 2] {
        simulator.set_by_path("setpoints.w1", &level.to_string()).unwrap();
        let server = TcpServer::bind(&address, simulator.clone()).unwrap();
        assert_eq!(next_with("values"), json!({"setpoints.w1": level}));
        drop(server);
        while !next_with("error").as_str().unwrap().contains("cannot connect") {}
    }
}

#[test]
fn it_fails_if_it_can_never_work_or_never_did() {
    let (nobody, _held) = closed_port();
    let run = regforge(&["watch", "triad2", "--count", "3", "--interval", "1ms", "--tcp", &nobody])
        .exits(1);
    assert_eq!(run.stderr.matches("cannot connect").count(), 1);
    regforge(&["watch", "triad2", "metrologie", "--tcp", &nobody]).fails("did you mean");
    regforge(&["watch", "triad2", "--unit", "0", "--simulate"]).fails("broadcast");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut watch =
        Running::start(&["watch", "ca2150e", "live", "--interval", "5ms", "--simulate"]);
    watch.line();
    watch.close_stdout();
    assert_eq!(watch.finish().ok().stderr, "");
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_it_in_the_middle_of_a_wait() {
    let mut watch = Running::start(&["watch", "ca2150e", "live", "--interval", "1h", "--simulate"]);
    watch.line();
    watch.interrupt();
    let run = watch.finish().ok();
    assert_eq!([run.stdout, run.stderr], ["", ""]);
}
