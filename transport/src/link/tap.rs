use std::boxed::Box;

/// Which way the bytes that a tap sees went.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// A request.
    Sent,
    /// Its reply.
    Received,
    /// Noise, an echo, or a frame that answers no current request.
    Discarded,
}

pub(super) type Tap = Box<dyn FnMut(Direction, &[u8]) + Send + Sync>;

#[inline]
pub(super) fn report(tap: &mut Option<Tap>, direction: Direction, bytes: &[u8]) {
    if let Some(tap) = tap.as_mut().filter(|_| !bytes.is_empty()) {
        tap(direction, bytes);
    }
}
