/** From a fund's rules to a solver's problem, and why the rules clash. Not API. */
@NullMarked
package io.hpca.solvers.internal.problem;

import org.jspecify.annotations.NullMarked;
