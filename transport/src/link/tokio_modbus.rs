use std::boxed::Box;
use std::pin::Pin;
use std::vec::Vec;
use std::{fmt, io, vec};

use tokio::time::{Instant, sleep_until, timeout};
use tokio_modbus::client::{Client, Context};
use tokio_modbus::slave::SlaveContext;
use tokio_modbus::{Response, Slave, bytes::Bytes};

use super::tcp::unconnected;
use crate::frame::function::EXCEPTION;
use crate::{AsyncTransport, Error, ErrorKind, MAX_PDU, Request};

type Reconnect =
    Box<dyn FnMut() -> Pin<Box<dyn Future<Output = io::Result<Context>> + Send>> + Send>;

/// An async transport over an existing tokio-modbus context.
///
/// A context cannot tell a late reply from the next one. So after a timeout, a failure or a
/// dropped future it is not used again: give [`TokioModbus::with_reconnect`] a way to replace it.
pub struct TokioModbus {
    /// Taken during an exchange, and put back only if that ends cleanly.
    context: Option<Context>,
    reconnect: Option<Reconnect>,
    quiet_until: Instant,
}

impl TokioModbus {
    /// Uses this context. The client's unit replaces its slave.
    pub fn new(context: Context) -> Self {
        Self { context: Some(context), reconnect: None, quiet_until: Instant::now() }
    }

    /// Sets how to make a new context when the old one cannot be trusted.
    #[must_use]
    pub fn with_reconnect<F>(mut self, mut connect: impl FnMut() -> F + Send + 'static) -> Self
    where
        F: Future<Output = io::Result<Context>> + Send + 'static,
    {
        self.reconnect = Some(Box::new(move || Box::pin(connect())));
        self
    }

    /// Gives the context back, if it can still be trusted.
    pub fn into_context(self) -> Option<Context> {
        self.context
    }

    async fn take_context(&mut self, request: &Request<'_>) -> Result<Context, Error> {
        match (self.context.take(), &mut self.reconnect) {
            (Some(context), _) => Ok(context),
            (None, Some(reconnect)) => {
                let connected = timeout(request.timeout, reconnect())
                    .await
                    .unwrap_or_else(|late| Err(late.into()));
                connected.map_err(|error| unconnected(Some(error)))
            }
            (None, None) => Err(Error::new(
                ErrorKind::Connection,
                "the tokio-modbus context is out of step: set `with_reconnect`",
            )
            .not_sent()),
        }
    }
}

impl AsyncTransport for TokioModbus {
    async fn exchange(
        &mut self,
        request: &Request<'_>,
        reply: &mut [u8; MAX_PDU],
    ) -> Result<usize, Error> {
        let (&function, data) = request.pdu.split_first().unwrap_or((&0, &[]));
        // Function 43 means something else to tokio-modbus, so only codes below 23 are parsed.
        let parsed =
            (function < 23).then(|| Bytes::copy_from_slice(request.pdu).try_into().ok()).flatten();
        let call = parsed.unwrap_or(tokio_modbus::Request::Custom(function, data.into()));

        if Instant::now() < self.quiet_until {
            sleep_until(self.quiet_until).await;
        }
        let mut context = self.take_context(request).await?;
        context.set_slave(Slave(request.unit));
        self.quiet_until = Instant::now() + request.timeout * 2;
        // A context waits for a reply even to a broadcast, so that wait serves as the pause.
        let patience = if request.reply_len.is_some() { request.timeout } else { request.pause };
        let pdu = match timeout(patience, context.call(call)).await {
            Ok(Ok(Ok(response))) => response_pdu(function, response)?,
            Ok(Ok(Err(exception))) => vec![function | EXCEPTION, exception.into()],
            Ok(Err(tokio_modbus::Error::Transport(error))) => return Err(error.into()),
            Ok(Err(tokio_modbus::Error::Protocol(_))) => {
                return Err(Error::bad_reply("the reply belongs to another request"));
            }
            Err(_) if request.reply_len.is_none() => Vec::new(),
            Err(_) => return Err(Error::timeout()),
        };
        reply
            .get_mut(..pdu.len())
            .ok_or(Error::bad_reply("the reply is too long"))?
            .copy_from_slice(&pdu);
        self.context = Some(context);
        self.quiet_until =
            Instant::now() + if pdu.is_empty() { Default::default() } else { request.pause };
        Ok(pdu.len())
    }
}

/// The bytes that tokio-modbus parsed into `response`.
fn response_pdu(function: u8, response: Response) -> Result<Vec<u8>, Error> {
    let words =
        |words: &[u16]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
    let counted = |data: Vec<u8>| [vec![data.len() as u8], data].concat();
    let data = match response {
        Response::ReadCoils(bits) | Response::ReadDiscreteInputs(bits) => counted(
            bits.chunks(8)
                .map(|bits| bits.iter().rfold(0, |byte, bit| byte << 1 | u8::from(*bit)))
                .collect(),
        ),
        Response::ReadHoldingRegisters(values) | Response::ReadInputRegisters(values) => {
            counted(words(&values))
        }
        Response::WriteSingleCoil(address, on) => words(&[address, if on { 0xFF00 } else { 0 }]),
        Response::WriteSingleRegister(address, other)
        | Response::WriteMultipleCoils(address, other)
        | Response::WriteMultipleRegisters(address, other) => words(&[address, other]),
        Response::MaskWriteRegister(address, and, or) => words(&[address, and, or]),
        Response::Custom(_, data) => data.to_vec(),
        _ => {
            return Err(Error::bad_reply(
                "tokio-modbus gives this function code its standard meaning",
            ));
        }
    };
    Ok([vec![function], data].concat())
}

impl fmt::Debug for TokioModbus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokioModbus")
            .field("in_step", &self.context.is_some())
            .finish_non_exhaustive()
    }
}
