use cosmic_text::{Buffer, Color};

use super::{Fonts, Rect};

/// Rows of dots from the top, each as the bytes blue, green, red and one unused.
pub struct Canvas {
    pub width: i32,
    pub height: i32,
    pub dots: Vec<[u8; 4]>,
}

impl Canvas {
    pub fn new(width: i32, height: i32, colour: Color) -> Self {
        Self { width, height, dots: vec![colour.0.to_le_bytes(); (width * height) as usize] }
    }

    pub fn fill(&mut self, Rect { x, y, width, height }: Rect, colour: Color) {
        for (x, y) in (y..y + height).flat_map(|y| (x..x + width).map(move |x| (x, y))) {
            self.blend(x, y, colour);
        }
    }

    pub fn write(
        &mut self,
        text: &mut Buffer,
        fonts: &mut Fonts,
        (left, top): (i32, i32),
        colour: Color,
    ) {
        text.draw(&mut fonts.system, &mut fonts.glyphs, colour, |x, y, width, height, colour| {
            self.fill(
                Rect { x: left + x, y: top + y, width: width as i32, height: height as i32 },
                colour,
            );
        });
    }

    /// A cross that reaches `arm` dots from its middle. Not every font has one.
    pub fn cross(&mut self, (x, y): (i32, i32), arm: i32, stroke: f32, colour: Color) {
        for (across, down) in
            (-arm..=arm).flat_map(|down| (-arm..=arm).map(move |across| (across, down)))
        {
            let distance = (across.abs() - down.abs()).abs() as f32 / std::f32::consts::SQRT_2;
            let cover = (stroke / 2.0 + 0.5 - distance).clamp(0.0, 1.0);
            self.blend(
                x + across,
                y + down,
                Color::rgba(colour.r(), colour.g(), colour.b(), (cover * 255.0) as u8),
            );
        }
    }

    fn blend(&mut self, x: i32, y: i32, colour: Color) {
        if (0..self.width).contains(&x) && (0..self.height).contains(&y) {
            let (dot, cover) =
                (&mut self.dots[(y * self.width + x) as usize], u16::from(colour.a()));
            for (old, new) in dot.iter_mut().zip([colour.b(), colour.g(), colour.r()]) {
                *old = ((u16::from(new) * cover + u16::from(*old) * (255 - cover)) / 255) as u8;
            }
        }
    }
}
