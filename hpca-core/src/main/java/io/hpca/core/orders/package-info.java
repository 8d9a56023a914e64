/** From weights to orders in lots, whole shares or fractions, with fees and within limits. */
@NullMarked
package io.hpca.core.orders;

import org.jspecify.annotations.NullMarked;
