package io.hpca.core.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertArrays;
import org.junit.jupiter.api.Test;

class FactorModelTest {
  private static final List<String> ABC = List.of("A", "B", "C");

  static FactorModel twoFactors() {
    return FactorModel.of(
        ABC,
        List.of("market", "size"),
        new double[][] {{1, 1}, {1.2, 0}, {0.8, -1}},
        new double[][] {{0.04, 0.01}, {0.01, 0.02}},
        new double[] {0.09, 0.04, 0.01});
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "S" + i).toList();
  }

  @Test
  void givesTheCovariancesOfItsFormula() {
    assertThat(twoFactors().covariance("A", "A"))
        .isCloseTo(0.04 + 2 * 0.01 + 0.02 + 0.09, within(1e-15));
    assertThat(twoFactors().covariance("A", "C"))
        .isCloseTo(0.8 * 0.04 - 0.01 + 0.8 * 0.01 - 0.02, within(1e-15));
    assertThat(twoFactors().scaled(52).covariance("B", "B"))
        .isCloseTo(52 * (1.44 * 0.04 + 0.04), within(1e-13));
  }

  /**
   * Fewer periods than assets give a singular matrix, and printing it a slightly indefinite one.
   */
  @Property(seed = "1", tries = 60)
  void takesASampleCovarianceOfAnyRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 50) int periods,
      @ForAll @IntRange(min = 6, max = 17) int digits) {
    DMatrixRMaj returns =
        RandomMatrices_DDRM.rectangleGaussian(periods, 30, 0, 1, new Random(seed));
    var exact = new DMatrixRMaj(30, 30);
    CommonOps_DDRM.multInner(returns, exact);
    var printed =
        CommonOps_DDRM.apply(
            exact, x -> new BigDecimal(x, new MathContext(digits)).doubleValue(), null);
    List<String> names = names(30);
    FactorModel model = FactorModel.ofCovariance(names, DConvertArrays.convert(printed));
    for (int i = 0; i < 30; i++) {
      for (int j = 0; j < 30; j++) {
        double scale = Math.sqrt(exact.get(i, i) * exact.get(j, j));
        assertThat(model.covariance(names.get(i), names.get(j)))
            .isCloseTo(exact.get(i, j), within(scale * (1e-11 + Math.pow(10, 3 - digits))));
      }
    }
  }

  @Property(seed = "2", tries = 60)
  void refusesANegativeEigenvalue(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 30) int size) {
    var random = new Random(seed);
    double[] eigenvalues = random.doubles(size, 0.5, 2).toArray();
    eigenvalues[0] = -0.005;
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, eigenvalues);
    assertThatThrownBy(() -> FactorModel.ofCovariance(names(size), DConvertArrays.convert(matrix)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageMatching(".*(not positive semi-definite|The variance of).*");
  }

  @Test
  void namesWhatIsWrongWithAMatrix() {
    List<String> pair = List.of("A", "B");
    assertThatThrownBy(() -> FactorModel.ofCovariance(pair, new double[][] {{1, 2}, {2, 1}}))
        .hasMessageContainingAll("not positive semi-definite", "A, B");
    assertThatThrownBy(() -> FactorModel.ofCovariance(pair, new double[][] {{1, 0.2}, {0.3, 1}}))
        .hasMessageContaining("symmetric");
    assertThatThrownBy(
            () -> FactorModel.ofCovariance(pair, new double[][] {{1, Double.NaN}, {0, 1}}))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> FactorModel.ofCovariance(ABC, new double[][] {{1, 0}, {0, 1}}))
        .hasMessageContaining("not 3 by 3");
    assertThatThrownBy(
            () -> FactorModel.ofCovariance(List.of("A", "A"), new double[][] {{1, 0}, {0, 1}}))
        .hasMessageContaining("A twice");
    assertThatThrownBy(() -> twoFactors().loadings(List.of("A", "X", "Y")))
        .hasMessageContaining("lacks X, Y");
  }

  @Test
  void takesTheMarketsSpelling() {
    assertThat(twoFactors().matchedTo(List.of("a", "B", "X")).assets())
        .containsExactly("a", "B", "C");
  }

  @Test
  void aDatedModelNeverLooksAhead() {
    LocalDate start = LocalDate.of(2024, 1, 5);
    List<LocalDate> weeks = start.datesUntil(start.plusWeeks(30), Period.ofWeeks(1)).toList();
    Returns undated = Markets.oneFactor(1, 30, 3);
    Returns market = undated.withDates(weeks);
    FactorModel early = twoFactors();
    FactorModel late = twoFactors();
    RiskModel model = RiskModel.of(Map.of(weeks.get(4), early, weeks.get(9), late));

    assertThat(model.asOf(market.first(9))).isSameAs(early);
    assertThat(model.asOf(market.first(10))).isSameAs(late);
    assertThat(model.notices(market.first(10))).isEmpty();
    assertThat(model.scaled(2).notices(market)).singleElement().asString().contains("2024-03-08");
    assertThatThrownBy(() -> model.asOf(market.first(4))).hasMessageContaining("2024-02-02");
    assertThatThrownBy(() -> model.asOf(undated)).hasMessageContaining("give the returns dates");
  }
}
