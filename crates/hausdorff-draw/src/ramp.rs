//! The colours of distances.

/// From near to far: a ramp that reads in grey, and with any colour blindness.
pub(crate) const STOPS: [[u8; 3]; 4] =
    [[30, 40, 120], [30, 145, 150], [150, 205, 90], [255, 235, 60]];

/// The red, green and blue of a distance that is `share` of the largest. Past 0 or 1, it is that end's.
pub fn ramp(share: f64) -> [u8; 3] {
    let place = if share > 0.0 { share.min(1.0) * (STOPS.len() - 1) as f64 } else { 0.0 };
    let stop = (place as usize).min(STOPS.len() - 2);
    [0, 1, 2].map(|channel| {
        let [near, far] = [stop, stop + 1].map(|stop| f64::from(STOPS[stop][channel]));
        (near + (far - near) * (place - stop as f64)) as u8
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_mix_the_stops_and_stay_on_the_ramp() {
        assert_eq!([0.0, 0.5, 1.0].map(ramp), [STOPS[0], [90, 175, 120], STOPS[3]]);
        assert_eq!([-1.0, f64::NAN, 7.0].map(ramp), [STOPS[0], STOPS[0], STOPS[3]]);
    }
}
