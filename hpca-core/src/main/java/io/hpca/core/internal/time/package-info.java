/** What dates say about the length of a period. Not API. */
@NullMarked
package io.hpca.core.internal.time;

import org.jspecify.annotations.NullMarked;
