use std::path::PathBuf;

use clap::{ArgGroup, Args};
use regforge_simulator::{Bus, Simulator, TcpServer};

use super::{Pair, parse_pair};
use crate::failure::Failure;
use crate::output;

/// Play an instrument until interrupted
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("port").required(true), after_help = "Example:\n  regforge simulate jumo_ctron --tcp 127.0.0.1:5020 --set controller.actual=80")]
pub(crate) struct Simulate {
    /// Map file or bundled name
    map: PathBuf,
    /// Serve Modbus/TCP on this address
    #[arg(long, value_name = "ADDRESS", group = "port")]
    tcp: Option<String>,
    /// Serve RTU over TCP on this address
    #[arg(long, value_name = "ADDRESS", group = "port")]
    rtu_over_tcp: Option<String>,
    /// Serve RTU on a new pseudo-terminal
    #[arg(long, group = "port")]
    pty: bool,
    /// Start with this value
    #[arg(long, value_name = "PATH=VALUE", value_parser = parse_pair)]
    set: Vec<Pair>,
}

impl Simulate {
    pub(super) fn run(self) -> Result<(), Failure> {
        let map = super::load(&self.map)?;
        let simulator = Simulator::new(&map);
        let mut values = self.set.clone();
        // A decimal point must be in place before the values that it applies to.
        values.sort_by_key(|(path, _)| {
            map.model().find(path).is_some_and(|target| target.value.dependency.is_some())
        });
        values.iter().try_for_each(|(path, text)| simulator.set_text(path, text))?;
        let (port, _server) =
            self.serve(simulator.into()).map_err(|error| format!("cannot listen: {error}"))?;
        output::print(&format!("{port}\n"))?;
        output::note(&format!("simulating {} on {port}; press Ctrl-C to stop", map.name()));
        loop {
            std::thread::park();
        }
    }

    /// Where the bus is served, and the server to keep alive.
    fn serve(&self, bus: Bus) -> std::io::Result<(String, Box<dyn std::any::Any>)> {
        let server = match (&self.tcp, &self.rtu_over_tcp) {
            (Some(address), _) => TcpServer::bind(address, bus)?,
            (_, Some(address)) => TcpServer::bind_rtu(address, bus)?,
            #[cfg(unix)]
            _ => {
                return regforge_simulator::PtyServer::open(bus)
                    .map(|server| (server.path().to_owned(), Box::new(server) as _));
            }
            #[cfg(not(unix))]
            _ => return Err(std::io::Error::other("this system has no pseudo-terminals")),
        };
        Ok((server.address().to_string(), Box::new(server)))
    }
}
