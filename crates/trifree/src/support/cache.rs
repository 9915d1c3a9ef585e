//! Two hints to the memory system, which matter once a graph outgrows the cache. Neither changes a result.
//!
//! `docs/benchmarks.md` has the gain of each, which the benchmark measures with the two `without_` switches.

/// How far ahead a pass with a few instructions an item prefetches: enough work to cover one miss.
pub(crate) const LEAD: usize = 32;
/// The most neighbours of one vertex to prefetch for: a hub would flush what the others need.
pub(crate) const MOST_NEIGHBOURS: usize = 16;

/// A weighted graph with fewer arcs than this stays in the cache, so prefetching for it only costs time.
pub(crate) const CACHED_ARCS: usize = 1 << 17;

/// Asks the processor to start loading `slice[index]`. An index out of range does no harm.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(slice: &[T], index: usize) {
    if cfg!(without_prefetch) {
        return;
    }
    let address = slice.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch neither reads nor faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

const HUGE_PAGE: usize = 2 << 20;

/// Empties `vector` and makes room for `capacity` items, in huge pages if that is a lot.
#[inline]
pub(crate) fn reserve<T>(vector: &mut Vec<T>, capacity: usize) {
    vector.clear();
    if vector.capacity() < capacity {
        *vector = Vec::with_capacity(capacity);
        ask_for_huge_pages(vector);
    }
}

/// Makes `vector` hold `len` copies of `value`, in huge pages if that is a lot.
#[inline]
pub(crate) fn fill<T: Clone>(vector: &mut Vec<T>, len: usize, value: T) {
    reserve(vector, len);
    vector.resize(len, value);
}

/// [`fill`] with zeros, which fresh memory already holds: a page that is never written costs nothing.
#[inline]
pub(crate) fn zero(vector: &mut Vec<u32>, len: usize) {
    if vector.capacity() < len {
        *vector = vec![0; len];
        ask_for_huge_pages(vector);
    } else {
        fill(vector, len, 0);
    }
}

#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(vector: &mut Vec<T>) {
    let (start, bytes) = (vector.as_mut_ptr().cast::<u8>(), vector.capacity() * size_of::<T>());
    let skipped = start.addr().next_multiple_of(HUGE_PAGE) - start.addr();
    let whole_pages = bytes.saturating_sub(skipped) / HUGE_PAGE;
    if whole_pages > 0 && !cfg!(without_huge_pages) {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies inside the vector's allocation, and this advice leaves its contents alone.
        unsafe {
            libc::madvise(start.add(skipped).cast(), whole_pages * HUGE_PAGE, libc::MADV_HUGEPAGE);
        }
    }
}
