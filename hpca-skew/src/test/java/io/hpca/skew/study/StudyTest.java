package io.hpca.skew.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Rebalance;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.IndexTracker;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import io.hpca.testing.Markets;
import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StudyTest {
  private static final Returns MARKET = Markets.oneFactor(1, 70, 12);
  private static final ObjectMapper JSON = new ObjectMapper();

  private static Study study(Returns market) {
    return Study.of(market).k(3).sweep(List.of()).backtest(backtest -> backtest.window(30));
  }

  private static Tracker holding(String asset) {
    return window -> Portfolio.of(Map.of(asset, 1.0), window);
  }

  @Test
  void thePapersTablesMatchThoseOfTheReferenceWindows() throws IOException {
    Returns market = SharedFiles.market("sp500-2015-2020-weekly.csv");
    StudyResult study =
        Study.of(market)
            .fixedStrategy("hpca-normal", IndexTracker.hpca().normal())
            .fixedStrategy("hpca-skew", IndexTracker.hpca().state(1))
            .run();

    List<String> skew = Files.readAllLines(SharedFiles.path("expected/sp500-weekly-skew.jsonl"));
    List<String> normal =
        Files.readAllLines(SharedFiles.path("expected/sp500-weekly-normal.jsonl"));
    int wins = 0;
    double errors = 0;
    double changes = 0;
    for (int i = 0; i < 246; i++) {
      JsonNode expected = JSON.readTree(skew.get(i));
      WindowScore score = study.scores("hpca-skew").get(i);
      WindowScore.Model model = score.model().orElseThrow();
      assertThat(score.label()).isEqualTo(expected.get("last").asText());
      assertThat(model.exPost()).isCloseTo(expected.get("exPost").asDouble(), within(1e-8));
      assertThat(model.exAnte()).isCloseTo(expected.get("exAnteAtState1").asDouble(), within(1e-8));
      double rival = JSON.readTree(normal.get(i)).get("exPost").asDouble();
      wins += expected.get("exPost").asDouble() < rival ? 1 : 0;
      errors += Math.abs(1 - expected.get("forecast").asDouble() / market.benchmark()[52 + i]);
      JsonNode before = JSON.readTree(skew.get(Math.max(0, i - 1)));
      changes +=
          Math.abs(
              expected.get("exAnteAtState1").asDouble() - before.get("exAnteAtState1").asDouble());
    }
    assertThat(study.statesAreDrawn).isFalse();
    assertThat(study.winShare("hpca-skew", "hpca-normal", ErrorKind.EX_POST))
        .hasValue(wins / 246.0);
    assertThat(study.mape("hpca-skew")).hasValueCloseTo(errors / 246, within(1e-5));
    assertThat(study.meanChange("hpca-skew", ErrorKind.EX_ANTE))
        .hasValueCloseTo(Math.sqrt(52) * changes / 245, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "false, 1"})
  void anyPortfolioIsScoredByTheSkewModelOfItsOwnWindow(boolean expanding, int delay) {
    StudyResult study =
        study(MARKET)
            .backtest(
                backtest ->
                    (expanding ? backtest.expandingWindow(30) : backtest.window(30))
                        .schedule(Schedule.every(4))
                        .tradeDelay(delay))
            .fixedStrategy("one", holding("S5"))
            .run();

    WindowScore third = study.scores("one").get(2);
    WindowScore.Model model = third.model().orElseThrow();
    HpcaPortfolio fit = IndexTracker.hpca().fit(MARKET.window(expanding ? 0 : 8, 38));
    double squares =
        IntStream.range(38 + delay, 42 + delay)
            .mapToDouble(t -> Math.exp(MARKET.get(t, 4)) - Math.exp(MARKET.benchmark()[t]))
            .map(active -> active * active)
            .sum();
    assertThat(model.state()).isPositive();
    assertThat(model.exAnte())
        .isCloseTo(
            fit.model().exAnteTrackingError(Map.of("S5", 1.0), model.state()), within(1e-10));
    assertThat(third.realised()).isCloseTo(Math.sqrt(squares / 4), within(1e-15));
  }

  static Stream<IndexTracker> hpcaTrackers() {
    IndexTracker hpca = IndexTracker.hpca().k(3);
    return Stream.of(
        hpca,
        hpca.normal(),
        hpca.skewNormal(SkewNormalCalibrator.maximumLikelihood().shapeBound(0.3)));
  }

  @ParameterizedTest
  @MethodSource("hpcaTrackers")
  void theTrackerAloneGivesTheStudysExAnteSeries(IndexTracker tracker) {
    StudyResult study = study(MARKET).seed(7).fixedStrategy("hpca", tracker).run();

    List<Rebalance> alone =
        Backtest.of(tracker.statePerWindow(7)).window(30).run(MARKET).rebalances();
    Map<String, Double> series = study.errors("hpca", ErrorKind.EX_ANTE);
    assertThat(series).hasSameSizeAs(alone);
    for (Rebalance rebalance : alone) {
      double own = ((HpcaPortfolio) rebalance.portfolio()).exAnteTrackingError();
      assertThat(series.get(rebalance.label())).isCloseTo(Math.sqrt(52) * own, within(1e-14));
    }
  }

  @Test
  void anInverseFundAndCashAreScoredNearTheirInSampleError() {
    Returns market = Markets.change(Markets.change(MARKET, "S1", r -> -r), "S2", r -> 0);
    StudyResult study =
        study(market)
            .fixedStrategy("inverse", holding("S1"))
            .fixedStrategy("cash", holding("S2"))
            .run();

    for (String name : List.of("inverse", "cash")) {
      double inSample = study.error(name, ErrorKind.IN_SAMPLE).orElseThrow();
      assertThat(study.error(name, ErrorKind.EX_POST).orElseThrow() / inSample).isBetween(0.9, 1.1);
    }
    assertThat(study.winShare("inverse", "cash", ErrorKind.IN_SAMPLE)).hasValue(0);
  }

  @Test
  void aConstantBenchmarkHasNoModelErrorAndStillHasAReport() {
    Returns market = Returns.of(new double[70], Markets.rows(MARKET));
    StudyResult study =
        study(market).fixedStrategy("one", holding(market.assetNames().get(0))).run();

    assertThat(study.error("one", ErrorKind.EX_POST)).isEmpty();
    assertThat(study.notices()).singleElement().asString().startsWith("one: 40 of 40 windows");
    assertThat(study.report().html()).contains("40 of 40 windows");
    assertThat(study.report().json() + study).doesNotContain("NaN");
  }

  @Test
  void aZeroBenchmarkReturnIsLeftOutOfTheMapeAndCounted() {
    var model = Optional.of(new WindowScore.Model(1, 0.01, 0, 1, 0));
    List<WindowScore> scores =
        Stream.of(0.02, 0.0, -0.01, 0.01)
            .map(actual -> new WindowScore("", 0, model, 1, 1, actual))
            .toList();

    assertThat(ReturnForecastError.of(scores, WindowScore.Model::forecast))
        .isEqualTo(
            new ReturnForecastError(
                OptionalDouble.of((0.5 + 2 + 0) / 3), OptionalDouble.of(0.5), 1));
  }

  @Test
  void rerunsUseTheCommonPeriodsAndAMissingKIsExplained() throws IOException {
    IndexTracker hpca = IndexTracker.hpca();
    StudyResult study =
        study(MARKET)
            .sweep(List.of(5, 99))
            .strategy("hpca-skew", hpca::k)
            .fixedStrategy("short", holding("S1"), MARKET.first(60))
            .variant("hpca-skew", "normal", hpca.normal().k(3))
            .run();

    assertThat(study.errorsByK("short")).isEmpty();
    assertThat(study.errorsByK("hpca-skew"))
        .containsOnlyKeys(3, 5)
        .containsEntry(5, Backtest.of(hpca.k(5)).window(30).run(MARKET.first(60)).trackingError());
    assertThat(study.notices())
        .singleElement()
        .asString()
        .contains("k = 99 is left out", "k is 99");
    JsonNode curve = JSON.readTree(study.report().json()).at("/trackingErrorByTurnover/hpca-skew");
    BacktestResult quarterly =
        Backtest.of(hpca.k(3)).window(30).schedule(Schedule.every(13)).run(MARKET.first(60));
    assertThat(curve.findValuesAsText("setting"))
        .containsExactlyInAnyOrder("as compared", "normal", "every 4 periods", "every 13 periods");
    assertThat(curve.findValues("trackingError"))
        .anyMatch(error -> error.asDouble() == quarterly.trackingError());
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "119, 1, 119", "120, 2, 20", "246, 3, 46", "2100, 11, 100"})
  void subPeriodsCoverEveryPeriod(int periods, int count, int lastLength) {
    List<Comparison> parts =
        study(Markets.oneFactor(1, periods + 5, 1))
            .backtest(backtest -> backtest.window(5).schedule(Schedule.every(500)))
            .fixedStrategy("one", holding("S1"))
            .run()
            .subPeriods();

    assertThat(parts).hasSize(count);
    assertThat(parts.stream().mapToInt(part -> part.result("one").periods()).sum())
        .isEqualTo(periods);
    assertThat(parts.get(count - 1).result("one").periods()).isEqualTo(lastLength);
  }

  @Test
  void theTurbulentPeriodsAreThoseOfAPlantedCrisis() throws IOException {
    double[] benchmark = new double[230];
    double[][] assets = new double[230][2];
    for (int t = 0; t < 230; t++) {
      boolean crisis = t >= 100 && t < 140;
      benchmark[t] = (t % 2 == 0 ? 1 : -1) * (crisis ? 0.05 : 0.01);
      assets[t][0] = benchmark[t] + (crisis ? 0.002 : 0.004);
      assets[t][1] = benchmark[t] - (crisis ? 0.01 : 0.001);
    }
    Returns market =
        Returns.of(benchmark, assets).withKind(ReturnKind.SIMPLE).withNames("B", List.of("X", "Y"));

    StudyResult study =
        study(market).fixedStrategy("x", holding("X")).fixedStrategy("y", holding("Y")).run();

    JsonNode json = JSON.readTree(study.report().json()).at("/study/turbulence");
    assertThat(json.get("labels"))
        .extracting(JsonNode::asText)
        .isEqualTo(market.labels().subList(100, 140));
    assertThat(study.turbulentError("y")).hasValueCloseTo(0.01 * Math.sqrt(52), within(1e-12));
    assertThat(json.at("/calm/x/activeReturn").asDouble()).isCloseTo(52 * 0.004, within(1e-12));
    assertThat(json.at("/differences/y/trackingError/estimate").asDouble())
        .isCloseTo(-0.008 * Math.sqrt(52), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"30, 0", "150, 0", "150, 0.5", "750, 0.5"})
  void theIntervalOfAMeanHoldsTheTruthInAboutNineteenCasesOfTwenty(int length, double memory) {
    var random = new Random(1);
    int misses = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] series = new double[length];
      for (int t = 0; t < length; t++) {
        series[t] = random.nextGaussian() + (t == 0 ? 0 : memory * series[t - 1]);
      }
      misses += MeanDifference.of(series).orElseThrow().exceedsNoise() ? 1 : 0;
    }

    assertThat(misses / 2000.0).isBetween(0.03, 0.08);
  }

  @Test
  void mistakesAreRefusedByName() {
    Study one = study(MARKET).fixedStrategy("one", holding("S1"));

    assertThatThrownBy(study(MARKET)::run).hasMessageContaining("no strategy");
    assertThatThrownBy(() -> one.fixedStrategy("one", holding("S2")))
        .hasMessageContaining("Two strategies are named 'one'");
    assertThatThrownBy(one.variant("two", "other", holding("S2"))::run).hasMessageContaining("two");
    assertThatThrownBy(() -> one.run().mape("One"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("nearest: one");
  }
}
