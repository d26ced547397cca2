//! What a path for output stands for, and whether its file may be replaced.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use crate::kernel::system;

/// As on Linux, a longer chain of links is taken for a loop.
const MOST_LINKS: usize = 40;

pub(super) enum Place {
    /// A device, a pipe or an open descriptor, which is written in place.
    Stream(File),
    /// A regular file, or a name for one. No link is left in the path, so a link stays a link.
    File(PathBuf),
}

impl Place {
    pub(super) fn of(path: &Path) -> io::Result<Place> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let name = path.file_name().filter(|_| !names_folder);
            let name = name.ok_or_else(|| io::Error::other("it does not name a file"))?;
            let folder = fs::canonicalize(folder_of(&path))?;
            path = folder.join(name);
            if let Some(stream) = descriptor(&folder, &path) {
                return stream.map(Place::Stream);
            }
            match fs::symlink_metadata(&path) {
                Ok(facts) if facts.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(facts) if facts.is_file() => {
                    return may_replace(&path).map(|()| Place::File(path));
                }
                Ok(_) => return File::options().write(true).open(path).map(Place::Stream),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {
                    return Ok(Place::File(path));
                }
                Err(error) => return Err(error),
            }
        }
        Err(io::Error::other("its links form a loop"))
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| folder != &Path::new("")).unwrap_or(Path::new("."))
}

/// Opens a name such as `/dev/fd/3`. The file behind it belongs to whoever opened it.
fn descriptor(folder: &Path, path: &Path) -> Option<io::Result<File>> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let own = fs::canonicalize("/proc/self").unwrap_or_else(|_| "/dev".into());
    match folder.ends_with("fd") {
        true if folder.starts_with(own) => Some(system::duplicate(number)),
        true if folder.starts_with("/proc") => Some(File::options().append(true).open(path)),
        _ => None,
    }
}

/// Renaming ignores a file's own permissions, and in a sticky folder it is for owners only.
fn may_replace(path: &Path) -> io::Result<()> {
    let facts = fs::metadata(path)?;
    if facts.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    File::options().write(true).open(path)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        let folder = fs::metadata(folder_of(path))?;
        if folder.mode() & 0o1000 != 0 && ![0, facts.uid(), folder.uid()].contains(&system::user())
        {
            return Err(io::Error::other(
                "another user owns it, in a folder where only owners may replace files",
            ));
        }
    }
    Ok(())
}

/// Says whether reading `input`, where `-` is standard input, reads the file at `path`.
pub(super) fn is_same_file(input: &Path, path: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        let standard =
            || File::from(std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?).metadata();
        let input = if input == Path::new("-") { standard() } else { fs::metadata(input) };
        let both = input.and_then(|input| Ok((input, fs::metadata(path)?)));
        both.is_ok_and(|(one, two)| (one.dev(), one.ino()) == (two.dev(), two.ino()))
    }
    #[cfg(not(unix))]
    fs::canonicalize(input).is_ok_and(|input| input == path)
}

/// A file's device and inode.
pub(super) type Identity = (u64, u64);

/// Identifies a file or a pipe. A terminal and `/dev/null` take any number of outputs.
pub(super) fn identity(facts: io::Result<fs::Metadata>) -> Option<Identity> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        facts.ok().filter(|it| !it.file_type().is_char_device()).map(|it| (it.dev(), it.ino()))
    }
    #[cfg(not(unix))]
    facts.ok().and(None)
}
