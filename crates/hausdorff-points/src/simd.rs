//! Choosing vector instructions at run time.

/// Evaluates `$body` with `$simd` bound to the widest instruction set that the processor has. What
/// `$body` calls gets those instructions only if it is inlined.
///
/// Each set is another copy to compile. SSE4.2 is left out: its vectors are no wider than SSE2's.
#[cfg(target_arch = "x86_64")]
macro_rules! with_simd {
    (|$simd:ident| $body:expr) => {{
        let level = fearless_simd::Level::new();
        if let Some($simd) = level.as_avx512() {
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            )
        } else if let Some($simd) = level.as_avx2() {
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            )
        } else {
            let $simd = level.as_sse2().expect("x86-64 includes SSE2");
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            )
        }
    }};
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! with_simd {
    (|$simd:ident| $body:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), $simd => $body)
    };
}

pub(crate) use with_simd;
