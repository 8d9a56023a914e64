package io.hpca.core.backtest;

import io.hpca.core.internal.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Results over the same periods as text: one row a measure, one column a strategy. */
final class MeasureTable {
  private static final String UNDEFINED = "n/a";

  private final Map<String, BacktestResult> results;
  private final TextTable table;

  private MeasureTable(Map<String, BacktestResult> results) {
    this.results = results;
    this.table = new TextTable(cells("", results.keySet().stream()));
    row("realised tracking error a year", r -> TextTable.percent(r.trackingError()));
    row("  centred", r -> percent(r.centredTrackingError()));
    row("excess return a year", r -> TextTable.percent(r.excessReturn()));
    row("information ratio", r -> fixed(r.informationRatio(), 2));
    row("beta", r -> fixed(r.beta(), 3));
    row("correlation", r -> fixed(r.correlation(), 3));
    row("worst relative drawdown", r -> TextTable.percent(r.worstRelativeDrawdown()));
    row("turnover a rebalance, one way", r -> TextTable.percent(r.turnover()));
    row("costs a year", r -> TextTable.percent(r.costs()));
    row("time a fit", r -> TextTable.fixed(r.fitTime().toNanos() / 1e6, 2) + " ms");
  }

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
    text.append("\n\n").append(new MeasureTable(results).table);
    if (!notices.isEmpty()) {
      text.append('\n');
      notices.forEach(notice -> text.append('\n').append(TextTable.printable(notice)));
    }
    return text.toString();
  }

  private void row(String name, Function<BacktestResult, String> cell) {
    table.row(cells(name, results.values().stream().map(cell)));
  }

  private static String[] cells(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).toArray(String[]::new);
  }

  private static String percent(OptionalDouble value) {
    return value.isPresent() ? TextTable.percent(value.getAsDouble()) : UNDEFINED;
  }

  private static String fixed(OptionalDouble value, int decimals) {
    return value.isPresent() ? TextTable.fixed(value.getAsDouble(), decimals) : UNDEFINED;
  }
}
