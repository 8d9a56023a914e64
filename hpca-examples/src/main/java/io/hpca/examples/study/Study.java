package io.hpca.examples.study;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.ProgressListener;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The paper's empirical section for a trial, with sample and realised error beside the model's. */
public final class Study {
  /** The values of k that are tried unless the user names others. */
  public static final List<Integer> USUAL_KS = List.of(2, 5, 20);

  /** The strategy that the paper sets against all others. */
  private static final String PAPERS_STRATEGY = "hpca-skew";

  private static final int PAPERS_SUB_PERIOD = 100;
  private static final int MOST_SUB_PERIODS = 20;

  /** The common periods from {@code from} to {@code to − 1}. */
  public record SubPeriod(int from, int to) {}

  private final Trial trial;
  private final Map<String, List<WindowScore>> scores = new LinkedHashMap<>();
  private final boolean statesAreDrawn;
  private final Sweep sweep;

  private Study(Trial trial, Sweep sweep) {
    this.trial = trial;
    this.sweep = sweep;
    var scorer = new WindowScores(trial);
    this.statesAreDrawn = scorer.statesAreDrawn();
    trial.contenders().forEach(contender -> scores.put(contender.name(), scorer.of(contender)));
  }

  /** Scores the trial's portfolios, and reruns its strategies at each of {@code ks}. */
  public static Study of(
      Trial trial, Collection<Integer> ks, Function<String, ProgressListener> progress) {
    return new Study(trial, Sweep.run(trial, ks, progress));
  }

  public Trial trial() {
    return trial;
  }

  public Sweep sweep() {
    return sweep;
  }

  /** Whether the ex-ante states were drawn from the seed, rather than set on the tracker. */
  public boolean statesAreDrawn() {
    return statesAreDrawn;
  }

  /** A strategy's portfolios, oldest first. */
  public List<WindowScore> scores(String strategy) {
    return Objects.requireNonNull(scores.get(strategy), strategy);
  }

  /** An error a year: the backtest's own if realised, or else the windows' root mean square. */
  public Optional<Double> yearlyError(String strategy, ErrorKind kind) {
    BacktestResult result = trial.comparison().result(strategy);
    if (kind == ErrorKind.REALISED) {
      return Optional.of(result.trackingError());
    }
    return scores(strategy).stream()
        .flatMap(score -> kind.of(score).stream())
        .mapToDouble(error -> error * error)
        .average()
        .stream()
        .mapToObj(meanSquare -> Math.sqrt(result.periodsPerYear() * meanSquare))
        .findAny();
  }

  /** The strategy whose wins are counted: skew hPCA, or else the first. */
  public String challenger() {
    return scores.containsKey(PAPERS_STRATEGY) ? PAPERS_STRATEGY : trial.names().get(0);
  }

  /** The strategies other than the challenger. */
  public List<String> rivals() {
    return trial.names().stream().filter(name -> !name.equals(challenger())).toList();
  }

  /** The share of the windows that both have in which the challenger's error is strictly lower. */
  public Optional<Double> winShare(String rival, ErrorKind kind) {
    var theirs = new HashMap<String, Double>();
    scores(rival).forEach(score -> kind.of(score).ifPresent(e -> theirs.put(score.label(), e)));
    int windows = 0;
    int wins = 0;
    for (WindowScore score : scores(challenger())) {
      Optional<Double> ours = kind.of(score);
      Double other = theirs.get(score.label());
      if (ours.isPresent() && other != null) {
        windows++;
        wins += ours.get() < other ? 1 : 0;
      }
    }
    return windows == 0 ? Optional.empty() : Optional.of((double) wins / windows);
  }

  /** The errors of the forecasts from state 0. */
  public ForecastError forecastError(String strategy) {
    return ForecastError.of(scores(strategy), WindowScore.Model::forecast);
  }

  /** The errors of the forecasts from the ex-ante state. */
  public ForecastError forecastErrorAtState(String strategy) {
    return ForecastError.of(scores(strategy), WindowScore.Model::forecastAtState);
  }

  /**
   * Runs of 100 periods, or a multiple in a long history. A remnant under a fifth joins the last.
   */
  public List<SubPeriod> subPeriods() {
    int periods = trial.lead().periods();
    int length = PAPERS_SUB_PERIOD * (1 + (periods - 1) / (PAPERS_SUB_PERIOD * MOST_SUB_PERIODS));
    List<SubPeriod> parts = new ArrayList<>();
    int from = 0;
    while (periods - from >= length + length / 5) {
      parts.add(new SubPeriod(from, from + length));
      from += length;
    }
    parts.add(new SubPeriod(from, periods));
    return parts;
  }

  /** A strategy's excess return a year over a sub-period. */
  public double excessReturn(String strategy, SubPeriod part) {
    return trial.comparison().result(strategy).window(part.from(), part.to()).excessReturn();
  }

  /** What the study left out, beyond the trial's own notices. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    scores.forEach(
        (name, windows) -> {
          long unscored = windows.stream().filter(score -> score.model().isEmpty()).count();
          if (unscored > 0) {
            notices.add(
                "%s: %d of %d windows have no model error or forecast, since a series is constant in them."
                    .formatted(name, unscored, windows.size()));
          }
        });
    notices.addAll(sweep.notices());
    return notices;
  }
}
