//! Inkspan's font decoder: font bytes to contours and metrics.
