//! The public parts of `regforge-dynamic` that the command line does not go through.

use regforge::{ErrorKind, Outcome, Table};
use regforge_dynamic::{Client, Map};
use regforge_simulator::{Bus, Fault, Simulator};

use crate::support::BOILER;

#[test]
fn a_client_writes_by_path_to_the_unit_that_it_is_given() {
    let map = Map::parse("boiler.yaml", BOILER).unwrap();
    let [first, second] = [(); 2].map(|()| Simulator::new(&map));
    let bus = Bus::new().with(1, first.clone()).with(2, second.clone());
    let mut client = Client::new(map, bus.link(), 1);
    client.write(&[("setpoint", "21.5 °C")]).unwrap();
    client.set_unit(2);
    assert!(client.write_if_changed(&[("setpoint", "30")]).unwrap());
    assert!(!client.write_if_changed(&[("setpoint", "30")]).unwrap());
    assert_eq!([first, second].map(|boiler| boiler.words(Table::Holding, 0x12, 1)[0]), [215, 300]);
    assert_eq!(client.read(&["setpoint"]).unwrap()[0].to_string(), "30.0 °C");
}

#[test]
fn a_write_is_repeated_only_on_request() {
    let map = Map::parse("boiler.yaml", BOILER).unwrap();
    let boiler = Simulator::new(&map);
    let mut client = Client::new(map, boiler.link(), 1).with_retries(3);
    boiler.inject(Fault::Timeout);
    let error = client.write(&[("setpoint", "20")]).unwrap_err();
    assert_eq!((error.kind(), error.outcome()), (ErrorKind::Timeout, Outcome::Unknown));

    boiler.inject(Fault::Timeout);
    client.with_write_retries(1).write(&[("setpoint", "20")]).unwrap();
    assert_eq!(boiler.words(Table::Holding, 0x12, 1), [200]);
}
