//! A scratch folder, and a shell in it that finds the programs under test.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// Returns the names of the experiments, without `ucycle-`.
pub(crate) fn experiments() -> impl Iterator<Item = &'static str> {
    let names = include_str!("../../Cargo.toml").lines();
    names.filter_map(|line| line.strip_prefix("name = \"ucycle-")?.strip_suffix('"'))
}

pub(crate) struct Shell(tempfile::TempDir);

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

impl Shell {
    /// Starts in an empty folder.
    pub(crate) fn new() -> Shell {
        Shell(tempfile::tempdir().unwrap())
    }

    /// Starts in a folder with a copy of the committed reports.
    pub(crate) fn with_data() -> Shell {
        let shell = Shell::new();
        shell.ok(r#"cp -R "$ROOT/data" ."#);
        shell
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn command(&self, script: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_ucycle")).parent().unwrap().display();
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(self.0.path()).env("ROOT", root());
        command.env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()));
        command.env_remove("UCYCLE_MEMORY");
        command
    }

    /// Returns a way to run `ucycle` without privileges, if the tests have them.
    pub(crate) fn as_another_user(&self) -> Option<&str> {
        let prefix = "setpriv --reuid=54321 --regid=54321 --clear-groups ./ucycle";
        let script = format!("chmod 755 . && cp \"$(command -v ucycle)\" . && {prefix} --version");
        (self.run(&script).code == 0).then_some(prefix)
    }

    /// The time limit only keeps a hang from stopping the whole suite.
    pub(crate) fn run(&self, script: &str) -> Outcome {
        let mut command = assert_cmd::Command::from_std(self.command(script));
        let output = command.timeout(Duration::from_secs(600)).output().unwrap();
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!err.contains("panicked"), "{script}: {err}");
        Outcome { code: output.status.code().unwrap_or(-1), out, err }
    }

    /// Returns the output of a script that must succeed.
    #[track_caller]
    pub(crate) fn ok(&self, script: &str) -> String {
        let Outcome { code, out, err } = self.run(script);
        assert_eq!(code, 0, "{script}: {err}{out:.3000}");
        out
    }

    /// Checks for exit 2, no data, and a message with these words.
    #[track_caller]
    pub(crate) fn refuses(&self, script: &str, words: &str) {
        let Outcome { code, out, err } = self.run(script);
        assert!(code == 2 && out.is_empty() && err.contains(words), "{script}: exit {code}: {err}");
    }
}
