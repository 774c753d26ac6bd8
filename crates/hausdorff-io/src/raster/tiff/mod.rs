//! TIFF masks and labels. One page is an image, and a stack of them a volume.

mod chain;
mod description;
mod page;
mod rows;
mod tags;

use description::{Description, Writer};
use hausdorff_raster::internal::{Values, cell_count, size_in_words};
use page::{Decoder, Page, chunks, expansion, fault, number, open};
use rows::Rows;
use tiff::decoder::ChunkType;
use tiff::tags::Tag;

use super::decoded::Raster;
use super::meaning::Meaning;
use super::pixels::PixelFormat;
use super::voxels::{UNSCALED, Voxels};
use crate::error::{Fault, Parsed, counted};
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};

/// The bits of a page's type that mark it as a smaller copy of another, and as another's transparency.
const REDUCED: u64 = 1;
const TRANSPARENCY: u64 = 4;

pub(super) fn read(mut bytes: Vec<u8>, meaning: Meaning, notes: &mut Notes) -> Parsed<Raster> {
    let interpretations = chain::mark_as_grey(&mut bytes)?;
    let mut decoder = open(&bytes)?;
    let (mut page, slices) = slices(&mut decoder, &interpretations, notes)?;
    decoder.seek_to_image(slices[0]).map_err(fault)?;
    let description = tags::read(&mut decoder, page.channels, notes)?;
    settle_colours(&mut page, description.writer, notes);

    let count = description.slices.filter(|&count| count > 1).unwrap_or(slices.len());
    let size = Vec::from_iter(page.size.into_iter().chain((count > 1).then_some(count)));
    cell_count(&size)?;
    let values = if count == slices.len() {
        let rows = || Rows::new(&bytes, &page, &slices);
        labels(&page, &size, cfg!(target_endian = "big"), rows, meaning, notes)?
    } else {
        let stack = headless_stack(&mut decoder, &bytes, &page, &description)?;
        let stack = stack.filter(|_| slices.len() == 1).ok_or_else(|| {
            let pages = counted(slices.len(), "page", "pages");
            Fault::new(format!("its description promises {count} slices, but it has {pages}"))
        })?;
        let rows = || Ok(stack.chunks(page.row_bytes(size[0])).map(|row| Ok(row.to_vec())));
        labels(&page, &size, bytes.starts_with(b"MM"), rows, meaning, notes)?
    };
    let spacing = description.spacing(size.len(), notes);
    Ok(Raster::new(size, values).placed(spacing, None))
}

/// What the slices are like, and the index of each among the pages.
fn slices(
    decoder: &mut Decoder,
    interpretations: &[usize],
    notes: &mut Notes,
) -> Parsed<(Page, Vec<usize>)> {
    let (mut first, mut slices) = (None, Vec::new());
    for (index, &interpretation) in interpretations.iter().enumerate() {
        let on_page = |fault: Fault| match interpretations.len() {
            1 => fault,
            _ => fault.within(format!("page {}", index + 1)),
        };
        decoder.seek_to_image(index).map_err(fault).map_err(on_page)?;
        let Some(page) = slice(decoder, interpretation, notes).map_err(on_page)? else { continue };
        let first = first.get_or_insert_with(|| page.clone());
        if page != *first {
            let [own, other] = [page.size, first.size].map(|size| size_in_words(&size));
            let difference = match page.size == first.size {
                true => "its pixels are of another type or palette than the first's".into(),
                false => format!("it has {own} pixels and the first has {other}"),
            };
            let cause =
                format!("{difference}, so they are no stack; save each image as its own file");
            return Err(on_page(Fault::new(cause)));
        }
        slices.push(index);
    }
    let first = first.ok_or_else(|| Fault::new("its pages are all thumbnails or transparency"))?;
    Ok((first, slices))
}

/// The current page, unless it only goes with another.
fn slice(decoder: &mut Decoder, interpretation: usize, notes: &mut Notes) -> Parsed<Option<Page>> {
    let kind = number(decoder, Tag::NewSubfileType)?.unwrap_or(0);
    // The older tag has 2 for a smaller copy.
    if kind & REDUCED != 0 || number(decoder, Tag::SubfileType)? == Some(2) {
        return Ok(None);
    }
    if kind & TRANSPARENCY != 0 {
        notes.warn("its page of transparency is ignored");
        return Ok(None);
    }
    if let Some(code @ 2..) = number(decoder, Tag::Orientation)? {
        notes.warn(format!(
            "its Orientation tag of {code} is ignored, and its rows are read as stored"
        ));
    }
    Page::read(decoder, interpretation).map(Some)
}

/// Allows for how each writer uses TIFF's colours.
fn settle_colours(page: &mut Page, writer: Writer, notes: &mut Notes) {
    match writer {
        // Its palette is only a way to show the values, and 0 may have any colour.
        Writer::ImageJ => page.palette = None,
        Writer::Tifffile if page.is_planar => notes.warn(format!(
            "its {} planes are read as colours; if they are slices, save it with photometric='minisblack'",
            page.channels
        )),
        // The others mean the stored value, and programs at large disagree.
        Writer::Unknown if page.is_white_zero => notes.warn(
            "it shows 0 as white, and its values are read as stored, so white is the background",
        ),
        _ => {}
    }
}

/// ImageJ gives a stack of over 4 GiB one directory, and puts all the slices after the first, uncompressed.
fn headless_stack<'a>(
    decoder: &mut Decoder,
    bytes: &'a [u8],
    page: &Page,
    description: &Description,
) -> Parsed<Option<&'a [u8]>> {
    let strips = chunks(decoder)?;
    let is_one_run =
        strips.windows(2).all(|pair| pair[0].0.checked_add(pair[0].1) == Some(pair[1].0));
    let is_plain = expansion(decoder)? == 1
        && decoder.get_chunk_type() == ChunkType::Strip
        && !page.is_planar
        && description.writer != Writer::Ome;
    let len = page.row_bytes(page.size[0]) * page.size[1] * description.slices.unwrap_or(1);
    let stack = bytes.get(strips[0].0 as usize..).and_then(|rest| rest.get(..len));
    Ok(stack.filter(|_| is_one_run && is_plain))
}

fn labels<R: Iterator<Item = Parsed<Vec<u8>>>>(
    page: &Page,
    size: &[usize],
    big_endian: bool,
    rows: impl Fn() -> Parsed<R>,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Values<'static>> {
    let Page { channels, depth, kind, .. } = *page;
    // These are the samples that a PNG can have.
    if kind == Kind::Unsigned && depth <= 16 {
        let palette = page.palette.as_deref();
        let format =
            PixelFormat { channels, depth, big_endian, palette, palette_alpha: &[], key: None };
        return format.labels(rows, size[0], meaning, notes);
    }
    let number_type = NumberType { kind, size: usize::from(depth / 8), big_endian };
    Voxels { size, number_type, scaling: UNSCALED }.collect(&mut rows()?, meaning, notes)
}
