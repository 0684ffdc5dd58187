use regforge_derive::Registers;

#[derive(Registers)]
struct Values {
    nowhere: u16,
    #[regforge(address = 0)]
    wide: u32,
    #[regforge(address = 2, type = i16, scale = 0)]
    zero: f64,
    #[regforge(address = 3, min = 9, max = 1)]
    limits: u16,
    #[regforge(address = 4, table = input, access = rw)]
    input: u16,
    #[regforge(address = 65535)]
    past: [u16; 2],
    #[regforge(address = 5, type = i16, decimals = pont)]
    display: regforge::Reading<f64>,
    #[regforge(address = 6)]
    point: u16,
    #[regforge(address = 7, type = i17)]
    typo: i16,
}

#[derive(Registers)]
#[regforge(word_order = high_first)]
struct Overlaps {
    #[regforge(address = 0)]
    energy: u32,
    #[regforge(address = 1)]
    power: u16,
    #[regforge(address = 2, bit = 0..=3)]
    stage: u8,
    #[regforge(address = 2, bit = 3)]
    pump: bool,
    #[regforge(address = 3, bit = 16)]
    beyond: bool,
}

#[derive(Registers)]
#[regforge(functions = [3])]
struct Unserved {
    #[regforge(address = 0, access = rw)]
    setpoint: u16,
}

#[derive(Registers)]
struct Reserved {
    #[regforge(address = 0, type = reserved)]
    gap: u16,
    #[regforge(address = 1)]
    value: u16,
}

fn main() {}
