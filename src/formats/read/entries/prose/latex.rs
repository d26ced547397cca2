//! Taking the markup out of text that was pasted from LaTeX.

/// These commands are symbols.
const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu \
    nu xi pi rho sigma tau upsilon phi varphi chi psi omega clubsuit diamondsuit heartsuit spadesuit";

/// These commands go together with their first argument.
const WITH_ARGUMENT: &str = "begin end color textcolor label tag caption hspace vspace phantom \
    documentclass usepackage section subsection cline cite ref eqref footnote";

/// Returns one line without its markup. `\\` becomes a line end. Arguments go to `dropped`.
pub(super) fn strip(mut line: &str, dropped: &mut String) -> String {
    let is_among = |name: &str, list: &str| list.split(' ').any(|listed| listed == name);
    let mut plain = String::new();
    while let Some(at) = line.find(['\\', '{', '}']) {
        let (mark, after) = line[at..].split_at(1);
        plain.push_str(&line[..at]);
        if mark != "\\" {
            // What stands under or over a group is a remark on it.
            let remark = after.strip_prefix(['_', '^']).filter(|it| it.starts_with('{'));
            line = remark.map_or(after, |remark| after_group(remark, '{', '}'));
            dropped.push_str(&after[..after.len() - line.len()]);
            if mark == "}" && after.starts_with('{') {
                plain.push(' ');
            }
            continue;
        }
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        let length =
            if letters > 0 { letters } else { after.chars().next().map_or(0, char::len_utf8) };
        let name;
        (name, line) = after.split_at(length);
        let arguments = line;
        match name {
            "\\" => {
                plain.push('\n');
                line = after_option(line);
            }
            "{" | "}" => plain.push_str(name),
            "to" | "rightarrow" | "mapsto" => plain.push('→'),
            // The paper writes a flipped bit with a bar.
            "bar" if line.starts_with("{0}") || line.starts_with("{1}") => {
                plain.push(if line.starts_with("{0}") { '1' } else { '0' });
                line = &line[3..];
            }
            "verb" => line = line.strip_prefix(['+', '!', '=']).unwrap_or(line),
            _ if name.contains("dots") => plain.push('…'),
            _ if is_among(name, LETTERS) => plain.extend([" ", name, " "]),
            _ if is_among(name, WITH_ARGUMENT) => {
                let is_table = name == "begin"
                    && ["{tabular", "{array", "{alignat"].iter().any(|t| line.starts_with(t));
                line =
                    after_option(after_group(after_option(line.trim_start_matches('*')), '{', '}'));
                if is_table {
                    line = after_group(line, '{', '}');
                }
            }
            // A change of font makes no gap.
            _ if letters > 0 && line.starts_with('{') => {}
            _ => plain.push(' '),
        }
        dropped.extend([&arguments[..arguments.len() - line.len()], " "]);
    }
    plain + line
}

/// Passes over an optional argument such as `[2pt]` or `[h]`, but not over a list such as `[1, 2]`.
fn after_option(text: &str) -> &str {
    let rest = after_group(text, '[', ']');
    let option = &text[..text.len() - rest.len()];
    if option.contains(char::is_alphabetic) && !option.contains(',') { rest } else { text }
}

/// Returns what follows the short group that `text` starts with, or all of it if there is none.
fn after_group(text: &str, open: char, close: char) -> &str {
    let mut depth = 0;
    for (at, c) in text.char_indices().take(if text.starts_with(open) { 400 } else { 0 }) {
        depth += i32::from(c == open) - i32::from(c == close);
        if depth == 0 {
            return &text[at + 1..];
        }
    }
    text
}
