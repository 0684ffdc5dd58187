use regforge_derive::Registers;

#[derive(Registers)]
#[regforge(word_order = high_first)]
struct Meter {
    #[regforge(address = 0, scale = 0.1)]
    scaled_integer: i16,
    #[regforge(address = 1, type = u16)]
    signed: i16,
    #[regforge(address = 2, type = u32, scale = 0.01)]
    short_float: f32,
    #[regforge(address = 4, type = u64)]
    long_counter: f64,
    #[regforge(address = 8, type = f64)]
    narrowed: f32,
    #[regforge(address = 12, type = f32)]
    truncated: i32,
    #[regforge(address = 14, not_available = 0xFFFF)]
    marker: u16,
    #[regforge(address = 15, type = u16)]
    flag: bool,
    #[regforge(address = 16, bit = 0..=1)]
    two_bits: bool,
    #[regforge(address = 16, bit = 2..=11)]
    ten_bits: u8,
}

fn main() {}
