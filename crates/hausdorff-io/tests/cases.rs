//! Two folders are paired by name, and scored a few cases at a time.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use hausdorff_core::Side;
use hausdorff_io::{Case, Cases, Error};
use rayon::prelude::*;
use tempfile::TempDir;

/// Each side lists the names of its files, which all hold one volume.
fn pair(names: [&str; 2]) -> (TempDir, Result<Cases, Error>) {
    let parent = tempfile::tempdir().unwrap();
    let folders = ["truth", "prediction"].map(|name| parent.path().join(name));
    for (folder, names) in folders.iter().zip(names) {
        std::fs::create_dir(folder).unwrap();
        for name in names.split_whitespace() {
            std::fs::copy("tests/data/labels_sform.nii.gz", folder.join(name)).unwrap();
        }
    }
    (parent, Cases::pair([&folders[0], &folders[1]]))
}

/// `expected` has `name:truth:prediction` for each case.
#[track_caller]
fn check(names: [&str; 2], expected: &str, warning: &str) {
    let cases = pair(names).1.unwrap();
    let name = |path: Option<&Path>| {
        path.map_or(String::new(), |path| path.file_name().unwrap().display().to_string())
    };
    let found = cases
        .all()
        .iter()
        .map(|case| format!("{}:{}", case.name(), case.paths().map(name).join(":")));
    assert_eq!(Vec::from_iter(found).join(" "), expected);
    let warnings = cases.warnings().concat();
    assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{warnings}");
}

#[test]
fn equal_names_pair_whatever_their_suffixes() {
    check(
        ["a.nii.gz b.NRRD .hidden.png README.md", "a.mha b.tif"],
        "a:a.nii.gz:a.mha b:b.NRRD:b.tif",
        "",
    );
    check(["c1.png c1_seg.png", "c1.png"], "c1:c1.png:c1.png c1_seg:c1_seg.png:", "");
}

#[test]
fn names_that_differ_by_a_word_pair_with_a_warning() {
    check(
        ["c1_seg.nii c10_seg.nii", "c1.nii c10.nii"],
        "c10_seg:c10_seg.nii:c10.nii c1_seg:c1_seg.nii:c1.nii",
        "c1_seg with c1, c10_seg with c10",
    );
    check(["BraTS_1.png", "brats_1.png"], "BraTS_1:BraTS_1.png:brats_1.png", "paired");
    check(["gt-7.png", "Pred_7.png"], "gt-7:gt-7.png:Pred_7.png", "paired");
    check(["c1.seg.nrrd", "c1_0000.nii"], "c1.seg:c1.seg.nrrd:c1_0000.nii", "paired");
    check(
        ["c1_seg.nii c1_flair.nii", "c1.nii"],
        "c1_flair:c1_flair.nii: c1_seg:c1_seg.nii:c1.nii",
        "paired",
    );
}

#[test]
fn names_of_other_cases_do_not_pair() {
    check(
        ["c1.png", "c1_2.png c1a.png c11.png"],
        "c1:c1.png: c11::c11.png c1_2::c1_2.png c1a::c1a.png",
        "",
    );
    check(["p1_ED.nii", "p1_ES.nii"], "p1_ED:p1_ED.nii: p1_ES::p1_ES.nii", "");
    check(
        ["c1.png", "c1_unet.png c1_vnet.png"],
        "c1:c1.png: c1_unet::c1_unet.png c1_vnet::c1_vnet.png",
        "not paired: 'c1'",
    );
    check(
        ["c1_seg.png c1_gt.png", "c1.png"],
        "c1::c1.png c1_gt:c1_gt.png: c1_seg:c1_seg.png:",
        "not paired: 'c1'",
    );
}

#[test]
fn files_that_are_passed_over_are_named() {
    check(["a.png b.bmp", "a.png"], "a:a.png:a.png", "passed over: 'b.bmp'");
    check(["a.png a.tif", "a.png"], "a:a.png:a.png", "passed over: 'a.tif'");
    check(
        ["a.mhd a.raw", "a.png b.raw"],
        "a:a.mhd:a.png",
        "prediction: these are not label files, or repeat a case, and are passed over: 'b.raw'",
    );
    check(["a.png b.tif b.tiff", "a.png"], "a:a.png:a.png", "passed over: 'b.tif', 'b.tiff'");
    assert!(pair(["a.png a.npy", "a.png"]).1.unwrap_err().to_string().contains("the same case"));
    assert!(pair(["a.bmp", ""]).1.unwrap_err().to_string().contains("'a.bmp'"));
}

#[test]
fn a_case_that_lacks_a_side_gives_the_other() {
    let (parent, cases) = pair(["a.nii b.nii c.nii", "a.nii c.nii d.nii"]);
    for name in ["truth/a.nii", "truth/c.nii", "prediction/c.nii"] {
        std::fs::write(parent.path().join(name), "damaged").unwrap();
    }
    let lacking = |case: &Case| (case.read(None).is_ok(), case.read_alone().map(|alone| alone.1));
    let expected = [Some(Side::A), Some(Side::B), None, Some(Side::A)].map(|side| (false, side));
    assert_eq!(cases.unwrap().map(lacking), expected);
}

#[test]
fn no_more_cases_are_open_than_there_are_threads() {
    let names = String::from_iter((0..60).map(|case| format!("{case:02}.nii ")));
    let (_parent, cases) = pair([&names; 2]);
    let (cases, [open, most]) = (cases.unwrap(), [0; 2].map(AtomicUsize::new));
    let work = |case: &Case| {
        most.fetch_max(open.fetch_add(1, SeqCst) + 1, SeqCst);
        case.read(None).unwrap();
        (0..8)
            .into_par_iter()
            .for_each(|_| std::thread::sleep(std::time::Duration::from_micros(500)));
        open.fetch_sub(1, SeqCst);
        format!("{}.nii ", case.name())
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert_eq!(pool.install(|| cases.map(work)).concat(), names);
    assert!((2..=3).contains(&most.into_inner()));
}

#[test]
fn the_case_with_the_largest_files_is_read_first() {
    let (parent, cases) = pair(["a.nii b.nii c.nii"; 2]);
    std::fs::write(parent.path().join("truth/b.nii"), [0; 5000]).unwrap();
    let turn = AtomicUsize::new(0);
    assert_eq!(cases.unwrap().map(|_| turn.fetch_add(1, SeqCst)), [1, 0, 2]);
}
