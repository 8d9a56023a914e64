package io.hpca.core.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slash in a file's text ends a line. */
class RiskModelFilesTest {
  private static final String EXPOSURES = "asset,market,size/A,1,1/B,1.2,0/C,0.8,-1";
  private static final String FACTORS = "factor,market,size/market,0.04,0.01/size,0.01,0.02";
  private static final String SPECIFIC = "asset,specific variance/A,0.09/B,0.04/C,0.01";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "risk", ".csv"), text.replace('/', '\n'));
  }

  private static Returns endingOn(String date) {
    return Markets.oneFactor(1, 1, 1).withDates(List.of(LocalDate.parse(date)));
  }

  private RiskModel read(String exposures, String factors, String specific) throws IOException {
    Path first = file(exposures);
    return RiskModel.readFactorModel(
        first, file(factors), specific.equals("same") ? first : file(specific));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",A,B,C/A,0.04,0.01,0/B,0.01,0.09,-0.02/C,0,-0.02,0.16",
        "ticker,C,a,B/B,-0.02,0.01,0.09/A,0,0.04,0.01/C,0.16,0,-0.02",
        "A,B,C/A,0.04,0.01,0/B,0.01,0.09,-0.02/C,0,-0.02,0.16",
        "asset,A,B,C/A,0.04/B,0.01,0.09/C,0,-0.02,0.16",
        "Risk model, annualised//;A;B;C/A;0,04;0,01;0/B;0,01;0,09;-0,02/C;0;-0,02;0,16",
        "asset1,asset2,covariance/A,A,0.04/A,B,0.01/A,C,0/B,B,0.09/B,C,-0.02/C,C,0.16",
        "date,asset,A,B,C/2024-01-31,A,0.04,0.01,0/2024-01-31,B,0.01,0.09,-0.02/2024-01-31,C,0,-0.02,0.16"
            + "/2024-02-29,A,1,0,0/2024-02-29,B,0,1,0/2024-02-29,C,0,0,1",
        "date,asset,A,D,B,C/2024-01-31,A,0.04,,0.01,0/2024-01-31,B,0.01,,0.09,-0.02/2024-01-31,C,0,,-0.02,0.16"
            + "/2024-02-29,A,1,0,,/2024-02-29,D,0,1,,"
      })
  void readsACovarianceMatrixInEachForm(String text) throws IOException {
    FactorModel model = RiskModel.readCovariance(file(text)).asOf(endingOn("2024-02-28"));
    assertThat(model.assets()).containsExactlyInAnyOrder("A", "B", "C");
    assertThat(model.covariance("A", "A")).isCloseTo(0.04, within(1e-15));
    assertThat(model.covariance("B", "A")).isCloseTo(0.01, within(1e-15));
    assertThat(model.covariance("B", "C")).isCloseTo(-0.02, within(1e-15));
    assertThat(model.covariance("C", "C")).isCloseTo(0.16, within(1e-15));
  }

  @Test
  void takesNumericCodesAsNames() throws IOException {
    Path matrix = file("code,7203,6758/7203,0.04,0.01/6758,0.01,0.09");
    assertThat(RiskModel.readCovariance(matrix).asOf(endingOn("2024-02-28")).assets())
        .containsExactly("7203", "6758");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        EXPOSURES + "|" + SPECIFIC,
        "name,ticker,Size,Market/Alfa,A,1,1/Bravo,B,0,1.2/Charlie,C,-1,0.8|" + SPECIFIC,
        "asset,factor,exposure/A,market,1/A,size,1/B,market,1.2/C,market,0.8/C,size,-1|" + SPECIFIC,
        EXPOSURES + "|ticker,specific risk/c,10%/B,20%/A,30%/D,5%",
        "asset,market,size,specific_vol/A,1,1,0.3/B,1.2,0,0.2/C,0.8,-1,0.1|same"
      })
  void readsAFactorModelInEachForm(String exposures, String specific) throws IOException {
    FactorModel model = read(exposures, FACTORS, specific).asOf(endingOn("2024-02-28"));
    FactorModel expected = FactorModelTest.twoFactors();
    for (String first : expected.assets()) {
      for (String second : expected.assets()) {
        assertThat(model.covariance(first, second))
            .isCloseTo(expected.covariance(first, second), within(1e-15));
      }
    }
  }

  @Test
  void eachPartHoldsUntilItsNextDate() throws IOException {
    RiskModel model =
        read(
            "date,asset,market/2024-01-31,A,1/2024-03-29,A,2",
            "factor,market/market,0.04",
            "date,asset,variance/2024-02-29,A,0.01/2024-04-30,A,0.02");
    assertThatThrownBy(() -> model.asOf(endingOn("2024-02-28"))).hasMessageContaining("2024-02-29");
    assertThat(model.asOf(endingOn("2024-03-28")).covariance("A", "A"))
        .isCloseTo(0.05, within(1e-15));
    assertThat(model.asOf(endingOn("2024-03-29")).covariance("A", "A"))
        .isCloseTo(0.17, within(1e-15));
    assertThat(model.asOf(endingOn("2024-04-30")).covariance("A", "A"))
        .isCloseTo(0.18, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",A,B/A,1,2/B,2,1|not positive semi-definite",
        "date,asset,A,B/2024-01-31,A,1,2/2024-01-31,B,2,1|on 2024-01-31",
        ",A,B/A,1,0/C,0,1|but not both, for C, B",
        ",A,B/A,1,/B,,1|A and B is missing",
        ",A,B,C/A,1,0,0/B,0,x,0/C,0,0,1|is no number",
        ",A,B,C/A,1,0,0/A,2,0,0/B,0,1,0/C,0,0,1|A occurs twice"
      })
  void refusesAFaultyMatrix(String text, String message) {
    assertThatThrownBy(() -> RiskModel.readCovariance(file(text)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(".csv", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "asset,market,size,value/A,1,1,1|" + SPECIFIC + "|lacks value",
        "asset,market,size/A,1,1/B,1,|" + SPECIFIC + "|B to size is missing",
        EXPOSURES + "|asset,specific variance/A,0.09|risk of B, C is missing",
        EXPOSURES + "|asset,specific vol/A,-0.3/B,0.2/C,0.1|risk of A is -0.3",
        EXPOSURES + "|asset,specific/A,0.3/B,0.2/C,0.1|head one specific variance",
        EXPOSURES + "|same|head one specific variance"
      })
  void refusesPartsThatDoNotFit(String exposures, String specific, String message) {
    assertThatThrownBy(() -> read(exposures, FACTORS, specific))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
