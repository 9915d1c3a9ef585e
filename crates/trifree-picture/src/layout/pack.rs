//! Packs the components' boxes into a page, tallest first, each as high as it fits.

use crate::geometry::Point;

/// Wider than the space between two vertices, so that components stand apart.
const GAP: f64 = 30.0;
/// The page's width over its height, if the boxes allow it.
const ASPECT: f64 = 1.6;

/// The top left corner of each box, and the size of the page.
pub(super) fn pack(sizes: &[Point]) -> (Vec<Point>, Point) {
    let padded: Vec<Point> = sizes.iter().map(|&size| size + Point::new(GAP, GAP)).collect();
    let area: f64 = padded.iter().map(|size| size.x * size.y).sum();
    let width = padded.iter().map(|size| size.x).fold((area * ASPECT).sqrt(), f64::max);
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b].y.total_cmp(&sizes[a].y));

    // How far down each column of pixels is filled.
    let mut filled = vec![0.0; width.ceil() as usize];
    let mut corners = vec![Point::default(); sizes.len()];
    let mut page = Point::default();
    for k in order {
        let columns = padded[k].x.ceil() as usize;
        let (left, top) = (0..=filled.len() - columns)
            .filter(|&left| left == 0 || filled[left] != filled[left - 1])
            .map(|left| (left, filled[left..left + columns].iter().copied().fold(0.0, f64::max)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("the page is as wide as its widest box");
        filled[left..left + columns].fill(top + padded[k].y);
        corners[k] = Point::new(left as f64, top);
        page = page.max(corners[k] + sizes[k]);
    }
    (corners, page)
}
