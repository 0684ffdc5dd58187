//! Compiles the bundled map.

fn main() {
    regforge_codegen::build("micra_e");
}
