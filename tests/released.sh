#!/bin/bash
# Checks that programs written for each release still work. It needs the git history, and
# `cargo install --locked cargo-semver-checks`.
set -euo pipefail
cd "$(dirname "$0")/.."

releases=(dd737c2 8afd627)
work=$PWD/target/released
for release in "${releases[@]}"; do
    cargo semver-checks --package ucycle --baseline-rev "$release" --release-type minor

    # The release's own experiments, examples and library tests, on the present library.
    rm -rf "$work" && mkdir -p "$work"
    git archive "$release" experiments examples tests/library tests/stored data | tar -x -C "$work"
    cp -R Cargo.lock README.md build.rs src benches "$work"
    {
        git show "$release:Cargo.toml" | sed -n '/^\[package\]/,/^\[dependencies\]/p' | sed '$d' |
            sed 's/^version.*/version = "0.1.0"/'
        sed -n '/^\[dependencies\]/,/^# The bindings/p' Cargo.toml
        echo '[workspace]'
        sed -n '/^\[workspace.dependencies\]/,/^$/p' Cargo.toml
    } >"$work/Cargo.toml"
    (
        cd "$work"
        # In the usual folder, the release's programs would replace ours.
        export CARGO_TARGET_DIR=$work-build
        cargo check --bins --examples
        cargo test --test library --no-run
    )
done
