/** Risk models, and the split of tracking error by asset and by factor. */
@NullMarked
package io.hpca.core.risk;

import org.jspecify.annotations.NullMarked;
