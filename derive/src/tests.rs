//! Whatever the input, a macro gives code that parses or a mistake. It never panics.

use crate::report::Report;
use crate::{Expand, codes, device, registers, view};

const KEYS: &str = "address bit type byte table access scale add min step length stride decimals \
    not_available default unit encoding increasing write_one_to_clear timeout functions crate map \
    device path with code other";

const VALUES: &[&str] = &[
    "",
    "= 0",
    "= -1",
    "= 63",
    "= 0..=63",
    "= 1e400",
    "= 1/0",
    "= [[]]",
    "= [1, 2]",
    "= \"\"",
    "= \"\\n\\0 #'\"",
    "= b\"x\"",
    "= 'é'",
    "= self",
    "= r#type",
    "= _",
    "= a[9].b",
    "= reserved",
    "= 0xFFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_F",
];

const TYPES: &[&str] = &[
    "u64",
    "f32",
    "bool",
    "[Reading<Mode>; 2]",
    "[u8; 0]",
    "Text<4000000000>",
    "É",
    "<A as B>::Text",
];

/// Whether it gave code.
fn expands(expand: Expand, source: &str) -> bool {
    let mut report = Report::default();
    let code = expand(&syn::parse_str(source).unwrap(), &mut report);
    let accepted = report.clean().is_some();
    assert!(code.is_some() || !accepted, "neither code nor a mistake: {source}");
    assert!(syn::parse2::<syn::File>(report.finish(code)).is_ok(), "no Rust: {source}");
    accepted
}

#[test]
fn any_setting_gives_code_or_a_mistake() {
    let mut accepted = 0;
    for key in KEYS.split(' ') {
        for (index, value) in VALUES.iter().enumerate() {
            let odd = format!("#[regforge({key} {value})]");
            let at = if key == "address" { "" } else { "#[regforge(address = 1)]" };
            let kind = TYPES[index % TYPES.len()];
            let mut cases: Vec<(Expand, String)> = vec![
                (device::expand, format!("{odd} struct S;")),
                (codes::expand, format!("enum E {{ {odd} A, B = 1 }}")),
                (view::expand, format!("{odd} struct S {{ a: u8 }}")),
                (view::expand, format!("#[regforge(device = D)] struct S {{ {odd} r#a: {kind} }}")),
                (registers::expand, format!("{odd} struct r#fn {{ {at} __: u16 }}")),
            ];
            let order = "#[regforge(word_order = low_first)]";
            cases.extend(TYPES.iter().map(|kind| {
                (
                    registers::expand as Expand,
                    format!("{order} struct S {{ {at} {odd} a: {kind} }}"),
                )
            }));
            accepted += cases.iter().filter(|(expand, source)| expands(*expand, source)).count();
        }
    }
    assert!(accepted > 50, "only {accepted} inputs reached the emitter");
}
