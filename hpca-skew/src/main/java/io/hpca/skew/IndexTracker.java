package io.hpca.skew;

import com.google.common.collect.ImmutableSet;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.GivenNames;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.process.SkewBrownianMotion;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Hybrid PCA, from Bufalo, Bufalo, Cesarone and Orlando, <cite>Straightening skewed markets with an
 * index tracking optimizationless portfolio</cite>, <a
 * href="https://arxiv.org/abs/2203.13766">arXiv:2203.13766</a>.
 *
 * <pre>{@code
 * HpcaPortfolio portfolio = IndexTracker.hpca().skewNormal().k(10).fit(returns);
 * }</pre>
 *
 * <p>Each asset is paired with the benchmark. The tracker holds the k assets whose pair has
 * eigenvalues nearest to (2·Var[R_B], 0), those of the benchmark paired with itself. Column order
 * breaks ties. An asset is not eligible if it has a missing value in the window, is constant, or
 * has a correlation of 0 or less.
 *
 * <p>Every step returns a new tracker. Trackers are immutable and thread-safe.
 */
public final class IndexTracker implements Tracker {
  private final MarketCalibrator calibrator;
  private final int k;
  private final Weighting weighting;
  private final Set<String> excluded;
  private final ToDoubleFunction<Returns> stateOfWindow;
  private final int threads;

  private IndexTracker(
      MarketCalibrator calibrator,
      int k,
      Weighting weighting,
      Set<String> excluded,
      ToDoubleFunction<Returns> stateOfWindow,
      int threads) {
    this.calibrator = calibrator;
    this.k = Require.atLeast("k", k, 1);
    this.weighting = Objects.requireNonNull(weighting, "weighting");
    this.excluded = excluded;
    this.stateOfWindow = stateOfWindow;
    this.threads = Require.atLeast("threads", threads, 1);
  }

  /** {@return the paper's tracker: a skew-normal market, k = 10, rank weights and state 0} */
  public static IndexTracker hpca() {
    return new IndexTracker(
        MarketCalibrator.skewNormal(),
        10,
        Weighting.byRank(),
        Set.of(),
        window -> 0,
        Runtime.getRuntime().availableProcessors());
  }

  /** {@return a tracker that fits by maximum likelihood and Spearman's correlation} */
  public IndexTracker skewNormal() {
    return skewNormal(SkewNormalCalibrator.maximumLikelihood());
  }

  /**
   * Takes a skew-normal market, with another bound on the benchmark's shape or with the penalty.
   *
   * @param calibrator what fits the benchmark
   * @return a tracker that uses it
   */
  public IndexTracker skewNormal(SkewNormalCalibrator calibrator) {
    return new IndexTracker(
        MarketCalibrator.skewNormal(calibrator), k, weighting, excluded, stateOfWindow, threads);
  }

  /** {@return a tracker that fits by sample moments and Pearson's correlation} */
  public IndexTracker normal() {
    return new IndexTracker(
        MarketCalibrator.normal(), k, weighting, excluded, stateOfWindow, threads);
  }

  /**
   * Sets the number of holdings.
   *
   * @param k at least 1
   * @return a tracker that chooses k assets
   * @throws InvalidInputException if k is below 1
   */
  public IndexTracker k(int k) {
    return new IndexTracker(calibrator, k, weighting, excluded, stateOfWindow, threads);
  }

  /**
   * Sets how the chosen assets are weighted.
   *
   * @param weighting the rule
   * @return a tracker that uses it
   */
  public IndexTracker weighting(Weighting weighting) {
    return new IndexTracker(calibrator, k, weighting, excluded, stateOfWindow, threads);
  }

  /**
   * Rules assets out, as {@link #exclude(Collection)} does.
   *
   * @param assets their names
   * @return a tracker that never holds them
   */
  public IndexTracker exclude(String... assets) {
    return exclude(List.of(assets));
  }

  /**
   * Rules assets out, besides those ruled out already. Names are matched apart from letter case and
   * spacing. One that a window lacks has no effect, since a universe changes over time, and the
   * portfolio's {@linkplain HpcaPortfolio#notices notices} list it with its near matches.
   *
   * @param assets their names
   * @return a tracker that never holds them
   */
  public IndexTracker exclude(Collection<String> assets) {
    Set<String> all = ImmutableSet.<String>builder().addAll(excluded).addAll(assets).build();
    return new IndexTracker(calibrator, k, weighting, all, stateOfWindow, threads);
  }

