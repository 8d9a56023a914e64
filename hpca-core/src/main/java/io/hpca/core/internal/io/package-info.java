/** Writes files. Not API. */
@NullMarked
package io.hpca.core.internal.io;

import org.jspecify.annotations.NullMarked;
