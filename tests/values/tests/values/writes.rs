//! The write planner on random instruments, against a plain model of their memory.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;
use regforge::Table;
use regforge_dynamic::{Client, Map};
use regforge_simulator::Simulator;

const WORDS: u16 = 48;

/// A writable value: a text for it, and the bytes and masks that this text means.
struct Setting {
    path: String,
    text: String,
    position: usize,
    bytes: Vec<(u8, u8)>,
}

impl Setting {
    fn words(&self) -> Range<usize> {
        self.position / 2..(self.position + self.bytes.len()).div_ceil(2)
    }
}

/// Registers packed at any byte, with holes and read-only and reserved bytes between them.
fn registers(rng: &mut Rng) -> (String, Vec<Setting>) {
    let (mut yaml, mut settings, mut position) = (String::new(), Vec::new(), 0);
    while position < usize::from(WORDS) * 2 - 16 {
        let name = format!("at_{position}");
        let whole = |bytes: Vec<u8>| bytes.into_iter().map(|byte| (byte, 0xFF)).collect::<Vec<_>>();
        let (number, digits) = (rng.u32(..), rng.u32(..100_000));
        let letters: String = (0..rng.usize(1..14)).map(|_| rng.alphabetic()).collect();
        let (declaration, path, text, bytes) = match rng.u8(..9) {
            0 => ("u8".to_owned(), "", (number as u8).to_string(), whole(vec![number as u8])),
            1 => (
                "u16".to_owned(),
                "",
                (number as u16).to_string(),
                whole((number as u16).to_be_bytes().into()),
            ),
            2 => ("u32".to_owned(), "", number.to_string(), whole(number.to_be_bytes().into())),
            3 => (
                "digits, length: 5".to_owned(),
                "",
                digits.to_string(),
                whole(format!("{digits:05}").bytes().map(|digit| digit - b'0').collect()),
            ),
            4 => (
                format!("text, length: {}", letters.len()),
                "",
                letters.clone(),
                whole(letters.into()),
            ),
            5 => (
                "u16, bits: {field: 6-9}".to_owned(),
                ".field",
                "6".to_owned(),
                vec![(0x01, 0x03), (0x80, 0xC0)],
            ),
            6 => ("u8, access: r".to_owned(), "", String::new(), vec![(0, 0)]),
            7 => ("reserved".to_owned(), "", String::new(), vec![(0, 0)]),
            _ => {
                position += rng.usize(1..4);
                continue;
            }
        };
        let (byte, access) =
            (["high", "low"][position % 2], if text.is_empty() { "" } else { ", access: rw" });
        yaml += &format!(
            "  {name}: {{address: {}, byte: {byte}, type: {declaration}{access}}}\n",
            position / 2
        );
        let len = bytes.len();
        settings.extend((!text.is_empty()).then(|| Setting {
            path: name + path,
            text,
            position,
            bytes,
        }));
        position += len;
    }
    (yaml, settings)
}

#[test]
fn any_write_changes_exactly_its_own_bits_and_tears_no_value_that_fits_a_request() {
    let mut rng = Rng::with_seed(16);
    let mut functions_seen = BTreeMap::new();
    for _ in 0..400 {
        let (registers, mut settings) = registers(&mut rng);
        let (functions, max_write) = match rng.u8(..5) {
            0 => ("[3, 6]", 1),
            choice => (
                ["[3, 16]", "[3, 6, 16]", "[3, 16, 22]", "[3, 15, 16], bit_addressing: true"]
                    [usize::from(choice) - 1],
                rng.usize(1..12),
            ),
        };
        let protocol = format!(
            "{{functions: {functions}, max_read: {}, max_write: {max_write}, word_order: high_first}}",
            rng.u8(3..12)
        );
        let yaml =
            format!("format: 1\nname: random\nprotocol: {protocol}\nregisters:\n{registers}");
        let map = Map::parse("random", &yaml).unwrap();

        // Bytes that are digits, so that the instrument accepts a number that is half written.
        let mut expected: Vec<u8> = (0..WORDS * 2).map(|_| rng.u8(..10)).collect();
        let as_words = |bytes: &[u8]| {
            Vec::from_iter(bytes.chunks(2).map(|word| u16::from_be_bytes([word[0], word[1]])))
        };
        let simulator = Simulator::new(&map);
        simulator.set_words(Table::Holding, 0, &as_words(&expected));
        rng.shuffle(&mut settings);
        settings.truncate(rng.usize(1..=settings.len()));
        for setting in &settings {
            for (byte, (data, mask)) in expected[setting.position..].iter_mut().zip(&setting.bytes)
            {
                *byte = *byte & !mask | data;
            }
        }

        let values: Vec<(&str, &str)> =
            settings.iter().map(|setting| (setting.path.as_str(), setting.text.as_str())).collect();
        let case = format!("{yaml}{values:?}");
        let mut client = Client::new(map, simulator.link(), 1);
        client.write(&values).unwrap_or_else(|error| panic!("{error}\n{case}"));
        assert_eq!(simulator.words(Table::Holding, 0, WORDS), as_words(&expected), "{case}");

        let mut written: Vec<Range<usize>> = Vec::new();
        for request in simulator.take_requests() {
            let word =
                |at: usize| usize::from(u16::from_be_bytes([request.pdu[at], request.pdu[at + 1]]));
            *functions_seen.entry(request.pdu[0]).or_insert(0) += 1;
            written.extend(match request.pdu[0] {
                3 => None,
                15 => Some(word(1) / 16..word(1) / 16 + 1),
                16 => Some(word(1)..word(1) + word(3)),
                _ => Some(word(1)..word(1) + 1),
            });
        }
        let is_meant = |word: usize| settings.iter().any(|setting| setting.words().contains(&word));
        assert!(written.iter().flat_map(Range::clone).all(is_meant), "{written:?}\n{case}");
        for words in settings.iter().map(Setting::words).filter(|words| words.len() <= max_write) {
            assert!(
                written
                    .iter()
                    .any(|request| request.start <= words.start && words.end <= request.end),
                "{words:?} in {written:?}\n{case}"
            );
        }
        assert!(!client.write_if_changed(&values).unwrap(), "{case}");
    }
    assert_eq!(Vec::from_iter(functions_seen.into_keys()), [3, 6, 15, 16, 22]);
}
