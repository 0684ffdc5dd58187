//! Timing in short turns, so that a change in the machine's speed hits every entrant alike.

use std::time::Instant;

use crate::Result;

/// Does the work this many times.
type Turn<'a> = Box<dyn FnMut(u32) -> Result + 'a>;

/// Ways to do the same work. The first is what the others are compared with.
#[derive(Default)]
pub struct Race<'a> {
    entrants: Vec<(&'static str, Turn<'a>)>,
}

impl<'a> Race<'a> {
    /// Adds one that does the work once in each call.
    pub fn enter(&mut self, name: &'static str, mut work: impl FnMut() -> Result + 'a) {
        self.enter_turn(name, move |count| (0..count).try_for_each(|_| work()));
    }

    /// Adds one that has its own loop.
    pub fn enter_turn(&mut self, name: &'static str, turn: impl FnMut(u32) -> Result + 'a) {
        self.entrants.push((name, Box::new(turn)));
    }

    /// Prints each entrant's median time, and the median of its speed over the first's in a round.
    pub fn run(mut self, title: &str, rounds: usize, count: u32) -> Result {
        let entrants = self.entrants.len();
        let mut times = vec![Vec::new(); entrants];
        for round in 0..rounds {
            for index in (0..entrants).map(|place| (place + round) % entrants) {
                let start = Instant::now();
                self.entrants[index].1(count)?;
                times[index].push(start.elapsed().as_secs_f64() * 1e9 / f64::from(count));
            }
        }
        println!("\n{title}\n{:44}{:>10}{:>10}", "", "ns", "speed");
        for ((name, _), own) in self.entrants.iter().zip(&times) {
            let speed = median(times[0].iter().zip(own).map(|(first, own)| first / own).collect());
            println!("{name:44}{:10.0}{speed:10.3}", median(own.clone()));
        }
        Ok(())
    }
}

/// The middle one of some numbers.
pub fn median(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}
