use regforge::{Client, Tcp};
use regforge_derive::Registers;

#[derive(Registers)]
struct Boiler {
    #[regforge(address = 0, type = u16, scale = 0.1)]
    supply: f64,
    #[regforge(address = 1, type = i16, scale = 0.1, access = rw)]
    setpoint: f64,
    #[regforge(address = 2, access = w)]
    password: u16,
}

fn misuse(boiler: &mut Client<Boiler, Tcp>) -> Result<(), regforge::Error> {
    boiler.write(Boiler::MAP.supply, 230.0)?;
    boiler.write(Boiler::MAP.setpoint, 215_i16)?;
    boiler.read(Boiler::MAP)?;
    Ok(())
}

fn main() {}
