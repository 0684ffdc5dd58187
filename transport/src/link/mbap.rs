//! One exchange on Modbus/TCP, where the transaction id tells a reply from stale ones.

use core::time::Duration;

use super::{Link, Wire};
use crate::frame::mbap::{self, HEADER_LEN, Header, MAX_FRAME};
use crate::frame::pdu;
use crate::{Error, MAX_PDU, Request};

impl<W: Wire> Link<W> {
    pub(super) async fn exchange_mbap(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        // A write looks first, so that a connection that died while idle leaves it in no doubt.
        // So does any request behind leftovers, which may have cost the stream its framing.
        let leftovers = self.answered != self.transaction || !self.inbox.bytes().is_empty();
        let mut now = self.wire.now();
        if !request.harmless || leftovers || now < self.quiet_until {
            self.drop_stale_frames(request.timeout).await.map_err(Error::not_sent)?;
            now = self.wire.now();
        }
        self.transaction = self.transaction.wrapping_add(1);
        self.send(
            mbap::frame(self.transaction, request.unit, request.pdu, &mut [0; MAX_FRAME]),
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
            while let Some(header) = self.next_header() {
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
        if self.inbox.bytes().iter().all(|byte| *byte == 0) {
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
            while let Some(header) = self.next_header() {
                let Some(header) = header else {
                    return Err(self.lose_framing("the reply has no Modbus/TCP header"));
                };
                let ours = header.transaction == self.transaction;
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
                let stranger = (header.unit != request.unit && !self.any_unit)
                    .then_some("the reply comes from another unit");
                return match pdu::mismatch(request.pdu, reply_len, pdu).or(stranger) {
                    Some(reason) => Err(self.lose_framing(reason)),
                    None => {
                        self.answered = self.transaction;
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

    /// Parses the front of the inbox, once enough has come to tell a header from padding.
    fn next_header(&mut self) -> Option<Option<Header>> {
        let padding = mbap::padding(self.inbox.bytes());
        if padding > 0 {
            self.discard(padding);
        }
        let (header, rest) = self.inbox.bytes().split_first_chunk()?;
        (!rest.is_empty()).then(|| Header::parse(header))
    }

    fn lose_framing(&mut self, reason: &'static str) -> Error {
        self.discard_all();
        self.spoiled = true;
        Error::bad_reply(reason)
    }

    fn time_out(&mut self) -> Error {
        self.spoiled = !self.inbox.bytes().is_empty();
        self.discard_all();
        Error::timeout()
    }
}
