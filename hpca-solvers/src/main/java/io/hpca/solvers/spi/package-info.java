/**
 * What a solver is given and what it returns. Start at {@link io.hpca.solvers.spi.TrackingSolver}.
 */
@NullMarked
package io.hpca.solvers.spi;

import org.jspecify.annotations.NullMarked;
