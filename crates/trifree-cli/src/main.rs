//! The `trifree` command.

fn main() -> std::process::ExitCode {
    trifree_cli::run(std::env::args_os()).into()
}
