//! Reads a style's settings back. The plain names belong to the setters, so these start with `get_`.

use inkspan_outline::Transform;
use inkspan_raster::FillRule;

use super::{PixelFormat, Style};

impl Style {
    /// Returns the value of [`format`](Self::format).
    pub fn get_format(&self) -> PixelFormat {
        self.format
    }

    /// Returns the value of [`transform`](Self::transform).
    pub fn get_transform(&self) -> Transform {
        self.transform
    }

    /// Returns the value of [`bold`](Self::bold).
    pub fn get_bold(&self) -> f32 {
        self.bold
    }

    /// Returns the value of [`border`](Self::border).
    #[cfg(feature = "borders")]
    pub fn get_border(&self) -> f32 {
        self.border
    }

    /// Returns the value of [`color`](Self::color).
    pub fn get_color(&self) -> [u8; 4] {
        self.color
    }

    /// Returns the value of [`border_color`](Self::border_color).
    #[cfg(feature = "borders")]
    pub fn get_border_color(&self) -> [u8; 4] {
        self.border_color
    }

    /// Returns the value of [`distance_range`](Self::distance_range).
    pub fn get_distance_range(&self) -> f32 {
        self.distance_range
    }

    /// Returns the value of [`gamma`](Self::gamma).
    pub fn get_gamma(&self) -> f32 {
        self.gamma.value()
    }

    /// Returns the value of [`fill_rule`](Self::fill_rule).
    pub fn get_fill_rule(&self) -> FillRule {
        self.fill_rule
    }

    /// Returns the value of [`max_pixels`](Self::max_pixels).
    pub fn get_max_pixels(&self) -> u64 {
        self.max_pixels
    }
}
