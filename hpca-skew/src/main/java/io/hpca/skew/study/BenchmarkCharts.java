package io.hpca.skew.study;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.report.Chart;
import io.hpca.core.internal.report.Chart.Mark;
import io.hpca.core.internal.report.Chart.Unit;
import io.hpca.core.internal.report.Page;
import io.hpca.core.internal.report.Page.Width;
import io.hpca.skew.calibration.DistributionFit;
import io.hpca.skew.calibration.NormalCalibrator;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The benchmark's level, its returns, and their histogram under the two fitted densities. */
final class BenchmarkCharts {
  private static final int POINTS_A_BAR = 7;

  private static final int SPARE_BARS = 2;

  private BenchmarkCharts() {}

  static void addTo(Page page, Returns market) {
    String name = market.benchmarkName();
    String kind = market.kind() == ReturnKind.LOG ? "log-return" : "return";
    double[] returns = market.benchmark();
    page.heading("The benchmark", "What the strategies had to follow, the first window included.");
    page.chart(
        Chart.overMarket(
                "The benchmark's level", "It is 100 before the first period.", market, Unit.NUMBER)
            .add(name, Chart.NEUTRAL, Mark.LINE, levels(returns, market.kind())),
        Width.HALF);
    page.chart(
        Chart.overMarket(
                "The benchmark's returns", "The " + kind + " of each period.", market, Unit.PERCENT)
            .add(name, Chart.NEUTRAL, Mark.THIN, returns),
        Width.HALF);
    double[] known = Arrays.stream(returns).filter(Double::isFinite).toArray();
    if (known.length >= FitWindow.LEAST_PERIODS && !FitWindow.isConstant(known)) {
      page.chart(histogram(known, kind), Width.FULL);
    }
  }

  private static double[] levels(double[] returns, ReturnKind kind) {
    double[] levels = Chart.blank(returns.length);
    double level = 100;
    for (int t = 0; t < returns.length; t++) {
      if (!Double.isNaN(returns[t])) {
        level *= kind == ReturnKind.LOG ? Math.exp(returns[t]) : 1 + returns[t];
        levels[t] = level;
      }
    }
    return levels;
  }

  private static Chart histogram(double[] returns, String kind) {
    DistributionFit normal = NormalCalibrator.sampleMoments().fit(returns);
    DistributionFit skew = SkewNormalCalibrator.maximumLikelihood().fit(returns);
    DoubleSummaryStatistics range = Arrays.stream(returns).summaryStatistics();
    int bars = (int) Math.min(90, Math.ceil(1.8 * Math.sqrt(returns.length)));
    double width = (range.getMax() - range.getMin()) / bars;
    double left = range.getMin() - SPARE_BARS * width;
    double[] x = new double[(bars + 2 * SPARE_BARS) * POINTS_A_BAR];
    Arrays.setAll(x, point -> left + (point + 0.5) * width / POINTS_A_BAR);
    double[] histogram = new double[x.length];
    for (double value : returns) {
      int bar = SPARE_BARS + Math.min(bars - 1, (int) ((value - range.getMin()) / width));
      for (int point = 0; point < POINTS_A_BAR; point++) {
        histogram[bar * POINTS_A_BAR + point] += 1 / (width * returns.length);
      }
    }
    String note =
        ("All %d %ss. The fitted shape is %s%s. The likelihood ratio against the normal is %s;"
                + " above 3.84, the skew is significant at 5%% if periods are independent.")
            .formatted(
                returns.length,
                kind,
                fixed(skew.distribution().shape(), 2),
                skew.onBound() ? ", its bound" : "",
                fixed(skew.likelihoodRatio(), 1));
    return Chart.over("The distribution of its returns", note, kind, Unit.PERCENT, x, Unit.NUMBER)
        .fromZero()
        .add("observed", Chart.NEUTRAL, Mark.BARS, histogram)
        .add("skew-normal", 0, Mark.LINE, density(skew, x))
        .add("normal", 1, Mark.LINE, density(normal, x));
  }

  private static double[] density(DistributionFit fit, double[] x) {
    return Arrays.stream(x).map(fit.distribution()::density).toArray();
  }
}