  /**
   * Sets the state |W₂| on which the ex-ante error and the forecast are conditioned. It changes no
   * weight. Only at the default, 0, does the next return have the calibrated distribution; a higher
   * state pulls the forecast toward the location, which is not the mean.
   *
   * @param state at least 0
   * @return a tracker that uses this state
   * @throws InvalidInputException if the state is negative or not finite
   */
  public IndexTracker state(double state) {
    Require.nonNegative("state", state);
    return new IndexTracker(calibrator, k, weighting, excluded, window -> state, threads);
  }

  /**
   * Draws the {@linkplain #state state} as |W₂(L)| for a window of L periods. All windows of one
   * length get the same state; {@link #statePerWindow} gives each its own.
   *
   * @param seed the seed of the draw
   * @return a tracker that uses the drawn state
   */
  public IndexTracker stateSeed(long seed) {
    ToDoubleFunction<Returns> draw = window -> reflectedMotion(window.periods(), seed);
    return new IndexTracker(calibrator, k, weighting, excluded, draw, threads);
  }

  /**
   * Draws a new {@linkplain #state state} for each window, by {@link #drawState}. A backtest then
   * gives the series of ex-ante errors that the study gives with this seed.
   *
   * @param seed the seed of the draws
   * @return a tracker that uses the drawn states
   * @since 0.2.0
   */
  public IndexTracker statePerWindow(long seed) {
    ToDoubleFunction<Returns> draw = window -> drawState(window, seed);
    return new IndexTracker(calibrator, k, weighting, excluded, draw, threads);
  }

  /**
   * {@return a draw of the state |W₂(L)| at the end of a window of L periods} Windows with
   * different last labels get independent draws, and the order in which they are fitted has no
   * effect.
   *
   * @param window the estimation window
   * @param seed the seed of the draws
   * @since 0.2.0
   */
  public static double drawState(Returns window, long seed) {
    String last = window.labels().get(window.periods() - 1);
    HashCode mixed = Hashing.murmur3_128().newHasher().putLong(seed).putUnencodedChars(last).hash();
    return reflectedMotion(window.periods(), mixed.asLong());
  }

  private static double reflectedMotion(int periods, long seed) {
    return SkewBrownianMotion.of(0).path(1, periods, seed).states()[1];
  }

  /**
   * Limits the threads of one fit, which come from the common fork-join pool. The default is one a
   * processor. A window of fewer than 200,000 returns stays on the calling thread. The result is
   * the same for any number.
   *
   * @param threads at least 1
   * @return a tracker that uses at most that many
   * @throws InvalidInputException if {@code threads} is below 1
   */
  public IndexTracker threads(int threads) {
    return new IndexTracker(calibrator, k, weighting, excluded, stateOfWindow, threads);
  }

  /**
   * {@inheritDoc}
   *
   * @throws InvalidInputException if the window has fewer than three periods or fewer than k
   *     eligible assets, or the benchmark is constant or has a missing value
   */
  @Override
  public HpcaPortfolio fit(Returns returns) {
    CalibrationWindow window = calibrator.window(returns, threads);
    var names = new GivenNames(returns);
    BitSet ruledOut = excludedColumns(returns, names);
    List<Candidate> chosen = NearestAssets.of(window, ruledOut, k);
    Supplier<MarketSurvey> survey = () -> new MarketSurvey(window, ruledOut);
    if (chosen.size() < k) {
      throw tooFewEligible(returns, survey.get());
    }
    double state = stateOfWindow.applyAsDouble(returns);
    return new HpcaPortfolio(window, chosen, weighting, state, survey, names);
  }

  private BitSet excludedColumns(Returns returns, GivenNames names) {
    var columns = new BitSet();
    for (String asset : names.resolve("the excluded assets", excluded)) {
      if (returns.hasAsset(asset)) {
        columns.set(returns.indexOf(asset));
      }
    }
    return columns;
  }

  private InvalidInputException tooFewEligible(Returns returns, MarketSurvey survey) {
    int eligible = survey.distances().size();
    String reasons = LeftOutSummary.of(survey.leftOut(), LeftOutReason::description);
    return new InvalidInputException(
        "k is %d, but %d of the %d assets are eligible: %s.%s"
            .formatted(
                k,
                eligible,
                returns.assetCount(),
                eligible > 0 ? "lower k or add assets" : "add assets or use another window",
                reasons.isEmpty() ? "" : "\n" + reasons));
  }

  @Override
  public String toString() {
    return "hPCA (" + calibrator + ", k = " + k + ")";
  }
}
