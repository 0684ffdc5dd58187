//! Transactions with every fault mixed in, on a simulated clock. `SOAK_SEED` picks another run.

mod faults;
mod wire;

use std::cell::RefCell;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use regforge::__private::Framing;
use regforge::{AsyncRawClient, Error, Link, Outcome, RawClient};

use self::faults::Fault;
use self::wire::{SimulatedWire, World};

const TRANSACTIONS: usize = 100_000;
const TIMEOUT: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Job {
    ReadWords,
    ReadBits,
    WriteWord,
    WriteWords,
}

#[derive(Debug)]
struct Call {
    job: Job,
    unit: u8,
    address: u16,
    words: Vec<u16>,
    bits: Vec<bool>,
    retries: u8,
    write_retries: u8,
    blocking: bool,
    /// How often an async call is polled before it is dropped.
    polls: usize,
}

impl Call {
    /// Few addresses and sizes, so that a stale reply often has the shape of the right one.
    fn random(rng: &mut fastrand::Rng) -> Self {
        let jobs = [Job::ReadWords, Job::ReadWords, Job::ReadBits, Job::WriteWord, Job::WriteWords];
        let job = rng.choice(jobs).unwrap();
        let count = if rng.u8(..50) == 0 { 123 } else { rng.usize(1..3) };
        let broadcast = job == Job::WriteWord && rng.u8(..10) == 0;
        Self {
            job,
            unit: if broadcast { 0 } else { rng.u8(1..3) },
            address: rng.u16(..4),
            words: (0..if job == Job::WriteWord { 1 } else { count })
                .map(|_| rng.u16(..))
                .collect(),
            bits: vec![false; count * 7],
            retries: rng.u8(..2),
            write_retries: u8::from(rng.u8(..4) == 0),
            blocking: rng.bool(),
            polls: if rng.u8(..8) == 0 { rng.usize(..8) } else { usize::MAX },
        }
    }

    /// `None` if the call was dropped.
    fn run(&mut self, link: &mut Link<SimulatedWire>) -> Option<Result<(), Error>> {
        macro_rules! run {
            ($client:ident $(, $await:tt)?) => {{
                let mut client = $client::new(link, self.unit)
                    .with_timeout(TIMEOUT)
                    .with_retries(self.retries)
                    .with_write_retries(self.write_retries);
                let (address, words) = (self.address, &mut self.words);
                match self.job {
                    Job::ReadWords => client.read_holding_registers(address, words)$(.$await)?,
                    Job::ReadBits => client.read_coils(address, &mut self.bits)$(.$await)?,
                    Job::WriteWord => client.write_single_register(address, words[0])$(.$await)?,
                    Job::WriteWords => client.write_multiple_registers(address, words)$(.$await)?,
                }
            }};
        }
        if self.blocking {
            return Some(run!(RawClient));
        }
        let polls = self.polls;
        let mut future = pin!(async { run!(AsyncRawClient, await) });
        (0..polls).find_map(|_| {
            match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(result) => Some(result),
                Poll::Pending => None,
            }
        })
    }

    /// What is wrong with the result, judged by what the instrument holds and did.
    fn judge(&self, result: &Result<(), Error>, world: &World) -> Option<&'static str> {
        let (address, instrument) = (usize::from(self.address), &world.instrument);
        let right = match self.job {
            Job::ReadBits => instrument.bits[address..].starts_with(&self.bits),
            _ => instrument.words[address..].starts_with(&self.words),
        };
        let writes = matches!(self.job, Job::WriteWord | Job::WriteWords);
        match result {
            _ if writes && world.faults.len() > 1 + usize::from(self.write_retries) => {
                Some("a write was repeated")
            }
            Ok(()) if !right => Some("a wrong value, or a write that did not happen"),
            Err(error)
                if writes && error.outcome() == Outcome::Unchanged && world.carried_out > 0 =>
            {
                Some("a write happened, and the error denies it")
            }
            _ => None,
        }
    }
}

fn soak(framing: Framing, echo: bool) {
    let seed = std::env::var("SOAK_SEED").map_or(1, |seed| seed.parse().unwrap());
    let world = Rc::new(RefCell::new(World::new(seed, framing == Framing::Mbap, echo)));
    let mut link = Link::over(SimulatedWire(Rc::clone(&world)), framing).with_echo(echo);
    let (mut met, mut successes, mut dropped) = (Vec::new(), 0, 0);
    for number in 0..TRANSACTIONS {
        world.borrow_mut().move_on();
        let mut call = Call::random(&mut world.borrow_mut().rng);
        let (started, doomed) = (world.borrow().now, world.borrow().dooms_the_next_call());
        let result = call.run(&mut link);
        let world = world.borrow();
        met.extend(&world.faults);
        let Some(result) = result else {
            dropped += 1;
            continue;
        };
        // On RTU, a hang-up may cut short the wait that tells a reply from a repeat of the last.
        let cut_off = !world.mbap && world.faults.contains(&Fault::RestartAfterReply);
        let due = !doomed && !cut_off && world.faults.iter().all(|fault| fault.is_harmless());
        let verdict = call
            .judge(&result, &world)
            .or((due && result.is_err()).then_some("a good reply was not taken"))
            .or((world.now - started > TIMEOUT * 12).then_some("the call overran its deadlines"));
        if let Some(verdict) = verdict {
            let (own, recent) = (&world.faults, &met[met.len().saturating_sub(6)..]);
            panic!("{verdict}: call {number}, {call:?}, {result:?}, {own:?} of {recent:?}");
        }
        successes += usize::from(result.is_ok());
    }
    println!("{successes} calls right, {dropped} dropped, and the rest errors");
    assert!(successes > TRANSACTIONS / 2 && dropped > 1000);
    for fault in Fault::ALL {
        assert!(met.iter().filter(|met: &&Fault| **met == fault).count() > 1000, "{fault:?}");
    }
}

#[test]
fn rtu() {
    soak(Framing::serial(19_200, 11), false);
}

#[test]
fn rtu_with_echo() {
    soak(Framing::serial(115_200, 11), true);
}

#[test]
fn tcp() {
    soak(Framing::Mbap, false);
}
