//! Compiles the bundled map.

fn main() {
    regforge_codegen::build("jumo_ctron");
}
