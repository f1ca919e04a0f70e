//! Values from `perllint.toml`, and the Rust types that a check's options can have.

use std::collections::BTreeMap;
use std::fmt;

use abi_stable::StableAbi;
use abi_stable::std_types::{RString, RVec};

/// A value from the config: a boolean, a number, a string, a list or a table.
///
/// Most checks never meet one, because their options are converted through [`OptionValue`].
///
/// ```
/// use perllint_plugin_api::Value;
///
/// let ban = Value::table([("module", Value::from("Switch")), ("since", Value::from(2010))]);
/// assert_eq!(ban.get("module").and_then(Value::as_str), Some("Switch"));
/// assert_eq!(ban.to_string(), r#"{ module = "Switch", since = 2010 }"#);
/// ```
#[repr(transparent)]
#[derive(StableAbi, Clone, Debug, PartialEq)]
pub struct Value(Repr);

#[repr(u8)]
#[derive(StableAbi, Clone, Debug, PartialEq)]
pub enum Repr {
    Unset,
    Bool(bool),
    Integer(i64),
    Float(f64),
    Text(RString),
    List(RVec<Value>),
    Table(RVec<Entry>),
}

#[repr(C)]
#[derive(StableAbi, Clone, Debug, PartialEq)]
pub struct Entry {
    key: RString,
    value: Value,
}

impl Value {
    /// No value: the default of an `Option`.
    pub const UNSET: Self = Self(Repr::Unset);

    /// A list of these values.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self(Repr::List(items.into_iter().map(Into::into).collect()))
    }

    /// A table with these keys and values.
    pub fn table(entries: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Self>)>) -> Self {
        let entries = entries
            .into_iter()
            .map(|(key, value)| Entry { key: key.as_ref().into(), value: value.into() });
        Self(Repr::Table(entries.collect()))
    }

    /// The boolean, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        if let Repr::Bool(value) = self.0 { Some(value) } else { None }
    }

    /// The whole number, if this is one.
    pub fn as_integer(&self) -> Option<i64> {
        if let Repr::Integer(value) = self.0 { Some(value) } else { None }
    }

    /// The number, whole or not, if this is one.
    pub fn as_float(&self) -> Option<f64> {
        match self.0 {
            Repr::Float(value) => Some(value),
            Repr::Integer(value) => Some(value as f64),
            _ => None,
        }
    }

    /// The string, if this is one.
    pub fn as_str(&self) -> Option<&str> {
        if let Repr::Text(text) = &self.0 { Some(text) } else { None }
    }

    /// The items, if this is a list.
    pub fn as_list(&self) -> Option<&[Self]> {
        if let Repr::List(items) = &self.0 { Some(items) } else { None }
    }

    /// The keys and values, if this is a table.
    pub fn as_table(&self) -> Option<impl Iterator<Item = (&str, &Self)>> {
        let Repr::Table(entries) = &self.0 else { return None };
        Some(entries.iter().map(|entry| (entry.key.as_str(), &entry.value)))
    }

    /// The value under `key`, if this is a table that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.as_table()?.find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    fn mismatch(&self, expected: &str) -> String {
        format!("expected {expected}, found `{self}`")
    }
}

/// Writes the value as TOML does.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Unset => out.write_str("unset"),
            Repr::Bool(value) => write!(out, "{value}"),
            Repr::Integer(value) => write!(out, "{value}"),
            Repr::Float(value) => write!(out, "{value:?}"),
            Repr::Text(text) => write!(out, "{:?}", text.as_str()),
            Repr::List(items) => {
                let items: Vec<String> = items.iter().map(Self::to_string).collect();
                write!(out, "[{}]", items.join(", "))
            }
            Repr::Table(entries) if entries.is_empty() => out.write_str("{}"),
            Repr::Table(entries) => {
                let entries: Vec<String> = entries.iter().map(Entry::to_string).collect();
                write!(out, "{{ {} }}", entries.join(", "))
            }
        }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { key, value } = self;
        if key.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_') {
            write!(out, "{key} = {value}")
        } else {
            write!(out, "{:?} = {value}", key.as_str())
        }
    }
}

