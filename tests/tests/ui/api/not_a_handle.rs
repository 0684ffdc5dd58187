use regforge::{Client, Tcp};

#[derive(regforge_derive::Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

fn misuse(boiler: &mut Client<Boiler, Tcp>) -> Result<(), regforge::Error> {
    boiler.read(0x10_u16)?;
    boiler.send(MAP.password)?;
    Ok(())
}

fn main() {}
