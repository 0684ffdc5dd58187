//! SunSpec models.

use regforge::Table::Holding;
use serde_json::{Value as Json, json};

use crate::support::{assert_values, import, refused};

const MODEL: &str = include_str!("fixtures/model.json");

fn model(points: Json) -> String {
    json!({"id": 1, "group": {"name": "demo", "points": points}}).to_string()
}

#[test]
fn points_follow_each_other_through_nested_repeats() {
    let draft = import(MODEL, "--base 100 --count crv=2 --count NPt=3");
    let fixed = [64900, 26, 0xFF85, 1, 5001, 2, 1, 0, 3, 0];
    let curves = [[0, 1, 2, 3, 4, 5, 6, 0, 7], [0xFFFF, 11, 12, 13, 14, 15, 16, 1, 0]];
    assert_values(
        &draft.read(Holding, 100, &[&fixed[..], &curves.concat()].concat()),
        json!({
            "W": -1230, "Hz": 50.01, "St": "ON", "Evt": {"HOT": false, "OPEN": true},
            "Crv[0].Pt[1].V": 3, "Crv[0].End.Tms": 7,
            "Crv[1].Pt[2].V": 1.5, "Crv[1].Pt[2].W": 160, "Crv[1].End.Tms": 65536,
        }),
    );
    assert!(draft.places().contains(&"Hz holding 104 rw".to_owned()));
    assert!(!draft.warnings.contains("warning"), "{}", draft.warnings);
    assert_values(&draft.read(Holding, 100, &[]), json!({"ID": 64900, "L": 26, "NPt": 3}));
}

#[test]
fn what_the_model_leaves_open_is_assumed_aloud() {
    let draft = import(MODEL, "");
    draft.assumes("wire address 40070").warns(12, "--count Crv=N").warns(13, "--count Pt=N");
    assert_eq!(draft.places().last().unwrap(), "Crv[0].End.Tms holding 40083 r");
    let stated = MODEL.replace(r#""L", "type""#, r#""L", "value": 23, "type""#);
    assert_eq!(import(stated, "--base 0").places().last().unwrap(), "Crv[2].End.Tms holding 23 r");
    assert_eq!(
        import(MODEL, "--base 0 --count Pt=0").places().last().unwrap(),
        "Crv[0].End.Tms holding 11 r"
    );
    assert_eq!(
        import(MODEL, "--base 40003 --numbering one-based").places()[0],
        "ID holding 40002 r"
    );
}

#[test]
fn every_type_has_its_value_and_its_not_implemented_pattern() {
    let cases: &[(&str, &[u16], Json, &[u16])] = &[
        ("int16", &[0xFFFF], json!(-1), &[0x8000]),
        ("sunssf", &[0xFFFE], json!(-2), &[0x8000]),
        ("int32", &[0xFFFF, 0xFFFE], json!(-2), &[0x8000, 0]),
        ("int64", &[0, 1, 0, 0], json!(1_u64 << 32), &[0x8000, 0, 0, 0]),
        ("uint16", &[0], json!(0), &[0xFFFF]),
        ("count", &[3], json!(3), &[0xFFFF]),
        ("uint32", &[1, 0], json!(65536), &[0xFFFF; 2]),
        ("uint64", &[0x8000, 0, 0, 1], json!((1_u64 << 63) + 1), &[0xFFFF; 4]),
        ("acc16", &[0xFFFF], json!(65535), &[0]),
        ("acc32", &[0, 1], json!(1), &[0; 2]),
        ("acc64", &[0, 0, 0, 1], json!(1), &[0; 4]),
        ("enum16", &[0], json!("A"), &[0xFFFF]),
        ("enum32", &[0, 0], json!("A"), &[0xFFFF; 2]),
        ("bitfield16", &[1], json!({"A": true}), &[0xFFFF]),
        ("bitfield32", &[0, 1], json!({"A": true}), &[0xFFFF; 2]),
        ("bitfield64", &[0, 0, 0, 1], json!({"A": true}), &[0xFFFF; 4]),
        ("float32", &[0x3FC0, 0], json!(1.5), &[0x7FC0, 0]),
        ("float64", &[0x3FF8, 0, 0, 0], json!(1.5), &[0x7FF8, 0, 0, 0]),
        ("string", &[0x4142, 0x4300], json!("ABC"), &[0x0041, 0x4243]),
        ("ipaddr", &[0xC000, 0x0201], json!("192.0.2.1"), &[0; 2]),
        ("ipv6addr", &[0x2001, 0x0DB8, 0, 0, 0, 0, 0, 1], json!("2001:db8::1"), &[0; 8]),
        ("eui48", &[0, 0x0211, 0x2233, 0x4455], json!("02:11:22:33:44:55"), &[0; 4]),
    ];
    let points = cases.iter().map(|(kind, words, ..)| {
        json!({"name": kind, "type": kind, "size": words.len(), "symbols": [{"name": "A", "value": 0}]})
    });
    let draft = import(model(points.collect()), "--base 0");
    let present: Vec<u16> = cases.iter().flat_map(|case| case.1).copied().collect();
    let absent: Vec<u16> = cases.iter().flat_map(|case| case.3).copied().collect();
    assert_values(
        &draft.read(Holding, 0, &present),
        cases.iter().map(|case| (case.0, case.2.clone())).collect(),
    );
    assert_values(
        &draft.read(Holding, 0, &absent),
        cases.iter().map(|case| (case.0, Json::Null)).collect(),
    );
}

#[test]
fn a_string_may_be_longer_than_a_request() {
    let draft = import(model(json!([{"name": "Msg", "type": "string", "size": 150}])), "");
    assert_values(&draft.read(Holding, 40002, &[0x4142; 150]), json!({"Msg": "AB".repeat(150)}));
}

#[test]
fn a_point_that_cannot_be_used_keeps_its_room() {
    let draft = import(
        model(json!([
            {"name": "A", "type": "quux", "size": 3},
            {"name": "B", "type": "int16", "sf": "Gone"},
            {"name": "C", "type": "int32", "size": 1},
            {"name": "VA", "type": "enum16", "symbols": [{"name": "X", "value": 1}, {"name": "Y", "value": 1}]},
            {"name": "Va", "type": "raw16"},
        ])),
        "--base 0",
    );
    assert_eq!(draft.places(), ["VA holding 5 r", "Va_2 holding 6 r"]);
    draft
        .leaves(1, "unknown type")
        .leaves(1, "\"Gone\"")
        .leaves(1, "size 1")
        .warns(1, "`Y` is left out");
}

#[test]
fn mistakes_are_named() {
    refused("{\"id\": 1}", "", "not a SunSpec model: missing field `group`");
    refused(MODEL, "--count Curve=2", "its open groups are: Crv, Pt");
    refused(MODEL, "--base 65530", "run past address 65535");
    refused(MODEL, "--count Crv=60000 --count Pt=30000", "Modbus has 65536");
    refused(MODEL, "--base soon", "not an address");
    refused(MODEL, "--table coil", "holds bits");
    refused(model(json!([{"name": "S", "type": "string"}])), "", "`S` has no size");
}
