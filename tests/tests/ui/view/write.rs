use regforge_derive::{Device, View};

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

#[derive(View)]
#[regforge(device = Boiler)]
struct Airflow {
    #[regforge(path = outputs.fan)]
    fan: bool,
}

fn misuse(boiler: &mut regforge::Client<Boiler, regforge::Tcp>) -> Result<(), regforge::Error> {
    boiler.write(Airflow::VIEW, Airflow { fan: true })
}

fn main() {}
