//! Compiles the few lines of C++ that stand between the library and its SAT solver.

fn main() {
    println!("cargo::rerun-if-changed=src/kernel/cadical.cpp");
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .file("src/kernel/cadical.cpp")
        .compile("ucycle_cadical");
}
