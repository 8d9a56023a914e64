/** The best weights on a given set of assets, and the values that the searches share. */
@NullMarked
package io.hpca.solvers.internal.qp;

import org.jspecify.annotations.NullMarked;
