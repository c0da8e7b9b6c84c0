"""What decomposition-based algorithms share: weight vectors, scaling, association, dominance."""
