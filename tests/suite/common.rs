//! Running the command in a folder of its own.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use crate::plain::Plain;

pub const DGOI: &str = env!("CARGO_BIN_EXE_dgoi");

/// A home folder, with the working directory inside it.
pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub out: String,
    pub err: String,
    pub status: i32,
}

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        std::fs::create_dir(sandbox.path("")).unwrap();
        sandbox
    }

    pub fn home(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home().join("work").join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(DGOI);
        command.current_dir(self.path("")).env("HOME", self.home()).env_remove("NO_COLOR").env_remove("COLUMNS");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
        let mut child = self
            .command()
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("a bug in dgoi"), "{err}");
        Ran { status: output.status.code().unwrap_or_else(|| panic!("it was killed: {err}")), out, err }
    }

    /// The screen after typing `input` at the prompt.
    pub fn screen(&self, arguments: &[&str], input: &str) -> String {
        let (mut reader, writer) = std::io::pipe().unwrap();
        let mut child = self
            .command()
            .arg("-i")
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let mut screen = String::new();
        reader.read_to_string(&mut screen).unwrap();
        assert!(child.wait().unwrap().success() && !screen.contains("a bug in dgoi"), "{screen}");
        screen
    }
}

pub fn run(arguments: &[&str]) -> Ran {
    Sandbox::new().run(arguments)
}

/// Runs `source` as standard input.
pub fn pipe(arguments: &[&str], source: impl AsRef<[u8]>) -> Ran {
    Sandbox::new().pipe(arguments, source)
}

impl Ran {
    /// Its output, after checking that it succeeded.
    #[track_caller]
    pub fn ok(&self) -> &str {
        assert_eq!(self.status, 0, "{}", self.err);
        &self.out
    }

    /// Checks that it failed with a message that holds all of `parts`.
    #[track_caller]
    pub fn fails_with(&self, parts: &[&str]) -> &Self {
        assert!(
            self.status == 1 && parts.iter().all(|part| self.err.contains(part)),
            "expected {parts:?} of {self:#?}"
        );
        self
    }

    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

#[track_caller]
pub fn term(value: &Value) -> Plain {
    Plain::read(value.as_str().expect("a term is a string"))
}
