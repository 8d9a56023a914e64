/** The search for any portfolio that meets the constraints, or for a proof that there is none. */
@NullMarked
package io.hpca.solvers.internal.feasibility;

import org.jspecify.annotations.NullMarked;
