//! Compiles the few lines of C++ that stand between the library and its SAT solver, and tells the
//! library which experiments the manifest lists.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=Cargo.toml");
    let manifest = std::fs::read_to_string("Cargo.toml")?;
    let names = manifest.lines().filter_map(|it| it.strip_prefix("name = \"ucycle-"));
    let names: Vec<&str> = names.map(|name| name.trim_end_matches('"')).collect();
    println!("cargo::rustc-env=UCYCLE_EXPERIMENTS={}", names.join(" "));

    println!("cargo::rerun-if-changed=src/kernel/cadical.cpp");
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .file("src/kernel/cadical.cpp")
        .compile("ucycle_cadical");
    Ok(())
}
