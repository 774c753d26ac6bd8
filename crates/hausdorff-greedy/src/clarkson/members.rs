//! The points of one cell that are not yet inserted.

/// It holds its point, so that a cell is read in one sweep of memory, wherever its points came from.
pub(super) struct Member<P> {
    pub point: P,
    /// From its cell's centre.
    pub distance: f64,
    /// Where it came in the caller's list. Among equally far members, the earliest is inserted first.
    pub index: u32,
}

/// Moves to `taken` each member that is nearer to a new centre than to its own, and keeps the order of both
/// lists. Those within `safe_distance` of their own centre are known to stay.
#[inline(always)]
pub(super) fn take_nearer<P>(
    members: &mut Vec<Member<P>>,
    safe_distance: f64,
    to_new_centre: impl Fn(&P) -> f64,
    taken: &mut Vec<Member<P>>,
) {
    let stays = |member: Member<P>| {
        if member.distance > safe_distance {
            let distance = to_new_centre(&member.point);
            if distance < member.distance {
                taken.push(Member { distance, ..member });
                return None;
            }
        }
        Some(member)
    };
    // This collects in place, and is quicker than `extract_if`.
    *members = std::mem::take(members).into_iter().filter_map(stays).collect();
}

/// Returns the farthest member's distance.
#[inline(always)]
pub(super) fn put_farthest_last<P>(members: &mut [Member<P>]) -> f64 {
    let Some(last) = members.len().checked_sub(1) else { return 0.0 };
    let (mut farthest, mut radius) = (last, members[last].distance);
    for (at, member) in members.iter().enumerate() {
        if member.distance >= radius
            && (member.distance > radius || member.index < members[farthest].index)
        {
            (farthest, radius) = (at, member.distance);
        }
    }
    members.swap(farthest, last);
    radius
}
