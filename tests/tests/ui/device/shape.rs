use regforge_derive::Device;

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Fields {
    supply: u16,
}

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
enum Choice {}

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Generic<const N: usize>;

#[derive(Device)]
#[regforge(map = "maps/boiler.yaml")]
struct Alarm;

fn main() {}
