//! An outline that is cut at its contacts, as edges between vertices.
//!
//! As many edges arrive at each vertex as leave it. Cutting an edge, merging two vertices and
//! cancelling a pair of edges all keep that so, and therefore a walk can never get stuck.

use alloc::vec::Vec;

use inkspan_outline::flatten::de_casteljau;
use inkspan_outline::{Outline, Point, Segment};

use super::contacts::Contact;
use super::curves::{is_within, part, run_together, with_ends};
use super::slivers::{Measures, is_sliver};
use crate::Error;
use crate::overlap::Budget;
use crate::vector::length;

#[derive(Clone, Copy, Debug)]
struct Vertex {
    point: Point,
    /// The vertex that this one is merged into, which is often itself.
    leader: u32,
    /// Whether another has been merged into it in this round, so that it can no longer move.
    is_settled: bool,
    /// The first of the list of edges that leave it.
    first_edge: Option<u32>,
    /// The number of edges that the walk at hand had taken when it came here.
    visit: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    segment: Segment,
    from: u32,
    to: u32,
    /// The next edge that leaves the same vertex.
    sibling: Option<u32>,
    /// Whether welding has moved one of its ends by a good part of the grain.
    is_bent: bool,
    /// Whether it has been cancelled or walked.
    is_used: bool,
}

/// The scratch memory for cutting, cancelling and linking.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    /// The edges of the walk at hand that are not yet part of a loop.
    path: Vec<u32>,
}

impl Graph {
    /// Segment `k` runs from vertex `k` to vertex `ends[k]`.
    pub(super) fn build(
        &mut self,
        segments: &[Segment],
        ends: &[u32],
        mut contacts: &[Contact],
        grain: f32,
    ) {
        self.vertices.clear();
        self.vertices
            .extend((0..).zip(segments).map(|(leader, segment)| Vertex {
                point: segment.start(),
                leader,
                is_settled: false,
                first_edge: None,
                visit: None,
            }));
        // The closest vertices go first, so that the two sides of a hairline are never pulled apart.
        for radius in [grain / 8.0, 1.5 * grain] {
            for contact in contacts {
                // A vertex that is near another is in contact with the segment that starts there.
                self.merge_if_near(contact.segment, contact.vertex, radius);
            }
            for vertex in &mut self.vertices {
                vertex.is_settled = false;
            }
        }
        self.edges.clear();
        for ((index, &segment), &end) in (0..).zip(segments).zip(ends) {
            let count = contacts.iter().take_while(|c| c.segment == index).count();
            let own;
            (own, contacts) = contacts.split_at(count);
            let last = self.leader(end);
            let mut from = (self.leader(index), 0.0);
            for contact in own {
                let vertex = self.leader(contact.vertex);
                let nearest = de_casteljau(segment, contact.t);
                let is_at_an_end = |end: Point| length(nearest - end) <= grain / 8.0;
                let is_own_end =
                    vertex == last && is_within(part(segment, contact.t, 1.0), 2.0 * grain);
                if !(is_own_end || is_at_an_end(segment.start()) || is_at_an_end(segment.end())) {
                    from = self.add_part(segment, from, (vertex, contact.t), grain);
                }
            }
            self.add_part(segment, from, (last, 1.0), grain);
        }
    }

    fn leader(&self, mut vertex: u32) -> u32 {
        while self.vertices[vertex as usize].leader != vertex {
            vertex = self.vertices[vertex as usize].leader;
        }
        vertex
    }

    /// No vertex moves twice in a round, so a row of close vertices cannot shrink to a point.
    fn merge_if_near(&mut self, first: u32, second: u32, radius: f32) {
        let [mut stays, mut moves] = [first, second].map(|vertex| self.leader(vertex) as usize);
        if self.vertices[moves].is_settled {
            core::mem::swap(&mut stays, &mut moves);
        }
        let gap = length(self.vertices[stays].point - self.vertices[moves].point);
        if stays != moves && !self.vertices[moves].is_settled && gap <= radius {
            self.vertices[moves].leader = stays as u32;
            self.vertices[stays].is_settled = true;
        }
    }

