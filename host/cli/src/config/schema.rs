//! The JSON Schema of `perllint.toml`.

use perllint_engine::{Catalog, CheckEntry};
use schemars::generate::SchemaSettings;
use schemars::{Schema, SchemaGenerator, json_schema};
use serde_json::{Map, Value, json};

use super::file::ConfigFile;

/// Stands for the options, which only the loaded checks can describe.
pub(super) fn options(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "$ref": "#/definitions/Options" })
}

/// The schema, with the words and options of the checks in `catalog`. It admits others too, which
/// may be those of a plugin that is not loaded now.
pub fn generate(catalog: &Catalog) -> Value {
    let generator = SchemaSettings::draft07().into_generator();
    let mut schema = generator.into_root_schema_for::<ConfigFile>().to_value();
    let with_options = catalog.checks().iter().filter(|check| !check.options.is_empty());
    schema["definitions"]["Options"] = json!({
        "type": "object",
        "properties": Map::from_iter(with_options.map(|check| (check.word.clone(), table(check)))),
        "additionalProperties": { "type": "object" },
    });
    let groups = catalog.groups().iter().map(|group| group.name.as_str());
    let checks = catalog.checks().iter().map(|check| check.word.as_str());
    let words: Vec<&str> = ["all", "none"].into_iter().chain(groups).chain(checks).collect();
    schema["properties"]["checks"]["items"]["examples"] = json!(words);
    schema
}

fn table(check: &CheckEntry) -> Value {
    let options = check.options.iter().map(|option| {
        let mut schema: Map<String, Value> =
            serde_json::from_str(&option.schema).unwrap_or_default();
        schema.insert("description".into(), option.docs.replace('\n', " ").into());
        (option.name.to_string(), Value::Object(schema))
    });
    json!({
        "description": check.summary(),
        "type": "object",
        "properties": Map::from_iter(options),
        "additionalProperties": false,
    })
}
