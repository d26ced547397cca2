//! Hints in messages, which each front end words in its own way.
//!
//! The library knows nothing of flags or keywords. Where a message has advice, it names a setting
//! as `‹limit›` or `‹limit=C›`, and another operation as `‹formula()›`.
//!
//! ```
//! assert_eq!(ucycle::hint::as_flags("give ‹up_to=relabelling› or ‹k›"), "give `--up-to relabelling` or `-k`");
//! ```

/// What a message points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint<'a> {
    /// A setting's name in snake case, and perhaps a value for it. A switch has the value `true`.
    Setting(&'a str, Option<&'a str>),
    /// An operation's name, such as `count`.
    Operation(&'a str),
}

impl<'a> Hint<'a> {
    fn parse(text: &'a str) -> Option<Hint<'a>> {
        let (name, hint) = match (text.split_once('='), text.strip_suffix("()")) {
            (Some((name, value)), _) => (name, Hint::Setting(name, Some(value))),
            (None, Some(name)) => (name, Hint::Operation(name)),
            (None, None) => (text, Hint::Setting(text, None)),
        };
        let is_name = name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
        (is_name && !name.is_empty()).then_some(hint)
    }

    /// Returns the hint as the command spells it.
    pub fn as_flag(self) -> String {
        match self {
            Hint::Operation("stream") => "`ucycle generate`".to_owned(),
            Hint::Operation(name) => format!("`ucycle {name}`"),
            Hint::Setting(name, value) => {
                let dashes = if name.len() == 1 { "-" } else { "--" };
                let value = value.filter(|&it| it != "true").map(|it| format!(" {it}"));
                format!("`{dashes}{}{}`", name.replace('_', "-"), value.unwrap_or_default())
            }
        }
    }
}

/// Returns a message with each of its hints spelled by `spell`.
pub fn reword(message: &str, spell: impl Fn(Hint) -> String) -> String {
    let mut pieces = message.split('‹');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('›').and_then(|(hint, rest)| Some((Hint::parse(hint)?, rest))) {
            Some((hint, rest)) => text.extend([&spell(hint)[..], rest]),
            None => text.extend(["‹", piece]),
        }
    }
    text
}

/// Returns a message with its hints spelled as the command's flags.
pub fn as_flags(message: &str) -> String {
    reword(message, |hint| hint.as_flag())
}
