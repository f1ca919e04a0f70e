//! Reads the files named on standard input, and prints the seconds that perllint and then
//! `perl-parser-core` take to parse them all: the fastest of several rounds, taken in turns.

use std::hint::black_box;
use std::io;
use std::time::Instant;

const ROUNDS: usize = 5;

fn main() -> io::Result<()> {
    let read =
        |path: io::Result<String>| Ok(String::from_utf8_lossy(&std::fs::read(path?)?).into_owned());
    let texts: Vec<String> = io::stdin().lines().map(read).collect::<io::Result<_>>()?;
    let parsers: [fn(&str); 2] = [
        |text| drop(black_box(perllint_syntax::parse(text))),
        |text| drop(black_box(perl_parser_core::Parser::new(text).parse())),
    ];
    let race = move || {
        let mut best = [f64::MAX; 2];
        for _ in 0..ROUNDS {
            for (parse, best) in parsers.iter().zip(&mut best) {
                let start = Instant::now();
                texts.iter().for_each(|text| parse(text));
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        println!("{} {}", best[0], best[1]);
    };
    // Both parsers recurse.
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(race)?;
    thread.join().map_err(|_| io::Error::other("a parser panicked"))
}
