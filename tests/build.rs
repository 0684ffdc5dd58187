//! Compiles each map in `maps/`, for a test to take in with `regforge::include_map!`.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=maps");
    for entry in std::fs::read_dir("maps")? {
        regforge_codegen::build(entry?.path());
    }
    Ok(())
}
