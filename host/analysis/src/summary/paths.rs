//! The ways that Perl code names a folder beside its own file.

use std::path::Path;

use perllint_plugin_api::{Op, Sigil, Variable};

use super::evaluate::Evaluator;
use super::value::WILD;

impl<'a> Evaluator<'a> {
    /// `$0` and the variables of FindBin.
    pub(super) fn path_variable(&self, variable: Variable<'a>) -> Option<String> {
        let is_find_bin = || match variable.qualifier() {
            Some(package) => package == "FindBin",
            None => self.file.source().contains("FindBin"),
        };
        let path = match variable.short_name() {
            _ if variable.sigil() != Sigil::SCALAR => return None,
            "0" => self.path,
            "Bin" | "RealBin" | "Dir" | "RealDir" if is_find_bin() => self.path.parent()?,
            _ => return None,
        };
        path.to_str().map(String::from)
    }

    /// A function or method of File::Spec, File::Basename, Cwd, Path::Tiny or Mojo::File.
    pub(super) fn path_function(&self, call: Op<'a>) -> Option<String> {
        let name = call.head_text().rsplit("::").next()?;
        let on_class = call
            .as_method_call()
            .is_some_and(|call| call.class().is_some_and(|class| class != "curfile"));
        let parts = || {
            let parts = call.children().after(usize::from(on_class));
            parts.map(|part| self.one_text(part)).collect::<Vec<_>>()
        };
        let parent = |path: &str| {
            Some(Path::new(path).parent()?.to_str()?.to_owned()).filter(|_| !path.contains(WILD))
        };
        match name {
            "updir" => Some("..".into()),
            "curdir" => Some(".".into()),
            "curfile" => self.path.to_str().map(String::from),
            "catdir" | "catfile" | "path" | "child" | "dir" | "subdir" | "file" | "abs_path"
            | "realpath" | "rel2abs" | "canonpath" | "absolute" | "to_abs" | "to_string"
            | "stringify" => Some(parts().join("/")).filter(|path| !path.is_empty()),
            "dirname" | "parent" | "sibling" => {
                let mut parts = parts();
                let first = parts.first_mut()?;
                *first = parent(first)?;
                Some(parts.join("/")).filter(|_| name == "sibling" || parts.len() == 1)
            }
            _ => None,
        }
    }
}
