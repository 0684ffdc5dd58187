//! Typed registers for JUMO cTRON controllers.
#![no_std]
#![warn(clippy::pedantic)]

regforge::include_map!("jumo_ctron");
