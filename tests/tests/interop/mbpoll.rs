//! Our simulator against mbpoll, which is built on libmodbus.

use std::process::Command;

use regforge_simulator::{PtyServer, Simulator, TcpServer};

use crate::meter::{MAP, Meter};

/// The options that choose the medium, and the host or port.
struct Mbpoll(String, String);

impl Mbpoll {
    /// The values that one poll prints, or its complaint.
    fn run(&self, options: &str, written: &[&str]) -> Result<Vec<String>, String> {
        let output = Command::new("mbpoll")
            .args(format!("-1 -0 -B -a 17 -o 10 {} {options}", self.0).split(' '))
            .arg(&self.1)
            .args(written)
            .output()
            .expect("cannot run mbpoll");
        let complaint = String::from_utf8_lossy(&output.stderr);
        if !output.status.success() || complaint.contains("failed") {
            return Err(complaint.into_owned());
        }
        let printed = String::from_utf8_lossy(&output.stdout);
        let values = printed.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]:"));
        Ok(values.map(|(_, value)| value.trim().to_owned()).collect())
    }

    fn read(&self, options: &str) -> Vec<String> {
        self.run(options, &[]).unwrap()
    }

    fn exercise(&self, meter: &Simulator) {
        meter.set((MAP.voltage, MAP.energy, MAP.model), (230.5, -123_456, "AB")).unwrap();
        meter.set((MAP.inputs[1], MAP.limit), (true, 1234)).unwrap();
        assert_eq!(self.read("-t 3:float -r 0"), ["230.5"]);
        assert_eq!(self.read("-t 3:int -r 2"), ["-123456"]);
        assert_eq!(self.read("-t 3:hex -r 4 -c 2"), ["0x4142", "0x0000"]);
        assert_eq!(self.read("-t 1 -r 0 -c 4"), ["0", "1", "0", "0"]);
        assert_eq!(self.read("-t 4 -r 100"), ["1234"]);

        self.run("-t 4 -r 100", &["4321"]).unwrap();
        self.run("-t 4:float -r 101", &["0.75"]).unwrap();
        self.run("-t 0 -r 9", &["1"]).unwrap();
        self.run("-t 0 -r 1", &["1", "0", "1"]).unwrap();
        assert_eq!(meter.get((MAP.limit, MAP.ratio)).unwrap(), (4321, 0.75));
        let outputs = meter.get(MAP.outputs).unwrap();
        assert!((0..10).filter(|n| outputs[*n]).eq([1, 3, 9]));
        assert_eq!(self.read("-t 0 -r 0 -c 10").concat(), "0101000001");

        let hole = self.run("-t 4 -r 50", &[]).unwrap_err();
        assert!(hole.contains("Illegal data address"), "{hole}");
        let too_high = self.run("-t 4 -r 100", &["5001"]).unwrap_err();
        assert!(too_high.contains("Illegal data value"), "{too_high}");
        assert_eq!(meter.get(MAP.limit).unwrap(), 4321);
    }
}

#[test]
#[ignore = "needs mbpoll"]
fn tcp() {
    let meter = Simulator::of::<Meter>().unwrap();
    let server = TcpServer::bind("127.0.0.1:0", meter.clone()).unwrap();
    Mbpoll(format!("-m tcp -p {}", server.local_addr().port()), "127.0.0.1".into())
        .exercise(&meter);
}

#[test]
#[ignore = "needs mbpoll"]
fn rtu() {
    let meter = Simulator::of::<Meter>().unwrap();
    let server = PtyServer::open(meter.clone()).unwrap();
    Mbpoll("-m rtu -b 19200 -P none".into(), server.path().into()).exercise(&meter);
}
