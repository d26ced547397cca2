//! The experiment `ucycle-compare`, on a library that leaves out what it does not use.

extern crate ucycle_lean as ucycle;

#[path = "../experiments/compare.rs"]
mod compare;

fn main() -> std::process::ExitCode {
    compare::main()
}
