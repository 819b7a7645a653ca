//! The text of one rule file, decoded from whatever an editor saved.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A named piece of rule text with `\n` line ends.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// No file is read past this size, whatever the `source_bytes` limit is.
    pub const MAX_BYTES: u64 = 256 << 20;
    /// The reason for refusing a larger one.
    pub const TOO_LARGE: &str = "it is larger than 256 MiB";

    /// `name` appears in messages, and its folder is where includes are looked for.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        Self { name: name.into(), text }
    }

    /// Decodes a file: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::new(name, &decode(bytes))
    }

    /// As [`Source::from_bytes`], for a stream that may be far too long, or endless.
    pub fn read(name: impl Into<String>, stream: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        if stream.take(Self::MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > Self::MAX_BYTES {
            return Err(io::Error::other(Self::TOO_LARGE));
        }
        Ok(Self::from_bytes(name, &bytes))
    }

    /// The name given at creation.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The rules.
    pub fn text(&self) -> &str {
        &self.text
    }
}

fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked
        .or_else(|| unmarked_utf16(bytes))
        .unwrap_or_else(|| if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
    encoding.decode(bytes).0
}

/// Rules are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(first, _)| zeros(first) * 4 > bytes.len())
        .map(|(_, encoding)| encoding)
}
