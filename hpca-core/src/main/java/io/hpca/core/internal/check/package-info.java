/** Argument checks with uniform messages. Not API. */
@NullMarked
package io.hpca.core.internal.check;

import org.jspecify.annotations.NullMarked;
