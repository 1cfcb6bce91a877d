//! The `pairpick` command.

fn main() {}
