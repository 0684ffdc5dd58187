use regforge_derive::{Device, View};

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Boiler;

#[derive(View)]
#[regforge(device = Boiler)]
struct Misspelt {
    pasword: u16,
    #[regforge(path = alarms[0].mod_)]
    mode: Mode,
}

#[derive(View)]
#[regforge(device = Boiler)]
struct PastTheEnd {
    #[regforge(path = alarms[4].mode)]
    mode: Mode,
    #[regforge(path = history[3])]
    oldest: u16,
}

#[derive(View)]
#[regforge(device = Boiler)]
struct WriteOnly {
    password: u16,
}

#[derive(View)]
#[regforge(device = Mode)]
struct NoInstrument {
    used: u16,
}

fn main() {}