    /// Adds the part of `segment` between two places, each a vertex and a parameter, unless it is a
    /// mere point. Returns the place from which the next part starts.
    fn add_part(
        &mut self,
        segment: Segment,
        from: (u32, f32),
        to: (u32, f32),
        grain: f32,
    ) -> (u32, f32) {
        let piece = part(segment, from.1, to.1);
        if from.0 == to.0 && is_within(piece, 4.0 * grain) {
            return from;
        }
        let end = self.vertices[to.0 as usize].point;
        let start = &mut self.vertices[from.0 as usize];
        let shift = length(start.point - piece.start()).max(length(end - piece.end()));
        self.edges.push(Edge {
            segment: with_ends(piece, start.point, end),
            from: from.0,
            to: to.0,
            sibling: start.first_edge.replace(self.edges.len() as u32),
            is_bent: shift > grain / 8.0,
            is_used: false,
        });
        to
    }

    /// Removes the pairs of edges that take the same way in opposite directions.
    pub(super) fn cancel_opposites(
        &mut self,
        grain: f32,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        for index in 0..self.edges.len() {
            let edge = self.edges[index];
            let mut next = self.vertices[edge.to as usize].first_edge;
            while let Some(other_index) = next.filter(|_| !edge.is_used) {
                budget.spend(1)?;
                let other = self.edges[other_index as usize];
                let is_candidate =
                    !other.is_used && other.to == edge.from && other_index as usize != index;
                if is_candidate && run_together(edge.segment, other.segment, 2.0 * grain) {
                    self.edges[index].is_used = true;
                    self.edges[other_index as usize].is_used = true;
                    break;
                }
                next = other.sibling;
            }
        }
        Ok(())
    }

    /// Replaces `outline` by the loops that are no slivers. No loop passes a vertex twice. Returns the
    /// area of the largest loop of ink that it dropped.
    pub(super) fn write_loops(&mut self, grain: f32, outline: &mut Outline) -> f32 {
        let mut largest_dropped = 0.0;
        outline.clear();
        self.path.clear();
        for first in 0..self.edges.len() {
            let mut next = (!self.edges[first].is_used).then_some(first);
            while let Some(index) = next {
                self.edges[index].is_used = true;
                let Edge { from, to, .. } = self.edges[index];
                self.vertices[from as usize].visit = Some(self.path.len() as u32);
                self.path.push(index as u32);
                if let Some(visit) = self.vertices[to as usize].visit {
                    let dropped = self.write_loop(visit as usize, grain, outline);
                    largest_dropped = dropped.max(largest_dropped);
                }
                next = self.edge_after(index);
            }
        }
        largest_dropped
    }

    /// Returns an unused edge that goes on from one, and prefers that of the same old contour.
    fn edge_after(&mut self, index: usize) -> Option<usize> {
        let vertex = self.edges[index].to;
        let following = self.edges.get(index + 1);
        if following.is_some_and(|edge| !edge.is_used && edge.from == vertex) {
            return Some(index + 1);
        }
        let first_edge = &mut self.vertices[vertex as usize].first_edge;
        while self.edges[(*first_edge)? as usize].is_used {
            *first_edge = self.edges[(*first_edge)? as usize].sibling;
        }
        first_edge.map(|edge| edge as usize)
    }

    /// Takes the loop from `start` on off the path. Returns the area of ink that it dropped.
    fn write_loop(&mut self, start: usize, grain: f32, outline: &mut Outline) -> f32 {
        let edges = self.path[start..].iter().map(|&k| &self.edges[k as usize]);
        let segments = edges.clone().map(|edge| edge.segment);
        let is_bent = edges.clone().any(|edge| edge.is_bent);
        let measures = Measures::of(segments.clone());
        let is_dropped = is_sliver(segments.clone(), measures, grain, is_bent);
        if !is_dropped {
            let last = edges.len() - 1;
            for (index, segment) in segments.enumerate() {
                if index == 0 {
                    outline.move_to(segment.start());
                }
                match segment {
                    Segment::Quadratic([_, control, end]) => outline.quad_to(control, end),
                    Segment::Cubic([_, first, second, end]) => outline.cubic_to(first, second, end),
                    _ if index == last => continue,
                    _ => outline.line_to(segment.end()),
                };
            }
        }
        for edge in edges {
            self.vertices[edge.from as usize].visit = None;
        }
        self.path.truncate(start);
        if is_dropped { -measures.area } else { 0.0 }
    }
}
