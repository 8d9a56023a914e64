/** Finds the table in a file, tells its layout, and reads it. Not API. */
@NullMarked
package io.hpca.core.data.internal.read.layout;

import org.jspecify.annotations.NullMarked;
