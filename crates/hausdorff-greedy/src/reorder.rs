//! Putting items in a given order, without cloning them.

/// The items at each of `order`, which names each once.
pub(crate) fn reordered<P>(items: Vec<P>, order: impl ExactSizeIterator<Item = usize>) -> Vec<P> {
    debug_assert_eq!(items.len(), order.len());
    let mut items: Vec<Option<P>> = items.into_iter().map(Some).collect();
    order.map(|at| items[at].take().expect("each is named once")).collect()
}
