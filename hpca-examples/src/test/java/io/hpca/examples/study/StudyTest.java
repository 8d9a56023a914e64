package io.hpca.examples.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpca.core.backtest.ProgressListener;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.IndexTracker;
import io.hpca.testing.Markets;
import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  private static final Returns MARKET = Markets.oneFactor(1, 70, 12);
  private static final Plan PLAN = new Plan(30, false, Schedule.every(1), 0, 3, 1);
  private static final IntFunction<Tracker> SKEW = IndexTracker.hpca()::k;

  private static ProgressListener quiet(String task) {
    return (done, total) -> {};
  }

  private static Contender contender(
      String name, IntFunction<Tracker> atK, Returns market, Plan plan) {
    return Contender.limited(name, market, atK, plan::backtest);
  }

  private static Study study(Plan plan, List<Integer> ks, Contender... contenders) {
    return Study.of(Trial.run(plan, List.of(contenders), StudyTest::quiet), ks, StudyTest::quiet);
  }

  private static IntFunction<Tracker> holding(String asset) {
    return k -> window -> Portfolio.of(Map.of(asset, 1.0), window);
  }

  @Test
  void thePapersTablesMatchThoseOfTheReferenceWindows() throws IOException {
    Returns market = SharedFiles.market("sp500-2015-2020-weekly.csv");
    var plan = new Plan(52, false, Schedule.every(1), 0, 10, 1);
    Study study =
        study(
            plan,
            List.of(),
            contender("hpca-normal", IndexTracker.hpca().normal()::k, market, plan),
            contender("hpca-skew", IndexTracker.hpca().state(1)::k, market, plan));

    List<String> skew = Files.readAllLines(SharedFiles.path("expected/sp500-weekly-skew.jsonl"));
    List<String> normal =
        Files.readAllLines(SharedFiles.path("expected/sp500-weekly-normal.jsonl"));
    var json = new ObjectMapper();
    int wins = 0;
    double errors = 0;
    for (int i = 0; i < 246; i++) {
      JsonNode expected = json.readTree(skew.get(i));
      WindowScore score = study.scores("hpca-skew").get(i);
      WindowScore.Model model = score.model().orElseThrow();
      assertThat(score.label()).isEqualTo(expected.get("last").asText());
      assertThat(model.exPost()).isCloseTo(expected.get("exPost").asDouble(), within(1e-8));
      assertThat(model.exAnte()).isCloseTo(expected.get("exAnteAtState1").asDouble(), within(1e-8));
      double rival = json.readTree(normal.get(i)).get("exPost").asDouble();
      wins += expected.get("exPost").asDouble() < rival ? 1 : 0;
      errors += Math.abs(1 - expected.get("forecast").asDouble() / market.benchmark()[52 + i]);
    }
    assertThat(study.statesAreDrawn()).isFalse();
    assertThat(study.winShare("hpca-normal", ErrorKind.EX_POST)).contains(wins / 246.0);
    assertThat(study.forecastError("hpca-skew").mean().orElseThrow())
        .isCloseTo(errors / 246, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyPortfolioIsScoredByTheSkewModelOfItsOwnWindow(boolean expanding) {
    var plan = new Plan(30, expanding, Schedule.every(4), 0, 3, 1);
    Study study = study(plan, List.of(), contender("one", holding("S5"), MARKET, plan));

    WindowScore third = study.scores("one").get(2);
    WindowScore.Model model = third.model().orElseThrow();
    HpcaPortfolio fit = IndexTracker.hpca().fit(MARKET.window(expanding ? 0 : 8, 38));
    double squares =
        IntStream.range(38, 42)
            .mapToDouble(t -> Math.exp(MARKET.get(t, 4)) - Math.exp(MARKET.benchmark()[t]))
            .map(gap -> gap * gap)
            .sum();
    assertThat(model.state()).isPositive();
    assertThat(model.exAnte())
        .isCloseTo(
            fit.model().exAnteTrackingError(Map.of("S5", 1.0), model.state()), within(1e-10));
    assertThat(third.realised()).isCloseTo(Math.sqrt(squares / 4), within(1e-15));
  }

  @Test
  void anInverseFundIsScoredButCashIsReported() {
    Returns market = Markets.change(Markets.change(MARKET, "S1", r -> -r), "S2", r -> 0);
    Study study =
        study(
            PLAN,
            List.of(),
            contender("inverse", holding("S1"), market, PLAN),
            contender("cash", holding("S2"), market, PLAN));

    double sample = study.yearlyError("inverse", ErrorKind.SAMPLE).orElseThrow();
    assertThat(study.yearlyError("inverse", ErrorKind.EX_POST).orElseThrow() / sample)
        .isBetween(0.9, 1.1);
    assertThat(study.yearlyError("cash", ErrorKind.EX_POST)).isEmpty();
    assertThat(study.winShare("cash", ErrorKind.EX_POST)).isEmpty();
    assertThat(study.winShare("cash", ErrorKind.SAMPLE)).contains(0.0);
    assertThat(study.notices()).singleElement().asString().startsWith("cash: 40 of 40 windows");
  }

  @Test
  void aZeroBenchmarkReturnIsLeftOutOfTheMapeAndCounted() {
    var model = Optional.of(new WindowScore.Model(1, 0.01, 0, 1, 0));
    List<WindowScore> scores =
        List.of(0.02, 0.0, -0.01, 0.01).stream()
            .map(actual -> new WindowScore("", 0, model, 1, 1, actual))
            .toList();

    assertThat(ForecastError.of(scores, WindowScore.Model::forecast))
        .isEqualTo(new ForecastError(Optional.of((0.5 + 2 + 0) / 3), Optional.of(0.5), 1));
  }

  @Test
  void theSweepUsesTheCommonPeriodsAndExplainsAMissingK() {
    Study study =
        study(
            PLAN,
            List.of(5, 99),
            contender("hpca-skew", SKEW, MARKET, PLAN),
            Contender.unlimited("short", MARKET.first(60), holding("S1").apply(1), PLAN::backtest));

    assertThat(study.sweep().errors()).containsOnlyKeys("hpca-skew");
    assertThat(study.sweep().errors().get("hpca-skew"))
        .containsOnlyKeys(3, 5)
        .containsEntry(5, PLAN.backtest(SKEW.apply(5)).run(MARKET.first(60)).trackingError());
    assertThat(study.notices())
        .singleElement()
        .asString()
        .contains("k = 99 is left out", "k is 99");
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "119, 1, 0", "120, 2, 100", "246, 3, 200", "2100, 11, 2000"})
  void subPeriodsCoverEveryPeriod(int periods, int count, int lastStart) {
    var plan = new Plan(5, false, Schedule.every(500), 0, 1, 1);
    Returns market = Markets.oneFactor(1, periods + 5, 1);

    assertThat(study(plan, List.of(), contender("one", holding("S1"), market, plan)).subPeriods())
        .hasSize(count)
        .endsWith(new Study.SubPeriod(lastStart, periods));
  }

  @Test
  void theSimulatedIndexLiesAmongItsSectorsAndTheSeedFixesIt() {
    SimulatedMarket market = SimulatedMarket.of(1);

    double[][] sectors = Markets.rows(market.sectors());
    for (int week = 0; week < sectors.length; week++) {
      var range = Arrays.stream(sectors[week]).summaryStatistics();
      assertThat(market.stocks().benchmark()[week]).isBetween(range.getMin(), range.getMax());
    }
    assertThat(SimulatedMarket.of(1).stocks().benchmark()).isEqualTo(market.sectors().benchmark());
    assertThat(SimulatedMarket.of(2).stocks().benchmark())
        .isNotEqualTo(market.sectors().benchmark());
  }
}
