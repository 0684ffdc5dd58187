//! Ctrl-C, for the subcommands that it is the normal end of.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{process, thread};

use crate::failure::Failure;
use crate::output;

/// Held while a record is printed, so that the last one is whole.
static PRINTING: Mutex<()> = Mutex::new(());

/// From now on, Ctrl-C ends the program at once with status 0.
pub(crate) fn succeed_on_signal() -> Result<(), Failure> {
    let stop = || {
        // A reader that has stalled must not keep the program alive.
        let _printing = (0..100).find_map(|_| {
            PRINTING.try_lock().map_err(|_| thread::sleep(Duration::from_millis(10))).ok()
        });
        process::exit(0);
    };
    ctrlc::set_handler(stop).map_err(|error| format!("cannot catch Ctrl-C: {error}").into())
}

/// Prints a record that no signal cuts short.
pub(crate) fn print_whole(text: &str) -> Result<(), Failure> {
    let _printing = PRINTING.lock().unwrap_or_else(PoisonError::into_inner);
    output::print(text)
}
