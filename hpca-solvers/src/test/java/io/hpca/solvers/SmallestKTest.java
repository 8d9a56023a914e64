package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SmallestKTest {
  private static final Returns MARKET = Markets.oneFactor(8, 90, 12);

  /** An index that is exactly an equal mix of three of the assets. */
  private static Returns indexOfThree() {
    double[][] rows = Markets.rows(MARKET);
    return Returns.of(
        Arrays.stream(rows).mapToDouble(row -> (row[1] + row[4] + row[9]) / 3).toArray(), rows);
  }

  @Test
  void findsTheNumberOfAssetsThatMakeUpTheIndex() {
    SmallestK.Result result =
        SmallestK.of(OptimizedTracker.baseline()::k).search(indexOfThree(), 1e-9);
    assertThat(result.k()).isEqualTo(3);
    assertThat(result.trackingErrors()).containsOnlyKeys(1, 2, 3);
    assertThat(result.heldBack()).isEqualTo(30);
  }

  @Test
  void judgesEachBlockByAFitThatEndsBeforeIt() {
    List<String> windows = new ArrayList<>();
    Tracker firstAsset =
        window -> {
          windows.add(window.labels().get(0) + "-" + window.labels().get(window.periods() - 1));
          return Portfolio.of(Map.of("S1", 1.0), window);
        };
    SmallestK.Result result =
        SmallestK.of(k -> firstAsset).window(20).heldBack(8).search(MARKET, 1);
    assertThat(windows).containsExactly("T63-T82", "T65-T84", "T67-T86", "T69-T88");
    assertThat(result.trackingError())
        .isCloseTo(
            Portfolio.of(Map.of("S1", 1.0), MARKET.last(8)).sampleTrackingError(), within(1e-16));
  }

  @Test
  void worksForHybridPca() {
    SmallestK.Result result = SmallestK.of(IndexTracker.hpca()::k).search(MARKET, 0.005);
    assertThat(result.trackingError()).isLessThanOrEqualTo(0.005);
    assertThat(result.trackingErrors().headMap(result.k()).values())
        .isNotEmpty()
        .allMatch(error -> error > 0.005);
  }

  @Test
  void passesOverValuesOfKThatClashWithACap() {
    assertThat(
            SmallestK.of(OptimizedTracker.blended().maxWeight(0.25)::k)
                .search(MARKET, 1)
                .trackingErrors())
        .containsOnlyKeys(4);
  }

  @Test
  void explainsEachWayToFail() {
    SmallestK search = SmallestK.of(OptimizedTracker.baseline()::k);
    assertThatThrownBy(() -> search.maxK(2).search(indexOfThree(), 1e-9))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("No k up to 2", "nearest is k = 2");
    assertThatThrownBy(() -> search.window(90).search(MARKET, 1))
        .hasMessageContaining("90 periods are too few");
    assertThatThrownBy(
            () -> SmallestK.of(OptimizedTracker.baseline().require("X")::k).search(MARKET, 1))
        .hasMessageContaining("X is required");
  }
}
