//! Frozen: a program written against the first release. If it stops compiling or passing, mend the
//! crates and not this file. Later releases add programs beside it.

use std::error::Error;
use std::time::Duration;

use regforge::{
    Accepts, Client, Decimal, ErrorKind, Outcome, Quantity, RawClient, Reading, Scaled, Selection,
    Shared, Table, Tcp,
};
use regforge_simulator::{Bus, Fault, Simulator, TcpServer};

mod plant {
    regforge::include_map!("plant");
}
use plant::{Celsius, Control, ControlSpeed, MAP, Mode, Phase, Plant, Probe, Range, command, unit};

type Checked = Result<(), Box<dyn Error>>;

fn main() -> Checked {
    the_map_means_the_same_bytes()?;
    values_have_the_same_types()?;
    commands_and_the_window_work()?;
    a_device_crate_works_over_tcp()?;
    paths_work_at_run_time()?;
    println!("compatible");
    Ok(())
}

fn the_map_means_the_same_bytes() -> Checked {
    let simulator = Simulator::of::<Plant>()?;
    let holding =
        [7, 0, 215, 6000, 0x0100, 123, 450, 0x7856, 0x3412, 0x0A02, 0x030A, 0x0203, 0x4241, 0x2043];
    assert_eq!(simulator.words(Table::Holding, 0, 14), holding);
    assert_eq!(simulator.words(Table::Input, 0, 5), [0x50FE, 0xC000, 0x0201, 0x2001, 0x0DB8]);
    assert_eq!(
        simulator.words(Table::Input, 11, 9),
        [0x0200, 0, 1, 0x4996, 0x02D2, 0x0104, 0x0A1B, 0x3E00, 0x3FB9]
    );
    let wide = [
        1, 2345, 6789, 0xFFFF, 0xFFFF, 0xFFFF, 0x20, 0, 0, 1, 0xFFFF, 0xFFFF, 0xFFFF, 0xFFFE,
        0x8000, 0x0310,
    ];
    assert_eq!(simulator.words(Table::Input, 23, 16), wide);

    let mut words = [0];
    MAP.setpoint.encode_words(30.0, 2, &mut words)?;
    assert_eq!(MAP.setpoint.decode(2, &words[0].to_be_bytes())?.raw(), 300);
    assert_eq!((MAP.slow.frequency.address(), MAP.curve.points[3].path()), (34, "curve.points[3]"));
    Ok(())
}

fn values_have_the_same_types() -> Checked {
    let simulator = Simulator::of::<Plant>()?;
    let mut plant = Client::new(simulator.link(), 1).with_retries(1);
    let setpoint: Scaled<i16, unit::degC, -1> = plant.read(MAP.setpoint)?;
    let (shown, power): (Reading<Decimal>, Reading<Quantity<Decimal, unit::W>>) =
        plant.read((MAP.shown, MAP.power))?;
    assert_eq!(format!("{setpoint}, {shown}, {power}"), "21.5 °C, 12.3, 4500 W");
    assert_eq!(plant.read(MAP.fast)?, Phase { voltage: Quantity::new(230.0), frequency: None });
    assert_eq!(plant.read((MAP.range, MAP.door, MAP.others))?.0, Range::Idle);
    assert_eq!(plant.read(MAP.tag)?, "ABC");
    simulator.set(MAP.probe, Probe::OverRange)?;
    assert_eq!(plant.read(MAP.probe)?, Reading::Special(Probe::OverRange));

    plant.write((MAP.setpoint, MAP.pump, MAP.tag), (Celsius::new(60.0)?, true, "XY"))?;
    plant.write(MAP.control, Control::default().with_relay(true).with_speed(ControlSpeed::Fast))?;
    plant.write(MAP.control.run, true)?;
    assert_eq!(simulator.get(MAP.control)?.to_bits(), Some(0x0113));
    plant.write(MAP.curve.points, [10, 20])?;
    assert_eq!(plant.read(MAP.curve)?.points.value().as_deref(), Some(&[10, 20][..]));
    assert!(!plant.write_if_changed(MAP.curve.mode, Mode::Off)?);

    assert_eq!(
        plant.write(MAP.setpoint, 60.2).map_err(|error| error.kind()),
        Err(ErrorKind::InvalidValue)
    );
    simulator.inject(Fault::LostReply);
    assert_eq!(
        plant.write(MAP.pump, false).map_err(|error| error.outcome()),
        Err(Outcome::Unknown)
    );
    Ok(())
}

fn commands_and_the_window_work() -> Checked {
    let simulator = Simulator::of::<Plant>()?;
    let mut plant = Client::new(simulator.link(), 1);
    plant.send(command::Reset)?;
    plant.send(command::Acknowledge)?;
    plant.send(command::SetGain { channel: 1, floor: 0, gain: 9 })?;
    plant.send(command::Claim { key: 7 })?;
    assert_eq!(plant.send(command::Identify)?.model, 42);
    let sent: Vec<Vec<u8>> =
        simulator.take_requests().into_iter().map(|request| request.pdu).collect();
    let mailbox = [16, 0, 90, 0, 4, 8, 6, 1, 0, 1, 0, 0, 0, 9];
    assert_eq!(sent, [&[5, 0, 9, 0xFF, 0][..], &[6, 0, 80, 1, 0], &mailbox, &[66, 0, 7], &[65, 1]]);

    let shown = (MAP.gains, MAP.input, MAP.setpoint);
    plant.set_window(shown)?;
    let table = plant.window_table()?;
    assert_eq!(plant.read_window(&table, shown)?, ([0, 9], Mode::Band, Celsius::from_raw(200)));
    Ok(())
}

fn a_device_crate_works_over_tcp() -> Checked {
    use regforge_jumo_ctron::{JumoCtron, MAP};

    let server = TcpServer::bind("127.0.0.1:0", Bus::new().with(5, Simulator::of::<JumoCtron>()?))?;
    let bus = Shared::new(Tcp::connect(server.local_addr())?);
    let mut controller = Client::new(bus.clone(), 5).with_timeout(Duration::from_secs(10));
    controller.write(MAP.setpoints.w1, 550.0)?;
    let mut words = [0; 2];
    RawClient::new(bus, 5)
        .with_timeout(Duration::from_secs(10))
        .read_holding_registers(0x3100, &mut words)?;
    assert_eq!(words, [0x8000, 0x4409]);
    Ok(())
}

fn paths_work_at_run_time() -> Checked {
    use regforge_dynamic::{Client, Map, Value};

    let map = Map::load("micra_e")?;
    let mut meter = Client::new(map.clone(), Simulator::new(&map).link(), 1);
    meter.write(&[("settings.display.decimals", "1")])?;
    meter.send("reset_peak", &[])?;
    assert_eq!(meter.read(&["live.peak"])?[0].value, Value::Number("99.2".parse()?));
    Ok(())
}

#[test]
fn the_program_passes() -> Checked {
    main()
}
