//! The checks of names, with perl as the judge.

pub mod absent;
pub mod exports;
pub mod samples;
pub mod variables;

use std::ops::Range;

use anyhow::Result;
use perllint_analysis::Source;
use perllint_plugin_api::Op;
use support::corpus::CorpusFile;
use support::{sample, trees};

/// One name in a file, and the file's bytes with that name misspelt.
struct Typo {
    file: CorpusFile,
    line: usize,
    name: String,
    bytes: Vec<u8>,
}

/// Misspells `count` of the names that `place` picks out of `files`, chosen at random.
fn typos(
    files: &[CorpusFile],
    count: usize,
    purpose: &str,
    place: impl Fn(Op<'_>) -> Option<Range<usize>> + Sync,
) -> Result<Vec<Typo>> {
    let places = trees::map(files, |_, tree, _| tree.ops().filter_map(&place).collect::<Vec<_>>())?;
    let places = files
        .iter()
        .zip(places)
        .flat_map(|(file, places)| places.into_iter().map(move |place| (file, place)));
    let chosen = sample::choose(&mut sample::rng(purpose), places.collect(), count);
    support::parallel(&chosen, |(file, place)| {
        let source = Source::decode(file.read()?)?;
        let name = format!("{}qz", &source.text()[place.clone()]);
        let bytes = source.edited(&[(place.clone(), &name)])?.to_bytes();
        Ok(Typo { file: (*file).clone(), line: source.position(place.start).line, name, bytes })
    })
}
