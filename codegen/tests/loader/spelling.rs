//! Files as people save and type them compile to the same Rust as a clean one.

use regforge_codegen::Map;

use crate::{map_with, refusal};

const CLEAN: &str = "\
format: 1
name: oven
title: Four à sole – 2 €
protocol: {word_order: low_first, timeout: 1500ms}
registers:
  température:
    address: 31
    type: u32
    access: rw
    scale: 0.01
    unit: °C
    min: 5
    doc: |
      First line
      Second line
  flow: {address: 40, type: f32, access: r}
  mode: {address: 42, type: u16, enum: {0: \"off\", 1: \"on\", 10: \"no\"}}
  state: {address: 43, type: u16, bits: {\"on\": 0, stage: 4-6}}
  left: {address: 50, type: i16, scale: 0.1, unit: V}
  right: {address: 51, type: i16, scale: 0.1, unit: V}
";

fn rust(yaml: impl AsRef<[u8]>) -> String {
    Map::parse("oven.yaml", yaml).unwrap().to_rust()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |character| match character {
        '€' => 0x80,
        '–' => 0x96,
        latin => u8::try_from(latin).unwrap(),
    };
    text.chars().map(byte).collect()
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let clean = rust(CLEAN);
    assert!(clean.contains("Four à sole – 2 €") && clean.contains("\"°C\""));
    for line_end in ["\n", "\r\n", "\r"] {
        let text = CLEAN.replace('\n', line_end);
        let marked = format!("\u{FEFF}{text}");
        for (name, bytes) in [
            ("UTF-8", text.clone().into_bytes()),
            ("no last line end", text.trim_end().into()),
            ("UTF-8 with a mark", marked.clone().into_bytes()),
            ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16LE", utf16(&text, u16::to_le_bytes)),
            ("UTF-16BE", utf16(&text, u16::to_be_bytes)),
            ("Windows-1252", windows_1252(&text)),
        ] {
            assert!(rust(bytes) == clean, "{name} with {line_end:?}");
        }
    }
}

#[test]
fn ways_of_typing_change_nothing() {
    let clean = rust(CLEAN);
    let spellings: &[(&str, &[&str])] = &[
        (
            "31",
            &[
                "0x1F", "0X1f", "001Fh", "1FH", "H'1F", "H'001F'", "0031", "'31'", "\"0x1F\"",
                "0b11111", "31.0",
            ],
        ),
        ("rw", &["R/W", "RW", "r/w", "Read/Write", "read-write"]),
        ("access: r}", &["access: R/O}", "access: RO}", "access: read-only}", "}"]),
        ("u32", &["UINT32", "uint32", "UInt32", "DWORD", "U32"]),
        ("f32", &["float", "FLOAT", "Float32", "REAL"]),
        ("0.01", &["1/100", "0,01", "1e-2", "1E-02", "\"0,01\"", ".01", "0.010", "+0.01"]),
        ("low_first", &["Low-First", "low first"]),
        ("1500ms", &["1.5s", "1500 ms", "\"1,5 s\""]),
        (
            "0: \"off\", 1: \"on\", 10: \"no\"",
            &["0: off, 1: on, 010: no", "'0': off, 0x1: on, 0Ah: no"],
        ),
        ("\"on\": 0", &["on: 0", "on: {bit: 0}"]),
        ("4-6", &["6-4", "4..6", "4–6", "'6:4'"]),
        ("format: 1", &["---\nformat: '1'", "%YAML 1.1\n---\nformat: 1"]),
        ("address: 31", &["address:\t31", "address: 31\t# tab", "address: \u{A0}31"]),
        (
            "left: {address: 50, type: i16, scale: 0.1, unit: V}\n  right: {address: 51, type: i16, scale: 0.1, unit: V}",
            &[
                "left: &volts {address: 50, type: i16, scale: 0.1, unit: V}\n  right: {<<: *volts, address: 51}",
                "left: &volts {address: 50, type: i16, scale: 0.1, unit: V}\n  right: {address: 51, <<: [*volts, {unit: A}]}",
                "left: {address: 50, type: i16, scale: &step 0.1, unit: V}\n  right: {address: 51, type: i16, scale: *step, unit: V}",
            ],
        ),
    ];
    for (proper, others) in spellings {
        assert_eq!(CLEAN.matches(proper).count(), 1, "{proper}");
        for other in *others {
            assert!(rust(CLEAN.replace(proper, other)) == clean, "{other} is not read as {proper}");
        }
    }
}

#[test]
fn modicon_numbers_give_the_table_and_the_wire_address() {
    for (number, table, address) in [
        ("40001", "holding", 0),
        ("4_0001", "holding", 0),
        ("400101", "holding", 100),
        ("465536", "holding", 65535),
        ("30010", "input", 9),
        ("10001", "discrete", 0),
        ("00001", "coil", 0),
        ("010001", "coil", 10000),
    ] {
        let yaml = map_with(&format!(
            "protocol: {{numbering: modicon}}\nregisters: {{a: {{address: {number}, type: bool}}}}"
        ));
        let cell = Map::parse("meter.yaml", yaml).unwrap().model().values[0].cell();
        assert_eq!((cell.table.to_string().as_str(), cell.address()), (table, address), "{number}");
    }
}

#[test]
fn another_code_page_gets_a_warning() {
    let warnings = |bytes: &[u8]| Map::parse("oven.yaml", bytes).unwrap().warnings().to_string();
    assert_eq!(warnings(&windows_1252(CLEAN)), "");
    let russian = map_with("registers: {a: {address: 0, type: u16, unit: Гц}}");
    assert_eq!(warnings(russian.as_bytes()), "");
    assert_eq!(warnings(&utf16(&format!("\u{FEFF}{russian}"), u16::to_le_bytes)), "");
    let shown = warnings(&windows_1252(&russian.replace("Гц", "\u{C3}\u{F6}")));
    assert!(shown.contains("read as Windows-1252") && shown.contains("oven.yaml:3:46"), "{shown}");
}

#[test]
fn a_file_that_cannot_be_decoded_says_why() {
    let mixed = [CLEAN.as_bytes(), b"doc: \xB0C\n"].concat();
    assert!(refusal(mixed).contains("mixes UTF-8 with another encoding, first on line 21"));
    assert!(refusal(b"\xFF\xFE\0\0f\0\0\0").contains("UTF-32"));
    assert!(refusal(b"\xFF\xFEf\0o").contains("damaged UTF-16"));
    assert!(refusal(b"PK\x03\x04\0\0\x08").contains("not a text file"));
}

#[test]
fn cases_may_share_a_name_for_one_code() {
    let yaml = map_with(
        "registers:
          input: {address: 0, type: u16}
          range:
            address: 1
            type: u16
            enum_by: input
            cases: [{when: 0, enum: {0: off, 1: volts}}, {when: 2, enum: {0: off, 1: amps}}]",
    );
    let map = Map::parse("meter.yaml", yaml).unwrap();
    let names = map.model().find("range").unwrap().names().unwrap();
    let variants: Vec<_> =
        names.variants.iter().map(|variant| (&*variant.name, variant.selectors)).collect();
    assert_eq!(variants, [("off", 0b101), ("volts", 0b001), ("amps", 0b100)]);
}
