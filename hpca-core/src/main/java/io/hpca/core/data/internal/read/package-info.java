/** From a file's bytes to rows of cells, within the reader's limits. Not API. */
@NullMarked
package io.hpca.core.data.internal.read;

import org.jspecify.annotations.NullMarked;
