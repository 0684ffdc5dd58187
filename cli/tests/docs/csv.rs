use std::collections::HashMap;

use regforge_codegen::Map;

use crate::{all_maps, encodings};

pub fn rows(map: &Map) -> Vec<HashMap<String, String>> {
    let csv = map.to_csv();
    let mut reader = ::csv::Reader::from_reader(csv.strip_prefix('\u{FEFF}').unwrap().as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

#[test]
fn has_a_crlf_line_for_each_value() {
    for map in all_maps() {
        let (csv, values) = (map.to_csv(), &map.model().values);
        assert!(
            rows(&map).iter().map(|row| &row["path"]).eq(values.iter().map(|value| &value.path))
        );
        assert_eq!(csv.matches('\n').count(), values.len() + 1);
        assert_eq!(csv.matches("\r\n").count(), values.len() + 1);
    }
}

#[test]
fn says_what_the_map_says() {
    let rows = rows(&encodings());
    for (path, cells) in [
        (
            "dcba.u32",
            "table:input|address:182|hex:0x00B6|modicon:30183|word_order:low_first|byte_order:low_first",
        ),
        ("badc.bcd16", "type:u16|encoding:bcd|word_order:|byte_order:low_first"),
        ("small.digits[1]", "address:305|byte:high|type:digits|length:5|sign_digit:yes"),
        ("texts.high_bytes", "length:3|packing:high_bytes|padding:space|byte_order:"),
        (
            "scaled.probe",
            "scale:0.1|add:-40|unit:°C|min:-40|max:120|access:rw|not_available:0xFFFF; 0x8000|special:0xFFFE=over_range",
        ),
        ("scaled.energy", "max:'9007199254740.993"),
        ("scaled.kilo", "scale:1000|not_available:nan"),
        ("strings[1].power[1]", "address:458|scale_from:exponent strings[1].factor"),
        ("direction", "values:'-1=reverse; 0=stopped; 1=forward"),
        (
            "range",
            "values:|notes:While input is voltage: 0=volts_10; 1=volts_1. While input is current or shunt: 0=milliamps_20.",
        ),
        ("control", "bits:relay=0; fault=1; speed=4-5; places=7-8"),
        ("pumps[2]", "table:coil|modicon:'00003"),
        ("last", "address:65534|modicon:465535"),
    ] {
        let row = rows.iter().find(|row| row["path"] == path).unwrap();
        for (column, cell) in cells.split('|').map(|cell| cell.split_once(':').unwrap()) {
            assert_eq!(row[column], cell, "{column} of {path}");
        }
    }
}

#[test]
fn guards_only_what_a_spreadsheet_would_change() {
    let changed = "=A1|+1|-x|@SUM(A1)|＝1|1-2|3/4|007|1E5|MAR1|2 Sept|12:30|5%|TRUE|#N/A|'quoted";
    let cells = changed.split('|').map(|label| (label, format!("'{label}")));
    let kept = ["V1", "F43", "Input 2", "%", "°C", "a=b"].map(|label| (label, label.to_owned()));
    for (label, cell) in
        cells.chain(kept).chain([("a;=A1", "a; =A1".to_owned()), ("\t=A1", "'=A1".to_owned())])
    {
        let register = serde_json::json!({"address": 0, "type": "u16", "label": label});
        let yaml = format!("{{format: 1, name: one, registers: {{x: {register}}}}}");
        assert_eq!(rows(&Map::parse("one.yaml", yaml).unwrap())[0]["label"], cell);
    }
}
