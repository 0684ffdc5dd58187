use regforge_derive::Device;

#[derive(Device)]
#[regforge(map = "maps/missing.yaml")]
struct Missing;

#[derive(Device)]
#[regforge(map = "maps/mistakes.yaml")]
struct Mistakes;

#[derive(Device)]
#[regforge(map = "maps/extends_mistakes.yaml")]
struct Extension;

fn main() {}
