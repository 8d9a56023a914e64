package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class ReturnsTest {
  private final double[] benchmark = {0.01, -0.02, 0.03};
  private final double[][] assets = {{0.1, 0.4}, {0.2, 0.5}, {0.3, 0.6}};
  private final Returns returns = Returns.of(benchmark, assets);

  @Test
  void takesArraysSeriesAndMatricesAlike() {
    var series = new LinkedHashMap<String, double[]>();
    series.put("S1", new double[] {0.1, 0.2, 0.3});
    series.put("Index", benchmark);
    series.put("S2", new double[] {0.4, 0.5, 0.6});
    for (Returns each :
        List.of(
            returns, Returns.of("Index", series), Returns.of(benchmark, new DMatrixRMaj(assets)))) {
      assertThat(each.assetNames()).containsExactly("S1", "S2");
      assertThat(each.benchmark()).containsExactly(0.01, -0.02, 0.03);
      assertThat(each.asset("S2")).containsExactly(0.4, 0.5, 0.6);
      assertThat(each.kind()).isEqualTo(ReturnKind.LOG);
    }
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    var matrix = new DMatrixRMaj(assets);
    double[] series = {0.1, 0.2, 0.3};
    List<Returns> all =
        List.of(
            returns,
            Returns.of(benchmark, matrix),
            Returns.of("B", Map.of("B", benchmark, "S1", series)));
    benchmark[0] = 9;
    assets[0][0] = 9;
    series[0] = 9;
    matrix.set(0, 0, 9);
    for (Returns each : all) {
      each.benchmark()[0] = 9;
      each.asset("S1")[0] = 9;
      each.toMatrix().set(0, 0, 9);
      assertThat(each.benchmark()[0]).isEqualTo(0.01);
      assertThat(each.get(0, 0)).isEqualTo(0.1);
    }
  }

  @Test
  void cutsWindowsWithTheirDates() {
    LocalDate day = LocalDate.of(2024, 1, 5);
    Returns dated = returns.withDates(List.of(day, day.plusWeeks(1), day.plusWeeks(2)));
    Returns middle = dated.endingAt("2024-01-12").last(1).select(List.of("S2"));
    assertThat(middle.dates()).contains(List.of(day.plusWeeks(1)));
    assertThat(middle.benchmark()).containsExactly(-0.02);
    assertThat(middle.get(0, 0)).isEqualTo(0.5);
  }

  @Test
  void convertsBetweenKindsOnlyWhenAsked() {
    Returns simple = returns.withKind(ReturnKind.SIMPLE);
    assertThat(simple.get(1, 1)).isEqualTo(0.5);
    assertThat(simple.logReturns().get(1, 1)).isCloseTo(0.4054651081081644, within(1e-16));
    assertThat(returns.simpleReturns().get(1, 1)).isCloseTo(0.6487212707001282, within(2e-16));
  }

  @Test
  void namesWhatIsWrong() {
    refuses(() -> Returns.of(benchmark, new double[][] {{1, 2}, {1}, {1, 2}}), "assets[1] has 1");
    refuses(() -> Returns.of(new double[2], assets), "3 periods and the benchmark has 2");
    refuses(() -> Returns.of(new double[0], new double[0][]), "0 rows");
    refuses(() -> Returns.of(new double[] {0, 1 / 0.0, 0}, assets), "Index at T2 is Infinity");
    refuses(() -> Returns.of("X", Map.of("Y", benchmark)), "'X'");
    refuses(() -> Returns.of("B", Map.of("B", benchmark, "A", new double[2])), "series A has 2");
    refuses(() -> returns.withNames("B", List.of("A", "A")), "'A' occurs twice");
    refuses(() -> returns.withNames("A", List.of("A", "C")), "'A' occurs twice");
    refuses(() -> returns.withLabels(List.of("a", "b", "a")), "'a' occurs twice");
    refuses(() -> returns.last(4), "4 periods: use 1 to 3");
    refuses(() -> returns.endingAt("T9"), "from T1 to T3");
    refuses(() -> returns.asset("s2"), "nearest: S2");
    refuses(
        () -> Returns.of(new double[] {0, -2, 0}, assets).withKind(ReturnKind.SIMPLE),
        "divide percentages by 100");
  }

  private static void refuses(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void datedReturnsAreCutAndResampledByTheCalendar() {
    List<LocalDate> dates =
        List.of("2021-01-07", "2021-01-08", "2021-01-11", "2021-01-12", "2021-01-18").stream()
            .map(LocalDate::parse)
            .toList();
    Returns daily =
        Returns.of(new double[] {0, 0, 0.5, 0.5, -0.5}, new double[5][1])
            .withKind(ReturnKind.SIMPLE)
            .withDates(dates);

    assertThat(daily.asOf(LocalDate.parse("2021-01-10")).labels())
        .containsExactly("2021-01-07", "2021-01-08");
    assertThat(daily.between(dates.get(2), dates.get(3)).benchmark()).containsExactly(0.5, 0.5);
    assertThat(daily.resample(Frequency.WEEKLY).benchmark()).containsExactly(1.25, -0.5);
    assertThat(daily.periodsPerYear()).isEqualTo(252);
    assertThat(daily.resample(Frequency.WEEKLY).periodsPerYear()).isEqualTo(52);
    assertThat(Returns.of(new double[2], new double[2][1]).periodsPerYear()).isEqualTo(52);
    assertThatThrownBy(() -> daily.asOf(LocalDate.EPOCH)).hasMessageContaining("No row is dated");
  }
}
