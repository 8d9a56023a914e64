/** The skew-normal distribution. */
@NullMarked
package io.hpca.core.distribution;

import org.jspecify.annotations.NullMarked;
