//! The block of voxels that a text header describes. It follows the header, or is in a data file of its own.

use std::io::{BufRead, Read, Take, copy, sink};

use flate2::bufread::{MultiGzDecoder, ZlibDecoder};
use hausdorff_raster::internal::Values;

use super::limits::{MAX_EXPANSION, check_size};
use super::meaning::Meaning;
use super::text_header::Field;
use super::text_voxels::{DOUBLE, TextVoxels};
use super::voxels::{UNSCALED, Voxels};
use crate::archive::gunzip;
use crate::error::{Fault, Parsed};
use crate::home::Home;
use crate::notes::Notes;
use crate::samples::NumberType;

/// What is left of a file. Its limit is the number of bytes.
pub(super) type Rest<'a> = Take<&'a mut dyn BufRead>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Raw,
    /// As gzip or as zlib.
    Deflated,
    Decimal,
    Hex,
}

/// Where the voxels start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    After(u64),
    /// So that they are the last bytes.
    BeforeEnd,
}

impl Start {
    /// From a field that counts the bytes to skip, or is -1.
    pub(super) fn of(field: Option<&Field>, encoding: Encoding) -> Parsed<Self> {
        match field {
            None => Ok(Self::After(0)),
            Some(field) if field.value != "-1" => field.number("a count, or -1").map(Self::After),
            Some(_) if matches!(encoding, Encoding::Raw | Encoding::Deflated) => {
                Ok(Self::BeforeEnd)
            }
            Some(field) => Err(field.fault("text cannot be counted back from its end")),
        }
    }
}

pub(super) struct Block<'a> {
    pub size: &'a [usize],
    pub number_type: NumberType,
    pub encoding: Encoding,
    /// The field that names the data file, if there is one.
    pub data_file: Option<&'a Field>,
    pub header_lines: usize,
    /// Lines and then bytes are skipped in the file.
    pub skipped_lines: usize,
    pub skipped_bytes: u64,
    /// This counts the bytes that are left, once they are inflated.
    pub start: Start,
}

impl Block<'_> {
    /// `rest` is what follows the header.
    pub(super) fn read(
        &self,
        rest: &mut Rest,
        home: &mut Home,
        meaning: Meaning,
        notes: &mut Notes,
    ) -> Parsed<Values<'static>> {
        check_size(self.size)?;
        let Some(field) = self.data_file else {
            return self.read_from(rest, self.header_lines, meaning, notes);
        };
        let (name, words) = (&field.value, Vec::from_iter(field.value.split_whitespace()));
        if words.first() == Some(&"LIST") || (words.len() > 3 && name.contains('%')) {
            let cause =
                "a list or a pattern of data files is not read; save the volume as one file";
            return Err(field.fault(cause).of_kind(crate::ErrorKind::Unsupported));
        }
        let (mut file, len) =
            home.data_file(name).map_err(|fault| fault.on_line(Some(field.line)))?;
        self.read_from(&mut Read::take(&mut *file, len), 0, meaning, notes)
            .map_err(|fault| fault.in_member(name))
    }

    fn read_from(
        &self,
        file: &mut Rest,
        lines_before: usize,
        meaning: Meaning,
        notes: &mut Notes,
    ) -> Parsed<Values<'static>> {
        let mut lines = 0;
        while lines < self.skipped_lines && file.skip_until(b'\n').map_err(Fault::unreadable)? > 0 {
            lines += 1;
        }
        skip(file, self.skipped_bytes)?;
        let len = file.limit();
        let is_gzip = file.fill_buf().map_err(Fault::unreadable)?.first() == Some(&0x1f);
        let most = len.saturating_mul(MAX_EXPANSION);
        match (self.encoding, self.start) {
            (Encoding::Raw, _) => self.binary(file, len, meaning, notes),
            // Its end is known only once it is all unpacked.
            (Encoding::Deflated, Start::BeforeEnd) => {
                let bytes = gunzip(file)?;
                self.binary(&mut bytes.as_slice(), bytes.len() as u64, meaning, notes)
            }
            (Encoding::Deflated, _) if is_gzip => {
                self.binary(&mut MultiGzDecoder::new(file), most, meaning, notes)
            }
            (Encoding::Deflated, _) => {
                self.binary(&mut ZlibDecoder::new(file), most, meaning, notes)
            }
            (Encoding::Decimal | Encoding::Hex, start) => {
                if let Start::After(bytes) = start {
                    skip(file, bytes)?;
                }
                let is_hex = self.encoding == Encoding::Hex;
                let mut text = TextVoxels::new(file, is_hex, lines_before + lines + 1);
                let number_type = if is_hex { self.number_type } else { DOUBLE };
                Voxels { number_type, ..self.voxels() }.collect(&mut text, meaning, notes)
            }
        }
    }

    fn binary(
        &self,
        source: &mut dyn Read,
        available: u64,
        meaning: Meaning,
        notes: &mut Notes,
    ) -> Parsed<Values<'static>> {
        match self.start {
            Start::After(bytes) => skip(source, bytes)?,
            Start::BeforeEnd => skip(source, available.saturating_sub(self.voxels().bytes()?))?,
        }
        let values = self.voxels().read(source, available, meaning, notes)?;
        // This also brings a compressed stream to its end, where it checks its sum.
        let mut surplus = Vec::new();
        source.take(3).read_to_end(&mut surplus).map_err(Fault::unreadable)?;
        if !matches!(&surplus[..], b"" | b"\n" | b"\r\n") {
            notes.warn("more data follows its voxels, and is ignored; check the size and the type in its header");
        }
        Ok(values)
    }

    fn voxels(&self) -> Voxels<'_> {
        Voxels { size: self.size, number_type: self.number_type, scaling: UNSCALED }
    }
}

/// If the file ends first, reading its voxels will say so.
fn skip(source: &mut dyn Read, bytes: u64) -> Parsed<()> {
    copy(&mut source.take(bytes), &mut sink()).map(drop).map_err(Fault::unreadable)
}
