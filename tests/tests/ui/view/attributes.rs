use regforge_derive::{Device, View};

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

#[derive(View)]
struct NoDevice {
    used: u16,
}

#[derive(View)]
#[regforge(device = Boiler)]
struct Tuple(u16);

#[derive(View)]
#[regforge(device = Boiler)]
struct Syntax {
    #[regforge(path = alarms[first].mode)]
    mode: Mode,
    #[regforge(address = 0x30)]
    used: u16,
}

fn main() {}
