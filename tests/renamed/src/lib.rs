//! Every macro in a `no_std` crate that knows `regforge` as `rf`, under the strictest lints, and
//! beside items that hide the prelude's.

#![no_std]
#![deny(missing_docs, unreachable_pub, unused, unused_qualifications)]
#![deny(missing_debug_implementations, clippy::pedantic)]

/// Declares all four kinds of item, with extra settings for each.
macro_rules! declare {
    ($visibility:vis, $address:expr, $number:ty, $($setting:tt)*) => {
        /// An instrument from a file.
        #[derive(Debug, macros::Device)]
        #[regforge(map = "maps/large_boiler.yaml", $($setting)*)]
        $visibility struct Boiler;

        /// Codes with room for others.
        #[derive(Debug, PartialEq, macros::Codes)]
        #[regforge($($setting)*)]
        #[repr(i16)]
        $visibility enum Direction {
            /// Backwards.
            Reverse = -1,
            /// Forwards.
            Forward = 1,
            /// Anything else.
            #[regforge(other)]
            Other(i16),
        }

        /// An instrument from a struct.
        #[derive(Debug, macros::Registers)]
        #[regforge(access = rw, $($setting)*)]
        $visibility struct Drive {
            /// Scaled.
            #[regforge(address = $address, type = u16, scale = 0.1)]
            $visibility speed: $number,
            /// Named.
            #[regforge(address = 1, type = i16)]
            $visibility direction: Direction,
            /// Repeated.
            #[regforge(address = 2)]
            $visibility presets: [u16; 2],
        }

        /// A choice of values.
        #[derive(Debug, macros::View)]
        #[regforge(device = Boiler, $($setting)*)]
        $visibility struct Overview {
            /// By its own name.
            $visibility flue: u16,
            /// By path.
            #[regforge(path = alarms[0].mode)]
            $visibility mode: Mode,
        }

        #[test]
        fn values_decode() {
            use rf::Selection;
            let drive = Drive::MAP.decode_words(0, &[505, 0xFFFF, 3, 4]).unwrap();
            assert_eq!(drive.speed.to_bits(), 50.5_f64.to_bits());
            assert_eq!((drive.direction, drive.presets), (Direction::Reverse, [3, 4]));
            let overview = Overview::VIEW.decode_words(0x20, &[2; 0x51]).unwrap();
            assert_eq!((overview.flue, overview.mode), (2, Mode::Cooling));
        }
    };
}

/// A re-export, as a vendor's SDK would have.
pub mod sdk {
    pub use rf as runtime;
}

/// The renamed dependency is found without help.
pub mod found {
    declare!(pub, 0, f64,);
}

/// The runtime is named by its path.
pub mod reexported {
    declare!(pub, 0, f64, crate = crate::sdk::runtime);
}

/// Private items, beside others that have the names of the prelude.
#[cfg(test)]
#[allow(dead_code, reason = "the items exist only to be in the way")]
mod shadowed {
    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Sync;
    trait TryFrom {}
    trait Into {}
    mod core {}

    declare!(, 0, f64, crate = "rf");
}

/// Outside `macro_rules`, where lints see more.
pub mod plain {
    use macros::{Codes, Device, Registers, View};
    use rf::{Reading, Text};

    /// A bundled map.
    #[derive(Debug, Device)]
    #[regforge(map = "jumo_ctron")]
    pub struct Oven;

    /// A single code.
    #[derive(Debug, Codes)]
    pub enum State {
        /// The only one.
        Ready = 100_000,
    }

    /// Nothing in it is written with the whole.
    #[derive(Debug, Registers)]
    pub struct Trigger {
        /// An action.
        #[regforge(address = 0, bit = 0, access = rw, write_one_to_clear)]
        pub fault: bool,
    }

    /// Public, with a private field.
    #[derive(Debug, Registers)]
    #[regforge(word_order = high_first)]
    pub struct Meter {
        /// It may be unlisted.
        #[regforge(address = 0, type = u32)]
        pub state: Reading<State>,
        /// A keyword.
        #[regforge(address = 2)]
        pub r#type: Text<4>,
        #[regforge(address = 4, type = i16, scale = 0.5)]
        levels: [f32; 2],
    }

    /// A view of a struct.
    #[derive(Debug, View)]
    #[regforge(device = Meter)]
    pub struct Level {
        /// Widened.
        #[regforge(path = levels[0], with = f64::from)]
        pub first: f64,
    }
}
