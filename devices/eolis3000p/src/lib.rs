//! Typed registers for EOLIS3000P signal converters.
#![no_std]
#![warn(clippy::pedantic)]

regforge::include_map!("eolis3000p");
