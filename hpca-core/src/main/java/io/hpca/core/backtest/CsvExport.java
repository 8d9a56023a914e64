package io.hpca.core.backtest;

import io.hpca.core.internal.text.CsvText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Results as CSV text with one fact a line, at full precision. */
final class CsvExport {
  private CsvExport() {}

  static String weights(Map<String, BacktestResult> results) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("strategy", "period", "asset", "weight"));
    for (Map.Entry<String, BacktestResult> result : results.entrySet()) {
      String strategy = CsvText.guarded(result.getKey());
      for (Rebalance trade : result.getValue().rebalances()) {
        String period = CsvText.guarded(trade.label());
        trade
            .portfolio()
            .weights()
            .forEach(
                (asset, weight) ->
                    lines.add(
                        List.of(strategy, period, CsvText.guarded(asset), weight.toString())));
      }
    }
    return CsvText.of(lines);
  }

  static String returns(Map<String, BacktestResult> results) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("strategy", "period", "portfolio", "benchmark"));
    for (Map.Entry<String, BacktestResult> result : results.entrySet()) {
      for (HeldPeriod held : result.getValue().held()) {
        lines.add(
            List.of(
                CsvText.guarded(result.getKey()),
                CsvText.guarded(held.label()),
                Double.toString(held.portfolio()),
                Double.toString(held.benchmark())));
      }
    }
    return CsvText.of(lines);
  }
}
