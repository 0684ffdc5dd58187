//! Where two features of the map format meet.

use regforge::{Decimal, ErrorKind, Outcome, Reading};
use regforge_dynamic::{Client, Map, Value};
use regforge_simulator::{Fault, Loopback, Simulator};
use regforge_test_support::Rig;
use regforge_value_tests::edges::{Edges, MAP, Range, command};

fn rigs() -> (Rig<Edges>, Client<Loopback>) {
    let rig = Rig::at(1);
    let by_path = Client::new(Map::load("edges.yaml").unwrap(), rig.simulator.link(), 1);
    (rig, by_path)
}

fn values(client: &mut Client<Loopback>, path: &str) -> Vec<Value> {
    client.read(&[path]).unwrap().into_iter().map(|entry| entry.value).collect()
}

#[test]
fn a_marker_is_never_taken_for_a_scale() {
    let (mut rig, mut by_path) = rigs();
    // Minus zero, and a word whose field alone would say three decimals.
    rig.hold(0, &[0x8000, 50, 0x8003, 50]);
    for handle in [MAP.power, MAP.display] {
        assert_eq!(rig.client.read(handle).unwrap(), Reading::NotAvailable);
        assert_eq!(values(&mut by_path, handle.path()), [Value::NotAvailable]);
        assert_eq!(rig.client.write(handle, 1.0).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
    assert_eq!(rig.held(0, 4), [0x8000, 50, 0x8003, 50]);

    let map = |keys: &str| {
        let registers = format!(
            "point: {{address: 0, type: u16, {keys}}}, x: {{address: 1, type: u16, decimals: point}}"
        );
        Map::parse("map", format!("{{format: 1, name: map, registers: {{{registers}}}}}"))
    };
    for keys in ["special: {7: automatic}", "not_available: [0xFFFF, 7]"] {
        assert!(map(keys).unwrap_err().to_string().contains("taken for the scale 7"));
        map(&format!("{keys}, max: 4")).unwrap();
    }
}

#[test]
fn an_enum_keeps_its_code_when_its_chooser_is_invalid() {
    let (mut rig, mut by_path) = rigs();
    rig.hold(4, &[0x000A, 3]);
    assert_eq!(rig.client.read(MAP.range).unwrap(), Range::Unlisted(3));
    assert_eq!(values(&mut by_path, "range"), [Value::Unlisted(3)]);
}

#[test]
fn one_bit_is_not_the_marker_of_its_word() {
    let (mut rig, mut by_path) = rigs();
    rig.hold(7, &[1]);
    by_path.write(&[("flags.last", "true")]).unwrap();
    assert_eq!(rig.held(7, 1), [0x8001]);
    assert_eq!(rig.client.read(MAP.flags).unwrap().to_string(), "first, last");
}

#[test]
fn a_float_at_a_limit_or_step_can_be_written_back() {
    let (mut rig, _) = rigs();
    for (half, thirds, words) in
        [(0.1_f32, 1.0, [0x2E66, 0x3EAA, 0xAAAB]), (0.3, 2.0, [0x34CD, 0x3F2A, 0xAAAB])]
    {
        let both = (MAP.half, MAP.thirds);
        rig.client.write(both, (half, thirds)).unwrap();
        let read = rig.client.read(both).unwrap();
        rig.client.write(both, read).unwrap();
        assert_eq!(rig.held(10, 3), words);
    }
    assert!(rig.client.write(MAP.half, 0.30001).is_err());
    assert!(rig.client.write(MAP.thirds, 1.000_000_01).is_err());
    assert!(rig.client.write(MAP.negated, Decimal::new(i128::MIN, 0)).is_err());
}

#[test]
fn a_rule_sees_a_write_to_part_of_its_number() {
    let (mut rig, _) = rigs();
    rig.hold(20, &[100, 600, 1]);
    assert_eq!(rig.client.write(MAP.band.coarse, 2).unwrap_err().kind(), ErrorKind::Rule);
    rig.client.write(MAP.band.coarse, 1).unwrap();
    assert_eq!(rig.held(20, 2), [356, 600]);
}

#[test]
fn a_rule_applies_under_any_word_that_is_true() {
    let (mut rig, _) = rigs();
    rig.hold(22, &[0xFF00]);
    assert_eq!(rig.client.write(MAP.band.low, 700).unwrap_err().kind(), ErrorKind::Rule);
    rig.hold(22, &[0]);
    rig.client.write(MAP.band.low, 700).unwrap();
}

#[test]
fn values_that_contradict_each_other_are_refused_even_if_one_is_held_already() {
    let (mut rig, _) = rigs();
    rig.hold(20, &[10]);
    let error = rig.client.write_if_changed((MAP.band.low, MAP.band.coarse), (10, 1)).unwrap_err();
    assert_eq!((error.kind(), rig.held(20, 1)), (ErrorKind::InvalidValue, vec![10]));
}

#[test]
fn a_value_that_cannot_be_written_alone_may_be_left_as_it_is() {
    let yaml = "
format: 1
name: shared
registers:
  gain: {address: 0, byte: high, type: u8, access: rw, default: 3}
  code: {address: 0, byte: low, type: u8, access: w}
";
    let map = Map::parse("shared", yaml).unwrap();
    let mut client = Client::new(map.clone(), Simulator::new(&map).link(), 1);
    assert!(!client.write_if_changed(&[("gain", "3")]).unwrap());
    let error = client.write_if_changed(&[("gain", "4")]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidRequest);
}

#[test]
fn a_list_with_a_read_only_count_refuses_what_does_not_fit() {
    let (mut rig, _) = rigs();
    let error = rig.client.write(MAP.points, [1.0, 2.0, 3.0, 4.0]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidValue);
    rig.hold(30, &[4]);
    let invalid = rig.client.read(MAP.points).unwrap();
    assert_eq!(rig.client.write(MAP.points, invalid).unwrap_err().kind(), ErrorKind::InvalidValue);
}

#[test]
fn items_have_no_value_without_a_valid_count() {
    let (mut rig, mut by_path) = rigs();
    for (count, typed, value) in [
        (4, Reading::Invalid, Value::Invalid),
        (0xFFFF, Reading::NotAvailable, Value::NotAvailable),
    ] {
        rig.hold(30, &[count]);
        assert_eq!(rig.client.read(MAP.points).unwrap(), typed);
        assert_eq!(values(&mut by_path, "points"), vec![value; 3]);
    }
}

#[test]
fn the_simulator_starts_in_order_under_a_negative_scale() {
    let points = rigs().0.client.read(MAP.points).unwrap().value().unwrap();
    assert!(points[0] < points[1] && points[1] < points[2], "{points:?}");
}

#[test]
fn a_failed_read_loses_no_value_that_clears_without_saying_so() {
    let (mut rig, _) = rigs();
    rig.simulator.inject(Fault::Exception(2));
    let error = rig.client.read((MAP.events, MAP.level)).unwrap_err();
    assert_eq!(
        (error.outcome(), rig.requests()),
        (Outcome::Unchanged, vec!["03 00 2C 00 01".into()])
    );
    assert_eq!(rig.client.read((MAP.events, MAP.level)).unwrap(), (5, 7));

    // An instrument that lacks the second counter.
    let lesser = "{format: 1, name: lesser, registers: {events: {address: 40, type: u16}}}";
    let lesser = Simulator::new(&Map::parse("lesser", lesser).unwrap());
    let error = regforge::Client::new(lesser.link(), 1).read((MAP.events, MAP.errors)).unwrap_err();
    assert_eq!((error.kind(), error.outcome()), (ErrorKind::Exception(2), Outcome::Partial));
}

#[test]
fn a_window_never_reads_twice_what_may_clear() {
    let (rig, _) = rigs();
    let mut client = rig.client.with_retries(1);
    client.raw().write_multiple_registers(200, &[40, 44]).unwrap();
    let table = client.window_table().unwrap();
    let error = client.read_window(&table, MAP.events).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidRequest);

    rig.simulator.inject(Fault::LostReply);
    assert_eq!(client.read_window(&table, MAP.level).unwrap_err().outcome(), Outcome::Unknown);
}

#[test]
fn a_window_set_by_path_shows_the_count_of_an_array() {
    let (_, mut by_path) = rigs();
    let table = by_path.set_window(&["points"]).unwrap();
    assert_eq!(table, [30, 31, 32, 33]);
    assert_eq!(by_path.read_window(&table, &["points"]).unwrap().len(), 3);
}

#[test]
fn a_coil_command_acts_beside_bit_addresses() {
    let (mut rig, _) = rigs();
    rig.client.send(command::ResetPeak).unwrap();
    assert_eq!(rig.client.read(MAP.peak).unwrap(), 7);
}
