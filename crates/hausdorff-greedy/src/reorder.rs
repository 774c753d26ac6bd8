//! Putting items in a given order, without cloning them.

/// The items at each of `order`, which names each once.
pub(crate) fn reordered<P>(items: Vec<P>, order: &[u32]) -> Vec<P> {
    debug_assert_eq!(items.len(), order.len());
    let mut items: Vec<Option<P>> = items.into_iter().map(Some).collect();
    order.iter().map(|&at| items[at as usize].take().expect("each is named once")).collect()
}
