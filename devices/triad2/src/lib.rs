//! Typed registers for Enerdis TRIAD II transducers.
#![no_std]
#![warn(clippy::pedantic)]

regforge::include_map!("triad2");
