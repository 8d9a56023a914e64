package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.NearMatches;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Named backtests side by side, measured on the periods that all of them have.
 *
 * <p>Two periods are the same if they start and end at the same labels, so a week never passes for
 * the day on which it ends. The backtests may have run on different universes. Instances are
 * immutable and thread-safe.
 */
public final class Comparison {
  /** Two sources' rounding of one index stays below a basis point a period. */
  private static final double SAME_BENCHMARK = 1e-4;

  private record Span(String since, String until) {
    static Span of(HeldPeriod period) {
      return new Span(period.since(), period.label());
    }
  }

  private final Map<String, BacktestResult> results;
  private final List<String> notices;

  private Comparison(Map<String, BacktestResult> results, List<String> notices) {
    this.results = Collections.unmodifiableMap(results);
    this.notices = List.copyOf(notices);
  }

  /**
   * Lines results up.
   *
   * @param results one or more results by the strategy's name, in the order to show them
   * @return their comparison
   * @throws InvalidInputException if there is no result, they share no period, or their periods a
   *     year differ
   */
  public static Comparison of(Map<String, BacktestResult> results) {
    Set<Span> common = commonSpans(results);
    var aligned = new LinkedHashMap<String, BacktestResult>();
    var notices = new ArrayList<String>();
    var longer = new ArrayList<String>();
    results.forEach(
        (name, result) -> {
          aligned.put(
              name,
              result.over(
                  result.held().stream().filter(held -> common.contains(Span.of(held))).toList()));
          if (common.size() < result.periods()) {
            longer.add(name + " has " + result.periods());
          }
        });
    if (!longer.isEmpty()) {
      notices.add(
          "The strategies are measured on the %d periods that all have (%s)."
              .formatted(common.size(), String.join(", ", longer)));
    }
    String first = aligned.keySet().iterator().next();
    BacktestResult reference = aligned.values().iterator().next();
    aligned.forEach((name, result) -> checkAgainst(first, reference, name, result, notices));
    notices.addAll(runNotices(aligned));
    return new Comparison(aligned, notices);
  }

  private static Set<Span> commonSpans(Map<String, BacktestResult> results) {
    if (results.isEmpty()) {
      throw new InvalidInputException("There is nothing to compare: give at least one result.");
    }
    List<Set<Span>> spans = new ArrayList<>();
    results
        .values()
        .forEach(r -> spans.add(new HashSet<>(r.held().stream().map(Span::of).toList())));
    Set<Span> common = spans.get(0);
    spans.subList(1, spans.size()).forEach(common::retainAll);
    if (common.isEmpty()) {
      List<String> ranges = new ArrayList<>();
      results.forEach(
          (name, r) ->
              ranges.add(
                  "%s has %d from %s to %s"
                      .formatted(
                          name, r.periods(), r.labels().get(0), r.labels().get(r.periods() - 1))));
      throw new InvalidInputException(
          "The strategies share no period (%s): use data with the same frequency and dates."
              .formatted(String.join("; ", ranges)));
    }
    return common;
  }

  private static void checkAgainst(
      String first,
      BacktestResult reference,
      String name,
      BacktestResult result,
      List<String> notices) {
    if (result.periodsPerYear() != reference.periodsPerYear()) {
      throw new InvalidInputException(
          "%s has %s periods a year and %s has %s: set the same number for both."
              .formatted(first, reference.periodsPerYear(), name, result.periodsPerYear()));
    }
    if (!result.labels().equals(reference.labels())) {
      throw new InvalidInputException(
          "%s and %s have their periods in different orders: sort both oldest first."
              .formatted(first, name));
    }
    double[] expected = reference.benchmarkReturns();
    double[] actual = result.benchmarkReturns();
    int differing = 0;
    for (int t = 0; t < actual.length; t++) {
      differing += Math.abs(actual[t] - expected[t]) > SAME_BENCHMARK ? 1 : 0;
    }
    if (differing > 0) {
      notices.add(
          "%s: its benchmark differs from that of %s in %d of %d periods. Each is measured against its own."
              .formatted(name, first, differing, actual.length));
    }
  }

  /** Each notice once, with the names of the strategies unless it concerns them all. */
  private static List<String> runNotices(Map<String, BacktestResult> results) {
    var owners = new LinkedHashMap<String, List<String>>();
    results.forEach(
        (name, result) ->
            result
                .notices()
                .forEach(text -> owners.computeIfAbsent(text, key -> new ArrayList<>()).add(name)));
    List<String> notices = new ArrayList<>();
    owners.forEach(
        (text, names) ->
            notices.add(
                names.size() == results.size() ? text : String.join(", ", names) + ": " + text));
    return notices;
  }

  /** {@return the results by name, in the order given, each cut to the common periods} */
  public Map<String, BacktestResult> results() {
    return results;
  }

  /**
   * {@return one result, cut to the common periods}
   *
   * @param strategy its name
   * @throws InvalidInputException if no strategy has that name
   */
  public BacktestResult result(String strategy) {
    BacktestResult result = results.get(strategy);
    if (result == null) {
      throw new InvalidInputException(
          "No strategy is named '%s': check the name (nearest: %s)."
              .formatted(strategy, String.join(", ", NearMatches.of(strategy, results.keySet()))));
    }
    return result;
  }

  /** {@return the periods left out, benchmarks that disagree, and the notices of every run} */
  public List<String> notices() {
    return notices;
  }

  /**
   * {@return the weights bought at each rebalance, as CSV with the header {@code
   * strategy,period,asset,weight}} A name that a spreadsheet would run as a formula gets an
   * apostrophe in front.
   */
  public String weightsCsv() {
    return CsvExport.weights(results);
  }

  /**
   * {@return each period's simple returns after costs, as CSV with the header {@code
   * strategy,period,portfolio,benchmark}} Names are guarded as in {@link #weightsCsv}.
   */
  public String returnsCsv() {
    return CsvExport.returns(results);
  }

  /** {@return a table of the measures, with one column a strategy and without the notices} */
  @Override
  public String toString() {
    return MeasureTable.of(results, List.of());
  }
}
