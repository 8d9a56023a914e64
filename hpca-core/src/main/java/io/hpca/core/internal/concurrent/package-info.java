/** How the library shares the processors. Not API. */
@NullMarked
package io.hpca.core.internal.concurrent;

import org.jspecify.annotations.NullMarked;
