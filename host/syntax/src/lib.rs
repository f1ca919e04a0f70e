//! Perl source to op tree.
