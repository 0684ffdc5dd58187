use std::boxed::Box;
use std::string::String;
use std::time::{Duration, Instant};

use serialport::{SerialPort, SerialPortBuilder};

use super::wire::{closed, read_count};
use super::{BlockingWire, Framing, Link, Wire};
use crate::Error;

/// The parity bit of a serial line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parity {
    /// No parity bit.
    None,
    /// Even parity, which the Modbus specification prefers.
    Even,
    /// Odd parity.
    Odd,
}

/// The stop bits of a serial line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StopBits {
    /// One.
    One,
    /// Two.
    Two,
}

/// The speed and format of a serial line. RTU always has eight data bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SerialSettings {
    baud: u32,
    parity: Parity,
    stop_bits: StopBits,
}

impl SerialSettings {
    /// This speed, with no parity and one stop bit.
    pub const fn new(baud: u32) -> Self {
        Self { baud, parity: Parity::None, stop_bits: StopBits::One }
    }

    /// Sets the parity.
    #[must_use]
    pub const fn with_parity(self, parity: Parity) -> Self {
        Self { parity, ..self }
    }

    /// Sets the stop bits.
    #[must_use]
    pub const fn with_stop_bits(self, stop_bits: StopBits) -> Self {
        Self { stop_bits, ..self }
    }

    pub(super) fn port(self, path: String) -> Result<(SerialPortBuilder, Framing), Error> {
        if self.baud == 0 {
            return Err(Error::invalid_request("the baud rate cannot be zero"));
        }
        let (parity, parity_bits) = match self.parity {
            Parity::None => (serialport::Parity::None, 0),
            Parity::Even => (serialport::Parity::Even, 1),
            Parity::Odd => (serialport::Parity::Odd, 1),
        };
        let (stop_bits, stops) = match self.stop_bits {
            StopBits::One => (serialport::StopBits::One, 1),
            StopBits::Two => (serialport::StopBits::Two, 2),
        };
        let builder = serialport::new(path, self.baud).parity(parity).stop_bits(stop_bits);
        Ok((builder, Framing::serial(self.baud, 9 + parity_bits + stops)))
    }
}

pub(super) fn unopened(error: serialport::Error) -> Error {
    Error::io("cannot open the serial port", error.into()).not_sent()
}

/// RTU on a serial port, blocking. See [`Link`] for its options.
pub type Serial = Link<SerialWire>;

impl Serial {
    /// Opens a port such as `/dev/ttyUSB0` or `COM3`.
    ///
    /// # Errors
    /// If the port cannot be opened with these settings.
    pub fn open(path: impl Into<String>, settings: SerialSettings) -> Result<Self, Error> {
        let (builder, framing) = settings.port(path.into())?;
        let port = Some(builder.clone().open().map_err(unopened)?);
        Ok(Self::over(SerialWire { builder, port, origin: Instant::now() }, framing))
    }
}

pub struct SerialWire {
    builder: SerialPortBuilder,
    port: Option<Box<dyn SerialPort>>,
    origin: Instant,
}

impl SerialWire {
    fn port(&mut self, timeout: Duration) -> Result<&mut dyn SerialPort, Error> {
        let port = self.port.as_deref_mut().ok_or_else(closed)?;
        port.set_timeout(timeout).map_err(std::io::Error::from)?;
        Ok(port)
    }
}

impl BlockingWire for SerialWire {}

impl Wire for SerialWire {
    fn now(&self) -> Duration {
        self.origin.elapsed()
    }

    fn is_open(&self) -> bool {
        self.port.is_some()
    }

    async fn open(&mut self, _: Duration) -> Result<(), Error> {
        self.port = Some(self.builder.clone().open().map_err(unopened)?);
        Ok(())
    }

    fn close(&mut self) {
        self.port = None;
    }

    async fn send(&mut self, frame: &[u8], timeout: Duration) -> Result<(), Error> {
        let port = self.port(timeout)?;
        port.write_all(frame)?;
        // Waits for the last byte, so that closing the port after a broadcast cannot cut it off.
        Ok(port.flush()?)
    }

    async fn receive(&mut self, buffer: &mut [u8], deadline: Duration) -> Result<usize, Error> {
        loop {
            let left = deadline.saturating_sub(self.now());
            match read_count(self.port(left)?.read(buffer))? {
                Some(count) => return Ok(count),
                None if self.now() >= deadline => return Ok(0),
                None => {}
            }
        }
    }
}
