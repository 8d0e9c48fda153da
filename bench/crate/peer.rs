//! The aho-corasick crate behind two C functions, for bench/scans/crate.c.

use aho_corasick::{AhoCorasick, AhoCorasickBuilder, MatchKind};
use std::ffi::c_void;
use std::slice::from_raw_parts;

/// A trawl_pattern.
#[repr(C)]
pub struct Pattern {
    bytes: *const u8,
    length: usize,
}

/// Builds the crate's fastest form, a DFA behind its prefilters. It is never freed.
#[no_mangle]
pub unsafe extern "C" fn crate_build(
    patterns: *const Pattern,
    count: usize,
    ignore_case: bool,
    longest: bool,
    memory: &mut usize,
) -> Box<AhoCorasick> {
    let patterns = from_raw_parts(patterns, count).iter();
    let automaton = AhoCorasickBuilder::new()
        .dfa(true)
        .ascii_case_insensitive(ignore_case)
        .match_kind(if longest { MatchKind::LeftmostLongest } else { MatchKind::LeftmostFirst })
        .build(patterns.map(|pattern| from_raw_parts(pattern.bytes, pattern.length)));
    *memory = automaton.heap_bytes();
    Box::new(automaton)
}

/// Counts the matches, and gives each one's end and pattern to `on_match` if there is one.
#[no_mangle]
pub unsafe extern "C" fn crate_scan(
    automaton: &AhoCorasick,
    text: *const u8,
    length: usize,
    on_match: Option<extern "C" fn(*mut c_void, u64, u32)>,
    context: *mut c_void,
) -> u64 {
    let matches = automaton.find_iter(from_raw_parts(text, length));
    let count = match on_match {
        None => matches.count(),
        Some(tell) => matches.map(|one| tell(context, one.end() as u64, one.pattern() as u32)).count(),
    };
    count as u64
}
