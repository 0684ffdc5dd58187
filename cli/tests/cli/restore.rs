//! What `restore` refuses, and the order in which it writes the rest.

use regforge::Table;
use regforge_simulator::Fault;

use crate::support::{Folder, Instrument, Run, closed_port, regforge};

fn backup(map: &str, values: &[&str]) -> String {
    format!("format: 1\nmap: {map}\nvalues:\n  {}\n", values.join("\n  "))
}

fn restore(instrument: &Instrument, text: impl AsRef<[u8]>, options: &[&str]) -> Run {
    let folder = Folder::new();
    instrument.run("restore", &[&[folder.file("saved.yaml", text).as_str()], options].concat())
}

/// The address of each write since the last call.
fn addresses(instrument: &Instrument) -> Vec<u16> {
    instrument.take_writes().iter().map(|pdu| u16::from_be_bytes([pdu[1], pdu[2]])).collect()
}

#[test]
fn only_differences_are_shown_and_written() {
    let jumo = Instrument::start("jumo_ctron");
    let saved = jumo.run("backup", &[]).ok().stdout;
    jumo.set_by_path("setpoints.w2", "11").unwrap();
    assert_eq!(restore(&jumo, &saved, &["--dry-run"]).ok().stdout, "setpoints.w2  11  ->  10\n");
    assert!(jumo.take_writes().is_empty());
    restore(&jumo, &saved, &[]).ok().prints("setpoints.w2 11 -> 10\n");
    assert_eq!(jumo.take_writes(), [[16, 0x31, 0x02, 0, 2, 4, 0, 0, 0x41, 0x20]]);
}

#[test]
fn every_mistake_has_its_place_and_is_found_before_connecting() {
    let (folder, (nobody, _held)) = (Folder::new(), closed_port());
    let attempt = |text: &str| {
        regforge(&["restore", "eolis3000p", &folder.file("b.yaml", text), "--tcp", &nobody])
    };
    let values = [
        "display.contrast: 31",
        "display.contrst: 20",
        "action: none",
        "mode:",
        "name: {raw: 41}",
        "simulation.mode: both",
    ];
    attempt(&backup("eolis3000p", &values))
        .fails("b.yaml:4:21: display.contrast: the value is out of range")
        .says("b.yaml:5:3: the map `eolis3000p` has no value `display.contrst`; did you mean")
        .says("b.yaml:6:3: `action` is not a setting")
        .says("b.yaml:7:3: mode: expected a value")
        .says("expected 20 raw bytes, not 1")
        .says("`simulation.mode` is not a setting");
    attempt(&backup("eolis3000p", &["mode: 1", "mode: 2"])).fails("b.yaml:5:3");
    attempt(&backup("triad2", &["mode: 1"]))
        .fails("b.yaml:2:6: this backup is for the map `triad2`");
    attempt("format: 2\nmap: eolis3000p\nnew: 1").fails("use a later regforge");
    attempt("format: 1\nmap: eolis3000p\nvalues:\n").fails("must give paths");
    attempt("format: 1\nmap: eolis3000p\nvalues: {mode: 1}\nname: x")
        .fails("b.yaml:4:1: unknown key");
    attempt("format: [1").fails("b.yaml:");
    attempt("").fails("not a file from `regforge backup`");
}

#[test]
fn files_may_be_saved_as_windows_does() {
    let text =
        format!("\u{FEFF}{}", backup("eolis3000p", &["name: \"n°3\""]).replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into_bytes(), utf16] {
        let eolis = Instrument::start("eolis3000p");
        restore(&eolis, bytes, &[]).ok();
        assert_eq!(eolis.words(Table::Holding, 6118, 2), [0x6EB0, 0x3300]);
    }
}

#[test]
fn maps_related_by_extends_share_backups() {
    let [ca2150e, micra] = ["ca2150e", "micra_e"].map(Instrument::start);
    restore(&micra, ca2150e.run("backup", &[]).ok().stdout, &[]).ok().says("related map `ca2150e`");
    restore(&ca2150e, micra.run("backup", &[]).ok().stdout, &[]).ok().says("related map `micra_e`");
}

#[test]
fn what_only_the_instrument_shows_wrong_still_stops_it_all() {
    let meter = Instrument::start("ca2150e");
    let values = ["settings.display.filter: 3", "settings.setpoints.value[0]: 1.5"];
    restore(&meter, backup("ca2150e", &values), &[]).fails("saved.yaml:5:32").says("multiple of 1");
    let eolis = Instrument::start("eolis3000p");
    let values =
        ["display.contrast: 11", "alarms[0].mode: band_low", "alarms[0].threshold_1: 9000"];
    restore(&eolis, backup("eolis3000p", &values), &[]).fails("breaks a rule");
    let triad = Instrument::start("triad2");
    let values = ["metrology.vt_primary: 500", "outputs[1].output_min: 21"];
    restore(&triad, backup("triad2", &values), &[]).fails("outputs[1].output_min");
    assert!([meter, eolis, triad].iter().all(|instrument| instrument.take_writes().is_empty()));
}

