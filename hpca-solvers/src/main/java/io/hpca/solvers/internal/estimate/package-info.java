/** From a window of returns to an objective. Estimation knows no solver. Not API. */
@NullMarked
package io.hpca.solvers.internal.estimate;

import org.jspecify.annotations.NullMarked;
