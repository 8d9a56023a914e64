/** From a user's rules to a solver's problem, and why they clash when they do. Not API. */
@NullMarked
package io.hpca.solvers.internal.problem;

import org.jspecify.annotations.NullMarked;
