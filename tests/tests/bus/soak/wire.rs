//! A line, an instrument and a clock in memory.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use regforge::__private::{AsyncWire, BlockingWire, Wire};
use regforge::{Error, ErrorKind};

use super::faults::Fault;
use crate::rig::instrument::{Asked, Instrument};

/// No call needs this many turns at the wire, so one that takes them is hung.
const MAX_STEPS: u32 = 20_000;

/// What the line carries, as a run of bytes or a hang-up.
pub type Arrival = Option<Vec<u8>>;

pub struct World {
    pub rng: fastrand::Rng,
    pub mbap: bool,
    pub echo: bool,
    pub now: Duration,
    pub instrument: Instrument,
    pub open: bool,
    /// In order of time.
    pub line: VecDeque<(Duration, Arrival)>,
    /// The fault that each request of the current call met.
    pub faults: Vec<Fault>,
    /// How often the instrument carried out the current call.
    pub carried_out: usize,
    /// A repeat of the last reply, to come after the next request.
    pub repeat: Option<Vec<u8>>,
    /// When the last byte of the last bad reply arrives.
    pub bad_until: Duration,
    steps: u32,
}

impl World {
    pub fn new(seed: u64, mbap: bool, echo: bool) -> Self {
        Self {
            rng: fastrand::Rng::with_seed(seed),
            mbap,
            echo,
            now: Duration::ZERO,
            instrument: Instrument::new(),
            open: true,
            line: VecDeque::new(),
            faults: Vec::new(),
            carried_out: 0,
            repeat: None,
            bad_until: Duration::ZERO,
            steps: 0,
        }
    }

    /// Queues an arrival `delay` after whatever is already on its way.
    pub fn queue(&mut self, delay: Duration, arrival: Arrival) {
        let after = self.line.back().map_or(self.now, |(time, _)| self.now.max(*time));
        self.line.push_back((after + delay, arrival));
    }

    /// Between two calls, time may pass and the plant may change.
    pub fn move_on(&mut self) {
        (self.steps, self.carried_out) = (0, 0);
        self.faults.clear();
        if self.rng.bool() {
            let address = self.rng.usize(..6);
            self.instrument.words[address] = self.rng.u16(..);
            self.instrument.bits[address] ^= true;
        }
        if self.rng.u8(..8) == 0 {
            self.now += Duration::from_millis(self.rng.u64(..3000));
        }
    }

    /// Whether a fault is still to come that the next request may run into: a hang-up, or on TCP,
    /// where nothing is waited out, the rest of a bad reply.
    pub fn dooms_the_next_call(&self) -> bool {
        self.line.iter().any(|(time, arrival)| {
            *time > self.now && (arrival.is_none() || self.mbap && *time <= self.bad_until)
        })
    }

    fn step(&mut self) {
        self.steps += 1;
        assert!(self.steps < MAX_STEPS, "the call hangs after {:?}", self.faults);
    }
}

#[derive(Clone)]
pub struct SimulatedWire(pub Rc<RefCell<World>>);

/// A point at which an async call can be dropped.
async fn pause() {
    let mut paused = false;
    poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
}

impl BlockingWire for SimulatedWire {}
impl AsyncWire for SimulatedWire {}

impl Wire for SimulatedWire {
    const CARRIES_MBAP: bool = true;

    fn now(&self) -> Duration {
        self.0.borrow().now
    }

    fn is_open(&self) -> bool {
        self.0.borrow().open
    }

    async fn open(&mut self, _: Duration) -> Result<(), Error> {
        pause().await;
        self.0.borrow_mut().open = true;
        Ok(())
    }

    fn close(&mut self) {
        let mut world = self.0.borrow_mut();
        (world.open, world.repeat) = (false, None);
        world.line.clear();
    }

    async fn send(&mut self, frame: &[u8], _: Duration) -> Result<(), Error> {
        pause().await;
        let mut world = self.0.borrow_mut();
        world.step();
        assert!(world.open);
        let asked = Asked::parse(frame, world.mbap).expect("a malformed request");
        world.respond(&asked);
        Ok(())
    }

    async fn receive(&mut self, buffer: &mut [u8], deadline: Duration) -> Result<usize, Error> {
        pause().await;
        let world = &mut *self.0.borrow_mut();
        world.step();
        let limit = deadline.max(world.now);
        let Some((time, arrival)) = world.line.front_mut().filter(|(time, _)| *time <= limit)
        else {
            world.now = limit;
            return Ok(0);
        };
        world.now = world.now.max(*time);
        let bytes = arrival.as_mut().ok_or(Error::new(ErrorKind::Connection, "hung up"))?;
        let count = bytes.len().min(buffer.len());
        buffer[..count].copy_from_slice(&bytes[..count]);
        bytes.drain(..count);
        if bytes.is_empty() {
            world.line.pop_front();
        }
        Ok(count)
    }
}
