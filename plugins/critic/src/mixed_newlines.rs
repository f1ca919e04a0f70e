use perllint_plugin_api::*;

declare_check! {
    /// Finds a line that ends differently from the first line of its file.
    ///
    /// A mix of LF, CRLF and CR confuses editors, patches and signatures.
    ///
    /// ```perl,bad
    /// print "a";
    #[doc = " print \"b\"; # This line ends with a lone CR.\rprint \"c\";"]
    /// ```
    ///
    /// ```perl,good
    /// print "a";
    /// print "b";
    /// ```
    pub struct MixedNewlines;
    word: "mixed-newlines",
}

impl Check for MixedNewlines {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let crlf = lint.file().crlf_offsets();
        if crlf.is_empty() && !lint.source().contains('\r') {
            return;
        }
        let ends = lint.source().match_indices(['\n', '\r']).map(|(at, end)| {
            let name = if end == "\r" {
                "CR"
            } else if crlf.binary_search(&(at as u32)).is_ok() {
                "CRLF"
            } else {
                "LF"
            };
            (Span::at(at as u32), name)
        });
        let mut first = None;
        for (place, name) in ends {
            let first = *first.get_or_insert(name);
            if name != first {
                lint.report(
                    place,
                    format!("this line ends with {name}, and the first with {first}"),
                )
                .help("convert the file to one kind of line end");
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::MixedNewlines;
    use perllint_plugin_test::check;

    #[test]
    fn each_line_that_differs() {
        check::<MixedNewlines>("1;\n2;«»\r3;\n").says("ends with CR, and the first with LF");
        check::<MixedNewlines>("1;\r\n2;\r\n");
    }
}
