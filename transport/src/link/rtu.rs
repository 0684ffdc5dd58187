//! One exchange on RTU, where only time and shape tie a reply to its request.

use core::time::Duration;

use super::{Framing, Link, Wire};
use crate::frame::rtu::{self, Awaited, MAX_FRAME, OVERHEAD, Scan};
use crate::{Error, ErrorKind, MAX_PDU, Request};

/// The reply that could come again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LastReply {
    None,
    /// It had this checksum.
    Taken([u8; 2]),
    /// It was never taken, so it could look like anything.
    Missed,
}

#[derive(Debug)]
pub(super) struct State {
    last_heard: Duration,
    pub(super) last_reply: LastReply,
    last_round_trip: Duration,
}

impl State {
    pub(super) fn new(now: Duration) -> Self {
        Self { last_heard: now, last_reply: LastReply::None, last_round_trip: Duration::ZERO }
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
        let previous = core::mem::replace(&mut self.rtu.last_reply, LastReply::Missed);
        self.send(frame, sending).await?;
        if self.echo {
            self.await_echo(frame, deadline).await?;
        }

        let awaited = Awaited {
            unit: (!self.any_unit).then_some(request.unit),
            request: request.pdu,
            reply_len,
        };
        let len = self.await_reply(&awaited, previous, deadline, reply).await?;
        if let Scan::Found(other) = awaited.scan(self.inbox.bytes(), false)
            && self.inbox.bytes()[other.start + 1..other.end - 2] != reply[..len]
        {
            self.rtu.last_reply = LastReply::Missed;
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
        let mut waited = false;
        loop {
            if let Some(start) =
                self.inbox.bytes().windows(frame.len()).position(|window| window == frame)
            {
                self.discard(start + frame.len());
                return Ok(());
            }
            if waited && self.wire.now() >= deadline || !self.listen(deadline).await? {
                self.discard_all();
                return Err(Error::new(
                    ErrorKind::Timeout,
                    "timed out waiting for the adapter to echo the request",
                ));
            }
            waited = true;
        }
    }

    /// A frame that may be the `previous` reply over again gives the real one time to follow.
    async fn await_reply(
        &mut self,
        awaited: &Awaited<'_>,
        mut previous: LastReply,
        deadline: Duration,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        let mut suspect = None;
        loop {
            let patience = suspect.map(|_| self.duplicate_wait + self.rtu.last_round_trip);
            let frame = match (self.await_frame(awaited, patience, deadline).await?, suspect) {
                (Scan::Found(frame), _) => frame,
                (Scan::Absent(None | Some(rtu::NOISE)), Some(len))
                    if !may_be_a_frame(self.inbox.bytes()) =>
                {
                    self.rtu.last_reply = previous;
                    return Ok(len);
                }
                (scan, _) => {
                    self.discard_all();
                    return Err(match scan {
                        Scan::Absent(Some(reason)) => Error::bad_reply(reason),
                        _ => Error::timeout(),
                    });
                }
            };
            let bytes = self.inbox.bytes();
            let taken = LastReply::Taken([bytes[frame.end - 2], bytes[frame.end - 1]]);
            self.discard(frame.start);
            let len = self.accept(frame.len(), 1..frame.len() - 2, reply);
            if self.duplicate_wait.is_zero() || ![taken, LastReply::Missed].contains(&previous) {
                self.rtu.last_reply = taken;
                return Ok(len);
            }
            if suspect.is_some() && self.wire.now() >= deadline {
                return Err(Error::bad_reply("the same reply keeps coming"));
            }
            (previous, suspect) = (taken, Some(len));
        }
    }

    /// Waits until `deadline`, or until a line with no reply under way is silent for `patience`.
    async fn await_frame(
        &mut self,
        awaited: &Awaited<'_>,
        patience: Option<Duration>,
        deadline: Duration,
    ) -> Result<Scan, Error> {
        let mut waited = false;
        loop {
            let until = match (awaited.scan(self.inbox.bytes(), true), patience) {
                (found @ Scan::Found(_), _) => return Ok(found),
                (Scan::Absent(_), Some(patience)) => deadline.min(self.rtu.last_heard + patience),
                _ => deadline,
            };
            if waited && self.wire.now() >= deadline || !self.listen(until).await? {
                return Ok(awaited.scan(self.inbox.bytes(), false));
            }
            waited = true;
        }
    }

    async fn listen(&mut self, deadline: Duration) -> Result<bool, Error> {
        let heard = self.receive(deadline).await?;
        if heard {
            self.rtu.last_heard = self.wire.now();
        }
        Ok(heard)
    }
}

/// Whether noise could be a damaged frame, rather than the glitches of a line that is let go.
fn may_be_a_frame(noise: &[u8]) -> bool {
    noise.len() >= 2 + OVERHEAD && noise.iter().filter(|byte| !matches!(byte, 0 | 0xFF)).count() > 2
}
