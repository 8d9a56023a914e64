/**
 * Tests for those who write a solver, published in the test jar. Extend {@link
 * io.hpca.solvers.contract.SolverContract}.
 */
package io.hpca.solvers.contract;
