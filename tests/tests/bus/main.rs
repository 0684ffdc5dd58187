//! The clients on a bad bus: each call gives the right value or an error, and the next one works.

// The serial tests need a pty.
#![cfg(unix)]

#[macro_use]
mod rig;

mod meter {
    regforge::include_map!("meter");
}
mod oven {
    regforge::include_map!("oven");
}

mod adapter;
mod cancellation;
mod duplicates;
mod echo;
mod foreign;
mod gateway;
mod late;
mod noise;
mod retries;
mod sharing;
mod soak;
mod standard;
mod tap;
mod timing;
mod typed;
mod typed_sharing;
mod uart;
mod wrong_replies;
