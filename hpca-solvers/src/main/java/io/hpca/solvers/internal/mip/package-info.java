/** The mixed-integer quadratic programme that the ojAlgo and Gurobi adapters share. */
@NullMarked
package io.hpca.solvers.internal.mip;

import org.jspecify.annotations.NullMarked;
