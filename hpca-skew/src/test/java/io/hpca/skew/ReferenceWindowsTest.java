package io.hpca.skew;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every window of the weekly S&amp;P 500 against the NumPy reference. */
class ReferenceWindowsTest {
  @ParameterizedTest
  @CsvSource({"skew, 2", "normal, 0"})
  void everyWindowMatches(String model, int fitsOnTheBound) throws IOException {
    Returns market = SharedFiles.market("sp500-2015-2020-weekly.csv");
    List<String> windows =
        Files.readAllLines(SharedFiles.path("expected/sp500-weekly-" + model + ".jsonl"));
    IndexTracker skew = IndexTracker.hpca().skewNormal().k(10);
    IndexTracker tracker = (model.equals("skew") ? skew : skew.normal()).state(1);
    var mapper = new ObjectMapper();
    int onBound = 0;
    for (String line : windows) {
      JsonNode expected = mapper.readTree(line);
      HpcaPortfolio portfolio =
          tracker.fit(market.endingAt(expected.get("last").asText()).last(52));
      assertWindow(portfolio, expected);
      onBound += portfolio.benchmarkFit().onBound() ? 1 : 0;
    }
    assertThat(windows).hasSize(247);
    assertThat(onBound).isEqualTo(fitsOnTheBound);
  }

  private static void assertWindow(HpcaPortfolio portfolio, JsonNode expected) {
    List<String> held = List.copyOf(portfolio.weights().keySet());
    assertThat(held)
        .as("assets at %s", expected.get("last"))
        .isEqualTo(expected.get("assets").valueStream().map(JsonNode::asText).toList());
    for (int rank = 0; rank < held.size(); rank++) {
      assertFigure(portfolio.distances().get(held.get(rank)), expected, "/distances/" + rank);
    }
    SkewNormalDistribution law = portfolio.benchmarkFit().distribution();
    assertFigure(law.location(), expected, "/location");
    assertFigure(law.scale(), expected, "/scale");
    assertFigure(law.shape(), expected, "/shape");
    assertFigure(portfolio.exPostTrackingError(), expected, "/exPost");
    assertFigure(portfolio.model().forecastReturn(portfolio.weights(), 0), expected, "/forecast");
    assertFigure(portfolio.exAnteTrackingError(), expected, "/exAnteAtState1");
    assertFigure(portfolio.forecastReturn(), expected, "/forecastAtState1");
  }

  private static void assertFigure(double actual, JsonNode expected, String pointer) {
    assertThat(actual)
        .as("%s at %s", pointer, expected.get("last"))
        .isCloseTo(expected.requiredAt(pointer).asDouble(), relative(1e-6));
  }
}
