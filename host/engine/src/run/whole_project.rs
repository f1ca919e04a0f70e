//! Lets the checks that look across files have their say.

use abi_stable::std_types::RStr;
use perllint_plugin_api::FileId;
use perllint_plugin_api::abi::{FileState, ProjectCall};

use super::file::Checked;
use crate::host::Services;
use crate::{Linter, Problem};

impl Linter {
    /// `files` has, by its id, each file that could be checked.
    pub(super) fn end_project(&self, files: &mut [Option<Checked>], problems: &mut Vec<Problem>) {
        for (index, plugin) in self.plugins.iter().enumerate() {
            let states: Vec<FileState<'_>> = (0..)
                .zip(&*files)
                .filter_map(|(id, file)| {
                    let (_, state) = file.as_ref()?.states.iter().find(|(of, _)| *of == index)?;
                    Some(FileState { file: FileId(id), state })
                })
                .collect();
            let Some(end_project) = plugin.table.end_project().filter(|_| !states.is_empty())
            else {
                continue;
            };
            let paths: Vec<RStr<'_>> = (files.iter())
                .map(|file| file.as_ref().map_or("", |file| &file.report.name).into())
                .collect();
            let services = Services {
                plugin: plugin.name(),
                enabled: Some((&self.catalog, &self.base.enabled)),
                ..Services::default()
            };
            let result = services.lend(&self.settings, |project| {
                let (paths, states) = (paths.as_slice().into(), states.as_slice().into());
                let call = ProjectCall { project, paths, states };
                end_project(&self.base.instances[index].instance, &call)
            });
            let findings = result.into_result().unwrap_or_else(|fault| {
                problems.push(self.plugin_problem(index, &fault));
                Default::default()
            });
            for raw in findings {
                match files.get_mut(raw.file.0 as usize) {
                    Some(Some(file)) => file.take(self, index, &raw),
                    _ => problems.push(Problem::new(
                        format_args!("plugin `{}`", plugin.name()),
                        "reported in a file that was not checked",
                    )),
                }
            }
        }
    }
}
