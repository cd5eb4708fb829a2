//! Declares an option once: as a key for serde, for the JSON Schema, and for clap if that is built in.

use super::Error;

/// A group of options. Each is an `Option`, a `bool` or a `Vec`, so that one that was not given can be told.
macro_rules! options {
    ($(
        $(#[doc = $about:tt])* $(#[command $command:tt])* $(#[serde $serde:tt])?
        $vis:vis struct $name:ident {$(
            $(#[doc = $help:tt])* $(#[arg $arg:tt])* $(#[command $part:tt])? $(#[serde $key:tt])?
            $field_vis:vis $field:ident: $type:ty,
        )*}
    )*) => {$(
        $(#[doc = $about])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[serde(default)]
        $(#[serde $serde])?
        #[cfg_attr(feature = "command-line", derive(clap::Args), group(skip) $(, command $command)*)]
        $vis struct $name {$(
            $(#[doc = $help])*
            $(#[cfg_attr(feature = "command-line", arg $arg)])*
            $(#[cfg_attr(feature = "command-line", command $part)])?
            $(#[serde $key])?
            $field_vis $field: $type,
        )*}
    )*};
}

/// The values of an option, each with its name and any other that is taken for it.
macro_rules! choices {
    ($(
        $(#[doc = $about:tt])*
        $vis:vis enum $name:ident {$($(#[doc = $help:tt])* $variant:ident = $word:tt $(| $alias:tt)?,)*}
    )*) => {$(
        $(#[doc = $about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[cfg_attr(feature = "command-line", derive(clap::ValueEnum))]
        $vis enum $name {$(
            $(#[doc = $help])*
            #[serde(rename = $word $(, alias = $alias)?)]
            #[cfg_attr(feature = "command-line", value(name = $word $(, alias = $alias)?))]
            $variant,
        )*}
    )*};
}

/// An option, and whether it was given.
pub type Flag = (&'static str, bool);

/// Refuses `flag` beside any of the others. Clap is not asked to, since a request need not come from it.
pub fn exclude((flag, is_given): Flag, others: &[Flag]) -> Result<(), Error> {
    match others.iter().find(|(_, is_too)| is_given && *is_too) {
        Some((other, _)) => Err(Error::bad_input(format!("{flag} cannot be used with {other}"))),
        None => Ok(()),
    }
}
