/** The one-factor skew-normal market: its closed forms, its factorization and its simulation. */
@NullMarked
package io.hpca.core.market;

import org.jspecify.annotations.NullMarked;
