//! The keys of one random value.

use crate::dice::{Dice, mapping, quoted};
use crate::words::UNITS;

const INTEGERS: &[&str] = &["u8", "i8", "u16", "i16", "u32", "i32", "u48", "i48", "u64", "i64"];

pub fn value(dice: &mut Dice) -> Vec<String> {
    let integer = format!("type: {}", dice.pick(INTEGERS));
    let mut keys = match dice.0.u8(..14) {
        0..=3 => [vec![integer], number(dice)].concat(),
        4 => [vec![format!("type: {}", dice.pick(&["f16", "f32", "f64"]))], number(dice)].concat(),
        5 => {
            let encoded = dice.pick(&[
                "type: u16, encoding: bcd",
                "type: i32, encoding: sign_magnitude",
                "type: i48, encoding: base10000",
                "type: digits, length: 18",
                "type: digits, length: 5, sign_digit: true",
            ]);
            [vec![encoded.to_owned()], number(dice)].concat()
        }
        6 | 7 => vec![integer, format!("enum: {}", codes(dice, &["0", "1", "7", "0xFF", "-1"]))],
        8 | 9 => vec![integer, format!("bits: {}", bits(dice))],
        10 => {
            let cases = ["0", "[1, 2]"]
                .map(|when| format!("{{when: {when}, enum: {}}}", codes(dice, &["0", "1"])));
            vec![integer, format!("enum_by: selector, cases: [{}]", cases.join(", "))]
        }
        11 => {
            let kind = dice.pick(&["text", "text, padding: space", "bytes"]);
            let mut keys = vec![format!("type: {kind}, length: {}", dice.pick(&[1, 6, 40]))];
            keys.extend(dice.sometimes(3, &["packing: swapped", "packing: low_bytes"]));
            keys.extend(dice.sometimes(3, &["not_available: empty"]));
            return keys;
        }
        _ => {
            let others = ["bool", "letter", "ipv4", "ipv6", "mac", "timestamp", "version"];
            vec![format!("type: {}", dice.pick(&others))]
        }
    };
    keys.extend(dice.sometimes(
        5,
        &["not_available: 0x80", "not_available: [0, 0x7F]", "not_available: empty"],
    ));
    keys
}

fn number(dice: &mut Dice) -> Vec<String> {
    let scales = [
        "scale: 0.1",
        "scale: -2.5",
        "scale: 1000",
        "scale: 1e-30",
        "scale: 0.5, add: -40",
        "add: 1",
        "decimals: selector",
        "exponent: selector, scale: 10",
    ];
    let mut keys: Vec<String> = dice.sometimes(2, &scales).into_iter().collect();
    keys.extend(
        dice.sometimes(4, &["min: 0, max: 99", "raw_min: 0, raw_max: 9", "step: 5", "default: 0"]),
    );
    keys.extend(dice.one_in(2).then(|| format!("unit: {}", quoted(dice.pick(UNITS)))));
    keys.extend(dice.one_in(4).then(|| format!("special: {}", codes(dice, &["0x7D", "0x7E"]))));
    keys
}

fn codes(dice: &mut Dice, codes: &[&str]) -> String {
    let count = dice.0.usize(1..=codes.len());
    mapping(codes[..count].iter().map(|code| match dice.one_in(3) {
        true => format!(
            "{code}: {}",
            mapping([vec![format!("name: {}", dice.name())], dice.about()].concat())
        ),
        false => format!("{code}: {}", dice.name()),
    }))
}

fn bits(dice: &mut Dice) -> String {
    let fields = ["0", "1, write_one_to_clear: true", "2, enable: 7", "3-4", "5-6, enum", "8-63"];
    let fields = fields.into_iter().filter_map(|field| {
        let field =
            Some(field).filter(|field| dice.one_in(if *field == "8-63" { 10 } else { 2 }))?;
        let names = field.ends_with("enum").then(|| format!(": {}", codes(dice, &["0", "3"])));
        let keys = [vec![format!("bit: {field}{}", names.unwrap_or_default())], dice.about()];
        Some(format!("{}: {}", dice.name(), mapping(keys.concat())))
    });
    mapping(fields)
}
