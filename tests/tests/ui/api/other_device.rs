use regforge::{Client, Tcp};

#[derive(regforge_derive::Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

mod spare {
    #[derive(regforge_derive::Device)]
    #[regforge(map = "maps/boiler.yaml")]
    pub struct Spare;
}

fn misuse(boiler: &mut Client<Boiler, Tcp>) -> Result<(), regforge::Error> {
    boiler.read(spare::MAP.supply)?;
    boiler.read((MAP.supply, spare::MAP.setpoint))?;
    boiler.read(spare::MAP.totals)?;
    boiler.read(spare::MAP.status)?;
    boiler.write(spare::MAP.setpoint, 20.0)?;
    boiler.write((MAP.password, spare::MAP.setpoint), (1234, 20.0))?;
    boiler.write(spare::MAP.outputs, spare::Outputs::default())?;
    boiler.send(spare::command::Restart)?;
    Ok(())
}

fn main() {}
