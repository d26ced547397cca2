//! The ways to write generators.

use itertools::Itertools;

use super::{Letter, Set};
use crate::error::require;
use crate::perm::spelling::read_word;
use crate::perm::{Permutation, Symbol};
use crate::{Error, Result};

/// Reads one generator or several. `depth` is the number of lists round the text.
pub(super) fn read(n: usize, text: &str, depth: usize) -> Result<Vec<Permutation>> {
    require!(depth < 5, "the brackets are nested too deeply");
    let text = text.trim_matches(|c: char| c.is_whitespace() || "'\";".contains(c));
    let text =
        ["PermutationGroup", "Group"].iter().find_map(|it| text.strip_prefix(it)).unwrap_or(text);
    let parts = at_commas(text)?;
    let inside = |[open, close]: [char; 2]| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inside| at_commas(inside).is_ok())
    };
    let is_number = |part: &&str| part.trim().bytes().all(|it| it.is_ascii_digit() || it == b' ');
    let is_short = |part: &&str| is_number(part) && part.trim().len() < n.max(2);
    if let Some((set, _)) = Set::ALL.iter().find(|it| it.1 == text) {
        Ok(set.generators(n)?.permutations().to_vec())
    } else if parts.len() > 1 && !parts.iter().all(is_short) {
        let parts = parts.iter().filter(|it| !it.trim().is_empty());
        parts.map(|part| read(n, part, depth + 1)).flatten_ok().collect()
    } else if let Some(inside) = inside(['[', ']']) {
        // Within a list, Sage writes a product of cycles as a list of them.
        let is_product = depth > 0 && inside.trim_start().starts_with('(');
        if is_product { Ok(vec![cycles(n, inside)?]) } else { read(n, inside, depth + 1) }
    } else if let Some(inside) = inside(['(', ')']).filter(|it| it.contains(['(', '[', '_'])) {
        // The brackets of a call round one list make no list of their own.
        let is_call = inside.trim_start().starts_with('[') && at_commas(inside)?.len() == 1;
        read(n, inside, depth + usize::from(!is_call))
    } else if text.starts_with('(') {
        Ok(vec![cycles(n, text)?])
    } else if let Some(perm) = named(n, text) {
        Ok(vec![perm?])
    } else {
        let known = "a permutation such as 2314 or (1 2 3), a name such as sigma_3, tau or flip_4, or one of the sets";
        let sets = Set::ALL.iter().map(|it| it.1).join(", ");
        require!(text.contains('1'), "write {known} {sets}");
        let symbols = read_word(text)?;
        require!(
            symbols.len() == n,
            "it has {} symbols, and a permutation of 1..{n} has {n}",
            symbols.len()
        );
        Ok(vec![Permutation::new(symbols)?])
    }
}

/// Splits a text at the commas that are in no bracket.
fn at_commas(text: &str) -> Result<Vec<&str>> {
    let (mut depth, mut is_sound) = (0i64, true);
    let is_cut = |c: char| {
        depth += i64::from("([".contains(c)) - i64::from(")]".contains(c));
        is_sound &= depth >= 0;
        c == ',' && depth == 0
    };
    let parts = text.split(is_cut).collect();
    require!(is_sound && depth == 0, "its brackets do not match");
    Ok(parts)
}

/// Reads a product of disjoint cycles.
fn cycles(n: usize, text: &str) -> Result<Permutation> {
    let (mut perm, mut is_moved) = ((1..=n as Symbol).collect_vec(), vec![false; n + 1]);
    for piece in text.split_terminator(')') {
        let piece = piece.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let Some(cycle) = piece.strip_prefix('(') else {
            require!(piece.is_empty(), "`{piece}` is no cycle such as (1 2 3)");
            continue;
        };
        let cycle = match cycle.trim_matches([' ', ',']).parse() {
            Ok(point) if point as usize <= n => vec![point],
            _ if cycle.trim().is_empty() => Vec::new(),
            _ => read_word(cycle)?,
        };
        for (&from, &to) in cycle.iter().circular_tuple_windows() {
            require!((1..=n).contains(&(from as usize)), "symbol {from} is outside 1..{n}");
            let is_repeated = std::mem::replace(&mut is_moved[from as usize], true);
            require!(
                !is_repeated,
                "symbol {from} occurs twice; write the cycles so that they are disjoint"
            );
            perm[from as usize - 1] = to;
        }
    }
    Permutation::new(perm)
}

/// Reads `tau`, or a name such as `sigma_3`, `sigma_{n-1}` or `flip_n`.
fn named(n: usize, text: &str) -> Option<Result<Permutation>> {
    let kinds = [("sigma", Set::Rotator), ("σ", Set::Rotator), ("flip", Set::Pancake)];
    let text = if ["tau", "τ"].contains(&text) { "sigma_2" } else { text };
    let (index, set) =
        kinds.iter().find_map(|&(name, set)| Some((text.strip_prefix(name)?, set)))?;
    let index = index.replace(['_', '{', '}', ' '], "");
    let k = match index.strip_prefix('n') {
        Some("") => n,
        Some(rest) => n.saturating_sub(rest.strip_prefix('-')?.parse().ok()?),
        None => index.parse().ok()?,
    };
    Some(match k {
        1 => Err(Error::Invalid("it is the identity".to_owned())),
        _ if (2..=n).contains(&k) => Ok(set.generator(n, k as Letter - 2)),
        _ => Err(Error::Invalid(format!("its index must be from 2 to {n}"))),
    })
}
