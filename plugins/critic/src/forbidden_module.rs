use perllint_plugin_api::*;

use fancy_regex::Regex;

declare_check! {
    /// Finds a `use` or `require` of a module that the project has ruled out.
    ///
    /// By default those are four that perl itself has dropped.
    ///
    /// ```perl,bad
    /// use Switch;
    /// ```
    ///
    /// ```perl,good
    /// use List::Util 'first';
    /// ```
    pub struct ForbiddenModule {
        /// Names and `/patterns/`, each of which may be followed by its `{message}`.
        modules: String = "Class::ISA Pod::Plainer Shell Switch".into(),
        /// A file with a further name or `/pattern/` on each line, and perhaps a message after it.
        modules_file: String = String::new(),
        rules: Vec<Rule>,
    }
    word: "forbidden-module",
}

impl Check for ForbiddenModule {
    const KINDS: &[OpKind] = &[OpKind::USE, OpKind::BUILTIN];

    fn configure(&mut self, setup: &mut Setup<'_>) -> Result<(), String> {
        self.rules = inline_rules(&self.modules)?;
        if !self.modules_file.is_empty() {
            let path = setup.root().join(&self.modules_file);
            // Opening a FIFO would block.
            if path.exists() && !path.is_file() {
                return Err(format!("cannot read {}: not a regular file", path.display()));
            }
            let text = std::fs::read_to_string(&path)
                .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
            let lines = text
                .lines()
                .map(|line| line.split('#').next().unwrap_or(line).trim())
                .filter(|line| !line.is_empty());
            for line in lines {
                let (name, advice) = split_name(line);
                self.rules.push(Rule::new(name, advice)?);
            }
        }
        Ok(())
    }

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let required = || {
            op.as_builtin(Builtin::REQUIRE)?
                .first_child()
                .filter(|module| module.is(OpKind::BAREWORD))
        };
        let Some(place) =
            op.as_use().map(|statement| statement.head()).or_else(|| required().map(Op::span))
        else {
            return;
        };
        let module = lint.file().text(place);
        if let Some(rule) = self.rules.iter().find(|rule| rule.forbids(module)) {
            let message = if rule.advice.is_empty() {
                format!("the module `{module}` is forbidden here")
            } else {
                rule.advice.clone()
            };
            lint.report(place, message);
        }
    }
}

#[derive(Clone)]
struct Rule {
    name: String,
    pattern: Option<Regex>,
    advice: String,
}

impl Rule {
    fn new(name: &str, advice: &str) -> Result<Self, String> {
        let pattern =
            name.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')).map(Regex::new);
        let pattern = pattern
            .transpose()
            .map_err(|error| format!("the pattern {name} is invalid: {error}"))?;
        Ok(Self { name: name.into(), pattern, advice: advice.trim().into() })
    }

    fn forbids(&self, module: &str) -> bool {
        self.pattern.as_ref().map_or(self.name == module, |pattern| {
            !module.is_empty() && pattern.is_match(module).unwrap_or(false)
        })
    }
}

/// The name or pattern at the start of `text`, and the rest.
fn split_name(text: &str) -> (&str, &str) {
    let end = match text.strip_prefix('/') {
        Some(rest) => rest.find('/').map(|at| at + 2),
        None => text
            .char_indices()
            .skip(1)
            .find(|&(_, c)| c.is_whitespace() || c == '{')
            .map(|(at, _)| at),
    };
    let (name, rest) = text.split_at(end.unwrap_or(text.len()));
    (name, rest.trim_start())
}

fn inline_rules(mut text: &str) -> Result<Vec<Rule>, String> {
    let mut rules = Vec::new();
    while !text.trim().is_empty() {
        let (name, rest) = split_name(text.trim_start());
        let (advice, rest) =
            rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).unwrap_or(("", rest));
        rules.push(Rule::new(name, advice)?);
        text = rest;
    }
    Ok(rules)
}

#[cfg(test)]
mod tests {
    use super::ForbiddenModule;
    use perllint_plugin_test::{case, check};

    #[test]
    fn by_name_or_pattern() {
        check::<ForbiddenModule>("use «Switch»; require «Shell»; use Switch::Plain;");
        let case = case::<ForbiddenModule>().options("modules = 'Fatal {use autodie} /^Acme::/'");
        case.check("use «Fatal»; use «Acme::Bleach»; use Switch;").says("use autodie");
    }

    #[test]
    fn bad_options_are_refused() {
        assert!(case::<ForbiddenModule>().options("modules = '/(/'").refusal().contains("/(/"));
        assert!(
            case::<ForbiddenModule>()
                .options("modules-file = 'gone.txt'")
                .refusal()
                .contains("gone.txt")
        );
    }

    #[test]
    fn the_list_must_be_a_regular_file() {
        let refusal = case::<ForbiddenModule>().options("modules-file = '.'").refusal();
        assert!(refusal.contains("not a regular file"), "{refusal}");
    }
}
