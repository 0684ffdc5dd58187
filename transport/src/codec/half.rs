//! IEEE 754 binary16, which stable Rust lacks.

const INFINITY: u16 = 0x7C00;

/// Exact: every binary16 is a binary32.
pub(super) fn to_f32(bits: u16) -> f32 {
    let (exponent, fraction) = (u32::from(bits >> 10 & 0x1F), bits & 0x3FF);
    let magnitude = match exponent {
        0 => f32::from(fraction) / 16_777_216.0,
        0x1F => f32::from_bits(0x7F80_0000 | u32::from(fraction) << 13),
        _ => f32::from_bits((exponent + 112) << 23 | u32::from(fraction) << 13),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// The nearest binary16, ties to even. `None` if that is infinite.
pub(super) fn from_f64(value: f64) -> Option<u16> {
    let magnitude = value.abs();
    // Positive floats sort like their bits, so bisect for the last one not above the value.
    let mut below = 0;
    for bit in (0..15).rev() {
        let candidate = below | 1 << bit;
        if candidate < INFINITY && f64::from(to_f32(candidate)) <= magnitude {
            below = candidate;
        }
    }
    let next = if below + 1 == INFINITY { 65_536.0 } else { f64::from(to_f32(below + 1)) };
    let middle = f64::midpoint(f64::from(to_f32(below)), next);
    let nearest = below + u16::from(magnitude > middle || magnitude == middle && below % 2 == 1);
    (nearest < INFINITY).then_some(nearest | u16::from(value < 0.0) << 15)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_ieee_landmarks() {
        for (bits, value) in
            [(0x3C00, 1.0), (0xC000, -2.0), (0x7BFF, 65504.0), (0x0001, 5.960_464_5e-8)]
        {
            assert_eq!(to_f32(bits), value);
            assert_eq!(from_f64(value.into()), Some(bits));
        }
        assert_eq!(from_f64(1.0 / 3.0), Some(0x3555));
        assert_eq!(from_f64(2049.0), Some(0x6800));
        assert_eq!(from_f64(65519.0), Some(0x7BFF));
        assert_eq!(from_f64(65520.0), None);
        assert!(to_f32(0x7E00).is_nan());
    }
}
