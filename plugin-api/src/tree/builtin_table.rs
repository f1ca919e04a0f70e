//! The table of perl's own functions. The columns are explained in `builtin.rs`.

use super::builtin::{BuiltinSyntax, Effect, Facts};

macro_rules! builtins {
    ($($constant:ident = $number:literal, $name:literal, $syntax:ident, $parameters:literal, $effect:ident, $op:literal, $description:literal;)*) => {
        constants! {
            /// One of perl's own functions.
            ///
            /// ```
            /// use perllint_plugin_api::{Builtin, Takes};
            ///
            /// assert_eq!(Builtin::from_name("push"), Some(Builtin::PUSH));
            /// assert_eq!(Builtin::PUSH.takes(0), Some(Takes::ARRAY));
            /// assert!(Builtin::LENGTH.is_pure());
            /// ```
            pub struct Builtin(u16) {
                $(#[doc = concat!("`", $name, "`")] $constant = $number,)*
            }
        }

        impl Builtin {
            /// The builtin with this name.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$constant),)*
                    _ => None,
                }
            }
        }

        /// Indexed by a builtin's number.
        pub(super) static FACTS: &[Facts] = &[$(Facts {
            name: $name,
            syntax: BuiltinSyntax::$syntax,
            parameters: $parameters,
            effect: Effect::$effect,
            perl_op: ($op, $description),
        }),*];
    };
}

