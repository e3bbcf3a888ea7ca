#pragma once

/// Not public. Argument-dependent look-up searches the global namespace for what derives from it.
struct ReboxGlobalLookup {};

namespace rebox {

/// Names a type exactly, for argument-dependent look-up.
///
/// It is the compile-time extension point. A *mapping* is a struct that tells the engine what a
/// type is, in one of two ways.
///
/// A wrapper is the value that it wraps:
///
///     struct MetresMapping {
///       using Payload = double;
///       static const double& unwrap(const Metres&);  // or by value
///       static Metres wrap(double&&);                // may throw
///     };
///
/// It may add `static T emplace(auto make)`, which does what `wrap(make())` does without the move,
/// and `static constexpr bool transparent = true` if T is nothing but its payload in memory and
/// `wrap` does nothing but store it. `only_stores` says the same of a T whose own constructors and
/// destructor must still be called to move it and to end it.
///
/// Any other type brings built-in settings, which every annotation and module overrides:
///
///     struct ColourMapping {
///       static void annotate(rebox::Type<Colour>&);
///     };
///
/// A mapping is tied to its type by declaring `MetresMapping rebox_mapping(rebox::Tag<Metres>);`
/// in the type's namespace or the global one, which beats a Describe description, or by
/// specialising `DefaultMapping`, which a description beats.
template <class T>
struct Tag : ReboxGlobalLookup {};

/// `type` is the mapping of T, or void. <rebox/rebox.hpp> defines the primary template, so no
/// translation unit can map a type without seeing every built-in mapping.
template <class T>
struct DefaultMapping;

}  // namespace rebox
