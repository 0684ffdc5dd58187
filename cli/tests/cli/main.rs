//! The `regforge` command, run as users run it.

mod maps;
mod support;
