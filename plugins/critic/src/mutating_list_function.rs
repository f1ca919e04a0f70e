use perllint_plugin_api::*;

declare_check! {
    /// Finds a block of `map`, `grep` or their kin that changes `$_`.
    ///
    /// `$_` is an alias there, so the list that was passed in changes too.
    ///
    /// ```perl,bad
    /// my @clean = map { s/\s+//; $_ } @names;
    /// ```
    ///
    /// ```perl,good
    /// my @clean = map { s/\s+//r } @names;
    /// ```
    pub struct MutatingListFunction {
        /// The functions to check, by the names that they are called by.
        list_funcs: Vec<String> = usual_functions(),
        /// Further functions to check.
        add_list_funcs: Vec<String> = Vec::new(),
    }
    word: "mutating-list-function",
}

impl Check for MutatingListFunction {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let block =
            op.first_child().filter(|first| first.is(OpKind::BLOCK) || first.is(OpKind::ANON_SUB));
        let Some(block) = block.filter(|_| {
            matches!(op.kind(), OpKind::BUILTIN | OpKind::CALL) && self.covers(op.head_text())
        }) else {
            return;
        };
        let is_local =
            |write: &Op<'_>| write.parent().is_some_and(|parent| parent.is(OpKind::LOCAL));
        let write = block
            .subtree()
            .filter(|inner| inner.is_topic() && inner.access().is_write())
            .find(|&write| !has_own_topic(write, block));
        if let Some(write) = write.filter(|write| !is_local(write)) {
            lint.report(
                op.head(),
                format!("this `{}` changes the list that it is given", op.head_text()),
            )
            .label(write.parent().unwrap_or(write), "`$_` is changed here")
            .help("work on a copy, or use a `foreach` loop");
        }
    }
}

impl MutatingListFunction {
    fn covers(&self, function: &str) -> bool {
        self.list_funcs.iter().chain(&self.add_list_funcs).any(|name| name == function)
    }
}

fn usual_functions() -> Vec<String> {
    let utilities = "any all none notall true false firstidx first_index lastidx last_index insert_after insert_after_string";
    let qualified = ["List::MoreUtils", "List::SomeUtils"]
        .map(|module| utilities.split(' ').map(move |name| format!("{module}::{name}")));
    ["map", "grep", "List::Util::first"]
        .map(String::from)
        .into_iter()
        .chain(qualified.into_iter().flatten())
        .collect()
}

/// Whether a loop, `map` or `grep` inside `block` gives `$_` another value around `topic`.
fn has_own_topic(topic: Op<'_>, block: Op<'_>) -> bool {
    topic.ancestors().take_while(|&holder| holder != block).any(|holder| {
        holder.as_loop().and_then(Loop::variable).is_some_and(Op::is_topic)
            || holder.as_modifier().is_some_and(Modifier::is_foreach)
            || matches!(holder.called_builtin(), Some(Builtin::MAP | Builtin::GREP))
    })
}

#[cfg(test)]
mod tests {
    use super::MutatingListFunction;
    use perllint_plugin_test::{case, check};

    #[test]
    fn each_way_to_change_it() {
        check::<MutatingListFunction>(
            "«map» { s/a// } @a; «grep» { chomp } @a; «map» { $_++ } @a; «List::Util::first» { $_ .= 1 } @a;",
        );
    }

    #[test]
    fn copies_and_inner_loops_are_fine() {
        check::<MutatingListFunction>(
            "map { (my $x = $_) =~ s/a//; s/b//r } @a; map { local $_ = $_; s/a// } @a; map { s/a// for @$_ } @a; map { $_->{a} = 1 } @a;",
        );
    }

    #[test]
    fn more_functions_can_be_added() {
        case::<MutatingListFunction>()
            .options("add-list-funcs = ['each_of']")
            .check("sub each_of(&@) {} «each_of» { $_ = 1 } @a;");
    }
}
