/** Bounds and exhaustive searches: the proofs of the built-in solver. */
@NullMarked
package io.hpca.solvers.internal.exact;

import org.jspecify.annotations.NullMarked;
