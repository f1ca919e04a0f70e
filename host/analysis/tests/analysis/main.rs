//! What the analysis says about Perl code, asked through the plugin API.

mod context;
mod exports;
mod flow;
mod generated;
mod library;
mod loaders;
mod scale;
mod support;
