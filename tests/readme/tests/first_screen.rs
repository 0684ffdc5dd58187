//! The README's first screen does what its comments say.

use regforge::{Client, Table};
use regforge_simulator::{Map, Simulator};

regforge::include_map!("boiler");

#[test]
fn the_rust_runs_against_the_yaml() -> Result<(), Box<dyn std::error::Error>> {
    let simulator = Simulator::new(&Map::load(concat!(env!("OUT_DIR"), "/boiler.yaml"))?);
    simulator.set_words(Table::Holding, 0x12, &[0xAB00]);
    let link = simulator.link();
    let (supply, mode) = include!(concat!(env!("OUT_DIR"), "/first_screen.rs"));

    assert_eq!(format!("{supply}, {mode}"), "230.12 V, off");
    let requests: Vec<Vec<u8>> =
        simulator.take_requests().into_iter().map(|request| request.pdu).collect();
    assert_eq!(
        requests,
        [[3, 0, 0x10, 0, 3], [6, 0, 0x11, 0, 215], [3, 0, 0x12, 0, 1], [6, 0, 0x12, 0xAB, 1]]
    );
    Ok(())
}
