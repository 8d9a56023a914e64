package io.hpca.skew;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketCalibratorTest {
  private static final Returns MARKET = Markets.oneFactor(1, 52, 8);

  private static MarketCalibrator calibrator(boolean skew) {
    return skew ? MarketCalibrator.skewNormal() : MarketCalibrator.normal();
  }

  private static Returns listedAt(int period) {
    double[][] rows = Markets.rows(MARKET);
    for (int t = 0; t < period; t++) {
      rows[t][2] = Double.NaN;
    }
    return Returns.of(MARKET.benchmark(), rows);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInverseFundMirrorsItsAssetEvenIfNoAssetIsEligible(boolean skew) {
    AssetParameters asset = calibrator(skew).fit(MARKET).asset("S1");
    Returns inverse = Markets.change(MARKET, "S1", r -> -r).select(List.of("S1"));
    AssetParameters mirrored = calibrator(skew).fit(inverse).asset("S1");
    assertThat(mirrored.correlation()).isCloseTo(-asset.correlation(), within(1e-14));
    assertThat(mirrored.location()).isCloseTo(-asset.location(), within(1e-14));
    assertThat(mirrored.volatility()).isCloseTo(asset.volatility(), relative(1e-13));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPortfoliosModelScoresTheAssetsThatItLeftOut(boolean skew) {
    Returns market = Markets.change(Markets.change(listedAt(20), "S1", r -> -r), "S2", r -> 0.001);
    IndexTracker tracker = IndexTracker.hpca().k(2).exclude("S4");
    HpcaPortfolio portfolio = (skew ? tracker : tracker.normal()).fit(market);
    MarketModel whole = calibrator(skew).fit(market);
    assertThat(portfolio.leftOut()).containsOnlyKeys("S1", "S2", "S3", "S4");
    assertThat(whole.assets().keySet()).containsExactlyElementsOf(market.assetNames());
    assertThat(portfolio.model().assets()).isEqualTo(whole.assets());
    assertThat(List.copyOf(portfolio.model().assets().keySet()))
        .startsWith(portfolio.distances().keySet().toArray(String[]::new));
    // Cash misses the benchmark by the benchmark's own spread about the cash rate.
    SkewNormalDistribution law = whole.benchmark();
    double square = law.getNumericalVariance() + Math.pow(law.getNumericalMean() - 0.001, 2);
    assertThat(portfolio.model().exPostTrackingError(Map.of("S2", 1.0)))
        .isCloseTo(Math.sqrt(square), relative(1e-12));
  }

  @Test
  void aShortHistoryIsCalibratedOnItsOwnPeriods() {
    double[] asset = Arrays.copyOfRange(MARKET.asset("S3"), 20, 52);
    double[] index = Arrays.copyOfRange(MARKET.benchmark(), 20, 52);
    AssetParameters normal = MarketCalibrator.normal().fit(listedAt(20)).asset("S3");
    assertThat(normal.volatility())
        .isCloseTo(Math.sqrt(StatUtils.variance(asset)), relative(1e-13));
    assertThat(normal.correlation())
        .isCloseTo(new PearsonsCorrelation().correlation(asset, index), within(1e-13));

    MarketModel skew = MarketCalibrator.skewNormal().fit(listedAt(20));
    assertThat(skew.asset("S3").correlation())
        .isCloseTo(new SpearmansCorrelation().correlation(asset, index), within(1e-13));
    SkewNormalDistribution law = skew.distribution("S3");
    SkewNormalDistribution alone =
        SkewNormalCalibrator.maximumLikelihood().fitAtShape(asset, law.shape()).distribution();
    assertThat(law.scale()).isCloseTo(alone.scale(), relative(1e-13));

    assertThatThrownBy(() -> MarketCalibrator.normal().fit(listedAt(50)).asset("S3"))
        .hasMessageContaining("at least three returns");
  }
}
