//! What the analysis says about Perl code, asked through the plugin API.

mod classes;
mod compiled;
mod context;
mod declared;
mod exports;
mod flow;
mod generated;
mod importers;
mod library;
mod loaders;
mod makers;
mod missing;
mod reach;
mod regions;
mod required;
mod scale;
mod suppliers;
mod support;
mod values;
