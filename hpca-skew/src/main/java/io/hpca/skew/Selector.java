package io.hpca.skew;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.math.PairEigenvalues;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.skew.kernel.BlockMoments;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the assets of one window by their distance.
 *
 * <p>An asset is dropped as soon as a lower bound on its distance exceeds that of the k-th nearest
 * so far. The bounds are exact, so neither they nor the number of threads can change the result.
 */
final class Selector {
  /** Fewer returns than this are scanned before a second thread would have woken. */
  private static final long RETURNS_PER_THREAD = 100_000;

  /** Shrinks a bound by more than any rounding error in it or in the distance. */
  private static final double MARGIN = 1 - 1e-9;

  private final CalibrationWindow window;
  private final Returns returns;
  private final double benchmarkVariance;
  private final double skewVariance;
  private final BitSet excluded;
  private final int threads;

  Selector(CalibrationWindow window, BitSet excluded, int threads) {
    SkewNormalDistribution law = window.benchmarkFit.distribution();
    this.window = window;
    this.returns = window.returns;
    this.benchmarkVariance = law.scale() * law.scale();
    this.skewVariance = Skew.variance(law.shape());
    this.excluded = excluded;
    this.threads = threads;
  }

  /** The k nearest eligible assets, nearest first, or all of them if there are fewer. */
  List<Candidate> nearest(int k) {
    return nearest(k, null);
  }

  /** Calibrates every asset. */
  MarketSurvey survey() {
    var survey = new MarketSurvey(window);
    nearest(Integer.MAX_VALUE, survey);
    return survey;
  }

  private List<Candidate> nearest(int k, @Nullable MarketSurvey reasons) {
    long assets = returns.assetCount();
    long worthwhile = Math.min(assets, assets * returns.periods() / RETURNS_PER_THREAD);
    int parts = (int) Math.max(1, Math.min(threads, worthwhile));
    List<Candidate> found = new ArrayList<>();
    if (parts == 1) {
      found.addAll(new Scan(k, reasons).over(0, (int) assets));
    } else {
      IntStream.range(0, parts)
          .parallel()
          .mapToObj(
              part ->
                  new Scan(k, reasons)
                      .over((int) (assets * part / parts), (int) (assets * (part + 1) / parts)))
          .forEachOrdered(found::addAll);
    }
    Collections.sort(found);
    return found.subList(0, Math.min(k, found.size()));
  }

  /** One thread's pass over a range of columns. */
  private final class Scan {
    private final int k;
    private final @Nullable MarketSurvey reasons;
    private final AssetEstimator estimator = window.estimator();
    private final List<Candidate> found = new ArrayList<>();

    /** Null when every asset is wanted. */
    private final @Nullable Shortlist shortlist;

    /** The k-th distance so far, before its factor c. */
    private double limit = Double.POSITIVE_INFINITY;

    Scan(int k, @Nullable MarketSurvey reasons) {
      this.k = k;
      this.shortlist = k < returns.assetCount() ? new Shortlist(k) : null;
      this.reasons = reasons;
    }

    List<Candidate> over(int from, int to) {
      int blocks = (to - from - 1) / BlockMoments.WIDEST + 1;
      int width = (to - from - 1) / blocks + 1;
      var block = new BlockMoments(returns, window.benchmark, width);
      for (int first = from; first < to; first += width) {
        block.measure(first);
        BitSet visited =
            first == from && k < width / 2 ? visitLikeliest(block, first, width) : new BitSet();
        int count = Math.min(width, to - first);
        for (int slot = nextNear(block, 0, count);
            slot < count;
            slot = nextNear(block, slot + 1, count)) {
          if (reasons != null) {
            calibrate(block, slot, first + slot, reasons);
          } else if (!visited.get(slot)) {
            visit(block, slot, first + slot);
          }
        }
      }
      return found;
    }

