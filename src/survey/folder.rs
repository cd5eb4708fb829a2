//! The files of a survey. Every later release must open them: docs/survey.md states the format.

use std::fs::{self, DirEntry, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use tempfile::NamedTempFile;

use super::{Shard, Survey, SurveyError};
use crate::border::Invariant;
use crate::family::{Effort, Elimination, Options, Scheme};
use crate::report::data;

const FORMAT: u64 = 1;
const MANIFEST: &str = "survey.json";

/// Everything that decides what the records are. A key that is added later needs a serde default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Manifest {
    format: u64,
    pub selection: Invariant,
    pub up_to_symmetry: bool,
    pub variables: Vec<String>,
    pub field: String,
    pub property: String,
    /// These three are written only if they are set, so that earlier releases can still share a folder that has none.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub full_scheme: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    smallest: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub components: Option<String>,
    eliminate: String,
    max_terms: usize,
    all_minors: bool,
    equations_only: bool,
    seed: u64,
    pub shards: usize,
}

impl Manifest {
    pub fn new(survey: &Survey, shards: usize) -> Self {
        // Spelt out, so that a new option cannot be forgotten here.
        let (property, options) = survey.question();
        let Options {
            scheme,
            elimination,
            smallest,
            components,
            illustrates: _,
            finds_rank_sets: _,
            insists_on_ideals: _,
            property: _,
            max_terms,
            all_minors,
            equations_only,
            seed,
            limits: _,
        } = options;
        let eliminate = match elimination {
            Elimination::Auto => "auto",
            Elimination::Always => "always",
            Elimination::Never => "never",
        };
        Self {
            format: FORMAT,
            selection: survey.selection.invariant().clone(),
            up_to_symmetry: survey.selection.is_up_to_symmetry(),
            variables: survey.variables.clone(),
            field: survey.field.to_string(),
            property: property.name().into(),
            full_scheme: scheme == Scheme::Full,
            smallest,
            components: (components != Effort::None).then(|| format!("{components:?}").to_lowercase()),
            eliminate: eliminate.into(),
            max_terms,
            all_minors,
            equations_only,
            seed,
            shards,
        }
    }

    fn differences(&self, wanted: &Self) -> String {
        let [there, here] = [self, wanted].map(|manifest| serde_json::json!(manifest));
        let keys = [&there, &here].into_iter().filter_map(Value::as_object).flat_map(Map::keys).unique();
        let show = |value: &Value| if value.is_null() { "not set".into() } else { value.to_string() };
        let different = keys.filter(|&key| there[key] != here[key]);
        different
            .map(|key| format!("{key} is {} there and {} here", show(&there[key]), show(&here[key])))
            .join("; ")
    }
}

/// The mark of a finished shard.
#[derive(Serialize, Deserialize)]
struct Finished {
    records: u64,
}

pub(super) struct Folder(pub PathBuf);

impl Folder {
    pub fn manifest(&self) -> Result<Manifest, SurveyError> {
        let path = self.0.join(MANIFEST);
        let bytes = fs::read(&path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => SurveyError::NoSurvey(self.0.clone()),
            _ => SurveyError::reading(&path)(error),
        })?;
        let damaged = |reason: String| SurveyError::DamagedManifest { path: path.clone(), reason };
        let keys: Value = serde_json::from_slice(without_bom(&bytes)).map_err(|e| damaged(e.to_string()))?;
        if let Some(format) = keys["format"].as_u64().filter(|&format| format > FORMAT) {
            return Err(SurveyError::LaterFormat { folder: self.0.clone(), format });
        }
        let manifest = Manifest::deserialize(keys).map_err(|error| damaged(error.to_string()))?;
        Shard::new(1, manifest.shards).map_err(|error| damaged(error.to_string()))?;
        Ok(manifest)
    }

    /// Makes this the folder of a survey, or checks that it is. Many shards may do so at the same moment.
    pub fn claim(&self, wanted: &Manifest) -> Result<(), SurveyError> {
        if self.0.is_file() {
            return Err(SurveyError::Occupied(self.0.clone()));
        }
        fs::create_dir_all(&self.0).map_err(SurveyError::writing(&self.0))?;
        // Records are looked for first: those of another shard come after its manifest.
        let entries = fs::read_dir(&self.0).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let is_records = |entry: &DirEntry| entry.path().extension().is_some_and(|end| end == "jsonl");
        let has_records = entries.map_err(SurveyError::reading(&self.0))?.iter().any(is_records);
        let found = match self.manifest() {
            Err(SurveyError::NoSurvey(folder)) if has_records => return Err(SurveyError::Occupied(folder)),
            Err(SurveyError::NoSurvey(_)) => {
                let path = self.0.join(MANIFEST);
                match self.draft(wanted).and_then(|draft| Ok(draft.persist_noclobber(&path)?)) {
                    Err(error) if error.kind() == io::ErrorKind::AlreadyExists => self.manifest()?,
                    written => return written.and_then(|_| self.sync()).map_err(SurveyError::writing(&path)),
                }
            }
            found => found?,
        };
        if found == *wanted {
            return Ok(());
        }
        Err(SurveyError::OtherSurvey { folder: self.0.clone(), differences: found.differences(wanted) })
    }

    pub fn records(&self, shard: Shard) -> PathBuf {
        self.0.join(format!("shard-{}-of-{}.jsonl", shard.number(), shard.count()))
    }

    /// Whether the shard is marked as finished with this many records. A damaged mark is as good as none.
    pub fn is_finished(&self, shard: Shard, records: u64) -> Result<bool, SurveyError> {
        let path = self.mark(shard);
        match fs::read(&path) {
            Ok(bytes) => Ok(serde_json::from_slice(without_bom(&bytes))
                .is_ok_and(|mark: Finished| mark.records == records)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
            Err(error) => Err(SurveyError::reading(&path)(error)),
        }
    }

    pub fn set_finished(&self, shard: Shard, records: u64) -> Result<(), SurveyError> {
        let path = self.mark(shard);
        let written = self.draft(&Finished { records }).and_then(|draft| Ok(draft.persist(&path)?));
        written.and_then(|_| self.sync()).map_err(SurveyError::writing(&path))
    }

    /// Makes the names of the files outlast a power cut, on the systems that can sync a folder.
    fn sync(&self) -> io::Result<()> {
        if !cfg!(unix) {
            return Ok(());
        }
        match File::open(&self.0)?.sync_all() {
            Err(error)
                if matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported) =>
            {
                Ok(())
            }
            synced => synced,
        }
    }

    fn mark(&self, shard: Shard) -> PathBuf {
        self.records(shard).with_extension("done")
    }

    /// A complete and synced file under a temporary name, with the usual permissions so that a group can share the folder.
    fn draft(&self, document: &impl Serialize) -> io::Result<NamedTempFile> {
        let mut text = Vec::new();
        data::write_json(&mut text, document)?;
        let mut draft = tempfile::Builder::new().make_in(&self.0, |path: &Path| File::create_new(path))?;
        draft.as_file_mut().write_all(&text)?;
        draft.as_file().sync_all()?;
        Ok(draft)
    }
}

pub(super) fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}
