use regforge::Reading;
use regforge_derive::{Codes, Registers};

#[derive(Codes)]
enum Listed {
    Off = 0,
    Boost = 300,
}

#[derive(Codes)]
#[repr(u8)]
enum Narrow {
    Off = 0,
    #[regforge(other)]
    Other(u8),
}

#[derive(Registers)]
struct Boiler {
    #[regforge(address = 0)]
    not_exhaustive: Listed,
    #[regforge(address = 1, type = u8)]
    code_too_large: Reading<Listed>,
    #[regforge(address = 2)]
    other_too_narrow: Narrow,
}

fn main() {}
