//! Adds up the movements of the mouse wheel on Windows, where a touchpad reports many small ones.

/// The number that Windows reports when the wheel turns one notch upwards.
const UNITS_PER_NOTCH: i32 = 120;

#[derive(Default)]
pub struct Wheel {
    /// The movement that has not scrolled anything yet, because it is less than a notch.
    leftover_units: i32,
}

impl Wheel {
    /// Adds a movement, and returns how many whole notches that completes. A positive result
    /// scrolls towards the end of the text.
    pub fn turn(&mut self, units: i16) -> i32 {
        // Windows counts upwards as positive, so the sign is reversed.
        let total = self.leftover_units - i32::from(units);
        self.leftover_units = total % UNITS_PER_NOTCH;
        total / UNITS_PER_NOTCH
    }
}

#[test]
fn small_turns_add_up_to_notches() {
    let mut wheel = Wheel::default();
    assert_eq!([-50, -50, -50, -90, 120, 240].map(|units| wheel.turn(units)), [0, 0, 1, 1, -1, -2]);
}
