//! Each misuse fails to compile, with the message in the `.stderr` file beside it.
//!
//! `TRYBUILD=overwrite` writes those files afresh. Read them before committing.

use std::fs;
use std::path::Path;

#[test]
fn misuse_does_not_compile() {
    // The cases are built as a package of their own, and a map's path starts at its root.
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/regforge-tests");
    fs::create_dir_all(package.join("maps")).unwrap();
    for folder in ["renamed/maps", "tests/ui/maps"] {
        for file in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), package.join("maps").join(file.file_name())).unwrap();
        }
    }
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
