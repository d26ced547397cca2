//! Output whose reader may leave before the verdict is in.

use std::io::{self, Write};

/// A writer that goes on in silence once its pipe is closed.
///
/// Work that ends in a verdict writes through one of these, so that `| head` never changes the
/// exit code.
pub(crate) struct Outlet<'a>(Option<&'a mut dyn Write>);

impl<'a> Outlet<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Outlet<'a> {
        Outlet(Some(out))
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.0.is_none()
    }

    fn attempt(&mut self, action: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.0.as_mut().map_or(Ok(()), |out| action(out)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.0 = None,
            outcome => outcome?,
        }
        Ok(())
    }
}

impl Write for Outlet<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|out| out.flush())
    }
}
