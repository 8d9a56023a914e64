package io.hpca.skew.study;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.internal.report.ComparisonDocument;
import io.hpca.core.report.ComparisonReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;

/**
 * What a {@link Study} measured, over the periods that all of its strategies have.
 *
 * <p>Errors are annualised fractions, and a figure that is not defined is empty. A method that
 * takes a strategy's name throws {@link InvalidInputException} if no strategy has it. Instances are
 * immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class StudyResult {
  private static final int PAPERS_SUB_PERIOD = 100;
  private static final int MOST_SUB_PERIODS = 20;

  final Reruns reruns;
  final long seed;
  final boolean statesAreDrawn;
  final Turbulence turbulence;
  private final Comparison comparison;
  private final int k;
  private final Map<String, List<WindowScore>> scores = new LinkedHashMap<>();

  StudyResult(Comparison comparison, Reruns reruns, int k, long seed) {
    this.comparison = comparison;
    this.reruns = reruns;
    this.k = k;
    this.seed = seed;
    var scorer = new WindowScorer(comparison, seed);
    this.statesAreDrawn = scorer.statesAreDrawn();
    comparison.results().forEach((name, result) -> scores.put(name, scorer.score(result)));
    this.turbulence = new Turbulence(comparison.results().values().iterator().next());
  }

  /** {@return the strategies' backtests} */
  public Comparison comparison() {
    return comparison;
  }

  /** {@return the report of the comparison, followed by the paper's figures and tables} */
  public ComparisonReport report() {
    ComparisonDocument report =
        new ComparisonDocument(comparison).seed(seed).supplement(new StudySupplement(this));
    if (!reruns.errorsByK.isEmpty()) {
      report = report.k(k);
    }
    for (Map.Entry<String, Map<String, BacktestResult>> runs : reruns.settings.entrySet()) {
      report = report.settings(runs.getKey(), runs.getValue());
    }
    return report;
  }

  /**
   * {@return the error of each portfolio, by the last label of its window and oldest first} A
   * window has no model error if the benchmark is constant in it, or a holding has fewer than three
   * returns.
   *
   * @param strategy the strategy's name
   * @param kind which error
   */
  public Map<String, Double> errors(String strategy, ErrorKind kind) {
    double toYear = Math.sqrt(comparison.result(strategy).periodsPerYear());
    var errors = new LinkedHashMap<String, Double>();
    for (WindowScore score : scores(strategy)) {
      kind.of(score).ifPresent(error -> errors.put(score.label(), toYear * error));
    }
    return Collections.unmodifiableMap(errors);
  }

  /**
   * {@return the backtest's own error if it is realised, or else the windows' root mean square}
   *
   * @param strategy the strategy's name
   * @param kind which error
   */
  public OptionalDouble error(String strategy, ErrorKind kind) {
    if (kind == ErrorKind.REALISED) {
      return OptionalDouble.of(comparison.result(strategy).trackingError());
    }
    OptionalDouble meanSquare =
        errors(strategy, kind).values().stream().mapToDouble(error -> error * error).average();
    return meanSquare.stream().map(Math::sqrt).findAny();
  }

  /**
   * {@return the share of the windows that both have in which a strategy's error is strictly lower
   * than a rival's}
   *
   * @param strategy the strategy's name
   * @param rival the other's name
   * @param kind which error
   */
  public OptionalDouble winShare(String strategy, String rival, ErrorKind kind) {
    return MeanDifference.paired(errors(strategy, kind), errors(rival, kind))
        .map(difference -> difference < 0 ? 1 : 0)
        .average();
  }

  /**
   * {@return the mean absolute change of an error from one window to the next} The lower it is, the
   * smoother the error.
   *
   * @param strategy the strategy's name
   * @param kind which error
   */
  public OptionalDouble meanChange(String strategy, ErrorKind kind) {
    return changes(strategy, kind).values().stream().mapToDouble(change -> change).average();
  }

  /**
   * {@return the realised error in the fifth of the periods around which the benchmark was most
   * volatile} It is empty for fewer than 50 periods.
   *
   * @param strategy the strategy's name
   */
  public OptionalDouble turbulentError(String strategy) {
    return turbulence.error(comparison.result(strategy), Turbulence.Regime.TURBULENT);
  }

  /**
   * {@return the mean absolute percentage error, as a fraction, of the model's forecast of the next
   * return from state 0} Always forecasting 0 scores 1.
   *
   * @param strategy the strategy's name
   */
  public OptionalDouble mape(String strategy) {
    return ReturnForecastError.of(scores(strategy), WindowScore.Model::forecast).mean();
  }

  /**
   * {@return the realised error at each k that a strategy could run, or none if it has no k}
   *
   * @param strategy the strategy's name
   */
  public SortedMap<Integer, Double> errorsByK(String strategy) {
    requireKnown(strategy);
    return Collections.unmodifiableSortedMap(
        reruns.errorsByK.getOrDefault(strategy, Collections.emptySortedMap()));
  }

  /**
   * {@return the comparison cut into the paper's runs of 100 periods} If there would be more than
   * 20, a run is a multiple of 100. A remnant shorter than a fifth of a run joins the last.
   */
  public List<Comparison> subPeriods() {
    int periods = first().periods();
    int length = PAPERS_SUB_PERIOD * (1 + (periods - 1) / (PAPERS_SUB_PERIOD * MOST_SUB_PERIODS));
    List<Comparison> parts = new ArrayList<>();
    int from = 0;
    for (; periods - from >= length + length / 5; from += length) {
      parts.add(part(from, from + length));
    }
    parts.add(part(from, periods));
    return List.copyOf(parts);
  }

  private Comparison part(int from, int to) {
    var results = new LinkedHashMap<String, BacktestResult>();
    comparison.results().forEach((name, result) -> results.put(name, result.window(from, to)));
    return Comparison.of(results);
  }

  /** {@return what the study left out, beyond the notices of the comparison} */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    scores.forEach(
        (name, windows) -> {
          long unscored = windows.stream().filter(score -> score.model().isEmpty()).count();
          if (unscored > 0) {
            notices.add(
                ("%s: %d of %d windows have no model error or forecast, since the benchmark is constant"
                        + " in them or a holding has fewer than three returns.")
                    .formatted(name, unscored, windows.size()));
          }
        });
    notices.addAll(reruns.notices);
    return List.copyOf(notices);
  }

  List<String> names() {
    return List.copyOf(scores.keySet());
  }

  /** The first strategy's result, whose benchmark and periods stand for all. */
  BacktestResult first() {
    return comparison.result(names().get(0));
  }

  /** The strategy that the report sets against all others. */
  String challenger() {
    return scores.containsKey("hpca-skew") ? "hpca-skew" : names().get(0);
  }

  List<String> rivals() {
    return names().stream().filter(name -> !name.equals(challenger())).toList();
  }

  List<WindowScore> scores(String strategy) {
    requireKnown(strategy);
    return Objects.requireNonNull(scores.get(strategy));
  }

  private void requireKnown(String strategy) {
    Objects.requireNonNull(comparison.result(strategy));
  }

  /** The absolute change of an error since the window before, by the later window's label. */
  Map<String, Double> changes(String strategy, ErrorKind kind) {
    Map<String, Double> errors = errors(strategy, kind);
    var changes = new LinkedHashMap<String, Double>();
    Double before = null;
    for (WindowScore score : scores(strategy)) {
      Double now = errors.get(score.label());
      if (before != null && now != null) {
        changes.put(score.label(), Math.abs(now - before));
      }
      before = now;
    }
    return changes;
  }

  /** {@return the tables of the {@link #report} as plain text} */
  @Override
  public String toString() {
    return report().toString();
  }
}
