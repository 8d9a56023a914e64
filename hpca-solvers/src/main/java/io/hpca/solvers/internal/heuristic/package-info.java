/** Local search over the choice of assets: good portfolios, with no proof. */
@NullMarked
package io.hpca.solvers.internal.heuristic;

import org.jspecify.annotations.NullMarked;
