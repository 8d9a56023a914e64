package io.hpca.core.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.orders.OrderPlanner;
import io.hpca.core.tracking.Limit;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  /** A name that would break out of an element, an attribute or a script. */
  private static final String ODD = "\"></script><!--<img src=x>&";

  private static final int PERIODS = 120;
  private static final List<LocalDate> DATES =
      IntStream.range(0, PERIODS).mapToObj(LocalDate.of(2020, 1, 3)::plusWeeks).toList();
  private static final Map<String, Double> INDEX = Map.of("A", 0.5, "B", 0.3, ODD, 0.2);
  private static final Map<String, Double> HELD = Map.of("A", 0.25, ODD, 0.75);
  private static final Tracker TRACKER = window -> Portfolio.of(HELD, window);
  private static final Classification GROUPS =
      Classification.of(ODD, Map.of("a", "first", "B", ODD));
  private static final Returns BARE = market();
  private static final Returns MARKET = BARE.withIndexWeights(indexWeights());

  /** The index is rebalanced to the same weights in every period. */
  private static Returns market() {
    var random = new Random(1);
    double[][] assets = new double[PERIODS][];
    double[] index = new double[PERIODS];
    for (int t = 0; t < PERIODS; t++) {
      assets[t] = random.doubles(3, -0.03, 0.03).toArray();
      index[t] = 0.5 * assets[t][0] + 0.3 * assets[t][1] + 0.2 * assets[t][2];
    }
    return Returns.of(index, assets)
        .withKind(ReturnKind.SIMPLE)
        .withNames("I" + ODD, List.of("A", "B", ODD))
        .withDates(DATES);
  }

  private static IndexWeights indexWeights() {
    var dated = new LinkedHashMap<LocalDate, Map<String, Double>>();
    DATES.forEach(date -> dated.put(date, INDEX));
    return IndexWeights.dated(dated);
  }

  private static JsonNode json(Report report) throws IOException {
    return new ObjectMapper().readTree(report.json());
  }

  private static BacktestResult run(Returns market, int interval) {
    return Backtest.of(TRACKER).schedule(Schedule.every(interval)).cost(0.001).run(market);
  }

  private static void assertNamesStayText(String page, int scripts) {
    assertThat(page)
        .contains("&quot;&gt;&lt;/script&gt;&lt;!--&lt;img src=x&gt;&amp;")
        .doesNotContain("<img", "<!--");
    assertThat(page.split("</script>", -1)).hasSize(scripts + 1);
  }

  @Test
  void aPortfolioIsSetAgainstTheIndexByAssetAndByGroup() throws IOException {
    JsonNode json = json(Report.of(TRACKER.fit(MARKET)).groups(GROUPS).holdings(INDEX));

    assertThat(json.at("/activeWeights/B").asDouble()).isCloseTo(-0.3, within(1e-12));
    assertThat(json.get("turnover").asDouble()).isCloseTo(0.55, within(1e-12));
    JsonNode active = json.at("/groups/0/activeWeights");
    assertThat(active.get("first").asDouble()).isCloseTo(-0.25, within(1e-12));
    assertThat(active.get("(in no group)").asDouble()).isCloseTo(0.55, within(1e-12));
  }

  @Test
  void aContributionToTheInSampleErrorIsTheWeightTimesTheErrorsSlope() throws IOException {
    JsonNode risk = json(Report.of(TRACKER.fit(BARE))).get("risk");

    double step = 1e-6;
    double slope = (error(0.25 + step, 0.75) - error(0.25 - step, 0.75)) / (2 * step);
    assertThat(risk.get("basis").asText()).isEqualTo("sample");
    assertThat(risk.get("trackingError").asDouble()).isCloseTo(error(0.25, 0.75), within(1e-14));
    assertThat(risk.at("/byAsset/A").asDouble()).isCloseTo(0.25 * slope, within(1e-9));
  }

  private static double error(double first, double third) {
    double[] index = BARE.benchmark();
    double squares =
        IntStream.range(0, PERIODS)
            .mapToDouble(
                t -> first * (BARE.get(t, 0) - index[t]) + third * (BARE.get(t, 2) - index[t]))
            .map(active -> active * active)
            .sum();
    return Math.sqrt(52 * squares / PERIODS);
  }

  @Test
  void aPortfoliosPageShowsItsForecastAndOrdersAndKeepsNamesAsText() throws IOException {
    TrackingForecast forecast = TrackingForecast.of(TRACKER, MARKET);
    PortfolioReport report =
        Report.of(TRACKER.fit(MARKET))
            .name(ODD)
            .groups(GROUPS)
            .forecast(forecast)
            .notices(List.of(ODD))
            .orders(OrderPlanner.of(HELD, Map.of("A", 10.0, ODD, 25.0)).cash(10_000).plan())
            .detail("weights", "lost")
            .detail("desk", List.of(7));

    assertNamesStayText(report.html(), 0);
    assertThat(report.html()).contains("80% interval", "<td>buy</td><td>300</td><td>25.00</td>");
    JsonNode json = json(report);
    assertThat(json.at("/forecast/upper").asDouble()).isEqualTo(forecast.upper());
    assertThat(json.at("/orderPlan/orders/A").asInt()).isEqualTo(250);
    assertThat(json.at("/weights/A").asDouble()).isEqualTo(0.25);
    assertThat(json.at("/desk/0").asInt()).isEqualTo(7);
  }

  @Test
  void aUsersOwnPortfolioNeedsNoMoreThanWeightsAndShowsTheRulesThatBind() throws IOException {
    record Own(Map<String, Double> weights, double sampleTrackingError, List<Limit> limits)
        implements Portfolio {}
    List<Limit> limits =
        List.of(
            Limit.of("cap on A", Map.of("A", 1.0), 0, 0.25),
            Limit.of("loose", Map.of("A", 1.0), 0, 0.5));

    PortfolioReport report = Report.of(new Own(HELD, 0.01, limits));

    assertThat(report.html()).contains("<li>cap on A</li>", "per period").doesNotContain("loose");
    assertThat(json(report).has("risk")).isFalse();
    assertThat(SavedPortfolio.parse(report.json()).weights()).isEqualTo(HELD);
  }

  @Test
  void aComparisonShowsActiveWeightsByGroupAndErrorAgainstTurnover() throws IOException {
    BacktestResult slow = run(MARKET, 13);
    ComparisonReport report =
        Report.of(Comparison.of(Map.of(ODD, run(MARKET, 1))))
            .groups(GROUPS)
            .settings(ODD, Map.of("slow" + ODD, slow));

    JsonNode json = json(report);
    assertThat(json.at("/groups/0/activeWeights").get(ODD).get("first"))
        .hasSize(PERIODS - 52)
        .allMatch(weight -> Math.abs(weight.asDouble() + 0.25) < 1e-12);
    JsonNode slowest = json.get("trackingErrorByTurnover").get(ODD).get(1);
    assertThat(slowest.get("annualisedTurnover").asDouble()).isEqualTo(slow.annualisedTurnover());
    assertThat(json.get("k").isNull()).isTrue();
    assertThat(report.toString()).contains("-25.00% (-25.00% to -25.00%)");
    assertThat(report.html()).contains("Tracking error against turnover", "costs of 10 bp");
    assertNamesStayText(report.html(), 2);
  }

  @Test
  void withoutIndexWeightsGroupsShowPlainWeightsAndUnsharedSettingsAreNoFacts() throws IOException {
    ComparisonReport report =
        Report.of(Comparison.of(Map.of("fast", run(BARE, 1), "slow", run(BARE, 13))))
            .groups(GROUPS);

    assertThat(json(report).at("/groups/0/weights/slow/first/0").asDouble()).isEqualTo(0.25);
    assertThat(report.html()).contains("which this market lacks").doesNotContain("rebalanced");
  }

  @Test
  void mistakesAreRefusedAndLeaveNoFile(@TempDir Path folder) {
    ComparisonReport report = Report.of(Comparison.of(Map.of("one", run(BARE, 1))));

    assertThatThrownBy(() -> report.settings("one", Map.of("short", run(BARE.first(100), 1))))
        .hasMessageContaining("48 of the comparison's 68 periods");
    assertThatThrownBy(() -> report.settings("two", Map.of())).hasMessageContaining("'two'");
    assertThatThrownBy(() -> report.writeHtml(folder.resolve("none/page.html")))
        .hasMessageContaining("its folder does not exist");
    PortfolioReport odd = Report.of(TRACKER.fit(BARE)).detail("thing", new Object());
    assertThatThrownBy(() -> odd.writeJson(folder.resolve("out.json")))
        .isInstanceOf(InvalidInputException.class);
    assertThat(folder).isEmptyDirectory();
  }
}
