//! Compiles the format 1 map.

fn main() {
    regforge_codegen::build("format-1.yaml");
}
