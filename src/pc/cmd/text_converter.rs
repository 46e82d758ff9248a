//! `gx cmd --text`, which converts a program's output to UTF-8, with lines that end in LF.

/// The most output that is held back while there is no safe point at which to cut it. Anything
/// longer is passed on. If it is UTF-8, the cut still falls between two characters.
///
/// One byte of a code page, such as Windows-1252, can become three bytes of UTF-8. The result must
/// still fit in one frame, which is one message from the agent to the job, because a job on Windows
/// decodes each frame separately.
const MAX_PENDING_BYTES: usize = 256 << 10;

/// Converts one output stream, which arrives in chunks of any size.
pub struct TextConverter {
    /// The end of the output so far. It is held back because it may hold half of a character, or
    /// half of a CR LF.
    pending: Vec<u8>,
    /// Whether the program uses the console of this process, and so that console's code page.
    shares_console: bool,
}

impl TextConverter {
    pub fn new(shares_console: bool) -> Self {
        Self { pending: Vec::new(), shares_console }
    }

    /// Takes the next `bytes` of the output, and returns as much text as can safely be converted.
    pub fn convert(&mut self, bytes: &[u8]) -> String {
        // No code page uses a byte below the digit `0` as part of a multi-byte character. So it is
        // safe to cut after such a byte, unless it is a CR, which an LF may follow.
        let last_safe_byte = bytes.iter().rposition(|&byte| byte < b'0' && byte != b'\r');
        let safe_length = last_safe_byte.map_or(0, |index| self.pending.len() + index + 1);
        self.pending.extend(bytes);
        if self.pending.len() - safe_length <= MAX_PENDING_BYTES {
            return self.convert_pending(safe_length);
        }
        // Too much would be held back, so the cut has to come after the last safe point.
        let forced_length = match str::from_utf8(&self.pending[safe_length..]) {
            // The bytes are valid UTF-8, except that the last character is incomplete.
            Err(error) if error.error_len().is_none() => safe_length + error.valid_up_to(),
            _ => self.pending.len(),
        };
        self.convert_pending(forced_length)
    }

    /// Returns the text that is still held back at the end of the output.
    pub fn finish(&mut self) -> String {
        self.convert_pending(self.pending.len())
    }

    /// Removes the first `length` pending bytes, and returns them as text.
    fn convert_pending(&mut self, length: usize) -> String {
        let mut text = String::with_capacity(length);
        for line in self.pending[..length].split_inclusive(|&byte| byte == b'\n') {
            // Newer programs write UTF-8 whatever the console's code page is, so try that first.
            let line = match str::from_utf8(line) {
                Ok(utf8) => utf8.to_owned(),
                Err(_) => self.decode_code_page(line),
            };
            match line.strip_suffix('\n') {
                Some(line) => text.extend([line.trim_end_matches('\r'), "\n"]),
                None => text += &line,
            }
        }
        self.pending.drain(..length);
        text
    }

    /// Decodes a line that is not UTF-8. Its invalid bytes are read as Windows-1252.
    #[cfg(unix)]
    fn decode_code_page(&self, bytes: &[u8]) -> String {
        // Only a Windows console has a code page, so this field is not needed on Unix.
        let _ = self.shares_console;
        crate::text::decode_leniently(bytes)
    }

    /// Decodes a line that is not UTF-8, in the code page of the program's console.
    #[cfg(windows)]
    fn decode_code_page(&self, bytes: &[u8]) -> String {
        use windows_sys::Win32::Globalization::MultiByteToWideChar;

        let mut utf16 = vec![0; bytes.len()];
        let code_page = self.console_code_page();
        let buffer_length = bytes.len() as i32;
        // SAFETY: `buffer_length` is the length of both buffers, and no code page yields more
        // UTF-16 units than it has bytes.
        let decoded_length = unsafe {
            MultiByteToWideChar(
                code_page,
                0,
                bytes.as_ptr(),
                buffer_length,
                utf16.as_mut_ptr(),
                buffer_length,
            )
        };
        match decoded_length {
            1.. => String::from_utf16_lossy(&utf16[..decoded_length as usize]),
            _ => crate::text::decode_leniently(bytes),
        }
    }

    /// Returns the code page for output that is not UTF-8. If the console is set to UTF-8, such
    /// output must be in the OEM code page, which is the system's default for consoles.
    #[cfg(windows)]
    fn console_code_page(&self) -> u32 {
        use windows_sys::Win32::Globalization::{CP_OEMCP, CP_UTF8};
        use windows_sys::Win32::System::Console::GetConsoleOutputCP;

        if !self.shares_console {
            return CP_OEMCP;
        }
        // SAFETY: the function takes no arguments. It returns 0 if it fails.
        match unsafe { GetConsoleOutputCP() } {
            0 | CP_UTF8 => CP_OEMCP,
            code_page => code_page,
        }
    }
}
