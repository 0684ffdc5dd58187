//! What a `no_std` program pays in flash, for the host's processor.

use std::process::Command;

use regforge_bench::Result;
use regforge_bench::maps::Style;
use regforge_bench::scratch::{self, Package};

const TABLES: &str = r#"
[lib]
crate-type = ["cdylib"]
[profile.release]
opt-level = "z"
lto = true
codegen-units = 1
panic = "abort"
[dependencies]
embedded-io = "0.7"
"#;

const GROUP: &str = "  group:
    address: 20000
    registers: {a: {offset: 0, type: u32}, b: {offset: 2, type: u32}, c: {offset: 4, type: u32}}
";

const READ_ONE: &str = "loop { black_box(&meter.read(MAP.r0)); }";
const READ_TWO: &str = "loop { black_box(&meter.read((MAP.r0, MAP.r4000))); }";
const READ_GROUP: &str = "loop { black_box(&meter.read(MAP.group)); }";
const READ_CONST: &str = "loop { black_box(&meter.read(const { MAP.group })); }";
const WRITE_ONE: &str = "loop { black_box(&meter.write(MAP.r0, black_box(1_u32))); }";

/// The bytes of code and constants in a program that does `work` with this many registers and a group.
fn flash(package: &Package, registers: usize, work: &str) -> Result<u64> {
    let map = Style::Flat.text(registers) + GROUP;
    scratch::output(&mut Style::Flat.generator(&map, &package.path("src/meter.rs"))?)?;
    package.write("src/work.rs", work)?;
    scratch::output(&mut package.cargo(&["build", "--release"]))?;
    let program = package.path("target/release/libfirmware.so");
    let sections = scratch::output(Command::new("size").arg("-A").arg(program))?;
    let sizes =
        sections.lines().filter_map(|line| match *line.split_whitespace().collect::<Vec<_>>() {
            [".text" | ".rodata" | ".data.rel.ro" | ".data", size, _] => size.parse::<u64>().ok(),
            _ => None,
        });
    Ok(sizes.sum())
}

fn main() -> Result {
    let runtime = Style::Flat.runtime(&["embedded-io"]);
    let package = Package::new("firmware", &format!("{TABLES}{runtime}"))?;
    package.write("src/lib.rs", include_str!("../programs/firmware.rs"))?;

    println!("\nBytes of code and constants in a no_std RTU client, over an empty program");
    let empty = flash(&package, 1, "()")?;
    for (name, registers, work) in [
        ("read one value of a small map", 1, READ_ONE),
        ("read one value of 5000", 5_000, READ_ONE),
        ("read two values of 5000, with the planner", 5_000, READ_TWO),
        ("read a group of three of a small map", 1, READ_GROUP),
        ("read a group of three of 5000", 5_000, READ_GROUP),
        ("the same, as `const { MAP.group }`", 5_000, READ_CONST),
        ("write one value of 5000", 5_000, WRITE_ONE),
    ] {
        println!("{name:44}{:10}", flash(&package, registers, work)? - empty);
    }
    Ok(())
}
