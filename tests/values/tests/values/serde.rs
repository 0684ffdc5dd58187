//! Generated types are serde types when the runtime has that feature.

use regforge_test_support::Rig;
use regforge_value_tests::encodings::{self, Encodings};
use serde_json::{from_value, json, to_value};

#[test]
fn a_group_uses_the_maps_names_and_exact_numbers() {
    let mut rig = Rig::<Encodings>::at(1);
    rig.hold(300, &[0, 68, 0xFFFE, 0x7FC0, 0, 7]);
    let markers = rig.client.read(encodings::MAP.markers).unwrap();
    let expected = json!({"signed": {"value": "6.8"}, "unsigned": {"special": "over_range"}, "float": "not_available", "mode": {"value": {"unlisted": 7}}});
    assert_eq!(to_value(markers).unwrap(), expected);
    assert_eq!(from_value::<encodings::Markers>(expected).unwrap(), markers);
}

#[test]
fn every_kind_of_value_survives_a_round_trip() {
    macro_rules! survives {
        ($device:ty, $($selection:expr),*) => {$(
            let value = Rig::<$device>::at(1).client.read(&$selection).unwrap();
            let mut copy = value;
            copy.clone_from(&serde_json::from_str(&serde_json::to_string(&value).unwrap()).unwrap());
            assert_eq!(copy, value);
        )*};
    }
    survives!(Encodings, encodings::MAP.abcd, encodings::MAP.texts, encodings::MAP.numbers);
    survives!(
        regforge_triad2::Triad2,
        regforge_triad2::MAP.identity,
        regforge_triad2::MAP.boards,
        regforge_triad2::MAP.status,
        regforge_triad2::MAP.period_1
    );
    survives!(
        regforge_eolis3000p::Eolis3000p,
        regforge_eolis3000p::MAP.linearisation_1,
        regforge_eolis3000p::MAP.identity
    );
    survives!(
        regforge_ca2150e::Ca2150e,
        regforge_ca2150e::MAP.settings,
        regforge_ca2150e::MAP.live
    );
}
