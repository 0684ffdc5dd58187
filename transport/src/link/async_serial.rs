use std::pin::pin;
use std::string::String;
use std::time::Duration;

use serialport::SerialPortBuilder;
use tokio::time::{Instant, sleep_until};
use tokio_serial::SerialStream;

use super::async_tcp::{read_until, write_within};
use super::serial::unopened;
use super::wire::closed;
use super::{AsyncWire, Link, Wire};
use crate::{Error, SerialSettings};

/// Tokio knows what is waiting only once its driver has turned, which any real sleep makes it do.
const SHORTEST_WAIT: Duration = Duration::from_millis(1);

/// [`Serial`](crate::Serial) on tokio. See [`Link`] for its options.
pub type AsyncSerial = Link<AsyncSerialWire>;

impl AsyncSerial {
    /// Opens a port such as `/dev/ttyUSB0` or `COM3`. Call it inside a tokio runtime.
    ///
    /// # Errors
    /// If the port cannot be opened with these settings, or there is no runtime.
    pub fn open(path: impl Into<String>, settings: SerialSettings) -> Result<Self, Error> {
        tokio::runtime::Handle::try_current().map_err(|_| {
            Error::invalid_request("an async port must be opened inside a tokio runtime")
        })?;
        let (builder, framing) = settings.port(path.into())?;
        let port = Some(SerialStream::open(&builder).map_err(unopened)?);
        Ok(Self::over(AsyncSerialWire { builder, port, origin: Instant::now() }, framing))
    }
}

#[derive(Debug)]
pub struct AsyncSerialWire {
    builder: SerialPortBuilder,
    port: Option<SerialStream>,
    origin: Instant,
}

impl AsyncWire for AsyncSerialWire {}

impl Wire for AsyncSerialWire {
    fn now(&self) -> Duration {
        self.origin.elapsed()
    }

    fn is_open(&self) -> bool {
        self.port.is_some()
    }

    async fn open(&mut self, _: Duration) -> Result<(), Error> {
        self.port = Some(SerialStream::open(&self.builder).map_err(unopened)?);
        Ok(())
    }

    fn close(&mut self) {
        self.port = None;
    }

    async fn send(&mut self, frame: &[u8], timeout: Duration) -> Result<(), Error> {
        write_within(self.port.as_mut().ok_or_else(closed)?, frame, timeout).await
    }

    async fn receive(&mut self, buffer: &mut [u8], deadline: Duration) -> Result<usize, Error> {
        let deadline = self.origin + deadline.max(self.now() + SHORTEST_WAIT);
        read_until(self.port.as_mut().ok_or_else(closed)?, buffer, pin!(sleep_until(deadline)))
            .await
    }
}
