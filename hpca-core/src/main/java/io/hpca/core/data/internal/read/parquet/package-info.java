/**
 * The rows of Parquet files. No other package touches the optional aircompressor, which may be
 * absent. Not API.
 */
@NullMarked
package io.hpca.core.data.internal.read.parquet;

import org.jspecify.annotations.NullMarked;
