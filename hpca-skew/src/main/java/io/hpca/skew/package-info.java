/**
 * Hybrid PCA: rank assets by how nearly each, paired with the benchmark, has a perfect tracker's
 * eigenvalues. Start at {@link io.hpca.skew.IndexTracker}.
 */
@NullMarked
package io.hpca.skew;

import org.jspecify.annotations.NullMarked;
