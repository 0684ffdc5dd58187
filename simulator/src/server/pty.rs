use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use serialport::{SerialPort, TTYPort};

use super::rtu;
use crate::Bus;

/// Serves a bus as RTU on a pseudo-terminal until it is dropped.
#[derive(Debug)]
pub struct PtyServer {
    path: String,
    stopping: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl PtyServer {
    /// Makes a new pseudo-terminal, which clients open as a serial port at any speed.
    ///
    /// # Errors
    /// If the system has none to give.
    pub fn open(bus: impl Into<Bus>) -> io::Result<Self> {
        let (mut near, far) = TTYPort::pair()?;
        near.set_timeout(rtu::SILENCE)?;
        let path = far.name().ok_or(io::ErrorKind::NotFound)?;
        let (bus, stopping) = (bus.into(), Arc::new(AtomicBool::new(false)));
        let stop = Arc::clone(&stopping);
        let thread = thread::Builder::new().spawn(move || {
            // Held open, so that the terminal outlives each client.
            let _far = far;
            let running = |_| !stop.load(Ordering::SeqCst);
            // A client that takes no replies makes a write time out, and the next one starts afresh.
            while running(false) && rtu::serve(&mut near, &bus, &running).is_err() {
                thread::sleep(rtu::SILENCE);
            }
        })?;
        Ok(Self { path, stopping, thread: Some(thread) })
    }

    /// The port for clients to open, such as `/dev/pts/3`.
    pub fn path(&self) -> &str {
        &self.path
    }
}

impl Drop for PtyServer {
    fn drop(&mut self) {
        self.stopping.store(true, Ordering::SeqCst);
        let _ended_either_way = self.thread.take().map(JoinHandle::join);
    }
}
