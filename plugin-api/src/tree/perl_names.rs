//! The names that perl's `B` module gives to ops.

use super::{Keyword, Op, OpFlags, OpKind, Operator, Sigil};

type Names = (&'static str, &'static str);

const LINESEQ: Names = ("lineseq", "line sequence");
const NEXTSTATE: Names = ("nextstate", "next statement");
const COND_EXPR: Names = ("cond_expr", "conditional expression");
const ENTERLOOP: Names = ("enterloop", "loop entry");
const ENTERITER: Names = ("enteriter", "foreach loop entry");
const ENTERTRYCATCH: Names = ("entertrycatch", "try {block}");
const CATCH: Names = ("catch", "catch {} block");
const PUSHDEFER: Names = ("pushdefer", "push defer {} block");
const ENTERGIVEN: Names = ("entergiven", "given()");
const ENTERWHEN: Names = ("enterwhen", "when()");
const ANONCODE: Names = ("anoncode", "anonymous subroutine");
const ARGELEM: Names = ("argelem", "subroutine argument");
const RV2SV: Names = ("rv2sv", "scalar dereference");
const RV2AV: Names = ("rv2av", "array dereference");
const RV2HV: Names = ("rv2hv", "hash dereference");
const RV2CV: Names = ("rv2cv", "subroutine dereference");
const RV2GV: Names = ("rv2gv", "ref-to-glob cast");
const AELEM: Names = ("aelem", "array element");
const HELEM: Names = ("helem", "hash element");
const GELEM: Names = ("gelem", "glob elem");
const ASLICE: Names = ("aslice", "array slice");
const HSLICE: Names = ("hslice", "hash slice");
const KVASLICE: Names = ("kvaslice", "index/value array slice");
const KVHSLICE: Names = ("kvhslice", "key/value hash slice");
const LSLICE: Names = ("lslice", "list slice");
const AV2ARYLEN: Names = ("av2arylen", "array length");
const ENTERSUB: Names = ("entersub", "subroutine entry");
const ENTERTRY: Names = ("entertry", "eval {block}");
const SASSIGN: Names = ("sassign", "scalar assignment");
const AASSIGN: Names = ("aassign", "list assignment");
const ANDASSIGN: Names = ("andassign", "logical and assignment (&&=)");
const ORASSIGN: Names = ("orassign", "logical or assignment (||=)");
const DORASSIGN: Names = ("dorassign", "defined or assignment (//=)");
const LIST: Names = ("list", "list");
const ANONLIST: Names = ("anonlist", "anonymous array ([])");
const ANONHASH: Names = ("anonhash", "anonymous hash ({})");
const CONST: Names = ("const", "constant item");
const STRINGIFY: Names = ("stringify", "string");
const BACKTICK: Names = ("backtick", "quoted execution (``, qx)");
const READLINE: Names = ("readline", "<HANDLE>");
const GLOB: Names = ("glob", "glob");
const MATCH: Names = ("match", "pattern match (m//)");
const SUBST: Names = ("subst", "substitution (s///)");
const TRANS: Names = ("trans", "transliteration (tr///)");
const QR: Names = ("qr", "pattern quote (qr//)");
const REGCOMP: Names = ("regcomp", "regexp compilation");
const SUBSTCONT: Names = ("substcont", "substitution iterator");
const AND: Names = ("and", "logical and (&&)");
const OR: Names = ("or", "logical or (||)");
const NO_TWIN: Names = ("", "");

const FILE_TESTS: &[Names] = &[
    ("fteread", "-r"),
    ("ftewrite", "-w"),
    ("fteexec", "-x"),
    ("fteowned", "-o"),
    ("ftrread", "-R"),
    ("ftrwrite", "-W"),
    ("ftrexec", "-X"),
    ("ftrowned", "-O"),
    ("ftis", "-e"),
    ("ftzero", "-z"),
    ("ftsize", "-s"),
    ("ftfile", "-f"),
    ("ftdir", "-d"),
    ("ftlink", "-l"),
    ("ftpipe", "-p"),
    ("ftsock", "-S"),
    ("ftblk", "-b"),
    ("ftchr", "-c"),
    ("fttty", "-t"),
    ("ftsuid", "-u"),
    ("ftsgid", "-g"),
    ("ftsvtx", "-k"),
    ("fttext", "-T"),
    ("ftbinary", "-B"),
    ("ftmtime", "-M"),
    ("ftatime", "-A"),
    ("ftctime", "-C"),
];

