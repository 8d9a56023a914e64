package io.hpca.core.backtest;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Results as CSV text with one fact a line, at full precision. */
final class CsvExport {
  /** Also after a semicolon or a tab, at which some locales' spreadsheets start a new cell. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*[=+\\-@])");

  private CsvExport() {}

  static String weights(Map<String, BacktestResult> results) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("strategy", "period", "asset", "weight"));
    for (Map.Entry<String, BacktestResult> result : results.entrySet()) {
      String strategy = text(result.getKey());
      for (Rebalance trade : result.getValue().rebalances()) {
        String period = text(trade.label());
        trade
            .portfolio()
            .weights()
            .forEach(
                (asset, weight) ->
                    lines.add(List.of(strategy, period, text(asset), weight.toString())));
      }
    }
    return write(lines);
  }

  static String returns(Map<String, BacktestResult> results) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("strategy", "period", "portfolio", "benchmark"));
    for (Map.Entry<String, BacktestResult> result : results.entrySet()) {
      for (HeldPeriod held : result.getValue().held()) {
        lines.add(
            List.of(
                text(result.getKey()),
                text(held.label()),
                Double.toString(held.portfolio()),
                Double.toString(held.benchmark())));
      }
    }
    return write(lines);
  }

  private static String text(String name) {
    return FORMULA.matcher(name).replaceAll("$1'");
  }

  private static String write(List<List<String>> lines) {
    var text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      lines.forEach(csv::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
