/** Checks and measures that every tracker applies to its window and its weights. Not API. */
@NullMarked
package io.hpca.core.internal.fit;

import org.jspecify.annotations.NullMarked;
