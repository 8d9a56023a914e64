/** Prices and returns of a benchmark and its assets, and how to read them from files. */
@NullMarked
package io.hpca.core.data;

import org.jspecify.annotations.NullMarked;
