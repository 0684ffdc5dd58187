//! One exchange on Modbus/TCP, where the transaction id tells a reply from stale ones.

use core::time::Duration;

use super::{Link, Wire};
use crate::frame::mbap::{self, HEADER_LEN, Header, MAX_FRAME};
use crate::frame::pdu;
use crate::{Error, MAX_PDU, Request};

/// After this many timeouts in a row, the peer may have gone without closing the connection.
const MAX_TIMEOUTS: u8 = 3;

#[derive(Debug, Default)]
pub(super) struct State {
    transaction: u16,
    timeouts: u8,
}

impl<W: Wire> Link<W> {
    pub(super) async fn exchange_mbap(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        // A write looks first, so that a connection that died while idle leaves it in no doubt.
        // So does any request behind leftovers, which may have cost the stream its framing.
        let mut now = self.wire.now();
        if !request.harmless || now < self.quiet_until || !self.inbox.bytes().is_empty() {
            self.drop_stale_frames(request.timeout).await.map_err(Error::not_sent)?;
            now = self.wire.now();
        }
        self.mbap.transaction = self.mbap.transaction.wrapping_add(1);
        self.send(
            mbap::frame(self.mbap.transaction, request.unit, request.pdu, &mut [0; MAX_FRAME]),
            request.timeout,
        )
        .await?;
        let result = match request.reply_len {
            Some(reply_len) => {
                self.await_mbap(request, reply_len, now + request.timeout, reply).await
            }
            None => Ok(0),
        };
        if !request.pause.is_zero() {
            self.quiet_until = self.wire.now() + request.pause;
        }
        result
    }

    async fn drop_stale_frames(&mut self, timeout: Duration) -> Result<(), Error> {
        let give_up = self.quiet_until.max(self.wire.now()) + timeout;
        let mut intact = true;
        loop {
            while let Some(header) = self.inbox.bytes().first_chunk().map(Header::parse) {
                intact &= header.is_some();
                let Some(header) =
                    header.filter(|header| header.frame_len() <= self.inbox.bytes().len())
                else {
                    break;
                };
                self.discard(header.frame_len());
            }
            if !intact || self.wire.now() > give_up || !self.receive(self.quiet_until).await? {
                break;
            }
        }
        if self.inbox.bytes().is_empty() {
            return Ok(());
        }
        // Half a frame or trailing junk: only a new connection is sure to start on a boundary.
        self.discard_all();
        Err(Error::new(
            crate::ErrorKind::Connection,
            "the server sends bytes that answer no request",
        ))
    }

    async fn await_mbap(
        &mut self,
        request: &Request<'_>,
        reply_len: usize,
        deadline: Duration,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        let mut waited = false;
        loop {
            while let Some(bytes) = self.inbox.bytes().first_chunk() {
                let Some(header) = Header::parse(bytes) else {
                    return Err(self.lose_framing("the reply has no Modbus/TCP header"));
                };
                let ours = header.transaction == self.mbap.transaction;
                if ours && header.pdu_len != reply_len && header.pdu_len != 2 {
                    return Err(self.lose_framing("the reply has the wrong length"));
                }
                let Some(pdu) = self.inbox.bytes().get(HEADER_LEN..header.frame_len()) else {
                    break;
                };
                if !ours {
                    self.discard(header.frame_len());
                    continue;
                }
                self.mbap.timeouts = 0;
                let stranger = (header.unit != request.unit && !self.any_unit)
                    .then_some("the reply comes from another unit");
                return match pdu::mismatch(request.pdu, reply_len, pdu).or(stranger) {
                    Some(reason) => Err(self.lose_framing(reason)),
                    None => {
                        Ok(self.accept(header.frame_len(), HEADER_LEN..header.frame_len(), reply))
                    }
                };
            }
            if waited && self.wire.now() >= deadline || !self.receive(deadline).await? {
                return Err(self.time_out());
            }
            waited = true;
        }
    }

    fn lose_framing(&mut self, reason: &'static str) -> Error {
        self.discard_all();
        self.spoiled = true;
        Error::bad_reply(reason)
    }

    fn time_out(&mut self) -> Error {
        self.mbap.timeouts = (self.mbap.timeouts + 1) % MAX_TIMEOUTS;
        self.spoiled = self.mbap.timeouts == 0 || !self.inbox.bytes().is_empty();
        self.discard_all();
        Error::timeout()
    }
}
