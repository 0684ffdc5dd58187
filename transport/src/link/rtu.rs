//! One exchange on RTU, where only time and shape tie a reply to its request.

use core::ops::Range;
use core::time::Duration;

use super::{Framing, Link, Wire};
use crate::frame::rtu::{self, Awaited, MAX_FRAME, OVERHEAD, Scan};
use crate::{Error, ErrorKind, MAX_PDU, Request};

/// The length and checksum of a frame.
type Fingerprint = (usize, [u8; 2]);

#[derive(Debug)]
pub(super) struct State {
    last_heard: Duration,
    last_reply: Option<Fingerprint>,
    last_round_trip: Duration,
}

impl State {
    pub(super) fn new(now: Duration) -> Self {
        Self { last_heard: now, last_reply: None, last_round_trip: Duration::ZERO }
    }
}

impl<W: Wire> Link<W> {
    pub(super) async fn exchange_rtu(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        let (character, silence) = match self.framing {
            Framing::Rtu { character, silence } => (character, silence),
            Framing::Mbap => (Duration::ZERO, Duration::ZERO),
        };
        let gap = silence.max(request.pause);
        self.await_silence(silence, request.timeout).await.map_err(Error::not_sent)?;

        let mut buffer = [0; MAX_FRAME];
        let frame = rtu::frame(request.unit, request.pdu, &mut buffer);
        let started = self.wire.now();
        let sent = started + character * frame.len() as u32;
        let sending = sent - started + request.timeout;
        let Some(reply_len) = request.reply_len else {
            self.quiet_until = sent + gap;
            self.send(frame, sending).await?;
            self.quiet_until = sent.max(self.wire.now()) + gap;
            return Ok(0);
        };
        let deadline = sent + request.timeout + character * (reply_len + OVERHEAD) as u32;
        // Set before any await, so that it also holds if the future is dropped: unless the reply
        // comes, the line stays quiet for a second timeout, in which a late one is thrown away.
        self.quiet_until = deadline + request.timeout + gap;
        self.send(frame, sending).await?;
        if self.echo {
            self.await_echo(frame, deadline).await?;
        }

        let awaited = Awaited {
            unit: (!self.any_unit).then_some(request.unit),
            request: request.pdu,
            reply_len,
        };
        let mut found = self.await_frame(&awaited, deadline, deadline).await?;
        let mut len = self.take_frame(found.clone(), reply);
        let previous = self.rtu.last_reply;
        let mut fingerprint = fingerprint_of(&reply[..len]);
        // The last reply over again may be a repeat of it, with the real one still to come.
        while Some(fingerprint) == previous
            && !self.duplicate_wait.is_zero()
            && self.wire.now() < deadline
        {
            let patience = self
                .wire
                .now()
                .saturating_add(self.duplicate_wait)
                .saturating_add(self.rtu.last_round_trip);
            found = match self.await_frame(&awaited, patience.min(deadline), deadline).await {
                Ok(found) => found,
                Err(error) if error.kind() == ErrorKind::Timeout => break,
                // Trailing noise is no second reply, but a damaged frame may have been the real one.
                Err(error) if error.detail() == rtu::NOISE => break,
                Err(error) => return Err(error),
            };
            len = self.take_frame(found, reply);
            fingerprint = fingerprint_of(&reply[..len]);
        }
        self.rtu.last_reply = Some(fingerprint);
        if let Scan::Found(other) = awaited.scan(self.inbox.bytes(), false)
            && self.inbox.bytes()[other.start + 1..other.end - 2] != reply[..len]
        {
            self.discard_all();
            return Err(Error::bad_reply(
                "two different replies came, and RTU cannot tell which is the answer",
            ));
        }
        self.rtu.last_round_trip = self.rtu.last_heard.saturating_sub(started);
        self.quiet_until = self.rtu.last_heard + gap;
        Ok(len)
    }

    /// Throws away what arrives until the line may be used and has been silent.
    async fn await_silence(&mut self, silence: Duration, timeout: Duration) -> Result<(), Error> {
        let give_up = self.quiet_until.max(self.wire.now()).saturating_add(timeout);
        loop {
            let heard = self.listen(self.quiet_until.max(self.rtu.last_heard + silence)).await?;
            if !heard {
                self.discard_all();
                return Ok(());
            }
            if self.rtu.last_heard > give_up {
                self.discard_all();
                return Err(Error::new(
                    ErrorKind::Timeout,
                    "timed out waiting for the line to fall silent",
                ));
            }
        }
    }

    async fn await_echo(&mut self, frame: &[u8], deadline: Duration) -> Result<(), Error> {
        loop {
            if let Some(start) =
                self.inbox.bytes().windows(frame.len()).position(|window| window == frame)
            {
                self.discard(start + frame.len());
                return Ok(());
            }
            if self.wire.now() >= deadline || !self.listen(deadline).await? {
                self.discard_all();
                return Err(Error::new(
                    ErrorKind::Timeout,
                    "timed out waiting for the adapter to echo the request",
                ));
            }
        }
    }

    /// Waits until `patience` for the reply to begin, and until `deadline` for it to end.
    async fn await_frame(
        &mut self,
        awaited: &Awaited<'_>,
        patience: Duration,
        deadline: Duration,
    ) -> Result<Range<usize>, Error> {
        let mut waited = false;
        loop {
            let until = match awaited.scan(self.inbox.bytes(), true) {
                Scan::Found(frame) => return Ok(frame),
                Scan::Partial => deadline,
                Scan::Absent(_) => patience,
            };
            if waited && self.wire.now() >= until || !self.listen(until).await? {
                break;
            }
            waited = true;
        }
        let error = match awaited.scan(self.inbox.bytes(), false) {
            Scan::Found(frame) => return Ok(frame),
            Scan::Absent(Some(reason)) => Error::bad_reply(reason),
            Scan::Absent(None) | Scan::Partial => Error::timeout(),
        };
        self.discard_all();
        Err(error)
    }

    async fn listen(&mut self, deadline: Duration) -> Result<bool, Error> {
        let heard = self.receive(deadline).await?;
        if heard {
            self.rtu.last_heard = self.wire.now();
        }
        Ok(heard)
    }

    fn take_frame(&mut self, frame: Range<usize>, reply: &mut [u8; MAX_PDU]) -> usize {
        self.discard(frame.start);
        self.accept(frame.len(), 1..frame.len() - 2, reply)
    }
}

fn fingerprint_of(pdu: &[u8]) -> Fingerprint {
    (pdu.len(), crate::frame::crc::of(pdu))
}
