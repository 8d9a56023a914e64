package io.hpca.core.backtest;

import io.hpca.core.internal.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Results over the same periods as text: one row a measure, one column a strategy. */
final class MeasureTable {
  private MeasureTable() {}

  static String of(Map<String, BacktestResult> results, List<String> notices) {
    BacktestResult any = results.values().iterator().next();
    List<String> labels = any.labels();
    String span =
        "%d %s out of sample, %s to %s, %s a year"
            .formatted(
                labels.size(),
                labels.size() == 1 ? "period" : "periods",
                labels.get(0),
                labels.get(labels.size() - 1),
                new BigDecimal(any.periodsPerYear(), new MathContext(5))
                    .stripTrailingZeros()
                    .toPlainString());
    var text = new StringBuilder(TextTable.printable(span));
    var table = new TextTable(cells("", results.keySet().stream()));
    for (Measure measure : Measure.reported(results.values())) {
      table.row(cells(measure.title(), results.values().stream().map(measure::format)));
    }
    text.append("\n\n").append(table);
    if (!notices.isEmpty()) {
      text.append('\n');
      notices.forEach(notice -> text.append('\n').append(TextTable.printable(notice)));
    }
    return text.toString();
  }

  private static String[] cells(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).toArray(String[]::new);
  }
}
