//! The matrix-tree theorem on an explicit graph.

use dashu_int::UBig;
use petgraph::EdgeType;
use petgraph::graph::Graph;
use rayon::prelude::*;

use crate::census::arithmetic::matrix::Matrix;
use crate::census::arithmetic::primes;
use crate::kernel::modular::Field;
use crate::{Result, memory};

/// Returns the number of spanning trees of an undirected graph, or the number of arborescences
/// towards vertex 0 of a directed one. It takes O(V³) time for each 24 bits of the answer.
///
/// ```
/// let cube = ucycle::graph::Quotient::new(4)?;
/// assert_eq!(ucycle::census::spanning_trees(cube.graph())?, 384u16.into());
/// # Ok::<(), ucycle::Error>(())
/// ```
pub fn spanning_trees<N: Sync, E: Sync, Ty: EdgeType + Sync>(
    graph: &Graph<N, E, Ty>,
) -> Result<UBig> {
    let bytes = 8.0 * (graph.node_count() as f64).powi(2) * crate::threads::start() as f64;
    memory::ensure("the Laplacian", bytes, |_| "use a smaller graph".to_owned())?;
    // Each vertex chooses one edge towards the root.
    let bits =
        graph.node_indices().map(|vertex| (graph.edges(vertex).count().max(1) as f64).log2()).sum();
    let residue =
        |prime: u32| (prime, Field::new(prime).natural(cofactor(graph, Field::new(prime))));
    let residues: Vec<_> =
        primes::moduli(primes::needed(bits) as usize)?.into_par_iter().map(residue).collect();
    Ok(primes::reconstruct(&residues)?.into_parts().1)
}

/// Returns the determinant of the Laplacian without the row and column of vertex 0.
pub(in crate::census) fn cofactor<N, E, Ty: EdgeType>(
    graph: &Graph<N, E, Ty>,
    field: Field,
) -> f64 {
    let mut laplacian = Matrix::zero(graph.node_count().saturating_sub(1), field);
    for (row, vertex) in graph.node_indices().skip(1).enumerate() {
        for neighbour in graph.neighbors(vertex) {
            laplacian[row][row] = field.reduce(laplacian[row][row] + 1.0);
            if let Some(column) = neighbour.index().checked_sub(1) {
                laplacian[row][column] = field.reduce(laplacian[row][column] - 1.0);
            }
        }
    }
    laplacian.determinant()
}
