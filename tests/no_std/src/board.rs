//! Stands in for a HAL: a timer, a direction pin, and a UART with a controller on the line.

use core::cell::{Cell, RefCell};
use core::convert::Infallible;
use core::time::Duration;

use regforge::{AsyncClock, Clock};

/// The requests that get a reply, from the examples in the controller's manual.
const EXCHANGES: [(&[u8], &[u8]); 2] = [
    (b"\x01\x03\x31\x00\x00\x04\x4A\xF5", b"\x01\x03\x08\x00\x00\x41\xC8\x00\x00\x41\x20\x4A\x9E"),
    (
        b"\x01\x10\x31\x00\x00\x04\x08\x00\x00\x41\xC8\x00\x00\x41\x20\x2A\x42",
        b"\x01\x10\x31\x00\x00\x04\xCF\x36",
    ),
];

#[derive(Default)]
pub struct Board {
    now: Cell<Duration>,
    driving: Cell<bool>,
    incoming: RefCell<&'static [u8]>,
}

impl Board {
    pub fn set_driver(&self, enabled: bool) {
        self.driving.set(enabled);
    }

    fn has_data(&self) -> bool {
        !self.driving.get() && !self.incoming.borrow().is_empty()
    }
}

impl Clock for &Board {
    fn now(&self) -> Duration {
        self.now.replace(self.now.get() + Duration::from_micros(100))
    }
}

impl AsyncClock for &Board {
    async fn sleep_until(&mut self, time: Duration) {
        self.now.set(self.now.get().max(time));
    }
}

impl embedded_io::ErrorType for &Board {
    type Error = Infallible;
}

impl embedded_io::ReadReady for &Board {
    fn read_ready(&mut self) -> Result<bool, Infallible> {
        Ok(self.has_data())
    }
}

impl embedded_io::Read for &Board {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        embedded_io::Read::read(&mut *self.incoming.borrow_mut(), buffer)
    }
}

impl embedded_io::Write for &Board {
    fn write(&mut self, frame: &[u8]) -> Result<usize, Infallible> {
        let heard = EXCHANGES.iter().find(|(request, _)| self.driving.get() && *request == frame);
        self.incoming.replace(heard.map_or(&[], |(_, reply)| reply));
        Ok(frame.len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_io_async::Read for &Board {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        if !self.has_data() {
            return core::future::pending().await;
        }
        embedded_io::Read::read(self, buffer)
    }
}

impl embedded_io_async::Write for &Board {
    async fn write(&mut self, frame: &[u8]) -> Result<usize, Infallible> {
        embedded_io::Write::write(self, frame)
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
