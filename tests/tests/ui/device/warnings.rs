#![deny(warnings)]

#[derive(regforge_derive::Device)]
#[regforge(map = "maps/suspicious.yaml")]
pub struct FromFile;

#[derive(regforge_derive::Registers)]
pub struct FromStruct {
    #[regforge(address = 40001)]
    pub supply: u16,
}

fn main() {}