impl Op<'_> {
    /// The name of this op's twin in perl, such as `entersub` or `sassign`, if it has one.
    ///
    /// A variable answers with its unoptimised op, `rv2sv` and its kin, whether or not it is lexical.
    pub fn perl_name(self) -> Option<&'static str> {
        Some(self.perl_op().0).filter(|name| !name.is_empty())
    }

    /// How perl describes this op's twin, such as `subroutine entry`, if it has one.
    pub fn perl_description(self) -> Option<&'static str> {
        Some(self.perl_op().1).filter(|description| !description.is_empty())
    }

    fn perl_op(self) -> Names {
        let sigil = Sigil::from_number(self.detail());
        match self.kind() {
            OpKind::PROGRAM | OpKind::BLOCK => LINESEQ,
            OpKind::STATEMENT => NEXTSTATE,
            OpKind::IF | OpKind::TERNARY => COND_EXPR,
            OpKind::WHILE | OpKind::FOR | OpKind::BARE_BLOCK => ENTERLOOP,
            OpKind::FOREACH => ENTERITER,
            OpKind::MODIFIER => match Keyword::from_number(self.detail()) {
                Keyword::FOR | Keyword::FOREACH => ENTERITER,
                Keyword::UNLESS | Keyword::UNTIL => OR,
                Keyword::WHEN => ENTERWHEN,
                _ => AND,
            },
            OpKind::TRY => ENTERTRYCATCH,
            OpKind::CATCH => CATCH,
            OpKind::DEFER | OpKind::FINALLY => PUSHDEFER,
            OpKind::GIVEN => ENTERGIVEN,
            OpKind::WHEN => ENTERWHEN,
            OpKind::ANON_SUB => ANONCODE,
            OpKind::PARAMETER => ARGELEM,
            OpKind::VARIABLE | OpKind::DEREF => match sigil {
                Sigil::ARRAY => RV2AV,
                Sigil::HASH => RV2HV,
                Sigil::CODE => RV2CV,
                Sigil::GLOB => RV2GV,
                _ => RV2SV,
            },
            OpKind::ELEMENT => match sigil {
                Sigil::ARRAY => AELEM,
                Sigil::HASH => HELEM,
                _ => GELEM,
            },
            OpKind::SLICE => match (sigil, self.has(OpFlags::KEY_VALUE)) {
                (Sigil::ARRAY, false) => ASLICE,
                (Sigil::ARRAY, true) => KVASLICE,
                (_, false) => HSLICE,
                (_, true) => KVHSLICE,
            },
            OpKind::LIST_SLICE => LSLICE,
            OpKind::LAST_INDEX => AV2ARYLEN,
            OpKind::CALL | OpKind::CODE_CALL | OpKind::METHOD_CALL => ENTERSUB,
            OpKind::BUILTIN => {
                self.as_builtin_call().map_or(NO_TWIN, |call| call.builtin().perl_op())
            }
            OpKind::FILE_TEST => FILE_TESTS
                .iter()
                .copied()
                .find(|test| test.1 == self.head_text())
                .unwrap_or(NO_TWIN),
            OpKind::EVAL_BLOCK => ENTERTRY,
            OpKind::UNARY | OpKind::BINARY => Operator::from_number(self.detail()).perl_op(),
            OpKind::ASSIGN => match Operator::from_number(self.detail()) {
                Operator::ASSIGN if self.as_assign().is_some_and(|assign| assign.is_list()) => {
                    AASSIGN
                }
                Operator::ASSIGN => SASSIGN,
                Operator::AND => ANDASSIGN,
                Operator::OR => ORASSIGN,
                Operator::DEFINED_OR => DORASSIGN,
                operator => operator.perl_op(),
            },
            OpKind::LIST | OpKind::PARENS | OpKind::WORDS => LIST,
            OpKind::ANON_ARRAY => ANONLIST,
            OpKind::ANON_HASH => ANONHASH,
            OpKind::STRING if self.first_child().is_some() => STRINGIFY,
            OpKind::STRING | OpKind::NUMBER | OpKind::VERSION | OpKind::BAREWORD => CONST,
            OpKind::COMMAND => BACKTICK,
            OpKind::READLINE => READLINE,
            OpKind::GLOB => GLOB,
            OpKind::MATCH => MATCH,
            OpKind::SUBSTITUTE => SUBST,
            OpKind::TRANSLITERATE => TRANS,
            OpKind::REGEX => QR,
            OpKind::PATTERN => REGCOMP,
            OpKind::REPLACEMENT => SUBSTCONT,
            _ => NO_TWIN,
        }
    }
}
