//! GeoPackage: a feature for each row of one layer. SQLite reads it from memory, and writes nothing.

use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB};

use super::{Build, wkb};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed};
use crate::home::Companions;
use crate::notes::Notes;
use crate::options::Options;
use crate::system::System;
use crate::unread::refusal;

/// In SQLite's header, 2 here means a write-ahead log, which a database in memory cannot have.
const JOURNAL_MODES: std::ops::Range<usize> = 18..20;

/// A layer may be a view, whose query could run or yield for ever. A table takes under one of SQLite's
/// steps for each of its bytes, and yields no more bytes than it has. A view is allowed this many times that.
const MAX_WORK_PER_BYTE: usize = 64;

/// SQLite reports its progress after so many steps.
const STEPS: usize = 1000;

struct Layer {
    table: String,
    geometry_column: String,
    system_id: i64,
}

pub(crate) fn read<G: Build>(
    bytes: Vec<u8>,
    companions: &mut Companions,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Decoded> {
    if companions("gpkg-wal")?.is_some_and(|log| !log.is_empty()) {
        notes.warn("its latest edits may be in its -wal file, which is not read; close it in the program that has it open");
    }
    let room = bytes.len().saturating_mul(MAX_WORK_PER_BYTE);
    let database = open(bytes).map_err(invalid)?;
    let layers = layers(&database)?;
    let names: Vec<String> = layers.iter().map(|layer| layer.table.clone()).collect();
    let layer = &layers[notes.choose_layer(&names, options)?];
    system(&database, layer.system_id).into_iter().for_each(|system| notes.set_system(system));
    features::<G>(&database, layer, room, options, notes)
}

fn open(mut bytes: Vec<u8>) -> rusqlite::Result<Connection> {
    bytes.get_mut(JOURNAL_MODES).into_iter().flatten().for_each(|mode| *mode = 1);
    let mut database = Connection::open_in_memory()?;
    database.deserialize_read_exact(MAIN_DB, bytes.as_slice(), bytes.len(), true)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    database.set_limit(Limit::SQLITE_LIMIT_LENGTH, bytes.len().try_into().unwrap_or(i32::MAX))?;
    database.execute_batch("PRAGMA temp_store = MEMORY; PRAGMA cell_size_check = ON")?;
    let mut reports = 0..bytes.len().saturating_mul(MAX_WORK_PER_BYTE) / STEPS;
    database.progress_handler(STEPS as i32, Some(move || reports.next().is_none()))?;
    Ok(database)
}

fn layers(database: &Connection) -> Parsed<Vec<Layer>> {
    let has = |table| database.table_exists(None, table).map_err(invalid);
    if has("geometry_columns")? && !has("gpkg_contents")? {
        return Err(refusal("SpatiaLite"));
    }
    let query =
        "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY table_name";
    let layer = |row: &rusqlite::Row| {
        Ok(Layer { table: row.get(0)?, geometry_column: row.get(1)?, system_id: row.get(2)? })
    };
    let layers = || database.prepare(query)?.query_map([], layer)?.collect::<Result<_, _>>();
    let layers: Vec<Layer> =
        if has("gpkg_geometry_columns")? { layers().map_err(invalid)? } else { Vec::new() };
    if layers.is_empty() {
        return Err(Fault::new("the database is empty of GeoPackage layers with geometries"));
    }
    Ok(layers)
}

fn system(database: &Connection, id: i64) -> Option<System> {
    let query = "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?";
    let (organization, code, text): (String, i64, String) =
        database.query_row(query, [id], |row| row.try_into()).ok()?;
    match u32::try_from(code) {
        Ok(code @ 1..) if organization.eq_ignore_ascii_case("EPSG") => {
            Some(System::from_code(code).with_text(&text))
        }
        // The ids 0 and -1 are the standard's for an unknown system, and the name is GDAL's.
        _ if id <= 0 || !text.contains('[') || text.contains("Undefined") => None,
        _ => Some(System::from_text(&text)),
    }
}

fn features<G: Build>(
    database: &Connection,
    layer: &Layer,
    mut room: usize,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Decoded> {
    let query = format!("SELECT * FROM \"{}\"", layer.table.replace('"', "\"\""));
    let mut statement = database.prepare(&query).map_err(invalid)?;
    let column = statement.column_index(&layer.geometry_column).map_err(invalid)?;
    let mut attributes = Attributes::among(&Vec::from_iter(statement.column_names()), options)?;
    let (mut rows, mut geometries) = (statement.query([]).map_err(invalid)?, Vec::new());
    while let Some(row) = rows.next().map_err(invalid)? {
        let blob = row.get_ref(column).map_err(invalid)?.as_blob_or_null().map_err(invalid)?;
        let geometry = blob.map_or_else(|| Ok(G::nothing()), |blob| geometry(blob, options, notes));
        geometries
            .push(geometry.map_err(|fault| fault.within(format!("feature {}", geometries.len())))?);
        let mut size = size_of::<G>() + blob.map_or(0, <[u8]>::len);
        attributes
            .push(|index| as_text(row.get_ref(index).ok()?).inspect(|text| size += text.len()));
        room = room.checked_sub(size).ok_or_else(past_limit)?;
    }
    Ok(G::decoded(geometries, attributes))
}

/// WKB follows a header of eight bytes and an optional box.
fn geometry<G: Build>(blob: &[u8], options: &Options, notes: &mut Notes) -> Parsed<G> {
    const BOX_BYTES: [usize; 5] = [0, 32, 48, 48, 64];
    let rest = match blob {
        [b'G', b'P', _, flags, _, _, _, _, rest @ ..] => {
            BOX_BYTES.get(usize::from(flags >> 1 & 7)).and_then(|&size| rest.get(size..))
        }
        _ => None,
    };
    wkb::parse(
        rest.ok_or_else(|| Fault::new("its geometry has no GeoPackage header"))?,
        options,
        notes,
    )
}

fn as_text(value: ValueRef) -> Option<String> {
    match value {
        ValueRef::Null => None,
        ValueRef::Integer(number) => Some(number.to_string()),
        ValueRef::Real(number) => Some(number.to_string()),
        ValueRef::Text(text) => Some(String::from_utf8_lossy(text).into()),
        ValueRef::Blob(bytes) => Some(bytes.iter().map(|byte| format!("{byte:02x}")).collect()),
    }
}

fn past_limit() -> Fault {
    Fault::past_limit("the layer is a view that is past the limit on its work; save it as a table")
}

fn invalid(cause: impl Into<rusqlite::Error>) -> Fault {
    match cause.into() {
        cause if cause.sqlite_error_code() == Some(rusqlite::ErrorCode::OperationInterrupted) => {
            past_limit()
        }
        cause => Fault::from_decoder("GeoPackage", cause),
    }
}
