//! Other people's programs, which end with the test that started them.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

pub const PATIENT: Duration = Duration::from_secs(10);

pub struct Running(Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        Self(child.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")))
    }

    pub fn first_line(&mut self) -> String {
        let mut lines = BufReader::new(self.0.stdout.as_mut().unwrap()).lines();
        lines.next().expect("the program ended without a word").unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _already_ended = self.0.kill();
        self.0.wait().unwrap();
    }
}

/// Two ptys that socat joins, as a cable joins two serial ports.
pub struct Cable {
    pub ends: [String; 2],
    _socat: Running,
    _folder: TempDir,
}

impl Cable {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["a", "b"].map(|name| folder.path().join(name));
        let ends = paths.each_ref().map(|path| path.to_str().unwrap().to_owned());
        let ptys = ends.each_ref().map(|end| format!("pty,raw,echo=0,link={end}"));
        let socat = Running::start(Command::new("socat").args(ptys));
        let started = Instant::now();
        while !paths.iter().all(|path| path.exists()) {
            assert!(started.elapsed() < PATIENT, "socat made no ptys");
            std::thread::sleep(Duration::from_millis(10));
        }
        Self { ends, _socat: socat, _folder: folder }
    }
}
