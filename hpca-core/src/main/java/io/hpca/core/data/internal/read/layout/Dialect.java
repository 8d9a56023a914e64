package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.DateOrder;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.cell.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of a file's cells. Null leaves a matter to the file.
 *
 * @param content whether the numbers are prices or returns
 * @param inPercent whether a number without a percent sign is a percentage too
 * @param decimalMark a point or a comma
 * @param dateOrder the order of dates that do not show it
 * @param priceColumn the name of the field to read
 * @param benchmark the name of the benchmark, which may be a column of a long table
 */
public record Dialect(
    ValueKind content,
    boolean inPercent,
    @Nullable Character decimalMark,
    @Nullable DateOrder dateOrder,
    @Nullable String priceColumn,
    @Nullable String benchmark) {
  /** How well a field suits; lower is better, and {@link HeaderWords#UNRANKED} is not at all. */
  int rank(String field) {
    if (priceColumn == null) {
      return HeaderWords.valueRank(field, content);
    }
    if (field.equalsIgnoreCase(priceColumn)) {
      return 0;
    }
    return HeaderWords.same(field, priceColumn) ? 1 : HeaderWords.UNRANKED;
  }

  boolean isBenchmark(String name) {
    return name.equalsIgnoreCase(benchmark);
  }

  boolean isField(String name) {
    return HeaderWords.isField(name) || rank(name) != HeaderWords.UNRANKED;
  }
}
