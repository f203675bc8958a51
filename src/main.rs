//! The `dgoi` command.

fn main() -> std::process::ExitCode {
    dgoi::main()
}
