package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.clean.SeriesTable;

/**
 * A table as a file or folder gave it.
 *
 * @param table the series
 * @param benchmarkFirst whether the layout makes the first series the benchmark
 * @param namedAfterFile whether the file holds one series and gives it no name
 */
public record FileTable(SeriesTable table, boolean benchmarkFirst, boolean namedAfterFile) {}
