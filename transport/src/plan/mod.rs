//! Which requests to send. Nothing here does I/O.

mod canvas;
mod changes;
mod culprit;
mod read;
mod span;
mod want;
mod write;

pub(crate) use canvas::Canvas;
pub use changes::Changes;
pub(crate) use culprit::Culprit;
pub use read::plan_reads;
pub use span::Span;
pub use want::Want;
pub(crate) use write::{Step, Via, byte_as_coils, next_write};
