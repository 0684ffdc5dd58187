use regforge_derive::Codes;

#[derive(Codes)]
struct NoEnum;

#[derive(Codes)]
enum Empty {}

#[derive(Codes)]
enum Unclear {
    Implied,
    Computed = 1 << 2,
    #[regforge(code = 5)]
    Both = 6,
}

#[derive(Codes)]
enum Others {
    #[regforge(code = 0)]
    Data(u8),
    #[regforge(other)]
    Forgetful,
    #[regforge(other, code = 1)]
    Coded(u16),
    #[regforge(other)]
    First(u16),
    #[regforge(other)]
    Second(u16),
}

#[derive(Codes)]
enum Repeated {
    #[regforge(code = 16)]
    Off,
    #[regforge(code = 0x10)]
    On,
    #[regforge(code = 0.5)]
    Half,
}

fn main() {}
