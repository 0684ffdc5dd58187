//! The built-in transports: one state machine for each framing, over any kind of wire.

#[cfg(feature = "tokio-serial")]
mod async_serial;
#[cfg(feature = "tokio")]
mod async_shared;
#[cfg(feature = "tokio")]
mod async_tcp;
#[cfg(feature = "embedded-io-async")]
mod async_uart;
mod inbox;
mod mbap;
mod rtu;
#[cfg(feature = "serial")]
mod serial;
#[cfg(feature = "std")]
mod shared;
#[cfg(feature = "std")]
mod tap;
#[cfg(feature = "std")]
mod tcp;
#[cfg(feature = "tokio-modbus")]
mod tokio_modbus;
#[cfg(feature = "embedded-io")]
mod uart;
mod wire;

pub(crate) mod exports {
    pub use super::Link;
    #[cfg(feature = "tokio-serial")]
    pub use super::async_serial::AsyncSerial;
    #[cfg(feature = "embedded-io-async")]
    pub use super::async_uart::{AsyncClock, AsyncUart};
    #[cfg(feature = "serial")]
    pub use super::serial::{Parity, Serial, SerialSettings, StopBits};
    #[cfg(feature = "tokio-modbus")]
    pub use super::tokio_modbus::TokioModbus;
    #[cfg(feature = "embedded-io")]
    pub use super::uart::{Clock, DirectionPin, Uart};
    #[cfg(feature = "tokio")]
    pub use super::{async_shared::AsyncShared, async_tcp::AsyncTcp};
    #[cfg(feature = "std")]
    pub use super::{shared::Shared, tap::Direction, tcp::Tcp};
}

use core::fmt;
use core::time::Duration;

use inbox::Inbox;
pub use wire::{AsyncWire, BlockingWire, Framing, Wire};

use crate::session::{await_if, block_on};
use crate::{AsyncTransport, Error, ErrorKind, MAX_PDU, Request, Transport};

/// A longer wait is as good as endless, and could overflow a clock.
const MAX_WAIT: Duration = Duration::from_secs(365 * 86_400);

/// After this many timeouts in a row, the peer may have gone without closing the connection.
const MAX_TIMEOUTS: u8 = 3;

/// A built-in transport. `Tcp`, `Serial`, `Uart` and their async forms are names for it, and
/// share these options.
///
/// A link that fails is opened again by the next request.
pub struct Link<W> {
    wire: W,
    framing: Framing,
    inbox: Inbox,
    /// Nothing is sent before this time.
    quiet_until: Duration,
    opened_at: Duration,
    /// A frame may have left in part, or the stream lost its framing.
    spoiled: bool,
    /// Timeouts since the last reply.
    timeouts: u8,
    transaction: u16,
    /// The last transaction whose reply was taken.
    answered: u16,
    rtu: rtu::State,
    echo: bool,
    any_unit: bool,
    unit_zero_replies: bool,
    connect_pause: Duration,
    duplicate_wait: Duration,
    #[cfg(feature = "std")]
    tap: Option<tap::Tap>,
}

impl<W> Link<W> {
    /// Whether the adapter hears its own requests, as two-wire RS-485 ones may. RTU only.
    ///
    /// It cannot be detected: the echo of a function 5, 6 or 22 request is its successful reply.
    #[must_use]
    pub fn with_echo(mut self, echo: bool) -> Self {
        self.echo = echo;
        self
    }

    /// Whether to accept a reply that names another unit, as some gateways send.
    #[must_use]
    pub fn with_any_unit(mut self, any_unit: bool) -> Self {
        self.any_unit = any_unit;
        self
    }

    /// Whether unit 0 is an ordinary instrument that replies, as on some Modbus/TCP servers.
    #[must_use]
    pub fn with_unit_zero_replies(mut self, replies: bool) -> Self {
        self.unit_zero_replies = replies;
        self
    }

    /// How long to wait after each connection before sending, for gateways that need it.
    #[must_use]
    pub fn with_connect_pause(mut self, pause: Duration) -> Self {
        self.connect_pause = pause.min(MAX_WAIT);
        self
    }

    /// How long to listen for a second reply after one that may be stale: it is identical to the
    /// reply before, or the request before got none.
    ///
    /// RTU only, where nothing else tells a stale reply from a new one. The last round trip is
    /// added to it. The default is 20 ms, and zero turns the guard off.
    #[must_use]
    pub fn with_duplicate_wait(mut self, wait: Duration) -> Self {
        self.duplicate_wait = wait.min(MAX_WAIT);
        self
    }

