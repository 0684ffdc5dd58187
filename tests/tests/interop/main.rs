//! Our client against pymodbus, and our simulator against mbpoll.
//!
//! They need those programs and socat, so `.ci/checks/interop.sh` runs them.

#![cfg(unix)]

mod meter {
    regforge::include_map!("meter");
}

mod mbpoll;
mod programs;
mod pymodbus;
