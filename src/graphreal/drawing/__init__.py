"""Pictures of graphs, SPQR trees and sparsity patterns."""
