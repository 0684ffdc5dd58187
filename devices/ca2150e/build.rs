//! Compiles the bundled map.

fn main() {
    regforge_codegen::build("ca2150e");
}
