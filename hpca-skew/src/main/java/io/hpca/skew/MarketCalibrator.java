package io.hpca.skew;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.market.MarketModel;
import io.hpca.skew.calibration.DistributionFit;
import io.hpca.skew.calibration.NormalCalibrator;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates the paper's model of a whole market, without selecting a portfolio.
 *
 * <pre>{@code
 * MarketModel model = MarketCalibrator.skewNormal().fit(returns);
 * double error = model.exPostTrackingError(anyWeights);
 * }</pre>
 *
 * <p>An asset's parameters depend only on its own returns and the benchmark's, and are those that
 * {@link IndexTracker} finds. Its correlation may have any sign. An asset with missing values is
 * calibrated on the periods that it has, and is absent from the model only if those are fewer than
 * three. A constant asset, such as cash, has a correlation of 0 and the least volatility above 0.
 * Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class MarketCalibrator {
  /** Null for a normal market. */
  private final @Nullable SkewNormalCalibrator calibrator;

  private MarketCalibrator(@Nullable SkewNormalCalibrator calibrator) {
    this.calibrator = calibrator;
  }

  /** {@return the calibrator that uses maximum likelihood and Spearman's correlation} */
  public static MarketCalibrator skewNormal() {
    return skewNormal(SkewNormalCalibrator.maximumLikelihood());
  }

  /**
   * {@return the skew-normal calibrator with another bound on the shape, or with the penalty}
   *
   * @param calibrator what fits the benchmark
   */
  public static MarketCalibrator skewNormal(SkewNormalCalibrator calibrator) {
    return new MarketCalibrator(Objects.requireNonNull(calibrator, "calibrator"));
  }

  /** {@return the calibrator that uses sample moments and Pearson's correlation} */
  public static MarketCalibrator normal() {
    return new MarketCalibrator(null);
  }

  /**
   * Calibrates the benchmark and every asset.
   *
   * @param returns the estimation window
   * @return the market, with its assets in column order
   * @throws InvalidInputException if the window has fewer than three periods, or the benchmark is
   *     constant or has a missing value
   */
  public MarketModel fit(Returns returns) {
    CalibrationWindow window = window(returns, Runtime.getRuntime().availableProcessors());
    return new MarketSurvey(window, new BitSet()).modelInColumnOrder();
  }

  /** Fits the benchmark, on which every asset's calibration depends. */
  CalibrationWindow window(Returns returns, int threads) {
    double[] benchmark = FitWindow.benchmark(returns);
    DistributionFit fit =
        calibrator == null
            ? NormalCalibrator.sampleMoments().fit(benchmark)
            : calibrator.fit(benchmark);
    return new CalibrationWindow(returns, benchmark, fit, calibrator != null, threads);
  }

  /** {@return {@code normal} or {@code skew-normal}} */
  @Override
  public String toString() {
    return calibrator == null ? "normal" : "skew-normal";
  }
}
