/** Plain-text layout for {@code toString} and the terminal. Not API. */
@NullMarked
package io.hpca.core.internal.text;

import org.jspecify.annotations.NullMarked;