#[test]
fn a_decimal_point_goes_first_and_its_dependants_are_rewritten() {
    let meter = Instrument::start("ca2150e");
    let values = [
        "settings.display.point_2: 60.00",
        "settings.display.decimals: 2",
        "settings.setpoints.value[0]: -1.25",
    ];
    restore(&meter, backup("ca2150e", &values), &[])
        .ok()
        .says("settings.analog_output.high is not restored");
    assert_eq!(addresses(&meter), [11, 8, 27]);
    assert_eq!(meter.words(Table::Holding, 27, 3), [0x0B00, 0x0102, 0x0500]);
}

#[test]
fn locks_come_after_settings_and_link_settings_last_and_only_when_asked() {
    let meter = Instrument::start("ca2150e");
    let saved = backup(
        "ca2150e",
        &["settings.link.unit: 12", "settings.locks.menus: 1", "settings.analog_output.low: 5"],
    );
    restore(&meter, &saved, &[]).ok().says("--link-settings: settings.link.unit");
    assert_eq!(addresses(&meter), [51, 18]);
    let meter = Instrument::start("ca2150e");
    restore(&meter, &saved, &["--link-settings"]).ok();
    assert_eq!(addresses(&meter), [51, 18, 60]);
}

#[test]
fn a_rule_holds_after_every_write() {
    let folder = Folder::new();
    let map = "format: 1\nname: band\nregisters:\n  band:\n    access: rw\n    rules: [{increasing: [low, high]}]\n    \
               registers: {low: {address: 0, type: u16}, high: {address: 5, type: u16, default: 10}}\n";
    let band = Instrument::start(&folder.file("band.yaml", map));
    restore(&band, backup("band", &["band.low: 20", "band.high: 30"]), &[]).ok();
    assert_eq!(addresses(&band), [5, 0]);
    restore(&band, backup("band", &["band.low: 1", "band.high: 2"]), &[]).ok();
    assert_eq!(addresses(&band), [0, 5]);
}

#[test]
fn unused_items_need_not_be_in_order() {
    let [source, target] = ["eolis3000p"; 2].map(Instrument::start);
    source.set_words(Table::Holding, 178, &[0; 392]);
    restore(&target, source.run("backup", &[]).ok().stdout, &[]).ok();
    assert_eq!(target.words(Table::Holding, 178, 392), [0; 392]);
}

#[test]
fn a_read_only_setting_goes_through_its_command_with_its_neighbours_kept() {
    let triad = Instrument::start("triad2");
    triad.set_by_path("outputs[2].overshoot_low", "7").unwrap();
    restore(&triad, backup("triad2", &["outputs[2].overshoot_high: 9"]), &[]).ok();
    assert_eq!(triad.take_writes(), [[16, 0xD0, 0, 0, 4, 8, 0x09, 0x03, 0, 2, 0, 9, 0, 7]]);

    let eolis = Instrument::start("eolis3000p");
    restore(
        &eolis,
        backup("eolis3000p", &["link.unit: 28", "link.baud: baud_4800"]),
        &["--link-settings"],
    )
    .ok();
    assert_eq!(eolis.take_writes(), [[0x1A, 0x50, 0x43, 0x03, 0x92, 0x02, 0x1C]]);
}

#[test]
fn a_reset_is_never_used_to_reach_a_value() {
    let folder = Folder::new();
    let map = "format: 1\nname: reset\nregisters:\n  gain: {address: 0, type: u16, role: setting}\n\
               commands:\n  factory_reset: {coil: 0, sets: {gain: 1}}\n";
    let instrument = Instrument::start(&folder.file("reset.yaml", map));
    restore(&instrument, backup("reset", &["gain: 1"]), &[]).fails("no command sets it");
    assert!(instrument.take_writes().is_empty());
}

#[test]
fn an_odd_value_is_recorded_and_written_only_by_force() {
    let meter = Instrument::start("ca2150e");
    meter.set_words(Table::Holding, 12, &[0x0701]);
    let saving = meter.run("backup", &[]).ok().says("brightness is saved as raw bytes: the code 7");
    let saved = saving.prints("settings.display.brightness: {raw: \"07\"}").stdout;
    restore(&meter, &saved, &[]).ok().says("nothing to write");

    meter.set_words(Table::Holding, 12, &[0]);
    restore(&meter, &saved, &[]).fails("settings.display.brightness").says("--force");
    assert!(meter.take_writes().is_empty());
    restore(&meter, &saved, &["--skip-unwritable"]).ok().says("it is left out");
    assert_eq!(meter.take_writes(), [[16, 0, 12, 0, 1, 2, 0, 1]]);
    // The simulator, like the meter, has its own opinion of that code.
    restore(&meter, &saved, &["--force"]).exits(1).says("exception 2").says("after 0 of 1 setting");
    assert_eq!(meter.take_writes(), [[16, 0, 12, 0, 1, 2, 7, 1]]);
}

#[test]
fn a_failed_read_writes_nothing() {
    let jumo = Instrument::start("jumo_ctron");
    jumo.inject(Fault::Exception(4));
    restore(&jumo, backup("jumo_ctron", &["setpoints.w1: 1"]), &[]).fails("exception 4");
    assert!(jumo.take_writes().is_empty());
}
