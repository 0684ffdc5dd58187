//! Known bytes for each encoding. Each is decoded and encoded by both paths.

use std::fmt::Display;

use regforge::{Accepts, ErrorKind, Reading, Scaled, Selection};
use regforge_dynamic::{Client, Map};
use regforge_test_support::Rig;
use regforge_value_tests::encodings::{Encodings, MAP, MarkersUnsigned, unit};

fn dynamic(rig: &Rig<Encodings>) -> Client<regforge_simulator::Loopback> {
    Client::new(Map::load("encodings.yaml").unwrap(), rig.simulator.link(), 1)
}

#[track_caller]
fn reads<T: Display, A>(
    handle: regforge::Handle<Encodings, T, A>,
    words: &[u16],
    text: &str,
) -> Rig<Encodings>
where
    regforge::Handle<Encodings, T, A>: Selection<Encodings, Value = T> + regforge::Readable,
{
    let mut rig = Rig::<Encodings>::at(1);
    rig.hold(handle.address(), words);
    assert_eq!(rig.client.read(handle).unwrap().to_string(), text, "generated");
    assert_eq!(dynamic(&rig).read(&[handle.path()]).unwrap()[0].to_string(), text, "at run time");
    rig
}

/// `words` mean `text`, and both paths write it as `words`.
#[track_caller]
fn spells<T: Display + Sync>(
    handle: regforge::Handle<Encodings, T, regforge::ReadWrite>,
    words: &[u16],
    text: &str,
) where
    regforge::Handle<Encodings, T, regforge::ReadWrite>: Accepts<Encodings, T, Value = T>,
{
    let mut rig = reads(handle, words, text);
    let (value, count) = (rig.client.read(handle).unwrap(), words.len() as u16);
    let scramble = |rig: &Rig<Encodings>| rig.hold(handle.address(), &vec![0x0101; words.len()]);
    scramble(&rig);
    rig.client.write(handle, value).unwrap();
    assert_eq!(rig.held(handle.address(), count), words, "generated");
    scramble(&rig);
    dynamic(&rig).write(&[(handle.path(), text)]).unwrap();
    assert_eq!(rig.held(handle.address(), count), words, "at run time");
}

#[test]
fn all_four_orders_work_at_every_width() {
    type Order = fn(&[u16]) -> Vec<u16>;
    let orders: [(_, Order); 4] = [
        (MAP.abcd, |words| words.to_vec()),
        (MAP.cdab, |words| words.iter().rev().copied().collect()),
        (MAP.badc, |words| words.iter().map(|word| word.swap_bytes()).collect()),
        (MAP.dcba, |words| words.iter().rev().map(|word| word.swap_bytes()).collect()),
    ];
    for (group, order) in orders {
        spells(group.word, &order(&[0x0102]), "258");
        spells(group.double, &order(&[0x0102, 0x0304]), "16909060");
        spells(group.triple, &order(&[0x0102, 0x0304, 0x0506]), "1108152157446");
        spells(group.quad, &order(&[0xFFFF, 0xFFFF, 0xFFFF, 0xFFFE]), "18446744073709551614");
        spells(group.quad, &order(&[0x0020, 0, 0, 1]), "9007199254740993");
        spells(group.single, &order(&[0x429B, 0x077A]), "77.5146");
        spells(group.wide, &order(&[0x4009, 0x21FB, 0x5444, 0x2D18]), "3.141592653589793");
        spells(group.text, &[0x4142, 0x4300], "ABC");
        reads(group.flags.middle, &order(&[0x000A, 0xB000]), "171");
    }
    assert_eq!(MAP.cdab.single.decode(30, &[0x07, 0x7A, 0x42, 0x9B]).unwrap(), 77.5146);
}

#[test]
fn text_has_its_own_packing_and_padding() {
    spells(MAP.texts.swapped, &[0x4241, 0x0043], "ABC");
    spells(MAP.texts.low, &[0x0041, 0x0042, 0x0000], "AB");
    spells(MAP.texts.high, &[0x4100, 0x4200, 0x2000], "AB");
    spells(MAP.texts.spaced, &[0x2041, 0x2020], " A");
    spells(MAP.texts.raw, &[0x00FF, 0x0A00], "00 FF 0A 00");
    spells(MAP.texts.ipv6, &[0x2001, 0x0DB8, 0, 0, 0, 0, 0, 1], "2001:db8::1");
    reads(MAP.texts.odd, &[0x0041, 0x4200], "not available");
    reads(MAP.texts.odd, &[0x43E9, 0x00FF], "Cé");

    let mut rig = reads(MAP.texts.odd, &[0x4142, 0x43FE], "ABC");
    rig.client.write(MAP.texts.odd, "X").unwrap();
    assert_eq!(rig.client.read(MAP.texts.after).unwrap(), -2);
    assert_eq!(rig.client.write(MAP.texts.odd, "é").unwrap_err().kind(), ErrorKind::InvalidValue);
}

