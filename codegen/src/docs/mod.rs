//! From the model to register docs. No emitter can fail.

#[cfg(feature = "docs")]
pub(crate) mod csv;
#[cfg(feature = "docs")]
mod terms;
