/** What every strategy has in common: a tracker fits returns and gives a portfolio. */
@NullMarked
package io.hpca.core.tracking;

import org.jspecify.annotations.NullMarked;
