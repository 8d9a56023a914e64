package io.hpca.core.data.internal.read.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainDecimalTest {
  private static double parse(String text) {
    return PlainDecimal.parse(text.toCharArray(), 0, text.length(), '.', 0);
  }

  @Test
  void agreesWithTheJdkToTheLastBit() {
    var random = new Random(6);
    for (int i = 0; i < 30_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
      var digits = new MathContext(1 + random.nextInt(22));
      // Halfway between two doubles is where a second rounding would show.
      BigDecimal halfway = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      for (String text :
          List.of(
              Double.toString(value),
              halfway.round(digits).toPlainString(),
              halfway.round(digits).toString())) {
        assertThat(parse(text)).isEqualTo(Double.parseDouble(text));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9007199254740993",
        "4503599627370496.5",
        "4503599627370497.5",
        "18446744073709551616",
        "0.000",
        "1e-999",
        "4.9e-324",
        ".5",
        "5."
      })
  void agreesWithTheJdkAtTheEdges(String text) {
    assertThat(parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "e5",
        "1e",
        "1e+",
        "1.2.3",
        "1,5",
        "--1",
        "1f",
        "1e999",
        "NaN",
        "Infinity"
      })
  void refusesAllElse(String text) {
    assertThat(parse(text)).isNaN();
  }
}
