/** The built-in solver: swap search, restarts and two exact searches. */
@NullMarked
package io.hpca.solvers.internal.search;

import org.jspecify.annotations.NullMarked;
