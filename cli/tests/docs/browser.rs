//! Opens a page from a file in headless Chromium, and runs a script on it.

use std::process::Command;
use std::{env, fs};

use serde_json::Value;

/// Gives what `script` returns. It sees `input` and the helpers of `driver.js`.
pub fn run(html: &str, fragment: &str, input: &Value, script: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let (driver, input) = (include_str!("driver.js"), input.to_string().replace('<', "\\u003C"));
    let page = folder.path().join("page.html");
    let test = format!("{driver}\nconst input = {input};\nreport(() => {{ {script} }});");
    fs::write(&page, format!("{html}<script type=\"module\">{test}</script>")).unwrap();

    let program = env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned());
    let output = Command::new(&program)
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update", "--dump-dom"])
        .args(is_root().then_some("--no-sandbox"))
        .arg("--window-size=1400,900")
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(format!("file://{}#{fragment}", page.display()))
        .output()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let dom = String::from_utf8(output.stdout).unwrap();
    let report = dom.split_once("<pre>").and_then(|(_, rest)| rest.split_once("</pre>"));
    let (report, _) =
        report.unwrap_or_else(|| panic!("no report: {}", String::from_utf8_lossy(&output.stderr)));
    let mut report: Value = serde_json::from_str(report).unwrap();
    assert_eq!(report["errors"], Value::Array(Vec::new()));
    report["result"].take()
}

/// Chromium refuses to start its sandbox as root.
fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout.trim_ascii() == b"0")
}
