//! What each role looks like, alike over the inputs and in the graph.

use hausdorff_core::Side;
use hausdorff_geometry::trace::Role;

use crate::scene::COLOURS;
use crate::viewport::Xy;

/// In the order that they are painted.
const ROLES: [Role; 5] = [Role::To, Role::From, Role::Link, Role::Best, Role::Current];

/// The colour of `role`, in a measurement that starts at `from`.
pub(crate) fn colour(role: Role, from: Side) -> &'static str {
    match role {
        Role::From => COLOURS[usize::from(from == Side::B)],
        Role::To => COLOURS[usize::from(from == Side::A)],
        Role::Link => "#777",
        Role::Best => "black",
        Role::Current => "#009e73",
    }
}

/// A path for each role that has any `data`.
pub(crate) fn paint(from: Side, data: impl Fn(Role) -> String) -> String {
    let path = |role: Role| {
        let width = match role {
            Role::Link => 0.8,
            Role::From | Role::To => 1.8,
            Role::Best | Role::Current => 2.6,
        };
        let (data, colour) = (data(role), colour(role, from));
        (!data.is_empty()).then(|| {
            format!(
                r#"<path d="{data}" stroke="{colour}" stroke-width="{width}" fill="none" stroke-linecap="round" stroke-linejoin="round"/>"#
            )
        })
    };
    ROLES.into_iter().filter_map(path).collect()
}

/// Path data for a circle in pixels. One that is too small to see becomes a dot.
pub(crate) fn circle(role: Role, [x, y]: Xy, radius: f64) -> String {
    let r = radius.max(if matches!(role, Role::Current | Role::Best) { 3.0 } else { 1.0 });
    format!(
        "M{:.1} {y:.1}a{r:.1} {r:.1} 0 1 0 {1:.1} 0a{r:.1} {r:.1} 0 1 0-{1:.1} 0",
        x - r,
        2.0 * r
    )
}
