#[derive(regforge_derive::Codes)]
#[regforge(crate = my_sdk::regforge)]
enum Mode {
    Off = 0,
}

fn main() {}
