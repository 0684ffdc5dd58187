//! Compiles the bundled map.

fn main() {
    regforge_codegen::build("eolis3000p");
}
