package io.hpca.core.internal.report;

import io.hpca.core.backtest.BlockBootstrap;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Difference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The block bootstrap of every pair of strategies, if there are enough periods to resample. */
final class NoiseTests {
  /** The first strategy's measures less the second's. */
  private record Pair(
      String first, String second, Difference trackingError, Difference excessReturn) {}

  private final long seed;
  private final boolean tooShort;
  private final List<Pair> pairs = new ArrayList<>();

  NoiseTests(Comparison comparison, long seed) {
    List<String> names = List.copyOf(comparison.results().keySet());
    this.seed = seed;
    this.tooShort =
        names.size() > 1
            && comparison.result(names.get(0)).periods() < BlockBootstrap.LEAST_PERIODS;
    for (int i = 0; i < names.size() && !tooShort; i++) {
      String first = names.get(i);
      for (String second : names.subList(i + 1, names.size())) {
        BlockBootstrap bootstrap = BlockBootstrap.of(comparison).seed(seed);
        pairs.add(
            new Pair(
                first,
                second,
                bootstrap.trackingError(first, second),
                bootstrap.excessReturn(first, second)));
      }
    }
  }

  Optional<String> notice() {
    return tooShort
        ? Optional.of(
            "With fewer than %d periods, no difference can be told from noise."
                .formatted(BlockBootstrap.LEAST_PERIODS))
        : Optional.empty();
  }

  ReportTable<?> table() {
    var table =
        new ReportTable<>(
            "Is the difference more than noise?",
            "The first strategy less the second, annualised, with the 95% interval of a block"
                + " bootstrap (seed "
                + seed
                + "). It is beyond noise if the interval excludes 0, as happens by chance"
                + " in about one test of fifteen.",
            pairs);
    table.column("pair", pair -> pair.first + " vs " + pair.second);
    columns(table, "tracking error", Pair::trackingError);
    columns(table, "tracking difference", Pair::excessReturn);
    return table;
  }

  private static void columns(ReportTable<Pair> table, String name, Function<Pair, Difference> of) {
    table
        .column(name, of.andThen(test -> Formats.signedPercent(test.estimate())))
        .column("95% interval", of.andThen(test -> Formats.range(test.lower(), test.upper())))
        .column("beyond noise", of.andThen(test -> test.exceedsNoise() ? "yes" : "no"));
  }

  List<JsonObject> json() {
    return pairs.stream()
        .map(
            pair ->
                new JsonObject()
                    .put("first", pair.first)
                    .put("second", pair.second)
                    .put("trackingError", json(pair.trackingError))
                    .put("excessReturn", json(pair.excessReturn)))
        .toList();
  }

  private static JsonObject json(Difference difference) {
    return new JsonObject()
        .put("estimate", difference.estimate())
        .put("lower", difference.lower())
        .put("upper", difference.upper())
        .put("pValue", difference.pValue())
        .put("exceedsNoise", difference.exceedsNoise());
  }
}
