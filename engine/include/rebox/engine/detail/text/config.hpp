#pragma once

// With no optimisation, forced inlining only adds kilobytes of stack to each level of nesting.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define REBOX_INLINE __attribute__((always_inline)) inline
#define REBOX_FLATTEN __attribute__((flatten))
#else
#define REBOX_INLINE inline
#define REBOX_FLATTEN
#endif

#if defined(__GNUC__)
#define REBOX_NOINLINE __attribute__((noinline))
#define REBOX_COLD __attribute__((cold, noinline))
#elif defined(_MSC_VER)
#define REBOX_NOINLINE __declspec(noinline)
#define REBOX_COLD __declspec(noinline)
#else
#define REBOX_NOINLINE
#define REBOX_COLD
#endif

#if defined(__GNUC__) && defined(__x86_64__)
#define REBOX_X86_64
#elif defined(__GNUC__) && defined(__aarch64__) && defined(__AARCH64EL__)
#define REBOX_NEON
#endif

// The signature of the enclosing function, with its template arguments.
#if defined(_MSC_VER) && !defined(__clang__)
#define REBOX_SIGNATURE __FUNCSIG__
#else
#define REBOX_SIGNATURE __PRETTY_FUNCTION__
#endif

#if defined(__has_feature)
#define REBOX_ASAN __has_feature(address_sanitizer)
#else
#define REBOX_ASAN 0
#endif
