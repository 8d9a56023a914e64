package io.hpca.skew;

import com.google.common.base.Suppliers;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.GivenNames;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.market.TrackingErrorParts;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Portfolio;
import io.hpca.skew.calibration.DistributionFit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The portfolio that hybrid PCA chose, and the market that it calibrated.
 *
 * <p>A fit calibrates only the assets that could be among the k nearest. The others are calibrated
 * once, at the first call of {@link #distances}, {@link #model}, {@link #leftOut} or {@link
 * #toString}, so a portfolio keeps its window in memory. Errors and returns are fractions per
 * period. Instances are immutable and thread-safe.
 */
public final class HpcaPortfolio implements Portfolio {
  private final DistributionFit benchmarkFit;
  private final Map<String, Double> weights;
  private final Returns returns;
  private final Supplier<MarketModel> holdingsModel;
  private final double state;
  private final GivenNames names;
  private final Supplier<MarketSurvey> survey;
  private final Supplier<Map<String, Double>> distances;
  private final Supplier<MarketModel> model;
  private final Supplier<Map<String, LeftOutReason>> leftOut;

  HpcaPortfolio(
      CalibrationWindow window,
      List<Candidate> chosen,
      Weighting weighting,
      double state,
      Supplier<MarketSurvey> everyAsset,
      GivenNames names) {
    this.names = names;
    this.returns = window.returns;
    this.benchmarkFit = window.benchmarkFit;
    this.state = state;
    this.weights = weigh(returns, byName(returns, chosen, Candidate::distance), weighting);
    this.holdingsModel = Suppliers.memoize(() -> model(window.returns, chosen));
    this.survey = Suppliers.memoize(everyAsset::get);
    this.distances = Suppliers.memoize(() -> survey.get().distances());
    this.model = Suppliers.memoize(() -> survey.get().modelNearestFirst());
    this.leftOut = Suppliers.memoize(() -> survey.get().leftOut());
  }

  private static Map<String, Double> weigh(
      Returns returns, Map<String, Double> distances, Weighting weighting) {
    Map<String, Double> holdings = Weights.holdings(weighting.weights(distances, returns));
    for (String asset : holdings.keySet()) {
      if (!distances.containsKey(asset)) {
        throw new InvalidInputException(
            "The weighting holds '%s', which was not chosen: weigh only %s."
                .formatted(asset, distances.keySet()));
      }
    }
    return holdings;
  }

  private MarketModel model(Returns returns, List<Candidate> candidates) {
    Map<String, AssetParameters> assets = byName(returns, candidates, Candidate::parameters);
    return MarketModel.of(benchmarkFit.distribution(), assets);
  }

  private static <T> Map<String, T> byName(
      Returns returns, List<Candidate> candidates, Function<Candidate, T> property) {
    var values = new LinkedHashMap<String, T>(2 * candidates.size());
    for (Candidate candidate : candidates) {
      values.put(returns.assetNames().get(candidate.column()), property.apply(candidate));
    }
    return Collections.unmodifiableMap(values);
  }

  @Override
  public Map<String, Double> weights() {
    return weights;
  }

  @Override
  public Optional<Returns> window() {
    return Optional.of(returns);
  }

  @Override
  public Map<String, Object> details() {
    return HpcaDetails.of(this);
  }

  @Override
  public double sampleTrackingError() {
    return Weights.sampleTrackingError(weights, returns);
  }

  /** {@return the model's tracking error, by {@link MarketModel#exPostTrackingError}} */
  public double exPostTrackingError() {
    return holdingsModel.get().exPostTrackingError(weights);
  }

  /** {@return the squared ex-post error split into drift, benchmark exposure and residual} */
  public TrackingErrorParts exPostParts() {
    return holdingsModel.get().exPostParts(weights);
  }

  /** {@return the model's tracking error given the {@link #state}; at 0 it is the ex-post error} */
  public double exAnteTrackingError() {
    return holdingsModel.get().exAnteTrackingError(weights, state);
  }

  /** {@return the model's expected return over the next period, given the {@link #state}} */
  public double forecastReturn() {
    return holdingsModel.get().forecastReturn(weights, state);
  }

  /** {@return the state |W₂| that was given or drawn, by default 0} */
  public double state() {
    return state;
  }

  /** {@return the benchmark's distribution and how well it fits} */
  public DistributionFit benchmarkFit() {
    return benchmarkFit;
  }

  /** {@return every eligible asset's distance, a squared return per period, nearest first} */
  public Map<String, Double> distances() {
    return distances.get();
  }

  /**
   * {@return the whole market as {@link MarketCalibrator} calibrates it, which scores any other
   * weights} The eligible assets come first, nearest first, and those {@linkplain #leftOut left
   * out} follow.
   */
  public MarketModel model() {
    return model.get();
  }

  @Override
  public Map<String, LeftOutReason> leftOut() {
    return leftOut.get();
  }

  @Override
  public List<String> notices() {
    return List.copyOf(names.notices());
  }

  /** {@return a table of the holdings, the errors, the benchmark's fit and the assets left out} */
  @Override
  public String toString() {
    return PortfolioText.of(this);
  }
}
