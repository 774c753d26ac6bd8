//! From the chart's sheet to the pixels of one panel.

/// A point of the sheet, or a pixel.
pub(crate) type Xy = [f64; 2];

/// The part of the sheet that a panel shows.
#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    centre: Xy,
    /// Pixels for each unit of the sheet.
    pub scale: f64,
    /// In pixels.
    pub size: Xy,
}

impl Viewport {
    /// Shows all of `points` in at most `size`, with `margin` pixels to spare.
    pub fn around(points: impl Iterator<Item = Xy>, size: Xy, margin: f64) -> Self {
        let (low, high) = points.fold(([f64::MAX; 2], [f64::MIN; 2]), |(low, high), [x, y]| {
            ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)])
        });
        let scale = ((size[0] - 2.0 * margin) / (high[0] - low[0]))
            .min((size[1] - 2.0 * margin) / (high[1] - low[1]));
        let scale = if scale.is_finite() { scale } else { 1.0 };
        Self { centre: [0, 1].map(|axis| low[axis].midpoint(high[axis])), scale, size }
    }

    /// The same view in a panel that is no taller than `points` need, nor lower than `least`.
    pub(crate) fn trimmed(self, points: impl Iterator<Item = Xy>, margin: f64, least: f64) -> Self {
        let top = points.map(|point| self.pixel(point)[1]).fold(self.size[1] / 2.0, f64::min);
        Self {
            size: [
                self.size[0],
                (self.size[1] - 2.0 * (top - margin)).clamp(least, self.size[1]).round(),
            ],
            ..self
        }
    }

    /// The same view in about `factor` times as many pixels each way.
    pub(crate) fn magnified(self, factor: f64) -> Self {
        Self {
            scale: self.scale * factor,
            size: self.size.map(|side| (side * factor).round()),
            ..self
        }
    }

    /// A panel of `size` around `centre`, at the same scale.
    pub(crate) fn centred(self, centre: Xy, size: Xy) -> Self {
        Self { centre, size, ..self }
    }

    /// The view that shows `point` at `pixel`, at this `scale`.
    pub fn pinned(self, point: Xy, pixel: Xy, scale: f64) -> Self {
        let [x, y] = Self { centre: [0.0; 2], scale, ..self }.point(pixel);
        Self { centre: [point[0] - x, point[1] - y], scale, ..self }
    }

    /// The point of the sheet that `pixel` shows.
    pub fn point(self, [x, y]: Xy) -> Xy {
        [
            self.centre[0] + (x - self.size[0] / 2.0) / self.scale,
            self.centre[1] - (y - self.size[1] / 2.0) / self.scale,
        ]
    }

    /// The pixel that shows a point of the sheet.
    pub fn pixel(self, [x, y]: Xy) -> Xy {
        [
            self.size[0] / 2.0 + (x - self.centre[0]) * self.scale,
            self.size[1] / 2.0 - (y - self.centre[1]) * self.scale,
        ]
    }

    /// Where the top left and bottom right corners of `other` are in this one.
    pub(crate) fn frame_of(self, other: Self) -> [Xy; 2] {
        let ([x, y], [wide, tall]) = (
            self.pixel(other.centre),
            other.size.map(|side| side / 2.0 * self.scale / other.scale),
        );
        [[x - wide, y - tall], [x + wide, y + tall]]
    }
}
