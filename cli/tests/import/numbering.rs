//! Which register a number means.

use crate::support::{import, refused};

fn table(addresses: &[&str]) -> String {
    let rows = addresses.iter().zip('a'..).map(|(address, name)| format!("{address};{name};u16\n"));
    format!("Address;Name;Type\n{}", rows.collect::<String>())
}

#[test]
fn an_ambiguous_numbering_is_asked_for() {
    refused(table(&["40001", "40002"]), "", "--numbering modicon or --numbering wire");
    refused(table(&["30011", "40002"]), "", "30011 may be Modicon's number for input address 10");
    refused(table(&["2", "1"]), "", "--numbering one-based or --numbering wire");
}

#[test]
fn the_flags_win() {
    let places = |flags| import(table(&["30001", "40003"]), flags).places();
    assert_eq!(places("--numbering modicon"), ["a input 0 r", "b holding 2 r"]);
    assert_eq!(places("--numbering modicon --table holding"), ["a holding 0 r", "b holding 2 r"]);
    assert_eq!(places("--numbering wire --table input"), ["a input 30001 r", "b input 40003 r"]);
    assert_eq!(places("--numbering one-based"), ["a holding 30000 r", "b holding 40002 r"]);
    import(table(&["0", "1"]), "--numbering one-based").leaves(2, "0 is not a register from 1");
}

#[test]
fn numbers_that_allow_one_reading_need_no_flag() {
    for (addresses, second) in [
        (["0", "40001"], "b holding 40001 r"),
        (["400001", "365536"], "b input 65535 r"),
        (["4x0001", "3x0010"], "b input 9 r"),
        (["0x0000", "001Fh"], "b holding 31 r"),
        (["0", "1 024"], "b holding 1024 r"),
        (["0.0", "17.0"], "b holding 17 r"),
    ] {
        assert_eq!(import(table(&addresses), "").places()[1], second);
    }
}

#[test]
fn wire_addresses_are_an_assumption_when_nothing_proves_them() {
    let draft = import(table(&["100", "101"]), "");
    draft.assumes("on the wire").warns(2, "--numbering");
    assert_eq!(draft.places()[0], "a holding 100 r");
}

#[test]
fn hex_needs_no_mark_in_a_column_of_hex() {
    let places = ["a holding 16 r", "b holding 225 r"];
    assert_eq!(import(table(&["0010", "00E1"]), "").assumes("in hex").places(), places);
    assert_eq!(
        import(table(&["10", "E1"]).replace("Address", "Address (hex)"), "").places(),
        places
    );
    let slip = import(table(&["0", "10", "1E2"]), "");
    assert_eq!(slip.leaves(4, "not an address").places()[1], "b holding 10 r");
}

#[test]
fn a_second_address_column_settles_the_numbering() {
    for (table, first) in [
        ("Register,Hex,Name,Type\n30011,000A,a,u16\n30012,000B,b,u16\n", "a input 10 r"),
        ("Register,Offset,Name,Type\n40011,10,a,u16\n40012,11,b,u16\n", "a holding 10 r"),
        ("Address,Register,Name,Type\n11,10,a,u16\n12,11,b,u16\n", "a holding 10 r"),
        ("Address,,Name,Type\nDec,Hex,,\n11,A,a,i16\n12,B,b,i16\n", "a holding 10 r"),
    ] {
        let draft = import(table, "");
        assert_eq!(draft.places()[0], first);
        assert!(!draft.warnings.contains("warning") && !draft.yaml.contains("add:"), "{table}");
    }
}

#[test]
fn coils_keep_their_table_at_any_address() {
    let draft =
        import("address,name,access\n00001,a,rw\n010000,b,r\n10001,c,rw\n", "--numbering modicon");
    assert_eq!(draft.places(), ["a coil 0 rw", "b coil 9999 r", "c discrete 0 r"]);
    draft.warns(4, "cannot be written");
}
