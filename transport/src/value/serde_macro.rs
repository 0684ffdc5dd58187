//! Serde for generated types.

/// Implements serde for a generated type when this crate's `serde` feature is on, so that a
/// generated crate needs neither the feature nor the dependency.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($name:ident, $name_text:literal, $keyword:ident { $($body:tt)* }) => {
        const _: () = {
            #[allow(unused_imports)]
            use $crate::__private::{serde as __serde, serde_array as __array};

            #[derive(__serde::Serialize, __serde::Deserialize)]
            #[serde(crate = "__serde", remote = $name_text, rename = $name_text)]
            $keyword __Mirror { $($body)* }

            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                    __Mirror::serialize(self, serializer)
                }
            }

            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(deserializer: __D) -> ::core::result::Result<Self, __D::Error> {
                    __Mirror::deserialize(deserializer)
                }
            }
        };
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($($ignored:tt)*) => {};
}
