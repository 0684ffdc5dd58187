use regforge_derive::{Device, View};

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

#[derive(View)]
#[regforge(device = Boiler)]
struct Overview {
    used: u8,
    setpoint: f64,
    #[regforge(path = status.pump)]
    pump: Mode,
    #[regforge(with = f64::from)]
    supply: f32,
}

fn main() {}
