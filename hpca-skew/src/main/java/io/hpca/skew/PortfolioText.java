package io.hpca.skew;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.core.internal.text.TextTable.percent;

import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.TrackingErrorParts;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.skew.calibration.DistributionFit;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays an {@link HpcaPortfolio} out for reading. */
final class PortfolioText {
  private PortfolioText() {}

  static String of(HpcaPortfolio portfolio) {
    return Stream.of(
            holdings(portfolio),
            errors(portfolio),
            benchmark(portfolio.benchmarkFit()),
            LeftOutSummary.of(portfolio.leftOut(), LeftOutReason::description),
            String.join("\n", portfolio.notices()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n\n"))
        .stripTrailing();
  }

  private static String holdings(HpcaPortfolio portfolio) {
    var table =
        new TextTable("asset", "weight", "distance", "correlation", "location", "volatility");
    portfolio
        .weights()
        .forEach(
            (name, weight) -> {
              AssetParameters asset = portfolio.model().asset(name);
              table.row(
                  name,
                  percent(weight),
                  String.format(Locale.ROOT, "%.3e", portfolio.distances().get(name)),
                  fixed(asset.correlation(), 3),
                  fixed(asset.location(), 5),
                  fixed(asset.volatility(), 5));
            });
    return table.toString();
  }

  private static String errors(HpcaPortfolio portfolio) {
    TrackingErrorParts parts = portfolio.exPostParts();
    String atState = portfolio.state() == 0 ? "" : " at state " + fixed(portfolio.state(), 3);
    var table = new TextTable("per period");
    table.row("ex-post tracking error (model)", fixed(parts.trackingError(), 6));
    double square = parts.drift() + parts.exposure() + parts.residual();
    if (square > 0) {
      table.row("  share of its square from drift", percent(parts.drift() / square));
      table.row("  from benchmark exposure", percent(parts.exposure() / square));
      table.row("  from residuals", percent(parts.residual() / square));
    }
    table.row(
        "ex-ante tracking error (model)" + atState, fixed(portfolio.exAnteTrackingError(), 6));
    table.row("forecast return (model)" + atState, fixed(portfolio.forecastReturn(), 6));
    table.row("sample tracking error", fixed(portfolio.sampleTrackingError(), 6));
    return table.toString();
  }

  private static String benchmark(DistributionFit fit) {
    SkewNormalDistribution law = fit.distribution();
    return "benchmark: location %s, scale %s, shape %s%s\nlog-likelihood %s, likelihood ratio against the normal %s"
        .formatted(
            fixed(law.location(), 5),
            fixed(law.scale(), 5),
            fixed(law.shape(), 3),
            fit.onBound() ? " (on the bound)" : "",
            fixed(fit.logLikelihood(), 2),
            fixed(fit.likelihoodRatio(), 2));
  }
}
