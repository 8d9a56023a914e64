package io.hpca.core.data.internal.layout;

import io.hpca.core.data.internal.table.Table;

/**
 * A table as a file or folder gave it.
 *
 * @param table the series
 * @param benchmarkFirst whether the layout makes the first series the benchmark
 * @param namedAfterFile whether the file holds one series and gives it no name
 */
public record FileTable(Table table, boolean benchmarkFirst, boolean namedAfterFile) {}
