/// The access of a value that can only be read.
#[derive(Clone, Copy, Debug)]
pub enum ReadOnly {}

/// The access of a value that can only be written.
#[derive(Clone, Copy, Debug)]
pub enum WriteOnly {}

/// The access of a value that can be read and written.
#[derive(Clone, Copy, Debug)]
pub enum ReadWrite {}

/// What a client may read.
#[diagnostic::on_unimplemented(
    message = "this value is write-only, so it cannot be read",
    label = "write-only",
    note = "what the map gives `access: w` cannot be read, alone or as part of something else"
)]
pub trait Readable {}

/// What a client may write. Writing a group leaves its read-only members alone.
#[diagnostic::on_unimplemented(
    message = "this value is read-only, so it cannot be written",
    label = "read-only",
    note = "if the instrument does accept writes here, give it `access: rw` in the map"
)]
pub trait Writable {}

impl Readable for ReadOnly {}
impl Readable for ReadWrite {}
impl Writable for WriteOnly {}
impl Writable for ReadWrite {}
