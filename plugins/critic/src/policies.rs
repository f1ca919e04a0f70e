//! Which check stands for each policy, and what the `perlcritic` dialect needs to know of it.

use perllint_plugin_api::Alias;

/// Each policy with its check, its severity and its themes, as of Perl::Critic 1.148.
#[rustfmt::skip]
const POLICIES: &[(&str, &str, &str, &str)] = &[
    ("BuiltinFunctions::ProhibitSleepViaSelect", "sleep-via-select", "5", "bugs core pbp"),
    ("BuiltinFunctions::ProhibitStringyEval", "string-eval", "5", "bugs certrule core pbp"),
    ("BuiltinFunctions::RequireBlockGrep", "block-form", "4", "bugs core pbp"),
    ("BuiltinFunctions::RequireBlockMap", "block-form", "4", "bugs core pbp"),
    ("BuiltinFunctions::RequireGlobFunction", "angle-glob", "5", "bugs core pbp"),
    ("ClassHierarchies::ProhibitOneArgBless", "one-arg-bless", "5", "bugs core pbp"),
    ("CodeLayout::RequireConsistentNewlines", "mixed-newlines", "4", "bugs core"),
    ("ControlStructures::ProhibitLabelsWithSpecialBlockNames", "special-block-label", "4", "bugs core"),
    ("ControlStructures::ProhibitMutatingListFunctions", "mutating-list-function", "5", "bugs certrule core pbp"),
    ("ControlStructures::ProhibitUnreachableCode", "unreachable-code", "4", "bugs certrec core"),
    ("ControlStructures::ProhibitYadaOperator", "yada-operator", "4", "core maintenance pbp"),
    ("InputOutput::ProhibitBarewordDirHandles", "bareword-handle", "5", "bugs certrec core pbp"),
    ("InputOutput::ProhibitBarewordFileHandles", "bareword-handle", "5", "bugs certrec core pbp"),
    ("InputOutput::ProhibitExplicitStdin", "explicit-stdin", "4", "core maintenance pbp"),
    ("InputOutput::ProhibitInteractiveTest", "interactive-test", "5", "bugs certrule core pbp"),
    ("InputOutput::ProhibitOneArgSelect", "one-arg-select", "4", "bugs certrule core pbp"),
    ("InputOutput::ProhibitReadlineInForLoop", "readline-in-foreach", "4", "bugs core pbp"),
    ("InputOutput::ProhibitTwoArgOpen", "two-arg-open", "5", "bugs certrule core pbp security"),
    ("InputOutput::RequireBriefOpen", "brief-open", "4", "core maintenance pbp"),
    ("InputOutput::RequireEncodingWithUTF8Layer", "utf8-layer", "5", "bugs core security"),
    ("Modules::ProhibitAutomaticExportation", "automatic-export", "4", "bugs core"),
    ("Modules::ProhibitEvilModules", "forbidden-module", "5", "bugs certrule core"),
    ("Modules::ProhibitMultiplePackages", "multiple-packages", "4", "bugs core"),
    ("Modules::RequireBarewordIncludes", "quoted-require", "5", "core portability"),
    ("Modules::RequireEndWithOne", "end-with-one", "4", "bugs certrule core pbp"),
    ("Modules::RequireExplicitPackage", "package-first", "4", "bugs core"),
    ("Modules::RequireFilenameMatchesPackage", "filename-package", "5", "bugs core"),
    ("Objects::ProhibitIndirectSyntax", "indirect-object", "4", "certrule core maintenance pbp"),
    ("Subroutines::ProhibitBuiltinHomonyms", "builtin-homonym", "4", "bugs certrule core pbp"),
    ("Subroutines::ProhibitExplicitReturnUndef", "return-undef", "5", "bugs certrec core pbp"),
    ("Subroutines::ProhibitNestedSubs", "nested-sub", "5", "bugs core"),
    ("Subroutines::ProhibitReturnSort", "return-sort", "5", "bugs certrule core"),
    ("Subroutines::ProhibitSubroutinePrototypes", "sub-prototype", "5", "bugs certrec core pbp"),
    ("Subroutines::RequireArgUnpacking", "arg-unpacking", "4", "core maintenance pbp"),
    ("Subroutines::RequireFinalReturn", "final-return", "4", "bugs certrec core pbp"),
    ("TestingAndDebugging::ProhibitNoStrict", "strict-disabled", "5", "bugs certrec core pbp"),
    ("TestingAndDebugging::ProhibitNoWarnings", "warnings-disabled", "4", "bugs certrec core pbp"),
    ("TestingAndDebugging::ProhibitProlongedStrictureOverride", "long-strict-override", "4", "bugs certrec core pbp"),
    ("TestingAndDebugging::RequireUseStrict", "missing-strict", "5", "bugs certrec certrule core pbp"),
    ("TestingAndDebugging::RequireUseWarnings", "missing-warnings", "4", "bugs certrule core pbp"),
    ("ValuesAndExpressions::ProhibitCommaSeparatedStatements", "comma-statement", "4", "bugs certrule core pbp"),
    ("ValuesAndExpressions::ProhibitConstantPragma", "constant-pragma", "4", "bugs core pbp"),
    ("ValuesAndExpressions::ProhibitLeadingZeros", "leading-zeros", "5", "bugs certrec core pbp"),
    ("ValuesAndExpressions::ProhibitMixedBooleanOperators", "mixed-boolean-operators", "4", "bugs certrec core pbp"),
    ("Variables::ProhibitAugmentedAssignmentInDeclaration", "declaration-op-assign", "4", "bugs core"),
    ("Variables::ProhibitConditionalDeclarations", "conditional-declaration", "5", "bugs core"),
    ("Variables::ProhibitMatchVars", "regexp-variables", "4", "core pbp performance"),
    ("Variables::RequireLexicalLoopIterators", "loop-variable", "5", "bugs certrec core pbp"),
    ("Variables::RequireLocalizedPunctuationVars", "unlocalized-special-variable", "4", "bugs certrec core pbp"),
    ("Variables::RequireNegativeIndices", "prefer-negative-index", "4", "core maintenance pbp"),
];

/// Where a check is not quite its policy. `critic-options` are the options, in TOML, that make it
/// so. `critic-builtins` picks out the policy's share of the findings by their `builtin` metadata.
const ADJUSTMENTS: &[(&str, &str, &str)] = &[
    ("RequireBlockGrep", "critic-builtins", "grep"),
    ("RequireBlockMap", "critic-builtins", "map"),
    ("ProhibitBarewordDirHandles", "critic-builtins", "opendir"),
    ("ProhibitBarewordFileHandles", "critic-builtins", "open sysopen"),
    ("ProhibitUnreachableCode", "critic-options", "every-statement = true"),
    ("RequireExplicitPackage", "critic-options", "every-library = true"),
    ("ProhibitIndirectSyntax", "critic-options", "every-method = false"),
    ("ProhibitAugmentedAssignmentInDeclaration", "critic-options", "allow-our = false"),
    ("ProhibitConditionalDeclarations", "critic-options", "every-modifier = true"),
    ("ProhibitMatchVars", "critic-options", "english = true"),
];

pub fn aliases() -> impl Iterator<Item = Alias> {
    POLICIES.iter().map(|&(name, word, severity, themes)| {
        let adjustments = ADJUSTMENTS.iter().filter(|(policy, ..)| name.ends_with(policy));
        Alias::new(name, word)
            .groups((severity == "5").then_some("critic-gentle"))
            .metadata([("critic-severity", severity), ("critic-themes", themes)])
            .metadata(adjustments.map(|&(_, key, value)| (key, value)))
    })
}
