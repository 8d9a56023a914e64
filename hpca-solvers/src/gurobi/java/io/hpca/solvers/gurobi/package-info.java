/** The adapter for Gurobi, and the only code that imports it. */
@NullMarked
package io.hpca.solvers.gurobi;

import org.jspecify.annotations.NullMarked;
