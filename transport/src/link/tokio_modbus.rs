use std::boxed::Box;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;
use std::vec::Vec;
use std::{fmt, io, vec};

use tokio::sync::Mutex;
use tokio::time::{Instant, sleep_until, timeout, timeout_at};
use tokio_modbus::client::{Client, Context};
use tokio_modbus::slave::SlaveContext;
use tokio_modbus::{Response, Slave, bytes::Bytes};

use super::tcp::unconnected;
use crate::frame::function::EXCEPTION;
use crate::frame::pdu::mismatch;
use crate::{AsyncTransport, Error, ErrorKind, MAX_PDU, Request};

/// Long enough for tokio's driver to turn, so that a call sends its frame or reads a waiting one.
const SHORTEST_WAIT: Duration = Duration::from_millis(10);

type Boxed<T> = Pin<Box<dyn Future<Output = T> + Send>>;
type Reconnect = Box<dyn FnMut() -> Boxed<io::Result<Context>> + Send>;

/// An async transport over an existing tokio-modbus context.
///
/// After a timeout or a dropped future, the next request first waits for the missing reply, until
/// twice the timeout has passed. A context that fails, or gives another request's reply, cannot be
/// brought back in step: [`TokioModbus::with_reconnect`] says how to replace it.
///
/// The framing is tokio-modbus's own, so on RTU a reply that comes twice is taken for the next one.
pub struct TokioModbus {
    /// `None` once it is out of step. The lock lets `call` outlive the exchange that made it.
    context: Option<Arc<Mutex<Context>>>,
    /// The call that still waits for its reply.
    call: Option<Boxed<tokio_modbus::Result<Response>>>,
    reconnect: Option<Reconnect>,
    quiet_until: Instant,
    unit_zero_replies: bool,
}

impl TokioModbus {
    /// Uses this context. The client's unit replaces its slave.
    pub fn new(context: Context) -> Self {
        Self {
            context: Some(Arc::new(Mutex::new(context))),
            call: None,
            reconnect: None,
            quiet_until: Instant::now(),
            unit_zero_replies: false,
        }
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

    /// Whether unit 0 is an ordinary instrument that replies, as on some Modbus/TCP servers.
    #[must_use]
    pub fn with_unit_zero_replies(mut self, replies: bool) -> Self {
        self.unit_zero_replies = replies;
        self
    }

    /// Gives the context back, unless it is out of step or a reply is still due.
    pub fn into_context(self) -> Option<Context> {
        Arc::into_inner(self.context?).map(Mutex::into_inner)
    }

    /// Lets an abandoned call take its late reply off the wire, and keeps the pause.
    async fn settle(&mut self) {
        if let Some(call) = &mut self.call {
            let late = timeout_at(self.quiet_until.max(Instant::now() + SHORTEST_WAIT), call).await;
            self.call = None;
            // A reply that never came may have gone with the connection, so a new one is safer.
            if late.map_or(self.reconnect.is_some(), |reply| reply.is_err()) {
                self.context = None;
            }
        }
        if Instant::now() < self.quiet_until {
            sleep_until(self.quiet_until).await;
        }
    }

    async fn context(&mut self, limit: Duration) -> Result<Arc<Mutex<Context>>, Error> {
        match (&self.context, &mut self.reconnect) {
            (Some(context), _) => Ok(Arc::clone(context)),
            (None, Some(reconnect)) => {
                let connected =
                    timeout(limit, reconnect()).await.unwrap_or_else(|late| Err(late.into()));
                let context = connected.map_err(|error| unconnected(Some(error)))?;
                Ok(Arc::clone(self.context.insert(Arc::new(Mutex::new(context)))))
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
        let parsed =
            parsed.unwrap_or(tokio_modbus::Request::Custom(function, data.to_vec().into()));

        self.settle().await;
        let (context, slave) = (self.context(request.timeout).await?, Slave(request.unit));
        let call = self.call.insert(Box::pin(async move {
            let mut context = context.lock().await;
            context.set_slave(slave);
            context.call(parsed).await
        }));
        self.quiet_until = Instant::now() + request.timeout * 2 + request.pause;
        // A context waits for a reply even to a broadcast, so that wait serves as the pause.
        let patience = match request.reply_len {
            Some(_) => request.timeout,
            None => request.pause.max(SHORTEST_WAIT),
        };
        let ended = timeout(patience, call).await;
        if ended.is_err() && request.reply_len.is_some() {
            return Err(Error::timeout());
        }
        self.call = None;
        let pdu = match ended {
            Ok(Ok(Ok(response))) => response_pdu(function, response)?,
            Ok(Ok(Err(exception))) => vec![function | EXCEPTION, exception.into()],
            Ok(Err(error)) => {
                self.context = None;
                return Err(match error {
                    tokio_modbus::Error::Transport(error) => error.into(),
                    tokio_modbus::Error::Protocol(_) => {
                        Error::bad_reply("the reply belongs to another request")
                    }
                });
            }
            Err(_) => {
                self.quiet_until = Instant::now();
                return Ok(0);
            }
        };
        // The real reply may follow a wrong one, and would be taken for the next.
        if let Some(reason) = request.reply_len.and_then(|len| mismatch(request.pdu, len, &pdu)) {
            self.context = None;
            return Err(Error::bad_reply(reason));
        }
        reply
            .get_mut(..pdu.len())
            .ok_or(Error::bad_reply("the reply is too long"))?
            .copy_from_slice(&pdu);
        self.quiet_until = Instant::now() + request.pause;
        Ok(pdu.len())
    }

    fn is_broadcast(&self, unit: u8) -> bool {
        unit == 0 && !self.unit_zero_replies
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
