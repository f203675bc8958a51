//! The six workloads. Each is one closed term whose normal form is `λt f. t`, scaled by its `size` binding.

use tempfile::NamedTempFile;

use crate::timing::dgoi;

pub struct Workload {
    pub name: &'static str,
    text: &'static str,
    pub full: u32,
    /// The size that takes about a tenth of the β-steps.
    pub tenth: u32,
    /// The size for slow peers.
    pub small: u32,
}

macro_rules! workload {
    ($name:literal, $full:literal, $tenth:literal, $small:literal) => {
        Workload {
            name: $name,
            text: include_str!(concat!("../workloads/", $name, ".lam")),
            full: $full,
            tenth: $tenth,
            small: $small,
        }
    };
}

pub const WORKLOADS: [Workload; 6] = [
    workload!("ackermann", 10, 8, 6),
    workload!("parity", 22, 19, 16),
    workload!("queens", 9, 8, 6),
    workload!("scott", 9, 8, 7),
    workload!("sort", 300, 140, 60),
    workload!("tree", 20, 17, 14),
];

pub fn temporary(text: &str) -> NamedTempFile {
    let file = NamedTempFile::new().expect("there is a temporary folder");
    std::fs::write(&file, text).expect("it can be written to");
    file
}

impl Workload {
    pub fn text(&self, size: u32) -> String {
        let binding = format!("size = {}", self.full);
        assert!(self.text.contains(&binding), "{} has another size", self.name);
        self.text.replace(&binding, &format!("size = {size}"))
    }

    pub fn file(&self, size: u32) -> NamedTempFile {
        temporary(&self.text(size))
    }

    /// The number of β-steps under call-by-need.
    pub fn beta_steps(&self, size: u32) -> u64 {
        let output = dgoi()
            .args(["--no-prelude", "--limit", "0", "--json", "-e", &self.text(size)])
            .output()
            .expect("dgoi starts");
        let object: serde_json::Value = serde_json::from_slice(&output.stdout).expect("it prints one object");
        object["cost"]["beta"].as_u64().expect("that has a count")
    }
}
