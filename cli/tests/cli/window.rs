//! `window`, on the EOLIS.

use serde_json::json;

use crate::support::{Instrument, regforge};

#[test]
fn the_table_is_set_listed_and_read_through() {
    let eolis = Instrument::start("eolis3000p");
    eolis
        .run("window", &["--set", "output_levels[0]", "identity.model"])
        .ok()
        .prints("2 20 identity.model\n");
    assert_eq!(eolis.take_writes(), [[56, 0x17, 0x70, 0, 2, 4, 73, 74, 20, 20]]);

    let table = eolis.run("window", &["--json"]).json();
    assert_eq!(table.as_array().unwrap().len(), 174);
    assert_eq!(table[1], json!({"slot": 1, "address": 74, "paths": ["output_levels[0]"]}));

    let both = json!({"identity.model": 3200, "output_levels[0]": 10.25});
    assert_eq!(eolis.run("window", &["--read", "--json"]).json(), both);
    eolis.run("window", &["--read", "identity.model"]).ok().prints("identity.model 3200\n");
    assert_eq!(eolis.take_requests().last().unwrap().pdu, [3, 0x17, 0x70, 0, 3]);
}

#[test]
fn what_a_window_cannot_show_is_refused() {
    let eolis = Instrument::start("eolis3000p");
    eolis.run("window", &["--set", "name"]).fails("cannot show");
    eolis.run("window", &["--set", "mode", "--read", "mood"]).fails("paths start with channel_1");
    assert_eq!(eolis.take_requests(), []);
    eolis.run("window", &["--read", "mode"]).fails("does not list");
    regforge(&["window", "triad2", "--simulate"]).fails("no window");
}