builtins! {
    CURRENT_CLASS = 0, "__CLASS__", NULLARY, "", None, "classname", "class name";
    CURRENT_FILE = 1, "__FILE__", NULLARY, "", None, "const", "constant item";
    CURRENT_LINE = 2, "__LINE__", NULLARY, "", None, "const", "constant item";
    CURRENT_PACKAGE = 3, "__PACKAGE__", NULLARY, "", None, "const", "constant item";
    CURRENT_SUB = 4, "__SUB__", NULLARY, "", None, "runcv", "__SUB__";
    ABS = 5, "abs", UNARY, "_", None, "abs", "abs";
    ACCEPT = 6, "accept", LIST, "O*", System, "accept", "accept";
    ALARM = 7, "alarm", UNARY, "_", Other, "alarm", "alarm";
    ALL_OF = 8, "all", LIST, "@", Other, "anystart", "any";
    ANY_OF = 9, "any", LIST, "@", Other, "anystart", "any";
    ATAN2 = 10, "atan2", LIST, "$$", None, "atan2", "atan2";
    BIND = 11, "bind", LIST, "*$", System, "bind", "bind";
    BINMODE = 12, "binmode", LIST, "*;$", System, "binmode", "binmode";
    BLESS = 13, "bless", LIST, "$;$", Other, "bless", "bless";
    BREAK = 14, "break", NULLARY, "", Other, "break", "break";
    CALLER = 15, "caller", UNARY, ";$", None, "caller", "caller";
    CHDIR = 16, "chdir", UNARY, ";*", System, "chdir", "chdir";
    CHMOD = 17, "chmod", LIST, "@", System, "chmod", "chmod";
    CHOMP = 18, "chomp", UNARY, "M", Other, "chomp", "chomp";
    CHOP = 19, "chop", UNARY, "M", Other, "chop", "chop";
    CHOWN = 20, "chown", LIST, "@", System, "chown", "chown";
    CHR = 21, "chr", UNARY, "_", None, "chr", "chr";
    CHROOT = 22, "chroot", UNARY, "_", System, "chroot", "chroot";
    CLOSE = 23, "close", UNARY, ";*", System, "close", "close";
    CLOSEDIR = 24, "closedir", UNARY, "*", System, "closedir", "closedir";
    CONNECT = 25, "connect", LIST, "*$", System, "connect", "connect";
    CONTINUE = 26, "continue", NULLARY, "", Other, "continue", "continue";
    COS = 27, "cos", UNARY, "_", None, "cos", "cos";
    CRYPT = 28, "crypt", LIST, "$$", None, "crypt", "crypt";
    DBMCLOSE = 29, "dbmclose", UNARY, "H", System, "dbmclose", "dbmclose";
    DBMOPEN = 30, "dbmopen", LIST, "H$$", System, "dbmopen", "dbmopen";
    DEFINED = 31, "defined", UNARY, "_", None, "defined", "defined operator";
    DELETE = 32, "delete", UNARY, "D", Other, "delete", "delete";
    DIE = 33, "die", LIST, "@", Other, "die", "die";
    DO = 34, "do", UNARY, "$", Other, "dofile", "do \"file\"";
    DUMP = 35, "dump", UNARY, ";N", Other, "dump", "dump";
    EACH = 36, "each", UNARY, "C", Other, "each", "each";
    ENDGRENT = 37, "endgrent", NULLARY, "", Other, "egrent", "endgrent";
    ENDHOSTENT = 38, "endhostent", NULLARY, "", Other, "ehostent", "endhostent";
    ENDNETENT = 39, "endnetent", NULLARY, "", Other, "enetent", "endnetent";
    ENDPROTOENT = 40, "endprotoent", NULLARY, "", Other, "eprotoent", "endprotoent";
    ENDPWENT = 41, "endpwent", NULLARY, "", Other, "epwent", "endpwent";
    ENDSERVENT = 42, "endservent", NULLARY, "", Other, "eservent", "endservent";
    EOF = 43, "eof", UNARY, ";*", Other, "eof", "eof";
    EVAL = 44, "eval", UNARY, "_", Other, "entereval", "eval \"string\"";
    EVALBYTES = 45, "evalbytes", UNARY, "_", Other, "entereval", "eval \"string\"";
    EXEC = 46, "exec", LIST, "@", System, "exec", "exec";
    EXISTS = 47, "exists", UNARY, "$", None, "exists", "exists";
    EXIT = 48, "exit", UNARY, ";$", Other, "exit", "exit";
    EXP = 49, "exp", UNARY, "_", None, "exp", "exp";
    FC = 50, "fc", UNARY, "_", None, "fc", "fc";
    FCNTL = 51, "fcntl", LIST, "*$L", System, "fcntl", "fcntl";
    FILENO = 52, "fileno", UNARY, "*", None, "fileno", "fileno";
    FLOCK = 53, "flock", LIST, "*$", System, "flock", "flock";
    FORK = 54, "fork", NULLARY, "", System, "fork", "fork";
    FORMLINE = 55, "formline", LIST, "$@", Other, "formline", "formline";
    GETC = 56, "getc", UNARY, ";*", Other, "getc", "getc";
    GETGRENT = 57, "getgrent", NULLARY, "", Other, "ggrent", "getgrent";
    GETGRGID = 58, "getgrgid", UNARY, "$", Other, "ggrgid", "getgrgid";
    GETGRNAM = 59, "getgrnam", UNARY, "$", Other, "ggrnam", "getgrnam";
    GETHOSTBYADDR = 60, "gethostbyaddr", LIST, "$$", Other, "ghbyaddr", "gethostbyaddr";
    GETHOSTBYNAME = 61, "gethostbyname", UNARY, "$", Other, "ghbyname", "gethostbyname";
    GETHOSTENT = 62, "gethostent", NULLARY, "", Other, "ghostent", "gethostent";
    GETLOGIN = 63, "getlogin", NULLARY, "", None, "getlogin", "getlogin";
    GETNETBYADDR = 64, "getnetbyaddr", LIST, "$$", Other, "gnbyaddr", "getnetbyaddr";
    GETNETBYNAME = 65, "getnetbyname", UNARY, "$", Other, "gnbyname", "getnetbyname";
    GETNETENT = 66, "getnetent", NULLARY, "", Other, "gnetent", "getnetent";
    GETPEERNAME = 67, "getpeername", UNARY, "*", None, "getpeername", "getpeername";
    GETPGRP = 68, "getpgrp", UNARY, ";$", None, "getpgrp", "getpgrp";
    GETPPID = 69, "getppid", NULLARY, "", None, "getppid", "getppid";
    GETPRIORITY = 70, "getpriority", LIST, "$$", None, "getpriority", "getpriority";
    GETPROTOBYNAME = 71, "getprotobyname", UNARY, "$", Other, "gpbyname", "getprotobyname";
    GETPROTOBYNUMBER = 72, "getprotobynumber", UNARY, "$", Other, "gpbynumber", "getprotobynumber";
    GETPROTOENT = 73, "getprotoent", NULLARY, "", Other, "gprotoent", "getprotoent";
    GETPWENT = 74, "getpwent", NULLARY, "", Other, "gpwent", "getpwent";
    GETPWNAM = 75, "getpwnam", UNARY, "$", Other, "gpwnam", "getpwnam";
    GETPWUID = 76, "getpwuid", UNARY, "$", Other, "gpwuid", "getpwuid";
    GETSERVBYNAME = 77, "getservbyname", LIST, "$$", Other, "gsbyname", "getservbyname";
    GETSERVBYPORT = 78, "getservbyport", LIST, "$$", Other, "gsbyport", "getservbyport";
    GETSERVENT = 79, "getservent", NULLARY, "", Other, "gservent", "getservent";
    GETSOCKNAME = 80, "getsockname", UNARY, "*", None, "getsockname", "getsockname";
    GETSOCKOPT = 81, "getsockopt", LIST, "*$$", Other, "gsockopt", "getsockopt";
    GLOB = 82, "glob", UNARY, "_", Other, "glob", "glob";
    GMTIME = 83, "gmtime", UNARY, ";$", None, "gmtime", "gmtime";
    GOTO = 84, "goto", UNARY, "N", Other, "goto", "goto";
    GREP = 85, "grep", LIST, "$@", Other, "grepstart", "grep";
    HEX = 86, "hex", UNARY, "_", None, "hex", "hex";
    INDEX = 87, "index", LIST, "$$;$", None, "index", "index";
    INT = 88, "int", UNARY, "_", None, "int", "int";
    IOCTL = 89, "ioctl", LIST, "*$L", System, "ioctl", "ioctl";
    JOIN = 90, "join", LIST, "$@", None, "join", "join or string";
    KEYS = 91, "keys", UNARY, "C", Other, "keys", "keys";
    KILL = 92, "kill", LIST, "@", System, "kill", "kill";
    LAST = 93, "last", UNARY, ";N", Other, "last", "last";
    LC = 94, "lc", UNARY, "_", None, "lc", "lc";
    LCFIRST = 95, "lcfirst", UNARY, "_", None, "lcfirst", "lcfirst";
    LENGTH = 96, "length", UNARY, "_", None, "length", "length";
    LINK = 97, "link", LIST, "$$", System, "link", "link";
    LISTEN = 98, "listen", LIST, "*$", System, "listen", "listen";
    LOCALTIME = 99, "localtime", UNARY, ";$", None, "localtime", "localtime";
    LOCK = 100, "lock", UNARY, "V", Other, "lock", "lock";
    LOG = 101, "log", UNARY, "_", None, "log", "log";
    LSTAT = 102, "lstat", UNARY, "F", Other, "lstat", "lstat";
    MAP = 103, "map", LIST, "@", Other, "mapstart", "map";
    MKDIR = 104, "mkdir", LIST, "_;$", System, "mkdir", "mkdir";
    MSGCTL = 105, "msgctl", LIST, "$$L", System, "msgctl", "msgctl";
    MSGGET = 106, "msgget", LIST, "$$", System, "msgget", "msgget";
    MSGRCV = 107, "msgrcv", LIST, "$L$$$", System, "msgrcv", "msgrcv";
    MSGSND = 108, "msgsnd", LIST, "$$$", System, "msgsnd", "msgsnd";
    NEXT = 109, "next", UNARY, ";N", Other, "next", "next";
    OCT = 110, "oct", UNARY, "_", None, "oct", "oct";
    OPEN = 111, "open", LIST, "O;$@", System, "open", "open";
    OPENDIR = 112, "opendir", LIST, "O$", System, "open_dir", "opendir";
    ORD = 113, "ord", UNARY, "_", None, "ord", "ord";
    PACK = 114, "pack", LIST, "$@", None, "pack", "pack";
    PIPE = 115, "pipe", LIST, "OO", System, "pipe_op", "pipe";
    POP = 116, "pop", UNARY, ";A", Other, "pop", "pop";
    POS = 117, "pos", UNARY, ";V", None, "pos", "match position";
    PRINT = 118, "print", LIST, "T", Other, "print", "print";
    PRINTF = 119, "printf", LIST, "T", Other, "prtf", "printf";
    PROTOTYPE = 120, "prototype", UNARY, "_", None, "prototype", "subroutine prototype";
    PUSH = 121, "push", LIST, "A@", Other, "push", "push";
    QUOTEMETA = 122, "quotemeta", UNARY, "_", None, "quotemeta", "quotemeta";
    RAND = 123, "rand", UNARY, ";$", Other, "rand", "rand";
    READ = 124, "read", LIST, "*L$;$", System, "read", "read";
    READDIR = 125, "readdir", UNARY, "*", Other, "readdir", "readdir";
    READLINE = 126, "readline", UNARY, ";*", Other, "readline", "<HANDLE>";
    READLINK = 127, "readlink", UNARY, "_", None, "readlink", "readlink";
    READPIPE = 128, "readpipe", UNARY, "_", Other, "backtick", "quoted execution (``, qx)";
    RECV = 129, "recv", LIST, "*L$$", System, "recv", "recv";
    REDO = 130, "redo", UNARY, ";N", Other, "redo", "redo";
    REF = 131, "ref", UNARY, "_", None, "ref", "reference-type operator";
    RENAME = 132, "rename", LIST, "$$", System, "rename", "rename";
    REQUIRE = 133, "require", UNARY, "_", Other, "require", "require";
    RESET = 134, "reset", UNARY, ";$", Other, "reset", "symbol reset";
    RETURN = 135, "return", LIST, "@", Other, "return", "return";
    REVERSE = 136, "reverse", LIST, "@", None, "reverse", "reverse";
    REWINDDIR = 137, "rewinddir", UNARY, "*", System, "rewinddir", "rewinddir";
    RINDEX = 138, "rindex", LIST, "$$;$", None, "rindex", "rindex";
    RMDIR = 139, "rmdir", UNARY, "_", System, "rmdir", "rmdir";
    SAY = 140, "say", LIST, "T", Other, "say", "say";
    SCALAR = 141, "scalar", UNARY, "$", Other, "scalar", "scalar";
    SEEK = 142, "seek", LIST, "*$$", System, "seek", "seek";
    SEEKDIR = 143, "seekdir", LIST, "*$", System, "seekdir", "seekdir";
    SELECT = 144, "select", LIST, ";*$$$", Other, "select", "select";
    SEMCTL = 145, "semctl", LIST, "$$$L", System, "semctl", "semctl";
    SEMGET = 146, "semget", LIST, "$$$", System, "semget", "semget";
    SEMOP = 147, "semop", LIST, "$$", System, "semop", "semop";
    SEND = 148, "send", LIST, "*$$;$", System, "send", "send";
    SETGRENT = 149, "setgrent", NULLARY, "", Other, "sgrent", "setgrent";
    SETHOSTENT = 150, "sethostent", UNARY, "$", Other, "shostent", "sethostent";
    SETNETENT = 151, "setnetent", UNARY, "$", Other, "snetent", "setnetent";
    SETPGRP = 152, "setpgrp", LIST, ";$$", System, "setpgrp", "setpgrp";
    SETPRIORITY = 153, "setpriority", LIST, "$$$", System, "setpriority", "setpriority";
    SETPROTOENT = 154, "setprotoent", UNARY, "$", Other, "sprotoent", "setprotoent";
    SETPWENT = 155, "setpwent", NULLARY, "", Other, "spwent", "setpwent";
    SETSERVENT = 156, "setservent", UNARY, "$", Other, "sservent", "setservent";
    SETSOCKOPT = 157, "setsockopt", LIST, "*$$$", System, "ssockopt", "setsockopt";
    SHIFT = 158, "shift", UNARY, ";A", Other, "shift", "shift";
    SHMCTL = 159, "shmctl", LIST, "$$L", System, "shmctl", "shmctl";
    SHMGET = 160, "shmget", LIST, "$$$", System, "shmget", "shmget";
    SHMREAD = 161, "shmread", LIST, "$L$$", System, "shmread", "shmread";
    SHMWRITE = 162, "shmwrite", LIST, "$$$$", System, "shmwrite", "shmwrite";
    SHUTDOWN = 163, "shutdown", LIST, "*$", System, "shutdown", "shutdown";
    SIN = 164, "sin", UNARY, "_", None, "sin", "sin";
    SLEEP = 165, "sleep", UNARY, ";$", Other, "sleep", "sleep";
    SOCKET = 166, "socket", LIST, "O$$$", System, "socket", "socket";
    SOCKETPAIR = 167, "socketpair", LIST, "OO$$$", System, "sockpair", "socketpair";
    SORT = 168, "sort", LIST, "@", None, "sort", "sort";
    SPLICE = 169, "splice", LIST, "A;$$@", Other, "splice", "splice";
    SPLIT = 170, "split", LIST, ";$_$", None, "split", "split";
    SPRINTF = 171, "sprintf", LIST, "$@", None, "sprintf", "sprintf";
    SQRT = 172, "sqrt", UNARY, "_", None, "sqrt", "sqrt";
    SRAND = 173, "srand", UNARY, ";$", Other, "srand", "srand";
    STAT = 174, "stat", UNARY, "F", Other, "stat", "stat";
    STUDY = 175, "study", UNARY, "_", Other, "study", "study";
    SUBSTR = 176, "substr", LIST, "$$;$$", Other, "substr", "substr";
    SYMLINK = 177, "symlink", LIST, "$$", System, "symlink", "symlink";
    SYSCALL = 178, "syscall", LIST, "$@", System, "syscall", "syscall";
    SYSOPEN = 179, "sysopen", LIST, "O$$;$", System, "sysopen", "sysopen";
    SYSREAD = 180, "sysread", LIST, "*L$;$", System, "sysread", "sysread";
    SYSSEEK = 181, "sysseek", LIST, "*$$", System, "sysseek", "sysseek";
    SYSTEM = 182, "system", LIST, "@", System, "system", "system";
    SYSWRITE = 183, "syswrite", LIST, "*$;$$", System, "syswrite", "syswrite";
    TELL = 184, "tell", UNARY, ";*", None, "tell", "tell";
    TELLDIR = 185, "telldir", UNARY, "*", None, "telldir", "telldir";
    TIE = 186, "tie", LIST, "V$@", Other, "tie", "tie";
    TIED = 187, "tied", UNARY, "V", None, "tied", "tied";
    TIME = 188, "time", NULLARY, "", None, "time", "time";
    TIMES = 189, "times", NULLARY, "", None, "tms", "times";
    TRUNCATE = 190, "truncate", LIST, "*$", System, "truncate", "truncate";
    UC = 191, "uc", UNARY, "_", None, "uc", "uc";
    UCFIRST = 192, "ucfirst", UNARY, "_", None, "ucfirst", "ucfirst";
    UMASK = 193, "umask", UNARY, ";$", Other, "umask", "umask";
    UNDEF = 194, "undef", UNARY, ";V", Other, "undef", "undef operator";
    UNLINK = 195, "unlink", LIST, "T", System, "unlink", "unlink";
    UNPACK = 196, "unpack", LIST, "$_", None, "unpack", "unpack";
    UNSHIFT = 197, "unshift", LIST, "A@", Other, "unshift", "unshift";
    UNTIE = 198, "untie", UNARY, "V", Other, "untie", "untie";
    UTIME = 199, "utime", LIST, "@", System, "utime", "utime";
    VALUES = 200, "values", UNARY, "C", Other, "values", "values";
    VEC = 201, "vec", LIST, "$$$", None, "vec", "vec";
    WAIT = 202, "wait", NULLARY, "", Other, "wait", "wait";
    WAITPID = 203, "waitpid", LIST, "$$", Other, "waitpid", "waitpid";
    WANTARRAY = 204, "wantarray", NULLARY, "", None, "wantarray", "wantarray";
    WARN = 205, "warn", LIST, "@", Other, "warn", "warn";
    WRITE = 206, "write", UNARY, ";*", Other, "enterwrite", "write";
}
