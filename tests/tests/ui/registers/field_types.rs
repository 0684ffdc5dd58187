use regforge_derive::Registers;

const COUNT: usize = 2;
type Watts = u32;

#[derive(Registers)]
struct Unsupported {
    #[regforge(address = 0)]
    text: String,
    #[regforge(address = 1)]
    optional: Option<u16>,
    #[regforge(address = 2)]
    pair: (u8, u8),
    #[regforge(address = 3)]
    counted: [u16; COUNT],
    #[regforge(address = 5, scale = 0.1)]
    no_type: f64,
    #[regforge(address = 6)]
    exact: regforge::Decimal,
}

#[derive(Registers)]
struct Aliased {
    #[regforge(address = 0)]
    power: Watts,
}

fn main() {}
