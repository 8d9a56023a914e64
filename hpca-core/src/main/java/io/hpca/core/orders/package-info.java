/** From weights to orders in whole shares or lots. */
@NullMarked
package io.hpca.core.orders;

import org.jspecify.annotations.NullMarked;
