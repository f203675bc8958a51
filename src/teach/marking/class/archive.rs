//! A zip archive that is held in memory. A file in it is unpacked only when it is read, and never to a disk.

use std::rc::Rc;

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use crate::base::limits::MAX_ARCHIVE_ENTRIES;
use crate::syntax::tidy;
use crate::teach::marking::error::FileError;

/// The letters from 0x80 on in code page 437, in which Windows writes the names in an archive.
const CODE_PAGE_437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";

#[derive(Clone)]
pub struct ZippedFile {
    archive: Rc<ZipSliceArchive<Vec<u8>>>,
    position: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    is_encrypted: bool,
    checksum: u32,
}

/// The path of each entry in the archive, with its file. A folder's path ends in `/`.
pub fn entries(bytes: Vec<u8>) -> Result<Vec<(String, ZippedFile)>, FileError> {
    let archive = Rc::new(ZipArchive::from_slice(bytes).map_err(|_| FileError::Damaged)?);
    let mut entries = Vec::new();
    for header in archive.entries() {
        let header = header.map_err(|_| FileError::Damaged)?;
        if entries.len() == MAX_ARCHIVE_ENTRIES {
            return Err(FileError::TooManyEntries);
        }
        let file = ZippedFile {
            archive: Rc::clone(&archive),
            position: header.wayfinder(),
            method: header.compression_method(),
            is_encrypted: header.flags().is_encrypted(),
            checksum: header.crc32(),
        };
        entries.push((decode_path(header.file_path().as_ref()), file));
    }
    Ok(entries)
}

/// macOS writes accents apart from their letters, and some Windows tools write `\` between folders.
fn decode_path(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| match byte.checked_sub(0x80) {
        None => char::from(byte),
        Some(letter) => CODE_PAGE_437.chars().nth(letter.into()).unwrap_or(char::REPLACEMENT_CHARACTER),
    };
    let path = str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), tidy);
    path.replace('\\', "/")
}

impl ZippedFile {
    /// Unpacks the file, unless it has more than `most` bytes, whatever size the archive claims for it.
    pub fn read(&self, most: u64) -> Result<Vec<u8>, FileError> {
        let packed = self.archive.get_entry(self.position).map_err(|_| FileError::Damaged)?.data();
        let bytes = match self.method {
            _ if self.is_encrypted => return Err(FileError::Unsupported),
            CompressionMethod::STORE if packed.len() as u64 > most => return Err(FileError::TooLarge(most)),
            CompressionMethod::STORE => packed.to_vec(),
            CompressionMethod::DEFLATE => decompress_to_vec_with_limit(packed, most as usize).map_err(|error| {
                if error.status == TINFLStatus::HasMoreOutput { FileError::TooLarge(most) } else { FileError::Damaged }
            })?,
            _ => return Err(FileError::Unsupported),
        };
        if crc32fast::hash(&bytes) == self.checksum { Ok(bytes) } else { Err(FileError::Damaged) }
    }
}
