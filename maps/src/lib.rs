//! The register maps that come with regforge, as text.
//!
//! They are checked against the makers' manuals, not against hardware.

#![no_std]

/// The JSON Schema of the map format, for editors.
pub const SCHEMA: &str = include_str!("../schema.json");

macro_rules! bundle {
    ($($name:literal),*) => {
        /// The names of the bundled maps.
        pub const NAMES: &[&str] = &[$($name),*];

        /// The YAML of a bundled map.
        pub fn get(name: &str) -> Option<&'static str> {
            match name {
                $($name => Some(include_str!(concat!("../", $name, ".yaml"))),)*
                _ => None,
            }
        }
    };
}

bundle!("ca2150e", "eolis3000p", "jumo_ctron", "micra_e", "triad2");
