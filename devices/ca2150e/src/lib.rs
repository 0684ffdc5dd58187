//! Typed registers for Enerdis CA2150-E panel meters.
#![no_std]
#![warn(clippy::pedantic)]

regforge::include_map!("ca2150e");