macro_rules! value_from {
    ($($type:ty => $variant:ident),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self(Repr::$variant(value.into()))
            }
        }
    )*};
}
value_from!(bool => Bool, i64 => Integer, i32 => Integer, f64 => Float, &str => Text, String => Text);

/// A type that a check's option can have.
///
/// It is implemented for `bool`, `i64`, `u32`, `usize`, `f64`, `String` and [`Value`], and for a
/// `Vec`, an `Option` or a `BTreeMap<String, _>` of those. Implement it to validate while the
/// config is read, so that a mistake is reported with its line:
///
/// ```
/// use perllint_plugin_api::{OptionValue, Value};
///
/// #[derive(Clone, Debug)]
/// struct Percent(u32);
///
/// impl OptionValue for Percent {
///     fn schema() -> String {
///         r#"{"type": "integer", "maximum": 100}"#.into()
///     }
///     fn from_value(value: &Value) -> Result<Self, String> {
///         let number = u32::from_value(value)?;
///         if number <= 100 { Ok(Self(number)) } else { Err("expected at most 100".into()) }
///     }
///     fn to_value(&self) -> Value {
///         self.0.to_value()
///     }
/// }
///
/// assert!(Percent::from_value(&Value::from(101)).is_err());
/// ```
pub trait OptionValue: Clone {
    /// The JSON Schema of the values that it accepts, for the docs and for editors.
    fn schema() -> String;
    /// Converts a value from the config, or says what was expected.
    fn from_value(value: &Value) -> Result<Self, String>;
    /// Converts back, to show the default.
    fn to_value(&self) -> Value;
}

macro_rules! scalar_option {
    ($($type:ty: $schema:literal, $expected:literal, $from:expr, $to:expr;)*) => {$(
        impl OptionValue for $type {
            fn schema() -> String {
                concat!(r#"{"type": ""#, $schema, r#""}"#).into()
            }
            fn from_value(value: &Value) -> Result<Self, String> {
                let from: fn(&Value) -> Option<Self> = $from;
                from(value).ok_or_else(|| value.mismatch($expected))
            }
            fn to_value(&self) -> Value {
                let to: fn(&Self) -> Value = $to;
                to(self)
            }
        }
    )*};
}
scalar_option! {
    bool: "boolean", "true or false", Value::as_bool, |v| (*v).into();
    i64: "integer", "a whole number", Value::as_integer, |v| (*v).into();
    u32: "integer", "a count", |v| v.as_integer()?.try_into().ok(), |v| i64::from(*v).into();
    usize: "integer", "a count", |v| v.as_integer()?.try_into().ok(), |v| (*v as i64).into();
    f64: "number", "a number", Value::as_float, |v| (*v).into();
    String: "string", "a string", |v| v.as_str().map(Into::into), |v| v.as_str().into();
}

impl OptionValue for Value {
    fn schema() -> String {
        "{}".into()
    }
    fn from_value(value: &Value) -> Result<Self, String> {
        Ok(value.clone())
    }
    fn to_value(&self) -> Value {
        self.clone()
    }
}

impl<T: OptionValue> OptionValue for Option<T> {
    fn schema() -> String {
        T::schema()
    }
    fn from_value(value: &Value) -> Result<Self, String> {
        T::from_value(value).map(Some)
    }
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::UNSET, T::to_value)
    }
}

impl<T: OptionValue> OptionValue for Vec<T> {
    fn schema() -> String {
        format!(r#"{{"type": "array", "items": {}}}"#, T::schema())
    }
    fn from_value(value: &Value) -> Result<Self, String> {
        value.as_list().ok_or_else(|| value.mismatch("a list"))?.iter().map(T::from_value).collect()
    }
    fn to_value(&self) -> Value {
        Value::list(self.iter().map(T::to_value))
    }
}

impl<T: OptionValue> OptionValue for BTreeMap<String, T> {
    fn schema() -> String {
        format!(r#"{{"type": "object", "additionalProperties": {}}}"#, T::schema())
    }
    fn from_value(value: &Value) -> Result<Self, String> {
        let entries = value.as_table().ok_or_else(|| value.mismatch("a table"))?;
        entries.map(|(key, value)| Ok((key.to_owned(), T::from_value(value)?))).collect()
    }
    fn to_value(&self) -> Value {
        Value::table(self.iter().map(|(key, value)| (key, value.to_value())))
    }
}