    /// Calls `tap` with each frame sent or received, and with bytes that are discarded.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn with_tap(
        mut self,
        tap: impl FnMut(tap::Direction, &[u8]) + Send + Sync + 'static,
    ) -> Self {
        self.tap = Some(std::boxed::Box::new(tap));
        self
    }
}

impl<W: Wire> Link<W> {
    /// A link over a wire that is open.
    #[doc(hidden)]
    pub fn over(wire: W, framing: Framing) -> Self {
        let now = wire.now();
        Self {
            wire,
            framing,
            inbox: Inbox::new(),
            quiet_until: now,
            opened_at: now,
            spoiled: false,
            timeouts: 0,
            transaction: 0,
            answered: 0,
            rtu: rtu::State::new(now),
            echo: false,
            any_unit: false,
            unit_zero_replies: false,
            connect_pause: Duration::ZERO,
            duplicate_wait: Duration::from_millis(20),
            #[cfg(feature = "std")]
            tap: None,
        }
    }

    async fn run(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        loop {
            if core::mem::take(&mut self.spoiled) {
                self.wire.close();
            }
            let reused = self.wire.is_open();
            if !reused {
                self.wire.open(request.timeout).await.map_err(Error::not_sent)?;
                self.opened_at = self.wire.now();
                self.inbox.clear();
                self.rtu.last_reply = rtu::LastReply::None;
            }
            self.quiet_until =
                self.quiet_until.max(self.opened_at.saturating_add(self.connect_pause));
            let result = match self.framing {
                Framing::Mbap if W::CARRIES_MBAP => {
                    await_if!(W::CARRIES_MBAP, self.exchange_mbap(request, reply))
                }
                _ => self.exchange_rtu(request, reply).await,
            };
            if W::CARRIES_MBAP && request.reply_len.is_some() {
                self.count_timeouts(&result);
            }
            let Err(error) = &result else { return result };
            if error.kind() != ErrorKind::Connection {
                return result;
            }
            self.wire.close();
            // An idle connection is found dead only by using it, which is no fault of this request.
            if !reused || self.wire.is_open() || error.was_sent() && !request.harmless {
                return result;
            }
        }
    }

    fn count_timeouts(&mut self, result: &Result<usize, Error>) {
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout) {
            self.timeouts = (self.timeouts + 1) % MAX_TIMEOUTS;
            self.spoiled |= self.timeouts == 0;
        } else {
            self.timeouts = 0;
        }
    }

    async fn send(&mut self, frame: &[u8], timeout: Duration) -> Result<(), Error> {
        #[cfg(feature = "std")]
        tap::report(&mut self.tap, tap::Direction::Sent, frame);
        self.spoiled = true;
        self.wire.send(frame, timeout).await?;
        self.spoiled = false;
        Ok(())
    }

    /// Adds to the inbox what arrives by `deadline`. False if nothing did.
    async fn receive(&mut self, deadline: Duration) -> Result<bool, Error> {
        if self.inbox.is_full() {
            self.discard(Inbox::CAPACITY / 2);
        }
        let count = self.wire.receive(self.inbox.room(), deadline).await?;
        self.inbox.grow(count);
        Ok(count > 0)
    }

    /// Takes the frame at the front of the inbox, whose PDU is at `pdu`.
    fn accept(
        &mut self,
        frame_len: usize,
        pdu: core::ops::Range<usize>,
        reply: &mut [u8; MAX_PDU],
    ) -> usize {
        let len = pdu.len();
        reply[..len].copy_from_slice(&self.inbox.bytes()[pdu]);
        #[cfg(feature = "std")]
        tap::report(&mut self.tap, tap::Direction::Received, &self.inbox.bytes()[..frame_len]);
        self.inbox.consume(frame_len);
        len
    }

    fn discard(&mut self, count: usize) {
        #[cfg(feature = "std")]
        tap::report(&mut self.tap, tap::Direction::Discarded, &self.inbox.bytes()[..count]);
        self.inbox.consume(count);
    }

    fn discard_all(&mut self) {
        self.discard(self.inbox.bytes().len());
    }
}

impl<W: BlockingWire> Transport for Link<W> {
    fn exchange(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        block_on(self.run(request, reply))
    }

    fn is_broadcast(&self, unit: u8) -> bool {
        unit == 0 && !self.unit_zero_replies
    }
}

impl<W: AsyncWire> AsyncTransport for Link<W> {
    async fn exchange(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        self.run(request, reply).await
    }

    fn is_broadcast(&self, unit: u8) -> bool {
        unit == 0 && !self.unit_zero_replies
    }
}

impl<W> fmt::Debug for Link<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Link")
            .field("framing", &self.framing)
            .field("echo", &self.echo)
            .finish_non_exhaustive()
    }
}