#[test]
fn integer_encodings() {
    let numbers = MAP.numbers;
    spells(numbers.bcd, &[0x0012, 0x3456], "12345.6");
    reads(numbers.bcd, &[0x0012, 0x34A6], "invalid");
    spells(numbers.magnitude, &[0x8310], "-784");
    spells(numbers.magnitude, &[0x0310], "784");
    spells(numbers.signed_48, &[0xFFFF, 0xFFFF, 0xFFFE], "-2");
    spells(numbers.signed_48, &[0x8000, 0, 0], "-140737488355328");
    spells(numbers.energy, &[9012, 5678, 1234], "123456789012 Wh");
    reads(numbers.energy, &[10_000, 0, 0], "invalid");
    spells(numbers.balance, &[-12_i16 as u16, -3456_i16 as u16], "-123456");
    spells(numbers.balance, &[0, -1_i16 as u16], "-1");
    reads(numbers.balance, &[1, -1_i16 as u16], "invalid");
    spells(numbers.half, &[0xC248], "-3.140625");
    spells(numbers.signed_64, &[0x8000, 0, 0, 1], "-9223372036854775.807");
}

#[test]
fn scales_are_exact() {
    let numbers = MAP.numbers;
    spells(numbers.tenths, &[68], "6.8");
    spells(numbers.kelvin, &[29_315], "20.00 °C");
    spells(numbers.inverted, &[-15_i16 as u16], "7.5");
    spells(numbers.kilowatts, &[0x44BB, 0x8000], "1.500 kW");
    reads(numbers.power, &[1234, -2_i16 as u16], "12.34 W");
    reads(numbers.power, &[1234, 11], "invalid");
    let rig = reads(numbers.power, &[1234, 2], "123400 W");
    assert_eq!(rig.requests(), ["03 00 DD 00 02"; 2]);
}

#[test]
fn making_a_scaled_value_rounds_to_nearest_and_refuses_what_does_not_fit() {
    type Tenths = Scaled<i16, unit::degC, -1>;
    let raws = [5.1, 5.14, 5.15, -5.15, 0.1 + 0.2, 1e-300, 3276.7]
        .map(|value| Tenths::new(value).unwrap().raw());
    assert_eq!(raws, [51, 51, 52, -52, 3, 0, 32767]);
    for refused in [3276.75, -3276.9, 1e300, f64::NAN, f64::INFINITY] {
        assert_eq!(Tenths::new(refused).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
    let mut rig = Rig::<Encodings>::at(1);
    for refused in [100.1, -10.1] {
        assert_eq!(
            rig.client.write(MAP.numbers.inverted, refused).unwrap_err().kind(),
            ErrorKind::InvalidValue
        );
    }
    assert_eq!(
        rig.client.write(MAP.numbers.half, 70_000.0).unwrap_err().kind(),
        ErrorKind::InvalidValue
    );
    assert_eq!(
        dynamic(&rig).write(&[("abcd.word", "1.5")]).unwrap_err().kind(),
        ErrorKind::InvalidValue
    );
    assert_eq!(rig.requests(), [""; 0]);
}

#[test]
fn markers_are_compared_before_scaling_and_never_written_by_accident() {
    let markers = MAP.markers;
    reads(markers.signed, &[0x8000, 0], "not available");
    reads(markers.unsigned, &[0xFFFF], "not available");
    reads(markers.float, &[0xFFC0, 0x0001], "not available");
    reads(markers.mode, &[0xFFFF], "not available");
    reads(markers.mode, &[7], "7");
    reads(MAP.numbers.power, &[0x8000, 0], "not available");
    reads(MAP.numbers.power, &[5, 0x8000], "not available");
    spells(markers.signed, &[0x8000, 1], "-214748364.7");
    spells(markers.unsigned, &[0xFFFD], "under_range");

    let mut rig = reads(markers.unsigned, &[0xFFFE], "over_range");
    assert_eq!(
        rig.client.read(markers).unwrap().unsigned,
        Reading::Special(MarkersUnsigned::OverRange)
    );
    let refusals = [
        rig.client.write(markers.unsigned, 0xFFFF),
        rig.client.write(markers.unsigned, Reading::NotAvailable),
    ];
    assert_eq!(refusals.map(|result| result.unwrap_err().kind()), [ErrorKind::InvalidValue; 2]);
}

#[test]
fn a_value_may_end_at_address_65535() {
    spells(MAP.last, &[1, 2], "65538");
}

#[test]
fn text_longer_than_a_request_is_split_and_says_so() {
    let text: String = (0..299).map(|index| char::from(b'!' + (index % 90) as u8)).collect();
    let mut rig = Rig::<Encodings>::at(1);
    rig.client.write(MAP.long_text, text.as_str()).unwrap();
    assert_eq!(rig.client.read(MAP.long_text).unwrap(), text.as_str());
    let starts: Vec<String> =
        rig.requests().iter().map(|request| request[..14].to_owned()).collect();
    assert_eq!(starts, ["10 03 E8 00 7B", "10 04 63 00 1B", "03 03 E8 00 7D", "03 04 65 00 19"]);
    assert!(!MAP.long_text.is_atomic() && MAP.last.is_atomic());
}

#[test]
fn plain_encode_and_decode_refuse_data_that_does_not_cover_the_value() {
    assert!(MAP.abcd.double.decode(1, &[0; 3]).is_err());
    assert!(MAP.abcd.double.decode(2, &[0; 8]).is_err());
    assert!(MAP.numbers.power.decode_words(221, &[0]).is_err());
    let mut words = [7, 7, 1];
    assert!(MAP.numbers.power.encode_words(55.0, 220, &mut words).is_err());
    MAP.numbers.power.encode_words(50.0, 220, &mut words).unwrap();
    assert_eq!(words, [7, 5, 1]);
}
