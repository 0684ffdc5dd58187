//! A microcontroller's UART, clock and direction pin, with an instrument on the line.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::future::pending;
use std::rc::Rc;
use std::time::Duration;

use embedded_io::ErrorKind as Fault;
use regforge::{AsyncClock, AsyncRawClient, AsyncUart, Clock, RawClient, Uart};

use super::instrument::{Asked, Instrument};
use super::master::{Either, runtime};
use super::{UNIT, ms, rtu_frame};

/// How far the clock moves each time that a blocking link finds nothing to read.
pub const TICK: Duration = Duration::from_micros(10);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Pin(bool),
    Flushed,
}

#[derive(Default)]
pub struct Hardware {
    now: Duration,
    character: Duration,
    outgoing: Vec<u8>,
    incoming: VecDeque<(Duration, Result<u8, Fault>)>,
    events: Vec<(Event, Duration)>,
    /// What the UART reports ahead of the next reply.
    pub glitches: Vec<Result<u8, Fault>>,
    /// What arrives in place of the next reply.
    pub forged: Option<Vec<u8>>,
    pub jammed: bool,
    pub last_reply_ended: Duration,
}

#[derive(Clone)]
pub struct Board(pub Rc<RefCell<Hardware>>);

impl Board {
    fn new(baud: u32) -> Self {
        let character = Duration::from_secs(11) / baud;
        Self(Rc::new(RefCell::new(Hardware { character, ..Hardware::default() })))
    }

    fn note(&self, event: Event) {
        let mut hardware = self.0.borrow_mut();
        let now = hardware.now;
        hardware.events.push((event, now));
    }

    pub fn events(&self) -> Vec<Event> {
        self.0.borrow().events.iter().map(|(event, _)| *event).collect()
    }

    pub fn last_time_of(&self, wanted: Event) -> Duration {
        self.0.borrow().events.iter().rfind(|(event, _)| *event == wanted).unwrap().1
    }

    fn is_ready(&self) -> bool {
        let hardware = self.0.borrow();
        hardware.incoming.front().is_some_and(|(time, _)| *time <= hardware.now)
    }
}

impl embedded_io::ErrorType for Board {
    type Error = Fault;
}

impl embedded_io::ReadReady for Board {
    fn read_ready(&mut self) -> Result<bool, Fault> {
        let ready = self.is_ready();
        self.0.borrow_mut().now += if ready { Duration::ZERO } else { TICK };
        Ok(ready)
    }
}

impl embedded_io::Read for Board {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Fault> {
        assert!(self.is_ready(), "this read would block");
        buffer[0] = self.0.borrow_mut().incoming.pop_front().unwrap().1?;
        Ok(1)
    }
}

impl embedded_io::Write for Board {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Fault> {
        assert_eq!(self.events().last(), Some(&Event::Pin(true)), "the driver is off");
        let mut hardware = self.0.borrow_mut();
        hardware.outgoing.push(bytes[0]);
        if hardware.jammed { Err(Fault::BrokenPipe) } else { Ok(1) }
    }

    fn flush(&mut self) -> Result<(), Fault> {
        let mut guard = self.0.borrow_mut();
        let hardware = &mut *guard;
        let frame = std::mem::take(&mut hardware.outgoing);
        hardware.now += hardware.character * frame.len() as u32;
        hardware.events.push((Event::Flushed, hardware.now));
        let asked = Asked::parse(&frame, false).unwrap();
        if asked.unit == UNIT {
            let reply = rtu_frame(UNIT, &Instrument::new().answer(&asked.pdu));
            let reply = hardware.forged.take().unwrap_or(reply).into_iter().map(Ok);
            hardware.last_reply_ended = hardware.now + ms(5);
            for byte in hardware.glitches.drain(..).chain(reply) {
                hardware.last_reply_ended += hardware.character;
                hardware.incoming.push_back((hardware.last_reply_ended, byte));
            }
        }
        Ok(())
    }
}

impl embedded_io_async::Read for Board {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Fault> {
        while !self.is_ready() {
            tokio::task::yield_now().await;
        }
        embedded_io::Read::read(self, buffer)
    }
}

impl embedded_io_async::Write for Board {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Fault> {
        if self.0.borrow().jammed {
            return pending().await;
        }
        embedded_io::Write::write(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), Fault> {
        embedded_io::Write::flush(self)
    }
}

impl Clock for Board {
    fn now(&self) -> Duration {
        self.0.borrow().now
    }
}

impl AsyncClock for Board {
    async fn sleep_until(&mut self, time: Duration) {
        while self.now() < time {
            let next = self.0.borrow().incoming.front().map_or(time, |(next, _)| time.min(*next));
            self.0.borrow_mut().now = next.max(self.now());
            tokio::task::yield_now().await;
        }
    }
}

pub type Pin = Box<dyn FnMut(bool)>;
pub type Firmware =
    Either<RawClient<Uart<Board, Board, Pin>>, AsyncRawClient<AsyncUart<Board, Board, Pin>>>;

pub fn firmware(baud: u32, blocking: bool, unit: u8) -> (Board, Firmware) {
    let board = Board::new(baud);
    let (uart, clock, gpio) = (board.clone(), board.clone(), board.clone());
    let pin: Pin = Box::new(move |high| gpio.note(Event::Pin(high)));
    let client = match blocking {
        true => Either::Blocking(RawClient::new(Uart::new(uart, baud, clock, pin), unit)),
        false => {
            let link = AsyncUart::new(uart, baud, clock, pin);
            Either::Async(AsyncRawClient::new(link, unit), runtime())
        }
    };
    (board, client)
}

pub fn both(baud: u32) -> [(Board, Firmware); 2] {
    [true, false].map(|blocking| firmware(baud, blocking, UNIT))
}
