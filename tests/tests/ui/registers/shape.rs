use regforge_derive::Registers;

#[derive(Registers)]
struct Unit;

#[derive(Registers)]
struct Tuple(#[regforge(address = 0)] u16);

#[derive(Registers)]
enum Choice {
    Off = 0,
}

#[derive(Registers)]
union Either {
    word: u16,
}

#[derive(Registers)]
struct Generic<T> {
    #[regforge(address = 0)]
    value: T,
}

fn main() {}