    /** Starts with the k nearest by sample moments, so that the limit is tight from the outset. */
    private BitSet visitLikeliest(BlockMoments block, int first, int width) {
      var likeliest = new Shortlist(k);
      double perSkewVariance = 1 / skewVariance;
      double limitOfGuess = Double.POSITIVE_INFINITY;
      for (int slot = 0; slot < width; slot++) {
        double guess =
            PairEigenvalues.roughSquaredDistance(
                benchmarkVariance,
                block.variance(slot) * perSkewVariance,
                block.covariance(slot) * perSkewVariance);
        if (guess < limitOfGuess) {
          likeliest.offer(slot, guess);
          limitOfGuess = likeliest.limit();
        }
      }
      var visited = new BitSet(width);
      for (int slot : likeliest.columns()) {
        visited.set(slot, visit(block, slot, first + slot) == null);
      }
      return visited;
    }

    private void calibrate(BlockMoments block, int slot, int column, MarketSurvey survey) {
      double variance = block.variance(slot);
      LeftOutReason reason = excluded.get(column) ? LeftOutReason.EXCLUDED : null;
      if (Double.isNaN(variance) || FitWindow.isConstant(block.mean(slot), variance)) {
        LeftOutReason flaw = Double.isNaN(variance) ? LeftOutReason.GAP : LeftOutReason.CONSTANT;
        survey.put(
            column,
            window.calibrateIrregular(column).orElse(null),
            0,
            reason == null ? flaw : reason);
        return;
      }
      double correlation = estimator.correlation(block, slot, column);
      estimator.start(block, slot, correlation);
      estimator.finish();
      double volatility = estimator.volatility();
      survey.put(
          column,
          new AssetParameters(estimator.location(), volatility, correlation),
          skewVariance
              * PairEigenvalues.distance(benchmarkVariance, volatility * volatility, correlation),
          reason == null && correlation <= 0 ? LeftOutReason.NOT_POSITIVELY_CORRELATED : reason);
    }

    private @Nullable LeftOutReason visit(BlockMoments block, int slot, int column) {
      double variance = block.variance(slot);
      if (excluded.get(column)) {
        return LeftOutReason.EXCLUDED;
      } else if (Double.isNaN(variance)) {
        return LeftOutReason.GAP;
      } else if (FitWindow.isConstant(block.mean(slot), variance)) {
        return LeftOutReason.CONSTANT;
      }
      double correlation = estimator.correlation(block, slot, column);
      if (correlation <= 0) {
        return LeftOutReason.NOT_POSITIVELY_CORRELATED;
      }
      if (!tooFar(variance * estimator.leastVarianceRatio(correlation), correlation)
          && !tooFar(estimator.start(block, slot, correlation), correlation)) {
        estimator.finish();
        offer(column, correlation);
      }
      return null;
    }

    /** Skips what is too far at any correlation: λ₁ + λ₂ = σ_B² + σ², so d ≥ (σ² − σ_B²)/√2. */
    private int nextNear(BlockMoments block, int from, int count) {
      double mostVariance =
          (benchmarkVariance + Math.sqrt(2) * limit) / (MARGIN * estimator.leastVarianceRatio(1));
      int slot = from;
      while (slot < count && block.variance(slot) > mostVariance) {
        slot++;
      }
      return slot;
    }

    /** At a given correlation both eigenvalues grow with σ². */
    private boolean tooFar(double leastVariance, double correlation) {
      double first = PairEigenvalues.larger(benchmarkVariance, leastVariance, correlation);
      double second = PairEigenvalues.smaller(benchmarkVariance, leastVariance, correlation, first);
      double excess = Math.max(0, MARGIN * first - 2 * benchmarkVariance);
      return MARGIN * (excess * excess + second * second) > limit * limit;
    }

    private void offer(int column, double correlation) {
      double volatility = estimator.volatility();
      double distance =
          skewVariance
              * PairEigenvalues.distance(benchmarkVariance, volatility * volatility, correlation);
      if (shortlist == null || shortlist.offer(column, distance)) {
        var parameters = new AssetParameters(estimator.location(), volatility, correlation);
        found.add(new Candidate(column, distance, parameters));
        limit = shortlist == null ? limit : shortlist.limit() / skewVariance;
      }
    }
  }
}
