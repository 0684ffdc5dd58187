use regforge::{Client, Tcp};

#[derive(regforge_derive::Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

fn misuse(boiler: &mut Client<Boiler, Tcp>) -> Result<(), regforge::Error> {
    boiler.write(MAP.supply, 230.0)?;
    boiler.write((MAP.setpoint, MAP.used), (20.0, 1))?;
    let (totals, status) = boiler.read((MAP.totals, MAP.status))?;
    boiler.write(MAP.totals, totals)?;
    boiler.write(MAP.status, status)?;
    boiler.write(MAP.status.pump, true)?;
    boiler.write([MAP.totals.starts, MAP.totals.hours], [0, 0])?;
    Ok(())
}

fn main() {}
