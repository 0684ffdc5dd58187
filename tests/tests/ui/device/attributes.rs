use regforge_derive::Device;

#[derive(Device)]
struct NoMap;

#[derive(Device)]
#[regforge(mapp = "maps/boiler.yaml")]
struct Misspelt;

#[derive(Device)]
#[regforge(map = boiler.yaml)]
struct Unquoted;

#[derive(Device)]
#[regforge(map = "jumo_ctron", map = "triad2")]
struct Twice;

#[derive(Device)]
#[regforge(map =)]
struct Empty;

#[derive(Device)]
#[regforge = "jumo_ctron"]
struct NoList;

#[derive(Device)]
#[regforge(map = "jumo_ctron", crate = super::regforge)]
struct Relative;

fn main() {}
