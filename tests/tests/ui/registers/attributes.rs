use regforge_derive::Registers;

const EACH: u16 = 2;

#[derive(Registers)]
#[regforge(wordorder = low_first)]
struct Boiler {
    #[regforge(adress = 0)]
    misspelt: u16,
    #[regforge(address = 1, address = 2)]
    twice: u16,
    #[regforge(address = EACH)]
    constant: u16,
    #[regforge(address = 1 + 2)]
    sum: u16,
    #[regforge(address = 4, bit = 0..4)]
    exclusive: u8,
    #[regforge(address = 5, write_one_to_clear)]
    no_bit: u16,
    #[regforge(address = 6, bit = 0)]
    bits: [bool; 2],
    #[regforge(address = 7, length = 4)]
    label: regforge::Text<4>,
}

fn main() {}
