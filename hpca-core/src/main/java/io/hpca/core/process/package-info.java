/** Skew Brownian motions: arithmetic for returns, geometric for prices. */
@NullMarked
package io.hpca.core.process;

import org.jspecify.annotations.NullMarked;
