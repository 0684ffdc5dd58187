//! Typed registers for MICRA-E panel meters.
#![no_std]
#![warn(clippy::pedantic)]

regforge::include_map!("micra_e");
