use regforge::{Device as _, Table};
use regforge_derive::Device;

use crate::{connect, requests};

#[derive(Device)]
#[regforge(map = "renamed/maps/large_boiler.yaml")]
pub(crate) struct Boiler;

mod bundled {
    #[derive(regforge_derive::Device)]
    #[regforge(map = "jumo_ctron")]
    pub struct Oven;

    #[derive(regforge_derive::Device)]
    #[regforge(map = "jumo_ctron")]
    pub struct Kiln;
}

#[test]
fn a_file_gives_handles_types_and_commands() {
    let (simulator, mut boiler) = connect::<Boiler>();
    simulator.set_words(Table::Holding, 0x10, &[23012, 0]);
    assert_eq!(boiler.read(MAP.supply).unwrap().to_string(), "230.12 V");
    boiler.write(MAP.setpoint, 21.5).unwrap();
    boiler.send(command::Restart).unwrap();
    assert_eq!(
        requests(&simulator),
        [[3, 0, 0x10, 0, 2], [6, 0, 0x12, 0, 215], [6, 0, 0x60, 0, 1]]
    );

    boiler.write(MAP.alarms[1].mode, Mode::Cooling).unwrap();
    assert_eq!(simulator.words(Table::Holding, 0x23, 1), [2]);
}

#[test]
fn the_simulator_gets_the_file_and_the_one_that_it_extends() {
    let (_, mut boiler) = connect::<Boiler>();
    assert_eq!(boiler.read((MAP.flue, MAP.totals.starts)).unwrap(), (180, 0));
}

#[test]
fn a_bundled_map_compiles_as_in_a_build_script() {
    use regforge_jumo_ctron::JumoCtron;
    assert_eq!(
        (bundled::Oven::NAME, bundled::Oven::SOURCES),
        (JumoCtron::NAME, JumoCtron::SOURCES)
    );

    let (derived, mut oven) = connect::<bundled::Oven>();
    let (built, mut jumo) = connect::<JumoCtron>();
    let ours = oven.read(bundled::Oven::MAP.setpoints).unwrap();
    let theirs = jumo.read(regforge_jumo_ctron::MAP.setpoints).unwrap();
    assert_eq!((ours.w1, ours.w2), (theirs.w1, theirs.w2));
    assert_eq!(requests(&derived), requests(&built));
}

#[test]
fn two_devices_share_a_module() {
    let (_, mut kiln) = connect::<bundled::Kiln>();
    assert_eq!(kiln.read(bundled::Kiln::MAP.setpoints.w1).unwrap(), 25.0);
}
