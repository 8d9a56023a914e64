/** Lays out the pages and JSON documents of {@code io.hpca.core.report}. Not API. */
@NullMarked
package io.hpca.core.internal.report;

import org.jspecify.annotations.NullMarked;
